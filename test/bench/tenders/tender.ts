/** A tender as plain data, which is what a folder's `case.json` holds. */
import { z } from 'zod'

const names = z.array(z.string()).optional()
const count = z.int().nonnegative().optional()
const figure = z.union([z.string().regex(/^[\d.]+$/), z.number()])
const amount = figure.optional()
const amountOrShare = z.union([figure, z.string().regex(/^[\d.]+%$/)]).optional()

// Strict, because a term that the recount did not know would go unchecked.
const ruleSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('winners'), per: z.literal('region').optional(), min: count, max: count }),
  z.strictObject({ type: z.literal('lots'), bidders: names, among: names, min: count, max: count }),
  z.strictObject({ type: z.literal('amount'), bidders: names, min: amount, max: amountOrShare }),
  z.strictObject({
    type: z.literal('sum'),
    column: z.literal('loads'),
    max: z.strictObject({ column: z.literal('capacity') })
  }),
  z
    .strictObject({
      type: z.literal('adjust'),
      where: z
        .strictObject({ column: z.literal('incumbent'), is: z.tuple([z.enum(['yes', 'no'])]) })
        .optional(),
      amount,
      once: z.strictObject({ column: z.literal('setup') }).optional()
    })
    .refine(({ where, once }) => !(where && once), 'a setup cost is for any bid'),
  z.strictObject({ type: z.literal('exclude'), bidders: names, bids: names }),
  z.strictObject({ type: z.literal('require'), bids: z.array(z.string()) })
])

const lotSchema = z.strictObject({
  lot: z.string(),
  quantity: z.int().positive(),
  /** For each unit. In `buy`, a lot that has none must be covered. */
  reserve: z.number().optional(),
  region: z.string().optional(),
  /** For each unit. */
  loads: count,
  incumbent: z.string().optional()
})

const bidderSchema = z.strictObject({
  bidder: z.string(),
  /** In loads. */
  capacity: z.int().nonnegative(),
  /** What it costs to take this bidder on. */
  setup: z.number().nonnegative()
})

/** A percentage off all that a bidder wins. Its tiers rise. */
const discountSchema = z.strictObject({
  bidder: z.string(),
  measure: z.enum(['amount', 'loads']),
  tiers: z.array(z.strictObject({ from: z.int().positive(), percent: z.number().positive() })).min(1)
})

const bidSchema = z.strictObject({
  bid: z.string(),
  bidder: z.string(),
  /** The units that it takes, by lot. */
  lots: z.record(z.string(), z.int().positive()),
  price: z.number()
})

export const tenderSchema = z.strictObject({
  direction: z.enum(['buy', 'sell']),
  /** Whether a bidder wins one bid at most. */
  xor: z.boolean().optional(),
  lots: z.array(lotSchema),
  bids: z.array(bidSchema).min(1),
  bidders: z.array(bidderSchema).optional(),
  discounts: z.array(discountSchema).optional(),
  rules: z.array(ruleSchema)
})

export type Rule = z.infer<typeof ruleSchema>
export type Lot = z.infer<typeof lotSchema>
export type Bid = z.infer<typeof bidSchema>
export type Bidder = z.infer<typeof bidderSchema>
export type Discount = z.infer<typeof discountSchema>
export type Tender = z.infer<typeof tenderSchema>

/** Throws unless the amount is whole cents, few enough to add exactly. */
export function centsOf(money: number | string): number {
  const cents = Math.round(100 * Number(money))
  if (!Number.isSafeInteger(cents) || cents / 100 !== Number(money))
    throw new Error(`${money} is not a whole number of cents`)
  return cents
}

/** The percentage of a limit such as "8%". Undefined for a plain amount. */
export function percentIn(limit: number | string | undefined): number | undefined {
  return typeof limit === 'string' && limit.endsWith('%') ? Number(limit.slice(0, -1)) : undefined
}

export function lotsByName({ lots }: Pick<Tender, 'lots'>): Map<string, Lot> {
  return new Map(lots.map((lot) => [lot.lot, lot]))
}

export function moneyText(cents: number): string {
  return (cents / 100).toFixed(2)
}

/** What an objective is multiplied by, so that less is better. */
export function costSign({ direction }: Tender): number {
  return direction === 'buy' ? 1 : -1
}
