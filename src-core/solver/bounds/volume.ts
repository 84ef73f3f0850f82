/** The search for prices. `wasm/assembly/bounds/volume.ts` has the algorithm. */
import type { Steps } from '../../common/steps'
import type { IntegerModel, Solution } from '../problem/model'
import { threadHeap, type Address } from '../wasm/heap'
import { readDualBound, type DualBound } from './lagrangian'

/** Work between two pauses. */
const STRETCH = 5e5

/** Prices that may be handed on to a submodel. */
export interface Prices {
  readonly price: Float64Array
  /** How far a row's price moves for one unit of its sum, against the other rows. */
  readonly scale: Float64Array
}

export interface Relaxable extends Prices {
  /** Its lower bounds are 0. */
  readonly model: IntegerModel
  /** For each row, whether the relaxation keeps it instead of pricing it. */
  readonly isKept: Uint8Array
}

export interface Pace {
  readonly step: number
  /** The most weight that a new solution gets in the average. */
  readonly blend: number
}

/** It holds memory until it is disposed of. */
export class Volume {
  /** The relaxation's value at the best prices so far, less the model's offset. */
  value = Infinity
  step = 0
  /** Whether no step is left to take. */
  isStationary = false
  private readonly heap = threadHeap()
  private readonly address: Address

  /** `onSolution` hears of relaxed solutions that happen to be feasible, each better than the last. */
  constructor(
    { model, isKept, price, scale }: Relaxable,
    { step, blend }: Pace,
    private readonly onSolution?: (solution: Solution) => void
  ) {
    const { heap } = this
    const wanted = onSolution ? -Infinity : Infinity
    this.address = heap.visit(({ newVolume }) => {
      const arrays = [isKept, price, scale].map((array) => heap.put(array))
      return heap.pin(newVolume(heap.putModel(model), ...arrays, step, blend, wanted))
    })
    this.readStanding()
  }

  /** Takes up to `count` steps, and ends early once the value is below `enough`. */
  *descend(count: number, enough = -Infinity): Steps {
    const { heap, address } = this
    for (let left = count; left > 0 && this.value >= enough && !this.isStationary;) {
      const [done, work] = heap.floats(heap.exports.descend(address, left, enough, STRETCH))
      left -= done
      this.readStanding()
      yield work
    }
  }

  /** The best prices so far, and the estimate of the linear relaxation's solution. */
  prices(): { price: Float64Array; average: Float64Array } {
    const { heap, address } = this
    return heap.visit(({ volumePrices }) => {
      const [price, average] = heap.floats(volumePrices(address))
      return { price: heap.floats(price), average: heap.floats(average) }
    })
  }

  dualBound(): DualBound {
    const { heap, address } = this
    return heap.visit(({ volumeBound }) => readDualBound(heap, volumeBound(address)))
  }

  dispose(): void {
    this.heap.unpin(this.address)
  }

  private readStanding(): void {
    const { heap, address } = this
    const [value, step, isStationary, found] = heap.floats(heap.exports.volumeStanding(address))
    this.value = value
    this.step = step
    this.isStationary = isStationary === 1
    if (found) this.onSolution?.(heap.floats(found))
  }
}
