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

/** `min` and `max` are inclusive. With no `bidders`, a limit holds for each winner separately. */
export type Rule =
  | { type: 'winners'; min?: number; max?: number }
  | { type: 'lots'; bidders?: string[]; among?: string[]; min?: number; max?: number }
  | { type: 'amount'; bidders?: string[]; min?: string; max?: string }
  | { type: 'exclude'; bidders?: string[]; bids?: string[] }
  | { type: 'require'; bids: string[] }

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
