/** What the generators share. */
import type { Random } from '../../../../src-core/common/random'
import { range } from '../lists'
import type { Bid, Lot } from '../tender'

export type Offer = Omit<Bid, 'bid'>

export interface Place {
  x: number
  y: number
}

/** Somewhere in the unit square. */
export function anywhere(random: Random): Place {
  const x = random.next()
  const y = random.next()
  return { x, y }
}

export function distance(from: Place, to: Place): number {
  return Math.hypot(from.x - to.x, from.y - to.y)
}

/** Both ends included. */
export function wholeBetween(random: Random, low: number, high: number): number {
  return low + random.below(high - low + 1)
}

export function oneOf<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.below(items.length)]
}

export function toCent(money: number): number {
  return Math.round(100 * money) / 100
}

export function nameOf(kind: string, index: number): string {
  return `${kind}${index + 1}`
}

/** Lots of one unit with no reserve, which a tender must cover. */
export function neededLots(kind: string, count: number): Lot[] {
  return range(count).map((index) => ({ lot: nameOf(kind, index), quantity: 1 }))
}

export function oneOfEach(kind: string, indices: readonly number[]): Bid['lots'] {
  const ascending = [...indices].sort((one, other) => one - other)
  return Object.fromEntries(ascending.map((index) => [nameOf(kind, index), 1]))
}

/** Numbers the offers, keeping only the first of a bidder's offers for the same lots. */
export function asBids(offers: readonly Offer[]): Bid[] {
  const seen = new Set<string>()
  const bids: Bid[] = []
  for (const offer of offers) {
    const key = JSON.stringify([offer.bidder, offer.lots])
    if (seen.has(key)) continue
    seen.add(key)
    bids.push({ bid: String(bids.length + 1), ...offer })
  }
  return bids
}
