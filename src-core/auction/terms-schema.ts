import * as z from 'zod'
import { nearest } from './names'
import { Refusal } from './refusal'
import { AWARD_BASES, BIDDINGS, DIRECTIONS, PRICINGS, TIE_MODES } from './terms'
import type { Figure, Limit, Rule, Terms } from './terms'
import { quoted } from './words'

const text = z.union([z.string(), z.number().transform(String)])
const names = z.array(text)
const count = z.number().int().min(0)
const figure = z.union([z.string(), z.number()])
const filter = z.strictObject({
  column: z.string(),
  is: names.optional(),
  min: figure.optional(),
  max: figure.optional(),
  not: z.boolean().optional()
})
const selection = z.union(
  [names, filter],
  'expected a list of names, or a filter such as {"column":"region","is":["North"]}'
)
const ownColumn = z.strictObject({ column: z.string() })
const scope = { bidders: selection.optional(), among: selection.optional(), where: filter.optional() }
const per = z.string().optional()

const measuring = { ...scope, per, each: z.boolean().optional(), together: z.boolean().optional() }

function limits(
  plain: z.ZodType<Figure>,
  example: string
): Record<'min' | 'max', z.ZodOptional<z.ZodType<Limit>>> {
  const limit = z.union(
    [plain, ownColumn],
    `expected ${example}, a share such as "30%", or {"column":"capacity"}`
  )
  return { min: limit.optional(), max: limit.optional() }
}

export const ruleSchema: z.ZodType<Rule> = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('winners'), ...scope, per, min: count.optional(), max: count.optional() }),
  z.strictObject({
    type: z.literal('lots'),
    ...measuring,
    ...limits(z.union([count, z.string()]), 'a whole number')
  }),
  z.strictObject({ type: z.literal('amount'), ...measuring, ...limits(text, 'an amount') }),
  z.strictObject({ type: z.literal('sum'), column: z.string(), ...measuring, ...limits(figure, 'a number') }),
  z.strictObject({ type: z.literal('exclude'), ...scope, bids: names.optional() }),
  z.strictObject({ type: z.literal('require'), bids: names }),
  z.strictObject({
    type: z.literal('adjust'),
    ...scope,
    percent: figure.optional(),
    amount: figure.optional(),
    once: z.union([figure, ownColumn], 'expected an amount, or {"column":"setup"}').optional()
  })
])

export const termsSchema: z.ZodType<Terms> = z.object({
  direction: z.enum(DIRECTIONS),
  bids: z.enum(BIDDINGS),
  awardBy: z.enum(AWARD_BASES).optional(),
  rules: z.array(ruleSchema),
  pricing: z.enum(PRICINGS),
  ties: z.enum(TIE_MODES),
  seed: count,
  timeLimit: z.number().positive()
})

export function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new Refusal(`${file} is not valid JSON: ${error instanceof Error ? error.message : ''}`)
  }
}

const FIELDS = [...Object.keys(measuring), ...Object.keys(filter.shape), 'bids', 'percent', 'amount', 'once']
const EXPECTED: Record<string, string> = {
  array: 'a list in brackets, such as ["North"]',
  boolean: 'true or false',
  number: 'a number without quotes',
  int: 'a whole number',
  string: 'a text in quotes'
}

function complaint(issue: z.core.$ZodIssue, field: string): string {
  if (field === 'type') return 'expected winners, lots, amount, sum, exclude, require or adjust'
  if (issue.code === 'invalid_type' && issue.expected in EXPECTED)
    return `expected ${EXPECTED[issue.expected]}`
  if (issue.code !== 'unrecognized_keys') return issue.message
  const [key] = issue.keys
  const near = FIELDS.find((known) => key.toLowerCase().startsWith(known)) ?? nearest(key, FIELDS)
  return `it takes no ${quoted(key)}${near === key ? '' : `. The nearest name is "${near}"`}`
}

export function parseRules(file: string, text: string): Rule[] {
  const parsed = z.array(ruleSchema).safeParse(parseJson(file, text))
  if (parsed.success) return parsed.data
  const faults = parsed.error.issues.map((issue) => {
    const [at, ...fields] = issue.path
    if (typeof at !== 'number')
      return `${file}: expected a list of rules, such as [{"type":"winners","max":4}].`
    const field = fields.filter((step) => typeof step === 'string').join('.')
    return `${file}, rule ${at + 1}${field && `, "${field}"`}: ${complaint(issue, field)}.`
  })
  throw new Refusal(faults.join('\n'))
}
