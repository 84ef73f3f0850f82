/** The paper's family F: distinct sets, every singleton among them, each knowing the members inside it. */
import { allIndices } from '../../common/indices'
import { indexed, itemsOf, sizeOf, type Problem } from '../../sets/family'
import { shortest, SortedLists } from '../../sets/sorted-lists'
import type { Steps } from '../../common/steps'

/** Beyond this many pairs of a set and a subset, the family is refused: they take 200 MB. */
const MOST_NESTED_PAIRS = 25_000_000

export interface NestedFamily extends Problem {
  /** The set of the problem that each member stands for, or -1 for an added singleton. */
  readonly origin: Int32Array
  /** The proper subsets of each member. Members are ordered by size, and member `i` is `{i}`. */
  readonly subsets: readonly (readonly number[])[]
}

export function* nestedFamily(problem: Problem): Steps<NestedFamily | undefined> {
  const origin = new Array<number>(problem.itemCount).fill(-1)
  const memberOf = new Map<string, number>()
  const bySize = allIndices(problem.setCount).sort((a, b) => sizeOf(problem, a) - sizeOf(problem, b) || a - b)
  for (const s of bySize) {
    const items = itemsOf(problem, s)
    const key = items.join()
    const member = items.length === 1 ? items[0] : (memberOf.get(key) ?? origin.length)
    if (member === origin.length) origin.push(-1)
    memberOf.set(key, member)
    if (origin[member] < 0 || problem.weight[s] > problem.weight[origin[member]]) origin[member] = s
    yield 500 + 50 * items.length
  }
  const setStart = new Int32Array(origin.length + 1)
  origin.forEach((s, member) => {
    setStart[member + 1] = setStart[member] + (s < 0 ? 1 : sizeOf(problem, s))
  })
  const setItems = new Int32Array(setStart[origin.length])
  origin.forEach((s, member) => setItems.set(s < 0 ? [member] : itemsOf(problem, s), setStart[member]))
  const weight = Float64Array.from(origin, (s) => (s < 0 ? 0 : problem.weight[s]))
  const family = indexed({ itemCount: problem.itemCount, weight, setStart, setItems })

  const { itemStart, itemSets } = family
  const lists = new SortedLists(setStart, setItems)
  const subsets = origin.map((): number[] => [])
  let pairs = 0
  for (let inner = 0; inner < origin.length; inner++) {
    const item = shortest(setItems, setStart[inner], setStart[inner + 1], itemStart)
    for (let k = itemStart[item + 1] - 1; itemSets[k] > inner; k--) {
      if (!lists.isInside(inner, itemSets[k])) continue
      subsets[itemSets[k]].push(inner)
      pairs++
      if (pairs > MOST_NESTED_PAIRS) return undefined
    }
    yield 15 * (itemStart[item + 1] - itemStart[item])
  }
  return { ...family, origin: Int32Array.from(origin), subsets }
}

/** μ(A) = w(A) − Σ μ(B) over the members B strictly inside A, whose μ must be known. */
export function mobiusAt(
  family: NestedFamily,
  member: number,
  weight: Float64Array,
  mobius: Float64Array
): number {
  let value = weight[member]
  for (const inner of family.subsets[member]) value -= mobius[inner]
  return value
}

export function mobiusOf(family: NestedFamily, weight: Float64Array): Float64Array {
  const mobius = new Float64Array(weight.length)
  for (let member = 0; member < weight.length; member++)
    mobius[member] = mobiusAt(family, member, weight, mobius)
  return mobius
}
