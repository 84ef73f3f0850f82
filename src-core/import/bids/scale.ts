/** The number of decimals at which an auction's money is held: its own, or the finest at which sums stay exact. */
import { atScale, type Decimal } from '../../auction/decimal'
import { Refusal } from '../../auction/refusal'

export interface Amounts {
  prices: readonly Decimal[]
  reserves: readonly (Decimal | undefined)[]
  quantity: Int32Array
  lotStart: Int32Array
  lot: Int32Array
  units: Int32Array
}

export function chooseDecimals(amounts: Amounts): number {
  const finest = (most: number, amount?: Decimal): number => Math.max(most, amount?.scale ?? 0)
  const own = amounts.reserves.reduce(finest, amounts.prices.reduce(finest, 0))
  for (let decimals = own; decimals >= Math.min(own, 2); decimals--)
    if (greatestObjective(amounts, decimals) <= Number.MAX_SAFE_INTEGER) return decimals
  throw new Refusal(
    `The prices are too large to add up exactly: an award could pass ${own > 0 ? '90 trillion' : '9 quadrillion'}. ` +
      'Look for a mistyped price, or state all prices in thousands.'
  )
}

/**
 * At least the winning prices of any award plus all reserves. Sums of whole doubles are exact below 2^53
 * and stay at or above it once there, so the comparison with 2^53 is exact too.
 */
function greatestObjective(
  { prices, reserves, quantity, lotStart, lot, units }: Amounts,
  decimals: number
): number {
  const bestRate = new Float64Array(quantity.length)
  let allPrices = 0
  let highest = 0
  prices.forEach((exact, bid) => {
    const price = Number(atScale(exact, decimals))
    let asked = 0
    for (let k = lotStart[bid]; k < lotStart[bid + 1]; k++) asked += units[k]
    const rate = Math.ceil(price / asked)
    for (let k = lotStart[bid]; k < lotStart[bid + 1]; k++)
      bestRate[lot[k]] = Math.max(bestRate[lot[k]], rate)
    allPrices += price
    highest = Math.max(highest, price)
  })
  const byRate = bestRate.reduce((sum, rate, at) => sum + rate * quantity[at], 0)
  const reserved = reserves.reduce(
    (sum, reserve, at) => sum + (reserve ? Number(atScale(reserve, decimals)) * quantity[at] : 0),
    0
  )
  return Math.max(highest, Math.min(allPrices, byRate)) + reserved
}
