/**
 * Exact search by bitset branch and bound: the host of `assembly/search.ts`.
 *
 * Sets are ordered from the fewest conflicts to the most, which on dense auctions makes the tree hundreds
 * of times smaller than ordering by weight. Subtree `k` holds the packings whose last set is the k-th, so
 * subtrees are independent and threads can share them out. The graph takes sets² / 8 bytes.
 */
import { descending } from '../../../common/order'
import { allIndices } from '../../../common/indices'
import { type Packing, type Problem } from '../../../sets/family'
import type { Steps } from '../../../common/steps'
import binary from './assembly/search.ts?wasm'

/** A graph of 32 MB. */
export const MOST_TREE_SETS = 16384
const SLICE = 500_000

interface Search {
  memory: WebAssembly.Memory
  reset(count: number): void
  rowsAt(): number
  weightsAt(): number
  foundAt(): number
  takeFound(): number
  beat(value: number): void
  isFinished(): number
  begin(last: number): void
  advance(budget: number): number
}

export interface Cutoff {
  /** Only heavier packings are looked for. It may rise during the search. */
  readonly value: number
  improve(packing: Packing): void
}

/**
 * Sets are covered in the order of their share of conflicts, plus this much of their share of the greatest weight. It
 * shrank the trees of dense auctions by up to two fifths; none and a quarter both did worse.
 */
const BY_WEIGHT = 0.1
/** With a smaller mean share of conflicts it made trees larger, and weight only breaks ties. */
const DENSE = 0.15

let compiled: WebAssembly.Module | undefined

export class Tree {
  private readonly search: Search
  private order: Int32Array = new Int32Array()

  constructor() {
    compiled ??= new WebAssembly.Module(binary)
    this.search = new WebAssembly.Instance(compiled).exports as unknown as Search
  }

  *load(problem: Problem): Steps {
    const { search } = this
    const count = problem.setCount
    const words = Math.ceil(count / 128) * 4
    search.reset(count)
    const rows = new Int32Array(search.memory.buffer, search.rowsAt(), count * words)
    yield* markConflicts(problem, allIndices(count), rows, words)
    const heaviest = problem.weight.reduce((most, weight) => Math.max(most, weight), 1)
    const shares = problem.weight.map((_, s) => countBits(rows, s * words, words) / count)
    const isDense = shares.reduce((sum, share) => sum + share, 0) > DENSE * count
    const byWeight = isDense ? BY_WEIGHT : 0.5 / count
    this.order = descending(problem.weight.map((weight, s) => -shares[s] - (byWeight * weight) / heaviest))
    const place = new Int32Array(count)
    const weights = new Float64Array(search.memory.buffer, search.weightsAt(), count)
    this.order.forEach((s, at) => {
      place[s] = at
      weights[at] = problem.weight[s]
    })
    yield* markConflicts(problem, place, rows.fill(0), words)
  }

  *explore(subtree: number, cutoff: Cutoff): Steps {
    const { search, order } = this
    search.begin(subtree)
    while (!search.isFinished()) {
      search.beat(cutoff.value)
      const work = search.advance(SLICE)
      const size = search.takeFound()
      if (size > 0)
        cutoff.improve(new Int32Array(search.memory.buffer, search.foundAt(), size).map((v) => order[v]))
      yield work + 100
    }
  }

  /** Looks for a packing heavier than `value` until `budget` is spent. */
  *improve(problem: Problem, value: number, budget: number): Steps<{ best?: Packing; proved: boolean }> {
    let best: Packing | undefined
    const cutoff = {
      value,
      improve: (packing: Packing) => {
        best = packing
      }
    }
    yield* this.load(problem)
    for (let subtree = 0; subtree < problem.setCount; subtree++)
      for (const work of this.explore(subtree, cutoff)) {
        budget -= work
        if (budget < 0) return { best, proved: false }
        yield work
      }
    return { best, proved: true }
  }
}

function* markConflicts(problem: Problem, place: Int32Array, rows: Int32Array, words: number): Steps {
  const { itemCount, setCount, itemStart, itemSets } = problem
  const mask = new Int32Array(words)
  let work = rows.length + 30 * setCount
  for (let i = 0; i < itemCount; i++) {
    const from = itemStart[i]
    const to = itemStart[i + 1]
    const isLong = to - from > words / 2
    if (isLong) {
      mask.fill(0)
      for (let k = from; k < to; k++) mask[place[itemSets[k]] >> 5] |= 1 << place[itemSets[k]]
    }
    for (let k = from; k < to; k++) {
      const row = place[itemSets[k]] * words
      if (isLong) for (let word = 0; word < words; word++) rows[row + word] |= mask[word]
      else for (let j = from; j < to; j++) rows[row + (place[itemSets[j]] >> 5)] |= 1 << place[itemSets[j]]
    }
    work += (to - from) * Math.min(words, 2 * (to - from))
    if (work < SLICE) continue
    yield work
    work = 0
  }
  for (let v = 0; v < setCount; v++) rows[v * words + (v >> 5)] &= ~(1 << v)
  yield work
}

function countBits(bits: Int32Array, from: number, words: number): number {
  let count = 0
  for (let at = from; at < from + words; at++) {
    const pairs = bits[at] - ((bits[at] >>> 1) & 0x55555555)
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)
    count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
  }
  return count
}
