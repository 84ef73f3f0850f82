/** Whether an award obeys a rule, as the user stated it. */
import type { Auction } from '../auction'
import type { Rule } from '../terms'
import type { TextColumn } from '../text-column'
import { amountOf, askedBy, positionOf, readAmount } from './reading'

/** The winning bids of each bidder that has any. */
export type Winnings = ReadonlyMap<number, readonly number[]>

/** A rule that names something unknown, or whose amount is none, is never obeyed. */
export function obeys(auction: Auction, rule: Rule, winnings: Winnings): boolean {
  const bidders = positionsOf(auction.bidders, 'bidders' in rule ? rule.bidders : undefined)
  const bids = positionsOf(auction.bids.id, 'bids' in rule ? rule.bids : undefined)
  const among = positionsOf(auction.lots.name, 'among' in rule ? rule.among : undefined)
  if ([bidders, bids, among].some((positions) => positions?.has(UNKNOWN))) return false

  const wins = (bid: number): boolean => winnings.get(auction.bids.bidder[bid])?.includes(bid) === true
  const sums = (measure: (bid: number) => bigint): bigint[] => {
    const parties = bidders
      ? [[...bidders].flatMap((bidder) => winnings.get(bidder) ?? [])]
      : [...winnings.values()]
    return parties.map((party) => party.reduce((sum, bid) => sum + measure(bid), 0n))
  }
  switch (rule.type) {
    case 'winners':
      return isWithin(winnings.size, rule.min, rule.max)
    case 'require':
      return [...(bids ?? [])].every(wins)
    case 'exclude':
      return ![...(bids ?? [])].some(wins) && ![...(bidders ?? [])].some((bidder) => winnings.has(bidder))
    case 'lots': {
      const unitsOf = (bid: number): bigint =>
        askedBy(auction, bid)
          .filter(({ lot }) => !among || among.has(lot))
          .reduce((sum, { units }) => sum + BigInt(units), 0n)
      return sums(unitsOf).every((units) => isWithin(units, rule.min, rule.max))
    }
    case 'amount': {
      const [min, max] = [rule.min, rule.max].map((limit) =>
        limit === undefined ? undefined : (readAmount(limit) ?? NaN)
      )
      const prices = sums((bid) => BigInt(auction.bids.price[bid]))
      return prices.every((price) => isWithin(amountOf(auction, price), min, max))
    }
  }
}

const UNKNOWN = -1

function positionsOf(column: TextColumn, names?: readonly string[]): Set<number> | undefined {
  return names && new Set(names.map((name) => positionOf(column, name) ?? UNKNOWN))
}

type Figure = number | bigint

function isWithin(figure: Figure, min: Figure = -Infinity, max: Figure = Infinity): boolean {
  return figure >= min && figure <= max
}
