/**
 * Reductions that keep the best value, applied in turn until they stop paying.
 *
 * - An item is dropped when another item lies in all of its sets: it forbids nothing more.
 * - A set of one item is the fallback for that item. Its weight is banked and taken off every set that
 *   holds the item; sets left with nothing go, and so does it. It comes back if the item stays free.
 * - A set goes when a subset of it weighs as much.
 *
 * The subset tests give up after a budget linear in the problem, so no shape makes them quadratic.
 * One best packing is kept, not all of them: a search for ties has to start from the unreduced problem.
 */
import { allIndices, indicesWhere } from '../../../common/indices'
import { lift, restrict, sizeOf } from '../../../sets/family'
import type { Problem, Subproblem } from '../../../sets/family'
import { shortest, SortedLists } from '../../../sets/sorted-lists'

const MOST_PASSES = 30
/** Another pass follows only if this one removed at least this share of the pairs. */
const WORTH_ANOTHER_PASS = 0.02

export interface Reduction {
  readonly kernel: Subproblem
  /** Weight that any packing of the kernel gains when the fallbacks that fit are added. */
  readonly banked: number
  /** To be tried in this order. */
  readonly fallbacks: Int32Array
}

export function reduce(problem: Problem): Reduction {
  let kernel: Subproblem = { ...problem, origin: allIndices(problem.setCount) }
  let banked = 0
  const fallbacks: number[] = []
  for (let pass = 0; pass < MOST_PASSES && kernel.setCount > 0; pass++) {
    const dropped = impliedItems(kernel)
    const weight = kernel.weight.slice()
    const size = new Int32Array(kernel.setCount)
    const fallback = new Int32Array(kernel.itemCount).fill(-1)
    for (let s = 0; s < kernel.setCount; s++) {
      let item = 0
      for (let k = kernel.setStart[s]; k < kernel.setStart[s + 1]; k++) {
        if (dropped[kernel.setItems[k]]) continue
        item = kernel.setItems[k]
        size[s]++
      }
      if (size[s] === 1 && (fallback[item] < 0 || weight[s] > weight[fallback[item]])) fallback[item] = s
    }
    for (let i = 0; i < kernel.itemCount; i++) {
      if (fallback[i] < 0) continue
      const floor = kernel.weight[fallback[i]]
      banked += floor
      fallbacks.push(kernel.origin[fallback[i]])
      for (let k = kernel.itemStart[i]; k < kernel.itemStart[i + 1]; k++) weight[kernel.itemSets[k]] -= floor
    }
    zeroDominated(kernel, weight)

    const kept = indicesWhere(kernel.setCount, (s) => weight[s] > 0)
    const next = restrict({ ...kernel, weight }, kept, dropped)
    const shrank = next.setItems.length < (1 - WORTH_ANOTHER_PASS) * kernel.setItems.length
    kernel = { ...next, origin: lift(kernel, kept) }
    if (!shrank) break
  }
  return { kernel, banked, fallbacks: Int32Array.from(fallbacks).reverse() }
}

function impliedItems(problem: Problem): Uint8Array {
  const { itemCount, setStart, setItems, itemStart, itemSets } = problem
  const dropped = new Uint8Array(itemCount)
  const lists = new SortedLists(itemStart, itemSets)
  for (let i = 0; i < itemCount && lists.hasBudget(); i++) {
    if (itemStart[i] === itemStart[i + 1]) continue
    const s = shortest(itemSets, itemStart[i], itemStart[i + 1], setStart)
    for (let k = setStart[s]; k < setStart[s + 1] && !dropped[i]; k++) {
      const other = setItems[k]
      if (other !== i && !dropped[other] && lists.isInside(i, other)) dropped[i] = 1
    }
  }
  return dropped
}

function zeroDominated(problem: Problem, weight: Float64Array): void {
  const { setCount, setStart, setItems, itemStart, itemSets } = problem
  const lists = new SortedLists(setStart, setItems)
  for (let s = 0; s < setCount && lists.hasBudget(); s++) {
    if (weight[s] <= 0 || sizeOf(problem, s) === 1) continue
    const i = shortest(setItems, setStart[s], setStart[s + 1], itemStart)
    for (let k = itemStart[i]; k < itemStart[i + 1]; k++) {
      const other = itemSets[k]
      if (lists.isInside(s, other) && other !== s && weight[other] <= weight[s]) weight[other] = 0
    }
  }
}
