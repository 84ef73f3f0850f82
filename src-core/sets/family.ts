/**
 * Weighted set packing: choose sets, no two of which share an item, with the greatest total weight.
 *
 * Weights are positive integers held in doubles, and no packing weighs 2^53 or more, so the value of
 * every packing is exact. Every set holds at least one item.
 */
export interface Family {
  readonly itemCount: number
  readonly weight: Float64Array
  /** Set `s` holds `setItems[setStart[s] .. setStart[s + 1])`, in ascending order. */
  readonly setStart: Int32Array
  readonly setItems: Int32Array
}

/** A family with its transpose: item `i` lies in `itemSets[itemStart[i] .. itemStart[i + 1])`, ascending. */
export interface Problem extends Family {
  readonly setCount: number
  readonly itemStart: Int32Array
  readonly itemSets: Int32Array
}

/** A problem made from some sets of another. Its set `s` is the other's `origin[s]`. */
export interface Subproblem extends Problem {
  readonly origin: Int32Array
}

/** The indices of sets that share no item. */
export type Packing = Int32Array

export function familyOf(
  itemCount: number,
  sets: readonly { items: readonly number[]; weight: number }[]
): Family {
  const setStart = new Int32Array(sets.length + 1)
  sets.forEach(({ items }, s) => {
    setStart[s + 1] = setStart[s] + items.length
  })
  const setItems = new Int32Array(setStart[sets.length])
  sets.forEach(({ items }, s) => setItems.set(Int32Array.from(items).sort(), setStart[s]))
  return { itemCount, weight: Float64Array.from(sets, (set) => set.weight), setStart, setItems }
}

export function indexed({ itemCount, weight, setStart, setItems }: Family): Problem {
  const setCount = weight.length
  const itemStart = new Int32Array(itemCount + 1)
  for (let k = 0; k < setItems.length; k++) itemStart[setItems[k] + 1]++
  for (let i = 0; i < itemCount; i++) itemStart[i + 1] += itemStart[i]
  const next = itemStart.slice(0, itemCount)
  const itemSets = new Int32Array(setItems.length)
  for (let s = 0; s < setCount; s++)
    for (let k = setStart[s]; k < setStart[s + 1]; k++) itemSets[next[setItems[k]]++] = s
  return { itemCount, setCount, weight, setStart, setItems, itemStart, itemSets }
}

export function itemsOf(family: Family, set: number): Int32Array {
  return family.setItems.subarray(family.setStart[set], family.setStart[set + 1])
}

export function setsOf(problem: Problem, item: number): Int32Array {
  return problem.itemSets.subarray(problem.itemStart[item], problem.itemStart[item + 1])
}

export function sizeOf(family: Family, set: number): number {
  return family.setStart[set + 1] - family.setStart[set]
}

export function weightOf(family: Family, sets: ArrayLike<number>): number {
  let sum = 0
  for (let k = 0; k < sets.length; k++) sum += family.weight[sets[k]]
  return sum
}

/** For each item, the set of `packing` that holds it, or -1. */
export function ownersOf(family: Family, packing: Packing): Int32Array {
  const { setStart, setItems } = family
  const owner = new Int32Array(family.itemCount).fill(-1)
  for (const s of packing) for (let k = setStart[s]; k < setStart[s + 1]; k++) owner[setItems[k]] = s
  return owner
}

/**
 * The problem on `sets` alone, with the items that they hold renumbered in order.
 * `dropped` marks items to leave out; every set must keep one.
 */
export function restrict(family: Family, sets: Int32Array, dropped?: Uint8Array): Subproblem {
  const number = new Int32Array(family.itemCount)
  const setStart = new Int32Array(sets.length + 1)
  let pairs = 0
  sets.forEach((s, at) => {
    for (let k = family.setStart[s]; k < family.setStart[s + 1]; k++) {
      const item = family.setItems[k]
      if (dropped?.[item]) continue
      number[item] = 1
      pairs++
    }
    setStart[at + 1] = pairs
  })
  let itemCount = 0
  for (let i = 0; i < number.length; i++) {
    if (number[i]) {
      number[i] = itemCount
      itemCount++
    } else number[i] = -1
  }

  const setItems = new Int32Array(pairs)
  const weight = new Float64Array(sets.length)
  pairs = 0
  sets.forEach((s, at) => {
    weight[at] = family.weight[s]
    for (let k = family.setStart[s]; k < family.setStart[s + 1]; k++) {
      const item = number[family.setItems[k]]
      if (item >= 0) setItems[pairs++] = item
    }
  })
  return { ...indexed({ itemCount, weight, setStart, setItems }), origin: sets }
}

/** Sets of a subproblem, under the indices of the problem that it came from. */
export function lift({ origin }: Pick<Subproblem, 'origin'>, sets: Int32Array): Int32Array {
  return sets.map((s) => origin[s])
}

/** Those of `sets` that the subproblem has, under its own indices. Its `origin` must be ascending. */
export function project({ origin }: Subproblem, sets: Int32Array): Int32Array {
  const found: number[] = []
  let at = 0
  for (const s of sets.slice().sort()) {
    while (at < origin.length && origin[at] < s) at++
    if (origin[at] === s) found.push(at)
  }
  return Int32Array.from(found)
}
