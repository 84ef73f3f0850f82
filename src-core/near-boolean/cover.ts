/** Fuzzy covers of a small set function: each item spreads one unit of membership over the sets that hold it. */
import { holdSize, isMember, itemsIn, lowestItem, mobius, sizeOfSet, type SetFunction } from './set-function'

/** `cover[i][A]` is q_i^A. */
export type Cover = Float64Array[]

/** Disjoint sets, as masks, that hold every item. */
export type Partition = number[]

export function emptyCover(n: number): Cover {
  holdSize(n, 'covers')
  return Array.from({ length: n }, () => new Float64Array(2 ** n))
}

/** Adds `amount` to the item's memberships in proportion to `weight`, or to its singleton if all are 0 or less. */
export function shareOut(cover: Cover, item: number, amount: number, weight: (set: number) => number): void {
  const own = cover[item]
  const bit = 1 << item
  let total = 0
  for (let set = bit; set < own.length; set = (set + 1) | bit) total += Math.max(weight(set), 0)
  if (total === 0) own[bit] += amount
  else
    for (let set = bit; set < own.length; set = (set + 1) | bit)
      own[set] += (amount * Math.max(weight(set), 0)) / total
}

function spread(n: number, weight: (set: number) => number): Cover {
  const cover = emptyCover(n)
  for (let item = 0; item < n; item++) shareOut(cover, item, 1, weight)
  return cover
}

export function uniformCover(w: SetFunction): Cover {
  return spread(w.n, (set) => Number(isMember(w, set)))
}

/** q_i^A in proportion to w(A). */
export function proportionalCover(w: SetFunction): Cover {
  return spread(w.n, (set) => w.values[set])
}

/** The vertex at which item i puts all its membership on `choices[i]`. */
export function vertexCover(choices: readonly number[]): Cover {
  const cover = emptyCover(choices.length)
  choices.forEach((set, item) => {
    if (!(set & (1 << item)) || set >= 2 ** choices.length)
      throw new RangeError(`Item ${item} must choose a set that holds it.`)
    cover[item][set] = 1
  })
  return cover
}

export function partitionCover(partition: Partition): Cover {
  const choices: number[] = []
  for (const block of partition) for (const item of itemsIn(block)) choices[item] = block
  return vertexCover(choices)
}

/** The items that have membership in `set`. */
export function supportOf(cover: Cover, set: number): number {
  let support = 0
  for (let rest = set; rest > 0; rest &= rest - 1)
    if (cover[lowestItem(rest)][set] > 0) support |= rest & -rest
  return support
}

const scratch = { products: new Float64Array() }

/** Σ over the subsets B of `among` of coefficient(B ∪ `beside`) · Π_{j∈B} q_j^set. */
export function polynomial(
  coefficients: Float64Array,
  cover: Cover,
  set: number,
  among: number,
  beside: number
): number {
  if (scratch.products.length < coefficients.length) scratch.products = new Float64Array(coefficients.length)
  const { products } = scratch
  products[0] = 1
  let sum = coefficients[beside]
  for (let inner = among & -among; inner !== 0; inner = (inner - among) & among) {
    products[inner] = products[inner & (inner - 1)] * cover[lowestItem(inner)][set]
    sum += coefficients[inner | beside] * products[inner]
  }
  return sum
}

/** For each set A that holds the item, Σ_{i∈B⊆A} coefficient(B) Π_{j∈B∖i} q_j^A. NaN at the other sets. */
export function slopes(w: SetFunction, coefficients: Float64Array, cover: Cover, item: number): Float64Array {
  const bit = 1 << item
  return coefficients.map((_, set) =>
    set & bit && isMember(w, set)
      ? polynomial(coefficients, cover, set, supportOf(cover, set) & ~bit, bit)
      : NaN
  )
}

/** W(q) = Σ_A Σ_{B⊆A} μ(B) Π_{i∈B} q_i^A. At a partition it is the sum of the blocks' weights. */
export function worth(w: SetFunction, cover: Cover): number {
  holdSize(w.n, 'covers')
  const mu = mobius(w).values
  let sum = 0
  for (let set = 1; set < mu.length; set++) sum += polynomial(mu, cover, set, supportOf(cover, set), 0)
  return sum
}

/** `gradient[i][A]` is d(i, A): W is linear in item i's memberships, with these coefficients. */
export function gradient(w: SetFunction, cover: Cover): Float64Array[] {
  holdSize(w.n, 'covers')
  const mu = mobius(w).values
  return cover.map((_, item) => slopes(w, mu, cover, item))
}

/** Whether, for each set, all of its items have membership in it or none has. */
export function isExact(cover: Cover): boolean {
  return cover[0].every((_, set) => [0, set].includes(supportOf(cover, set)))
}

/**
 * An exact cover: a partly supported set's membership moves to the items that support it. At a vertex this
 * groups the items by their choice and keeps the worth. Elsewhere it can change the worth.
 */
export function shrink(cover: Cover): Cover {
  const shrunk = cover.map((own) => own.slice())
  for (let set = shrunk[0].length - 1; set > 0; set--) {
    const support = supportOf(shrunk, set)
    if (support === set) continue
    for (const item of itemsIn(support)) {
      shrunk[item][support] += shrunk[item][set]
      shrunk[item][set] = 0
    }
  }
  return shrunk
}

/** The items grouped by the set on which each has most membership. */
export function partitionOf(cover: Cover): Partition {
  const blocks = new Map<number, number>()
  cover.forEach((own, item) => {
    const choice = own.reduce((best, share, set) => (share > own[best] ? set : best), 0)
    blocks.set(choice, (blocks.get(choice) ?? 0) | (1 << item))
  })
  return [...blocks.values()]
}

/** How much an item could gain by changing its own memberships, given what each set would bring it. */
export function regret(own: Float64Array, slope: Float64Array): { gain: number; best: number } {
  let best = 0
  let present = 0
  slope.forEach((value, set) => {
    if (Number.isNaN(value)) return
    present += own[set] * value
    if (best === 0 || value > slope[best] || (value === slope[best] && sizeOfSet(set) > sizeOfSet(best)))
      best = set
  })
  return { gain: slope[best] - present, best }
}

/** A gain below this is rounding. */
export function toleranceOf({ values }: SetFunction): number {
  return 1e-9 * values.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE)
}

/** Whether no one item can raise W by changing its own memberships. */
export function isLocalMaximizer(w: SetFunction, cover: Cover): boolean {
  return gradient(w, cover).every((slope, item) => regret(cover[item], slope).gain <= toleranceOf(w))
}
