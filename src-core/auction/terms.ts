/** How an auction is to be decided. */

export const DIRECTIONS = ['sell', 'buy'] as const
export type Direction = (typeof DIRECTIONS)[number]

/** A bidder may win any number of its bids, or at most one. */
export const BIDDINGS = ['or', 'xor'] as const
/** Each line goes to its best bid, or each contract to one bidder. */
export const AWARD_BASES = ['lines', 'whole'] as const
export type AwardBasis = (typeof AWARD_BASES)[number]
export const PRICINGS = ['bid', 'vcg', 'core'] as const
export const TIE_MODES = ['break', 'skip'] as const

/** A number, as JSON or as text. */
export type Figure = number | string

/** A test of one attribute. An empty cell passes neither `is` nor a range, and `not` inverts the outcome. */
export interface Filter {
  column: string
  is?: string[]
  min?: Figure
  max?: Figure
  not?: boolean
}

/** Names, or a filter. */
export type Selection = string[] | Filter

/** Each bidder's own figure, from the bidders table. */
export interface OwnColumn {
  column: string
}

/** A number, a percentage such as "30%", or each winner's own. */
export type Limit = Figure | OwnColumn

export interface Scope {
  bidders?: Selection
  /** Of the lots. */
  among?: Selection
  /** Of the bids. */
  where?: Filter
}

/** With `per`, a lot attribute or "lot", it holds for each value separately. Bounds are inclusive. */
export interface Counting<Bound> extends Scope {
  per?: string
  min?: Bound
  max?: Bound
}

/** It holds for `bidders` together, and without those for each winner. `each` and `together` choose the other way. */
export interface Measuring extends Counting<Limit> {
  each?: boolean
  together?: boolean
}

export type WinnersRule = { type: 'winners' } & Counting<number>
export type LimitRule = ({ type: 'lots' | 'amount' } | { type: 'sum'; column: string }) & Measuring
export type ExcludeRule = { type: 'exclude'; bids?: string[] } & Scope
/** It has one of `percent`, `amount` and `once`. */
export type AdjustRule = {
  type: 'adjust'
  percent?: Figure
  amount?: Figure
  once?: Figure | OwnColumn
} & Scope

export type Rule = WinnersRule | LimitRule | ExcludeRule | { type: 'require'; bids: string[] } | AdjustRule

export interface Terms {
  direction: Direction
  bids: (typeof BIDDINGS)[number]
  /** By lines, unless said. */
  awardBy?: AwardBasis
  rules: Rule[]
  pricing: (typeof PRICINGS)[number]
  ties: (typeof TIE_MODES)[number]
  seed: number
  /** Seconds. */
  timeLimit: number
}

export const DEFAULT_TERMS: Terms = {
  direction: 'sell',
  bids: 'or',
  rules: [],
  pricing: 'bid',
  ties: 'break',
  seed: 0,
  timeLimit: 60
}
