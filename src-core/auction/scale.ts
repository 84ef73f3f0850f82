/**
 * The scale of money under some terms. Percentages are exact, so it grows to hold them. If an objective could then pass
 * 2^53, it is the finest scale that fits, and each bid's percentage is rounded to that.
 */
import { allIndices } from '../common/indices'
import { bidderCount, type Auction, type DiscountOffer } from './auction'
import { percentage, roughDecimal, signedDecimal, type Decimal } from './decimal'
import { findAttribute, numbersOf } from './selection'
import type { AdjustRule, Terms } from './terms'

export type MoneyTerms = Partial<Pick<Terms, 'direction' | 'rules'>>

export interface Scale {
  decimals: number
  /** Whether the terms need more decimals than that. */
  isRounded: boolean
  /** False if the terms make amounts too large even in cents. */
  fits: boolean
}

export function discountsUnder(
  { discounts = [] }: Auction,
  { direction }: MoneyTerms
): readonly DiscountOffer[] {
  return direction === 'buy' ? discounts : []
}

/** What one term asks of the scale. */
interface Demand {
  decimals: number
  /** The most that it moves an objective by, in whole currency. */
  reach: number
}

/** `auction` is at the scale of its prices. */
export function scaleFor(auction: Auction, terms: MoneyTerms): Scale {
  const adjustments = (terms.rules ?? []).filter((rule) => rule.type === 'adjust')
  const offers = discountsUnder(auction, terms)
  if (adjustments.length + offers.length === 0)
    return { decimals: auction.decimals, isRounded: false, fits: true }
  const unit = 10 ** auction.decimals
  const total = greatestTotal(auction) / unit
  const demands = [
    ...adjustments.map((rule) => adjustmentDemand(auction, rule, total)),
    discountDemand(auction, offers, total)
  ]
  const { reserve, quantity } = auction.lots
  const reserves = reserve.reduce((sum, own, lot) => sum + Math.max(0, own) * quantity[lot], 0) / unit
  const greatest = demands.reduce((sum, { reach }) => sum + reach, total + reserves)
  const wanted = demands.reduce((most, { decimals }) => Math.max(most, decimals), auction.decimals)
  const least = Math.max(auction.decimals, Math.min(wanted, 2))
  // The margin is for the rounding of these doubles, and of each bid's percentage.
  const fits = (decimals: number): boolean => greatest * 10 ** decimals < 0.99 * Number.MAX_SAFE_INTEGER
  let decimals = wanted
  while (decimals > least && !fits(decimals)) decimals--
  if (!fits(decimals)) return { decimals: auction.decimals, isRounded: true, fits: false }
  return { decimals, isRounded: decimals < wanted, fits: true }
}

/** A figure that cannot be read asks for nothing. Binding the rule reports it. */
function adjustmentDemand(auction: Auction, { percent, amount, once }: AdjustRule, total: number): Demand {
  const size = (figure?: Decimal): number => (figure ? Math.abs(roughDecimal(figure)) : 0)
  const rate = percent === undefined ? undefined : percentage(percent)
  if (rate) return { decimals: auction.decimals + rate.scale, reach: size(rate) * total }
  if (amount !== undefined) {
    const each = signedDecimal(amount)
    const units = auction.lots.quantity.reduce((sum, quantity) => sum + quantity, 0)
    return { decimals: each?.scale ?? 0, reach: size(each) * units }
  }
  const column =
    typeof once === 'object' ? findAttribute(auction.bidderAttributes ?? [], once.column) : undefined
  const costs =
    typeof once === 'object' ? (column?.isNumeric ? numbersOf(column) : []) : [signedDecimal(once ?? 0)]
  return {
    decimals: costs.reduce((most, cost) => Math.max(most, cost?.scale ?? 0), 0),
    reach: bidderCount(auction) * costs.reduce((most, cost) => Math.max(most, size(cost)), 0)
  }
}

function discountDemand(auction: Auction, offers: readonly DiscountOffer[], total: number): Demand {
  const offersOf = new Int32Array(bidderCount(auction))
  let decimals = 0
  for (const { bidder, lots, isPercent, tiers } of offers) {
    offersOf[bidder]++
    // A package's share on some lots is in cents.
    const base = lots.length > 0 ? Math.max(2, auction.decimals) : auction.decimals
    for (const { discount } of tiers) {
      const own = isPercent
        ? base + (percentage(discount)?.scale ?? 0)
        : (signedDecimal(discount)?.scale ?? 0)
      decimals = Math.max(decimals, base, own)
    }
  }
  // A total lies between the prices and what is left of them when each offer takes all.
  const mostOffers = offersOf.reduce((most, count) => Math.max(most, count), 0)
  return { decimals, reach: Math.max(0, mostOffers - 1) * total }
}

const scaled = new WeakMap<Auction, Map<number, Auction>>()

/** `auction` is at the scale of its prices. Always the same object for the same scale. */
export function scaledFor(auction: Auction, terms: MoneyTerms): Auction {
  const { decimals } = scaleFor(auction, terms)
  if (decimals === auction.decimals) return auction
  const known = scaled.get(auction) ?? new Map<number, Auction>()
  scaled.set(auction, known)
  const finer = known.get(decimals) ?? { ...atDecimals(auction, decimals), unscaled: auction }
  known.set(decimals, finer)
  return finer
}

/** The same amounts with more decimals, which must fit. */
export function atDecimals(auction: Auction, decimals: number): Auction {
  const { lots, bids } = auction
  const factor = 10 ** (decimals - auction.decimals)
  return {
    ...auction,
    decimals,
    lots: { ...lots, reserve: lots.reserve.map((reserve) => (reserve > 0 ? reserve * factor : reserve)) },
    bids: { ...bids, price: bids.price.map((price) => price * factor) }
  }
}

const totals = new WeakMap<Auction, number>()

/** At least any one price, and the winning prices of any award. */
function greatestTotal(auction: Auction): number {
  const known = totals.get(auction)
  if (known !== undefined) return known
  const { price } = auction.bids
  const highest = price.reduce((most, own) => Math.max(most, own), 0)
  const total = Math.max(highest, greatestSum(auction, allIndices(price.length), price))
  totals.set(auction, total)
  return total
}

/** In no award do these bids together pass it, where each counts its own of `amounts` for each time that it wins. */
export function greatestSum(
  { bids, lots, split }: Auction,
  some: Int32Array,
  amounts: ArrayLike<number>
): number {
  const bestRate = new Map<number, number>()
  let all = 0
  for (let at = 0; at < some.length; at++) {
    const bid = some[at]
    const amount = Math.max(0, amounts[at])
    let asked = 0
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++) asked += bids.units[k]
    const rate = Math.ceil(amount / asked)
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++)
      if (rate > (bestRate.get(bids.lot[k]) ?? 0)) bestRate.set(bids.lot[k], rate)
    all += amount * (split ? split.most[bid] : 1)
  }
  let byRates = 0
  for (const [lot, rate] of bestRate) byRates += rate * lots.quantity[lot]
  return Math.min(all, byRates)
}
