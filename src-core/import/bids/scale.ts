/** The number of decimals at which an auction's money is held: its own, or the finest at which sums stay exact. */
import { NO_RESERVE, unitsOf, type Auction } from '../../auction/auction'
import { atScale, type Decimal } from '../../auction/decimal'
import { plainMoney } from '../../auction/money'
import { Refusal } from '../../auction/refusal'
import { greatestSum } from '../../auction/scale'
import { textColumn } from '../../auction/text-column'
import { allIndices } from '../../common/indices'

type Reserves = readonly (Decimal | undefined)[]

/** Where lots are split, `prices` are unit prices. It is those that are rounded, so a package's stays their multiple. */
export function withMoney(auction: Auction, prices: readonly Decimal[], reserves: Reserves): Auction {
  const finest = (most: number, amount?: Decimal): number => Math.max(most, amount?.scale ?? 0)
  const own = reserves.reduce(finest, prices.reduce(finest, 0))
  for (let decimals = own; decimals >= Math.min(own, 2); decimals--) {
    const priced = pricedAt(decimals, auction, prices, reserves)
    if (!staysExact(priced)) continue
    if (!auction.split) return priced
    const rate = textColumn(prices.map((exact) => plainMoney(atScale(exact, decimals), decimals)))
    return { ...priced, bids: { ...priced.bids, rate } }
  }
  throw new Refusal(
    `The prices are too large to add up exactly: an award could pass ${own > 0 ? '90 trillion' : '9 quadrillion'}. ` +
      'Look for a mistyped price, or state all prices in thousands.'
  )
}

function pricedAt(
  decimals: number,
  auction: Auction,
  prices: readonly Decimal[],
  reserves: Reserves
): Auction {
  const scaled = (exact: Decimal): number => Number(atScale(exact, decimals))
  const price = Float64Array.from(
    prices,
    (exact, bid) => scaled(exact) * (auction.split ? unitsOf(auction, bid) : 1)
  )
  const reserve = Float64Array.from(reserves, (exact) => (exact ? scaled(exact) : NO_RESERVE))
  return { ...auction, decimals, lots: { ...auction.lots, reserve }, bids: { ...auction.bids, price } }
}

/**
 * Whether the winning prices of any award plus all reserves stay below 2^53. Sums and products of whole doubles are
 * exact below that and stay at or above it once there, so the comparison is exact too.
 */
function staysExact(auction: Auction): boolean {
  const { lots, bids, split } = auction
  const reserved = lots.reserve.reduce(
    (sum, reserve, lot) => sum + Math.max(0, reserve) * lots.quantity[lot],
    0
  )
  const fits = (prices: number): boolean => prices + reserved <= Number.MAX_SAFE_INTEGER
  const greatest = bids.price.map((price, bid) => price * (split ? split.most[bid] : 1))
  // Most auctions fit even if every bid won, which is much quicker to tell.
  if (fits(greatest.reduce((sum, price) => sum + price, 0))) return true
  return greatest.every(fits) && fits(greatestSum(auction, allIndices(bids.price.length), bids.price))
}
