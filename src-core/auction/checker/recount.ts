/**
 * Recounts an award from the bids and the rules alone, in integers of any size. This folder shares no code with
 * the engines or with the model that they are given, so that a fault in those cannot pass unseen. The linter
 * keeps it so.
 */
import type { Auction } from '../auction'
import { ruleSentence } from '../rule-sentence'
import type { Terms } from '../terms'
import { adjustmentOf } from './adjustments'
import { discountsOf, savingOf, type Earned } from './discounts'
import { byBidder, groupBy, type Win } from './measures'
import { askedBy, entry, showAmount, wholeUnits } from './reading'
import { obeys } from './rules'

export type CountedTerms = Pick<Terms, 'bids' | 'rules'> & Partial<Pick<Terms, 'direction'>>

/** Winning bids, and how often each wins if not once. */
export interface Claim {
  winners: ArrayLike<number>
  times?: ArrayLike<number>
}

/** Money is in the auction's smallest unit. */
export interface Recount {
  /** The winning prices, less discounts. */
  total: bigint
  /** That, plus adjustments, plus the reserves of what stays unawarded. */
  objective: bigint
  adjustments: bigint
  discounts: Earned[]
  /** Each winning bidder's prices less its discounts, in the order of their first bids. */
  netOf: Map<number, bigint>
  /** Units of each lot that stay unawarded. */
  left: number[]
  /** How many of those have no reserve. */
  uncovered: number
  /** Empty if the award is allowed. */
  faults: string[]
  /** Which rules it breaks. */
  broken: number[]
}

/** `auction` is the one that is solved under `terms`, whose scale holds their percentages. */
export function recount(auction: Auction, terms: CountedTerms, claim: Claim): Recount {
  const { bids, lots } = auction
  const wins = winsOf(auction, claim)
  const faults = [...timesFaults(auction, wins), ...rivalryFaults(auction, terms, wins)]
  const left = Array.from(lots.quantity)
  const netOf = new Map<number, bigint>()
  for (const { bid, times } of wins) {
    netOf.set(bids.bidder[bid], (netOf.get(bids.bidder[bid]) ?? 0n) + BigInt(bids.price[bid]) * times)
    for (const { lot, units } of askedBy(auction, bid)) left[lot] -= units * Number(times)
  }
  const discounts = terms.direction === 'buy' ? discountsOf(auction, wins) : []
  for (const { offer, amount } of discounts) {
    const bidder = auction.discounts?.[offer].bidder ?? 0
    netOf.set(bidder, (netOf.get(bidder) ?? 0n) - amount)
  }
  const total = [...netOf.values()].reduce((sum, net) => sum + net, 0n)
  const added = terms.rules.map((rule) => (rule.type === 'adjust' ? adjustmentOf(auction, rule, wins) : 0n))
  const adjustments = added.reduce((sum: bigint, amount) => sum + wholeUnits(auction, amount ?? 0n), 0n)

  let objective = total + adjustments
  let uncovered = 0
  for (const [lot, units] of left.entries()) {
    if (units < 0)
      faults.push(`The lot ${entry(lots.name, lot)} is awarded beyond its quantity of ${lots.quantity[lot]}.`)
    else if (lots.reserve[lot] < 0) uncovered += units
    else objective += BigInt(lots.reserve[lot]) * BigInt(units)
  }
  const broken = terms.rules.flatMap((rule, at) => (obeys(auction, rule, wins) ? [] : [at]))
  for (const at of broken) faults.push(`Rule ${at + 1} is broken: ${ruleSentence(terms.rules[at])}`)
  return { total, objective, adjustments, discounts, netOf, left, uncovered, faults, broken }
}

/** Money is in decimal strings, since a baseline may have more decimals than the auction. */
export interface BaselineSaving {
  column: string
  total: string
  saving: string
  /** Awarded units that have no baseline, and are left out. */
  unitsWithout: number
}

export function recountSaving(
  auction: Auction,
  terms: CountedTerms,
  claim: Claim
): BaselineSaving | undefined {
  const wins = winsOf(auction, claim)
  const earned = terms.direction === 'buy' ? discountsOf(auction, wins) : []
  const found = savingOf(auction, terms.direction, wins, earned)
  if (!found || !auction.baseline) return undefined
  const { total, saving, unitsWithout } = found
  const { column } = auction.baseline
  return { column, total: showAmount(total), saving: showAmount(saving), unitsWithout: Number(unitsWithout) }
}

function winsOf({ bids }: Auction, { winners, times }: Claim): Win[] {
  return Array.from(winners, (bid, at) => {
    if (!(bid in bids.price)) throw new RangeError(`No bid number ${bid}`)
    return { bid, times: BigInt(times ? times[at] : 1) }
  })
}

function timesFaults({ bids, split }: Auction, wins: readonly Win[]): string[] {
  const faults: string[] = []
  const won = new Set<number>()
  for (const { bid, times } of wins) {
    if (won.has(bid)) faults.push(`Bid ${entry(bids.id, bid)} wins twice.`)
    won.add(bid)
    const [least, most] = split ? [split.least[bid], split.most[bid]] : [1, 1]
    if (times < least || times > most)
      faults.push(`Bid ${entry(bids.id, bid)} wins ${times} units, but offers from ${least} to ${most}.`)
  }
  return faults
}

/** Bids that may not win beside each other: in a group, as price breaks, or under one bid per bidder. */
function rivalryFaults(auction: Auction, terms: CountedTerms, wins: readonly Win[]): string[] {
  const { bids, bidders, split } = auction
  const pairs = (keysOf: (bid: number) => Iterable<number | string>, why: string): string[] =>
    [...groupBy(wins, ({ bid }) => keysOf(bid)).values()]
      .filter((some) => some.length > 1)
      .map(([a, b]) => `Bids ${entry(bids.id, a.bid)} and ${entry(bids.id, b.bid)} both win, but ${why}.`)
  const breakOf = (bid: number): string[] => {
    const asked = split ? askedBy(auction, bid) : []
    return asked.length === 1 ? [`${bids.bidder[bid]} ${asked[0].lot}`] : []
  }
  const crowded = terms.bids === 'xor' ? [...byBidder(auction, wins)].filter(([, own]) => own.length > 1) : []
  return [
    ...pairs(
      (bid) => bids.group.subarray(bids.groupStart[bid], bids.groupStart[bid + 1]),
      'are in one group'
    ),
    ...pairs(breakOf, 'are price breaks on one lot'),
    ...crowded.map(
      ([bidder, own]) => `${entry(bidders, bidder)} wins ${own.length} bids, but may win only one.`
    )
  ]
}
