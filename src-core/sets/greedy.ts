/**
 * Greedy packing: take the sets in some order, each if it still fits. Ordered by weight / √size, the
 * result is within √items of the best (Lehmann, O'Callaghan and Shoham, 2002). Linear time.
 */
import { descending } from '../common/order'
import { ownersOf, sizeOf, type Family, type Packing } from './family'

export function greedyOrder(family: Family): Int32Array {
  return descending(family.weight.map((weight, s) => weight / Math.sqrt(sizeOf(family, s))))
}

export function greedy(family: Family): Packing {
  return packInOrder(family, greedyOrder(family))
}

/** `start`, extended by each set of `order` that fits. */
export function packInOrder(family: Family, order: Int32Array, start: Packing = new Int32Array()): Packing {
  const { setStart, setItems } = family
  const owner = ownersOf(family, start)
  const packing = Array.from(start)
  for (let at = 0; at < order.length; at++) {
    const s = order[at]
    const end = setStart[s + 1]
    let k = setStart[s]
    while (k < end && owner[setItems[k]] < 0) k++
    if (k < end) continue
    for (k = setStart[s]; k < end; k++) owner[setItems[k]] = s
    packing.push(s)
  }
  return Int32Array.from(packing)
}
