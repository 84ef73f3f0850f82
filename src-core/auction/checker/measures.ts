/** What a winning bid counts for on some of its lots. */
import type { Auction } from '../auction'
import { amountOf, askedBy, entry, ONE, readAmount, roundTo, type Amount } from './reading'
import { attributeNamed, columnNamed, numberAt, type Test } from './scope'

/** A bid that wins, and how often: more than once only where lots are split. */
export interface Win {
  bid: number
  times: bigint
}

/** For each time that the bid wins. */
export type Measure = (bid: number, hasLot: Test) => Amount

export function unitsOn(auction: Auction): Measure {
  return (bid, hasLot) =>
    askedBy(auction, bid).reduce((sum, { lot, units }) => (hasLot(lot) ? sum + BigInt(units) * ONE : sum), 0n)
}

export function priceOn(auction: Auction): Measure {
  return (bid, hasLot) => {
    const price = amountOf(auction, auction.bids.price[bid])
    const isIn = askedBy(auction, bid).map(({ lot }) => hasLot(lot))
    if (isIn.every(Boolean)) return price
    const weights = weightsOf(auction, bid)
    const whole = weights.reduce((sum, weight) => sum + weight, 0n)
    const part = weights.reduce((sum, weight, at) => (isIn[at] ? sum + weight : sum), 0n)
    return roundTo((price * part) / whole, 2)
  }
}

/** A whole contract's lines have their own prices. Else lots weigh by size where prices are rates, or by units. */
function weightsOf(auction: Auction, bid: number): bigint[] {
  const { packages, lots, bids } = auction
  const asked = askedBy(auction, bid)
  const weights = asked.flatMap(({ lot, units }, k) => {
    if (packages) return BigInt(packages.source.bids.price[packages.lineBid[bids.lotStart[bid] + k]])
    const size = lots.size && readAmount(entry(lots.size, lot))
    return size === undefined ? [] : size * BigInt(units)
  })
  const isUsable = weights.length === asked.length && weights.some((weight) => weight > 0n)
  return isUsable ? weights : asked.map(({ units }) => BigInt(units))
}

/** A column of the lots counts for each unit. Else one of the bids counts once, if the bid has a unit there. */
export function columnOn(auction: Auction, column: string): Measure {
  const ofLots = attributeNamed(auction.lots.attributes, column)
  const attribute = ofLots ?? columnNamed(auction.bids.attributes, column)
  return (bid, hasLot) => {
    const asked = askedBy(auction, bid).filter(({ lot }) => hasLot(lot))
    if (!ofLots) return asked.length > 0 ? (numberAt(attribute, bid) ?? 0n) : 0n
    return asked.reduce((sum, { lot, units }) => sum + (numberAt(attribute, lot) ?? 0n) * BigInt(units), 0n)
  }
}

export function sumOver(wins: readonly Win[], worth: (bid: number) => Amount): Amount {
  return wins.reduce((sum, { bid, times }) => sum + worth(bid) * times, 0n)
}

export function groupBy<Item, Key>(
  items: readonly Item[],
  keysOf: (item: Item) => Iterable<Key>
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items)
    for (const key of new Set(keysOf(item))) {
      const own = groups.get(key) ?? []
      own.push(item)
      groups.set(key, own)
    }
  return groups
}

export function byBidder({ bids }: Auction, wins: readonly Win[]): Map<number, Win[]> {
  return groupBy(wins, ({ bid }) => [bids.bidder[bid]])
}
