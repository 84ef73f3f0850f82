/** The paper's searches for small set functions. LS-WITHCOST, for large families, is in `sparse/`. */
import {
  proportionalCover,
  regret,
  shareOut,
  slopes,
  supportOf,
  toleranceOf,
  uniformCover,
  type Cover,
  type Partition
} from './cover'
import { holdSize, itemsIn, lowestItem, mobius, sizeOfSet, type SetFunction } from './set-function'

/** ROUNDUP: each item in turn puts all its membership where its derivative is greatest, or least. */
export function roundUp(w: SetFunction, start: Cover, aim: 'max' | 'min' = 'max'): Cover {
  holdSize(w.n, 'covers')
  const mu = mobius(w).values.map((value) => (aim === 'max' ? value : -value))
  const cover = start.map((own) => own.slice())
  cover.forEach((own, item) => {
    const { best } = regret(own, slopes(w, mu, cover, item))
    own.fill(0)[best] = 1
  })
  return cover
}

/**
 * LOCALSEARCH, for the full-dimensional case. With a cover of the caller's, each block lies inside a set that
 * the cover supports.
 */
export function localSearch(
  w: SetFunction,
  start: 'proportional' | 'uniform' | Cover = 'proportional'
): Partition {
  holdSize(w.n, 'covers')
  if (w.family) throw new RangeError('LOCALSEARCH needs a value for every set. For a family, use lsWithCost.')
  const mu = mobius(w).values
  const cover =
    start === 'uniform'
      ? uniformCover(w)
      : start === 'proportional'
        ? proportionalCover(w)
        : start.map((own) => own.slice())
  const isReachable = Uint8Array.from(mu, (_, set) =>
    Number(typeof start === 'string' || supportOf(cover, set) > 0)
  )
  for (let bit = 1; bit < mu.length; bit *= 2)
    for (let set = bit; set < mu.length; set = (set + 1) | bit) isReachable[set ^ bit] |= isReachable[set]

  const blocks: Partition = []
  const work = [mu.slice(), mu.slice()]
  for (let free = mu.length - 1; free > 0;) {
    let block = 0
    let greatest = -Infinity
    for (let set = free; set > 0; set = (set - 1) & free) {
      const mass = itemsIn(set).reduce((sum, item) => sum + cover[item][set], 0)
      if (mass === 0) continue
      // A set that all its items are committed to is a block already.
      const sum = mass > sizeOfSet(set) - 1e-12 ? Infinity : derivativeSum(mu, cover, set, work)
      if (sum > greatest) [block, greatest] = [set, sum]
    }
    if (block === 0) throw new RangeError("Each item's memberships must add up to 1.")
    blocks.push(block)
    free &= ~block
    for (const item of itemsIn(free)) {
      let takenBack = 0
      cover[item].forEach((share, set) => {
        if (!(set & block)) return
        takenBack += share
        cover[item][set] = 0
      })
      shareOut(cover, item, takenBack, (set) =>
        (set & free) === set && isReachable[set] ? w.values[set] : 0
      )
    }
  }
  return splitOff(w, blocks)
}

/** Σ_{i∈A} d(i, A), in one pass over the subsets of A: each product is carried with its derivative. */
function derivativeSum(
  mu: Float64Array,
  cover: Cover,
  set: number,
  [product, derivative]: Float64Array[]
): number {
  product[0] = 1
  derivative[0] = 0
  let sum = 0
  for (let inner = set & -set; inner !== 0; inner = (inner - set) & set) {
    const [rest, share] = [inner & (inner - 1), cover[lowestItem(inner)][set]]
    product[inner] = product[rest] * share
    derivative[inner] = derivative[rest] * share + product[rest]
    sum += mu[inner] * derivative[inner]
  }
  return sum
}

/** Loop 2: while an item is worth more alone, the split that gains most is made. */
function splitOff(w: SetFunction, blocks: Partition): Partition {
  const { values } = w
  for (;;) {
    let best = { gain: toleranceOf(w) / 2, at: -1, bit: 0 }
    blocks.forEach((block, at) => {
      for (const item of itemsIn(block)) {
        const gain = values[1 << item] + values[block ^ (1 << item)] - values[block]
        if (gain > best.gain) best = { gain, at, bit: 1 << item }
      }
    })
    if (best.at < 0) return blocks.sort((a, b) => lowestItem(a) - lowestItem(b))
    blocks[best.at] ^= best.bit
    blocks.push(best.bit)
  }
}

/** The sum of the blocks' weights. */
export function partitionWorth({ values }: SetFunction, partition: Partition): number {
  return partition.reduce((sum, block) => sum + values[block], 0)
}
