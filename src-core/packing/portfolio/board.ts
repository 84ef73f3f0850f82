/**
 * What the threads know together about one part of the problem, in shared memory: the best packing, the
 * bound, item prices, and which subtrees of the branch and bound are taken.
 *
 * The packing is double-buffered. Readers take no lock, so a thread that is ended in mid-write can hold
 * up neither the coordinator nor the last complete packing.
 */
import { weightOf, type Packing, type Problem } from '../problem'
import { ENGINES, type Engine } from './options'

const [VALUE, BOUND] = [0, 1]
const [LOCK, VERSION, PRICE_VERSION, SUPPORT, CLAIMED, EXPLORED, TREE_WORK] = [0, 1, 2, 3, 4, 5, 6]
const COUNTERS = 8
/** Tree work is counted in this unit, so that days of it fit in 32 bits. */
const WORK_UNIT = 1e6

export class Board {
  private readonly totals: BigInt64Array
  private readonly price: Float64Array
  private readonly counters: Int32Array
  /** Each is the engine, the number of sets, then the sets. */
  private readonly slots: Int32Array[]
  private treeWork = 0

  static allocate(problem: Problem): SharedArrayBuffer {
    const buffer = new SharedArrayBuffer(16 + 8 * problem.itemCount + 4 * COUNTERS + 8 * slotLength(problem))
    new BigInt64Array(buffer, 0, 2)[BOUND] = BigInt(Number.MAX_SAFE_INTEGER)
    return buffer
  }

  constructor(
    readonly problem: Problem,
    buffer: SharedArrayBuffer
  ) {
    const length = slotLength(problem)
    const at = 16 + 8 * problem.itemCount
    this.totals = new BigInt64Array(buffer, 0, 2)
    this.price = new Float64Array(buffer, 16, problem.itemCount)
    this.counters = new Int32Array(buffer, at, COUNTERS)
    this.slots = [0, 1].map((slot) => new Int32Array(buffer, at + 4 * (COUNTERS + slot * length), length))
  }

  get value(): number {
    return Number(Atomics.load(this.totals, VALUE))
  }

  get bound(): number {
    return Number(Atomics.load(this.totals, BOUND))
  }

  get isSolved(): boolean {
    return this.bound <= this.value
  }

  /** Rises with each better packing. */
  get version(): number {
    return Atomics.load(this.counters, VERSION)
  }

  best(): { packing: Packing; engine: Engine } {
    for (;;) {
      const { version } = this
      const slot = this.slots[version & 1]
      const packing = slot.slice(2, 2 + slot[1])
      const engine = ENGINES[slot[0]]
      if (this.version === version) return { packing, engine }
    }
  }

  /** Keeps `packing` if it is the best so far, and says whether it was. */
  offer(packing: Packing, engine: Engine): boolean {
    const value = weightOf(this.problem, packing)
    if (value <= this.value) return false
    while (Atomics.compareExchange(this.counters, LOCK, 0, 1) !== 0) continue
    const isBetter = value > this.value
    if (isBetter) {
      const slot = this.slots[(this.version + 1) & 1]
      slot.set([ENGINES.indexOf(engine), packing.length])
      slot.set(packing, 2)
      Atomics.add(this.counters, VERSION, 1)
      Atomics.store(this.totals, VALUE, BigInt(value))
    }
    Atomics.store(this.counters, LOCK, 0)
    return isBetter
  }

  lowerBound(bound: number): void {
    for (let old = this.bound; bound < old; old = this.bound)
      Atomics.compareExchange(this.totals, BOUND, BigInt(old), BigInt(bound))
  }

  /** Rises with each `postPrices`; 0 before the first. */
  get priceVersion(): number {
    return Atomics.load(this.counters, PRICE_VERSION)
  }

  /** `support` is the number of sets that the relaxation takes some of. */
  postPrices(price: Float64Array, support: number): void {
    this.price.set(price)
    Atomics.store(this.counters, SUPPORT, support)
    Atomics.add(this.counters, PRICE_VERSION, 1)
  }

  /** A read may mix two postings. That is harmless, since any prices give a valid bound. */
  prices(): { price: Float64Array; support: number } {
    return { price: this.price.slice(), support: Atomics.load(this.counters, SUPPORT) }
  }

  /** A number that no other caller gets, counting from 0. */
  claimSubtree(): number {
    return Atomics.add(this.counters, CLAIMED, 1)
  }

  /** Returns how many subtrees are now explored. */
  finishSubtree(): number {
    return Atomics.add(this.counters, EXPLORED, 1) + 1
  }

  chargeTree(work: number): void {
    const units = Math.floor((this.treeWork += work) / WORK_UNIT)
    this.treeWork -= units * WORK_UNIT
    if (units > 0) Atomics.add(this.counters, TREE_WORK, units)
  }

  treeProgress(): { explored: number; work: number } {
    const { counters } = this
    return { explored: Atomics.load(counters, EXPLORED), work: Atomics.load(counters, TREE_WORK) * WORK_UNIT }
  }
}

function slotLength({ itemCount, setCount }: Problem): number {
  return 2 + Math.min(itemCount, setCount)
}
