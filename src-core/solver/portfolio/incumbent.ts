/**
 * What the threads know together about one part of the problem, in shared memory: the best solution, the
 * bound, item prices, and which subtrees of the branch and bound are taken.
 *
 * The solution is double-buffered. Readers take no lock, so a thread that is ended in mid-write can hold
 * up neither the coordinator nor the last complete solution.
 */
import { weightOf, type Family, type Packing } from '../../sets/family'
import type { IntegerModel, Solution } from '../problem/model'
import { valueOf } from '../problem/solution'
import { ENGINES, type Engine } from './options'

const [VALUE, BOUND] = [0, 1]
const [LOCK, VERSION, PRICE_VERSION, SUPPORT, CLAIMED, EXPLORED, TREE_WORK, ITEMS] = [0, 1, 2, 3, 4, 5, 6, 7]
const COUNTERS = 8
const HEAD = 16 + 4 * COUNTERS
/** Below the value of any solution. */
export const NO_VALUE = -(2 ** 53)
/** Tree work is counted in this unit, so that days of it fit in 32 bits. */
const WORK_UNIT = 1e6

/** How a part's solutions are counted, and copied out of shared memory. */
interface Kind<Found> {
  worth(solution: Found): number
  copy(entries: Float64Array): Found
}

export function packingIncumbent(buffer: SharedArrayBuffer, family: Family): Incumbent<Packing> {
  return new Incumbent<Packing>(buffer, {
    worth: (sets) => weightOf(family, sets),
    copy: (entries) => new Int32Array(entries)
  })
}

export function modelIncumbent(buffer: SharedArrayBuffer, model: IntegerModel): Incumbent<Solution> {
  return new Incumbent<Solution>(buffer, {
    worth: (solution) => valueOf(model, solution),
    copy: (entries) => new Float64Array(entries)
  })
}

export class Incumbent<Found extends Packing | Solution> {
  private readonly totals: BigInt64Array
  private readonly price: Float64Array
  private readonly counters: Int32Array
  /** Each is the engine, the solution's length, then the solution. */
  private readonly slots: Float64Array[]
  private treeWork = 0

  /** `floor` is the value before any offer: 0 for the empty packing, or `NO_VALUE`. */
  static allocate(itemCount: number, mostLength: number, floor: number): SharedArrayBuffer {
    const buffer = new SharedArrayBuffer(HEAD + 8 * itemCount + 16 * (2 + mostLength))
    new BigInt64Array(buffer, 0, 2).set([BigInt(floor), BigInt(Number.MAX_SAFE_INTEGER)])
    new Int32Array(buffer, 16, COUNTERS)[ITEMS] = itemCount
    return buffer
  }

  constructor(
    buffer: SharedArrayBuffer,
    private readonly kind: Kind<Found>
  ) {
    this.totals = new BigInt64Array(buffer, 0, 2)
    this.counters = new Int32Array(buffer, 16, COUNTERS)
    this.price = new Float64Array(buffer, HEAD, this.counters[ITEMS])
    const both = new Float64Array(buffer, HEAD + this.price.byteLength)
    this.slots = [both.subarray(0, both.length / 2), both.subarray(both.length / 2)]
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

  /** Rises with each better solution. */
  get version(): number {
    return Atomics.load(this.counters, VERSION)
  }

  /** Means nothing while the value is `NO_VALUE`. */
  best(): { solution: Found; engine: Engine } {
    for (;;) {
      const { version } = this
      const slot = this.slots[version & 1]
      const solution = this.kind.copy(slot.subarray(2, 2 + slot[1]))
      const engine = ENGINES[slot[0]]
      if (this.version === version) return { solution, engine }
    }
  }

  /** Keeps `solution` if it is the best so far, and says whether it was. */
  offer(solution: Found, engine: Engine): boolean {
    const value = this.kind.worth(solution)
    if (value <= this.value) return false
    while (Atomics.compareExchange(this.counters, LOCK, 0, 1) !== 0) continue
    const isBetter = value > this.value
    if (isBetter) {
      const slot = this.slots[(this.version + 1) & 1]
      slot.set([ENGINES.indexOf(engine), solution.length])
      slot.set(solution, 2)
      Atomics.add(this.counters, VERSION, 1)
      Atomics.store(this.totals, VALUE, BigInt(value))
    }
    Atomics.store(this.counters, LOCK, 0)
    return isBetter
  }

  tightenBound(bound: number): void {
    const tighter = Math.max(bound, NO_VALUE)
    for (let old = this.bound; tighter < old; old = this.bound)
      Atomics.compareExchange(this.totals, BOUND, BigInt(old), BigInt(tighter))
  }

  /** Makes the part look solved, so that its tasks end. The bound means nothing after this. */
  abandon(): void {
    this.tightenBound(NO_VALUE)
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
    this.treeWork += work
    const units = Math.floor(this.treeWork / WORK_UNIT)
    this.treeWork -= units * WORK_UNIT
    if (units > 0) Atomics.add(this.counters, TREE_WORK, units)
  }

  treeProgress(): { explored: number; work: number } {
    const { counters } = this
    return { explored: Atomics.load(counters, EXPLORED), work: Atomics.load(counters, TREE_WORK) * WORK_UNIT }
  }
}
