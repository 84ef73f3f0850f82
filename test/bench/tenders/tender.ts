/** A tender as plain data, which is what a folder's `case.json` holds. */
import { z } from 'zod'

const names = z.array(z.string()).optional()
const count = z.int().nonnegative().optional()
const amount = z.union([z.string(), z.number()]).optional()

// Strict, because a term that the recount did not know would go unchecked.
const ruleSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('winners'), min: count, max: count }),
  z.strictObject({ type: z.literal('lots'), bidders: names, among: names, min: count, max: count }),
  z.strictObject({ type: z.literal('amount'), bidders: names, min: amount, max: amount }),
  z.strictObject({ type: z.literal('exclude'), bidders: names, bids: names }),
  z.strictObject({ type: z.literal('require'), bids: z.array(z.string()) })
])

const lotSchema = z.strictObject({
  lot: z.string(),
  quantity: z.int().positive(),
  /** For each unit. In `buy`, a lot that has none must be covered. */
  reserve: z.number().optional()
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
  rules: z.array(ruleSchema)
})

export type Rule = z.infer<typeof ruleSchema>
export type Lot = z.infer<typeof lotSchema>
export type Bid = z.infer<typeof bidSchema>
export type Tender = z.infer<typeof tenderSchema>

/** Throws unless the amount is whole cents, few enough to add exactly. */
export function centsOf(money: number | string): number {
  const cents = Math.round(100 * Number(money))
  if (!Number.isSafeInteger(cents) || cents / 100 !== Number(money))
    throw new Error(`${money} is not a whole number of cents`)
  return cents
}

export function moneyText(cents: number): string {
  return (cents / 100).toFixed(2)
}

/** What an objective is multiplied by, so that less is better. */
export function costSign({ direction }: Tender): number {
  return direction === 'buy' ? 1 : -1
}
