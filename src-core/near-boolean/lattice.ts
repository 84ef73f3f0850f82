/** Functions on the lattice of partitions, and their Möbius inversion. */
import type { Partition } from './cover'
import { holdSize, itemsIn, lowestItem, sizeOfSet, zeta, type SetFunction } from './set-function'

export interface PartitionFunction {
  readonly n: number
  /** In the order of `partitionsOf(n)`. */
  readonly values: Float64Array
}

/** Visits each way to merge `blocks` into groups, with how many went into each. Its arguments are reused. */
function eachMerging(blocks: readonly number[], visit: (groups: Partition, counts: number[]) => void): void {
  const groups: Partition = []
  const counts: number[] = []
  const place = (at: number): void => {
    if (at === blocks.length) return visit(groups, counts)
    for (let group = 0; group < groups.length; group++) {
      groups[group] ^= blocks[at]
      counts[group]++
      place(at + 1)
      groups[group] ^= blocks[at]
      counts[group]--
    }
    groups.push(blocks[at])
    counts.push(1)
    place(at + 1)
    groups.pop()
    counts.pop()
  }
  place(0)
}

/** The first is the one block of all items, and the last is all singletons. Blocks go by their lowest item. */
export function partitionsOf(n: number): Partition[] {
  holdSize(n, 'partitions')
  const all: Partition[] = []
  eachMerging(
    itemsIn(2 ** n - 1).map((item) => 1 << item),
    (groups) => all.push([...groups])
  )
  return all
}

/** A number for each partition, whatever the order of its blocks: every item's lowest companion, in base 9. */
export function partitionKey(partition: Partition): number {
  let key = 0
  for (const block of partition)
    for (let rest = block; rest > 0; rest &= rest - 1) key += lowestItem(block) * PLACES[lowestItem(rest)]
  return key
}

const PLACES = Array.from({ length: 9 }, (_, item) => 9 ** item)

export function partitionFunction(n: number, valueOf: (partition: Partition) => number): PartitionFunction {
  return { n, values: Float64Array.from(partitionsOf(n), (partition) => valueOf(partition)) }
}

/** For each P, Σ over Q ≤ P of f(Q) times the product of `factor(k)`, where Q cuts a block of P in k. */
function transform({ n, values }: PartitionFunction, factor: (k: number) => number): PartitionFunction {
  const partitions = partitionsOf(n)
  const place = new Map(partitions.map((partition, at) => [partitionKey(partition), at]))
  const factors = Array.from({ length: n + 1 }, (_, k) => factor(k))
  const result = new Float64Array(values.length)
  partitions.forEach((finer, at) => {
    if (values[at] === 0) return
    eachMerging(finer, (coarser, counts) => {
      result[place.get(partitionKey(coarser)) ?? 0] += counts.reduce(
        (product, k) => product * factors[k],
        values[at]
      )
    })
  })
  return { n, values: result }
}

/** With μ(Q, P) = Π (−1)^(k−1) (k−1)!. */
export function latticeMobius(h: PartitionFunction): PartitionFunction {
  const signedFactorial = (k: number): number => (k <= 1 ? 1 : (1 - k) * signedFactorial(k - 1))
  return transform(h, signedFactorial)
}

export function latticeZeta(mu: PartitionFunction): PartitionFunction {
  return transform(mu, () => 1)
}

/** A set function whose blocks add up to `h` on every partition, if there is one. Its singletons are equal. */
export function separate(h: PartitionFunction, tolerance = 1e-9): SetFunction | undefined {
  const inversion = latticeMobius(h).values
  const allowed = tolerance * h.values.reduce((most, value) => Math.max(most, Math.abs(value)), 1)
  const mu = new Float64Array(2 ** h.n)
  const isSeparable = partitionsOf(h.n).every((partition, at) => {
    const large = partition.filter((block) => sizeOfSet(block) > 1)
    if (large.length === 0) for (const block of partition) mu[block] = inversion[at] / h.n
    if (large.length === 1) mu[large[0]] = inversion[at]
    return large.length < 2 || Math.abs(inversion[at]) <= allowed
  })
  return isSeparable ? zeta({ n: h.n, values: mu }) : undefined
}

/** [B ≤ P]: whether the set lies inside one block. */
export function liesInside(set: number, partition: Partition): boolean {
  return partition.some((block) => (block & set) === set)
}
