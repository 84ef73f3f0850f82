/**
 * Recounts an award from the bids and the rules alone, in integers of any size. It shares no code with the
 * engines or with the model that they are given, so that a fault in those cannot pass unseen.
 */
import {
  bidCount,
  bidderName,
  bidId,
  groupsOf,
  lotCount,
  lotName,
  reserveOf,
  sharesOf,
  type Auction
} from './auction'
import { ruleSentence } from './rule-sentence'
import { bindRules, type BoundRule } from './rules'
import type { Terms } from './terms'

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
  const faults: string[] = []
  const left = Array.from(auction.lots.quantity)
  const won = new Set<number>()
  const byBidder = new Map<number, number[]>()
  const holderOfGroup = new Map<number, number>()
  let total = 0n
  for (const bid of winners) {
    if (!Number.isInteger(bid) || bid < 0 || bid >= bidCount(auction))
      throw new RangeError(`No bid number ${bid}`)
    if (won.has(bid)) faults.push(`Bid ${bidId(auction, bid)} wins twice.`)
    won.add(bid)
    total += BigInt(auction.bids.price[bid])
    for (const { lot, units } of sharesOf(auction, bid)) left[lot] -= units
    for (const group of groupsOf(auction, bid)) {
      const holder = holderOfGroup.get(group)
      if (holder !== undefined)
        faults.push(
          `Bids ${bidId(auction, holder)} and ${bidId(auction, bid)} both win, but are in one group.`
        )
      holderOfGroup.set(group, bid)
    }
    const bidder = auction.bids.bidder[bid]
    if (!byBidder.get(bidder)?.push(bid)) byBidder.set(bidder, [bid])
  }
  for (const [bidder, bids] of byBidder)
    if (terms.bids === 'xor' && bids.length > 1)
      faults.push(`${bidderName(auction, bidder)} wins ${bids.length} bids, but may win only one.`)

  let objective = total
  let uncovered = 0
  for (let lot = 0; lot < lotCount(auction); lot++) {
    if (left[lot] < 0)
      faults.push(
        `The lot ${lotName(auction, lot)} is awarded beyond its quantity of ${auction.lots.quantity[lot]}.`
      )
    if (left[lot] <= 0) continue
    const reserve = reserveOf(auction, lot)
    if (reserve === undefined) uncovered += left[lot]
    else objective += BigInt(reserve) * BigInt(left[lot])
  }
  const broken = bindRules(auction, terms.rules).flatMap((rule, at) =>
    obeys(auction, rule, won, byBidder) ? [] : [at]
  )
  for (const at of broken) faults.push(`Rule ${at + 1} is broken: ${ruleSentence(terms.rules[at])}`)
  return { total, objective, left, uncovered, faults, broken }
}

function obeys(
  auction: Auction,
  rule: BoundRule,
  won: ReadonlySet<number>,
  byBidder: ReadonlyMap<number, number[]>
): boolean {
  const isWithin = (sum: bigint | number): boolean => sum >= rule.min && sum <= rule.max
  const named = [...(rule.bids ?? [])]
  if (rule.type === 'winners') return isWithin(byBidder.size)
  if (rule.type === 'require') return named.every((bid) => won.has(bid))
  if (rule.type === 'exclude')
    return (
      !named.some((bid) => won.has(bid)) && ![...(rule.bidders ?? [])].some((bidder) => byBidder.has(bidder))
    )

  const measure = (bid: number): bigint =>
    rule.type === 'amount'
      ? BigInt(auction.bids.price[bid])
      : sharesOf(auction, bid).reduce(
          (sum, { lot, units }) => (!rule.among || rule.among.has(lot) ? sum + BigInt(units) : sum),
          0n
        )
  const parties = rule.bidders
    ? [[...rule.bidders].flatMap((bidder) => byBidder.get(bidder) ?? [])]
    : [...byBidder.values()]
  return parties.every((bids) => isWithin(bids.reduce((sum, bid) => sum + measure(bid), 0n)))
}
