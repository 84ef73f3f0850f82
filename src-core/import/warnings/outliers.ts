/**
 * Prices wildly out of line with their lots. A bid's price is shared equally among its units, and a lot's
 * going rate is the median share that it gets. Lots differ in size, so a bid is let off when another on
 * the same bundle is near it.
 */
import {
  bidCount,
  bidderOf,
  bidId,
  bidsPerLot,
  priceOf,
  showLots,
  unitsOf,
  type Auction
} from '../../auction/auction'
import { showMoney } from '../../auction/money'
import { quoted, showCount } from '../../auction/words'
import type { Notes } from '../notes'
import { bundleKey } from './bids'

/** A slipped digit makes ten times, less the spread of honest prices. */
const FAR = 7
/** Where a lot has too few bids for a median, the whole auction's stands in, and says less. */
const FAR_FROM_ALL = 60
const NEAR = 3

export function findOutliers(auction: Auction, notes: Notes): number[] {
  const { lotStart, lot, units, price } = auction.bids
  const count = bidCount(auction)
  if (count < 3) return []
  const share = price.map((whole, bid) => whole / unitsOf(auction, bid))
  const overall = share.slice().sort()[count >> 1]
  const going = goingRates(auction, share)

  const ratios = new Map<number, number>()
  for (let bid = 0; bid < count; bid++) {
    let expected = 0
    let far = FAR
    for (let k = lotStart[bid]; k < lotStart[bid + 1]; k++) {
      if (Number.isNaN(going[lot[k]])) far = FAR_FROM_ALL
      expected += units[k] * (Number.isNaN(going[lot[k]]) ? overall : going[lot[k]])
    }
    const ratio = price[bid] / expected
    if (expected > 0 && (ratio >= far || ratio <= 1 / far)) ratios.set(bid, ratio)
  }
  if (ratios.size === 0) return []

  const peers = new Map([...ratios.keys()].map((bid): [number, number[]] => [bundleKey(auction, bid), []]))
  for (let bid = 0; bid < count; bid++) peers.get(bundleKey(auction, bid))?.push(bid)
  const isAlone = (bid: number): boolean =>
    !peers
      .get(bundleKey(auction, bid))
      ?.slice(0, 100)
      .some((other) => other !== bid && price[other] < NEAR * price[bid] && price[bid] < NEAR * price[other])
  const outliers = [...ratios].filter(([bid]) => isAlone(bid))
  for (const [bid, ratio] of outliers) {
    const apart = ratio > 1 ? `about ${showCount(Math.round(ratio))} times` : 'far below'
    notes.warn(
      `Bid ${bidId(auction, bid)} (${bidderOf(auction, bid)}, ${quoted(showLots(auction, bid))}) has the price ` +
        `${showMoney(priceOf(auction, bid), auction)}, ${apart} what other bids suggest. Check it for a typing error.`,
      'prices out of line'
    )
  }
  return outliers.map(([bid]) => bid)
}

/** NaN for a lot with fewer than three bids. */
function goingRates(auction: Auction, share: Float64Array): Float64Array {
  const { lotStart, lot } = auction.bids
  const counts = bidsPerLot(auction)
  let total = 0
  const end = counts.map((count) => (total += count) - count)
  const shares = new Float32Array(lot.length)
  for (let bid = 0; bid < share.length; bid++)
    for (let k = lotStart[bid]; k < lotStart[bid + 1]; k++) shares[end[lot[k]]++] = share[bid]
  return Float64Array.from(counts, (count, at) =>
    count < 3 ? NaN : shares.subarray(end[at] - count, end[at]).sort()[count >> 1]
  )
}
