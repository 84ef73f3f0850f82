import * as z from 'zod'
import { Refusal } from './refusal'
import { AWARD_BASES, BIDDINGS, DIRECTIONS, PRICINGS, TIE_MODES, type Rule, type Terms } from './terms'

const names = z.array(z.union([z.string(), z.number().transform(String)]))
const count = z.number().int().min(0)
const counts = { min: count.optional(), max: count.optional() }
const amount = z.union([z.string(), z.number().transform(String)]).optional()

export const ruleSchema: z.ZodType<Rule> = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('winners'), ...counts }),
  z.strictObject({ type: z.literal('lots'), bidders: names.optional(), among: names.optional(), ...counts }),
  z.strictObject({ type: z.literal('amount'), bidders: names.optional(), min: amount, max: amount }),
  z.strictObject({ type: z.literal('exclude'), bidders: names.optional(), bids: names.optional() }),
  z.strictObject({ type: z.literal('require'), bids: names })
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

export function parseRules(file: string, text: string): Rule[] {
  const parsed = z.array(ruleSchema).safeParse(parseJson(file, text))
  if (parsed.success) return parsed.data
  const faults = parsed.error.issues.map(({ path: [at, field], message }) => {
    if (typeof at !== 'number')
      return `${file}: expected a list of rules, such as [{"type":"winners","max":4}].`
    const expected = field === 'type' ? 'expected winners, lots, amount, exclude or require' : message
    return `${file}, rule ${at + 1}${typeof field === 'string' ? `, "${field}"` : ''}: ${expected}.`
  })
  throw new Refusal(faults.join('\n'))
}
