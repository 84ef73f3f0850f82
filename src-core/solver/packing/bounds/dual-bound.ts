/**
 * Item prices and what they prove. For any prices p ≥ 0, with surplus(s) = weight(s) − p(s), no packing
 * weighs more than Σp + Σ max(surplus, 0), and none that holds s more than that plus min(surplus(s), 0).
 *
 * Prices are rounded to a binary grid coarse enough that every sum here is exact in a double, so the
 * bound holds however the prices were found. Linear time.
 */
import { indicesWhere } from '../../../common/indices'
import { sizeOf, type Family } from '../../../sets/family'

export interface Prices {
  readonly price: Float64Array
  readonly surplus: Float64Array
  /** No packing weighs more. It need not be whole. */
  readonly ceiling: number
}

export function dualBound(family: Family, rough: Float64Array): Prices {
  const { weight, setStart, setItems } = family
  const surplus = new Float64Array(weight.length)
  const sum = (price: Float64Array): number => {
    let total = 0
    for (let i = 0; i < price.length; i++) total += price[i]
    for (let s = 0; s < weight.length; s++) {
      let left = weight[s]
      for (let k = setStart[s]; k < setStart[s + 1]; k++) left -= price[setItems[k]]
      surplus[s] = left
      if (left > 0) total += left
    }
    return total
  }
  let size = 1 + rough.reduce((total, price) => total + Math.max(price, 0), 0)
  for (;;) {
    const grid = 2 ** Math.min(0, Math.ceil(Math.log2(size)) - 50)
    const price = rough.map((exact) => (exact > 0 ? Math.ceil(exact / grid) * grid : 0))
    const ceiling = sum(price)
    if (ceiling < 2 ** 53 * grid) return { price, surplus, ceiling }
    if (grid === 1) return { price, surplus, ceiling: Number.MAX_SAFE_INTEGER * 2 }
    size = ceiling
  }
}

export function boundOf({ ceiling }: Prices): number {
  return Math.min(Math.floor(ceiling), Number.MAX_SAFE_INTEGER)
}

/** Prices that leave no surplus: each item at the best weight per item of the sets that hold it. */
export function coveringPrices(family: Family): Float64Array {
  const { weight, setStart, setItems } = family
  const price = new Float64Array(family.itemCount)
  for (let s = 0; s < weight.length; s++) {
    const share = weight[s] / sizeOf(family, s)
    for (let k = setStart[s]; k < setStart[s + 1]; k++)
      if (share > price[setItems[k]]) price[setItems[k]] = share
  }
  return price
}

/** A bound that needs no search. */
export function quickBound(family: Family): number {
  const total = family.weight.reduce((sum, weight) => sum + weight, 0)
  return Math.min(total, boundOf(dualBound(family, coveringPrices(family))))
}

/** The sets that the prices do not rule out of a packing of weight `target` or more. */
export function contenders({ surplus, ceiling }: Prices, target: number): Int32Array {
  const exact = ceiling <= Number.MAX_SAFE_INTEGER
  return indicesWhere(surplus.length, (s) => !exact || ceiling + Math.min(surplus[s], 0) >= target)
}
