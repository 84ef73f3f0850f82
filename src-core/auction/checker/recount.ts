/**
 * Recounts an award from the bids and the rules alone, in integers of any size. This folder shares no code with
 * the engines or with the model that they are given, so that a fault in those cannot pass unseen. The linter
 * keeps it so.
 */
import type { Auction } from '../auction'
import { ruleSentence } from '../rule-sentence'
import type { Terms } from '../terms'
import { askedBy, entry } from './reading'
import { obeys } from './rules'

export interface Recount {
  /** The sum of winning prices. */
  total: bigint
  /** That, plus the reserves of what stays unawarded. */
  objective: bigint
  /** Units of each lot that stay unawarded. */
  left: number[]
  /** How many of those have no reserve. */
  uncovered: number
  /** Empty if the award is allowed. */
  faults: string[]
  /** Which rules it breaks. */
  broken: number[]
}

export function recount(
  auction: Auction,
  terms: Pick<Terms, 'bids' | 'rules'>,
  winners: Iterable<number>
): Recount {
  const { bids, lots, bidders } = auction
  const faults: string[] = []
  const left = Array.from(lots.quantity)
  const won = new Set<number>()
  const winnings = new Map<number, number[]>()
  const holderOfGroup = new Map<number, number>()
  let total = 0n
  for (const bid of winners) {
    if (!(bid in bids.price)) throw new RangeError(`No bid number ${bid}`)
    if (won.has(bid)) faults.push(`Bid ${entry(bids.id, bid)} wins twice.`)
    won.add(bid)
    total += BigInt(bids.price[bid])
    for (const { lot, units } of askedBy(auction, bid)) left[lot] -= units
    for (const group of bids.group.subarray(bids.groupStart[bid], bids.groupStart[bid + 1])) {
      const holder = holderOfGroup.get(group)
      if (holder !== undefined)
        faults.push(
          `Bids ${entry(bids.id, holder)} and ${entry(bids.id, bid)} both win, but are in one group.`
        )
      holderOfGroup.set(group, bid)
    }
    const own = winnings.get(bids.bidder[bid]) ?? []
    own.push(bid)
    winnings.set(bids.bidder[bid], own)
  }
  for (const [bidder, own] of winnings)
    if (terms.bids === 'xor' && own.length > 1)
      faults.push(`${entry(bidders, bidder)} wins ${own.length} bids, but may win only one.`)

  let objective = total
  let uncovered = 0
  for (const [lot, units] of left.entries()) {
    if (units < 0)
      faults.push(`The lot ${entry(lots.name, lot)} is awarded beyond its quantity of ${lots.quantity[lot]}.`)
    else if (lots.reserve[lot] < 0) uncovered += units
    else objective += BigInt(lots.reserve[lot]) * BigInt(units)
  }
  const broken = terms.rules.flatMap((rule, at) => (obeys(auction, rule, winnings) ? [] : [at]))
  for (const at of broken) faults.push(`Rule ${at + 1} is broken: ${ruleSentence(terms.rules[at])}`)
  return { total, objective, left, uncovered, faults, broken }
}
