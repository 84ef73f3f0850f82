/** What prices prove of a model. `wasm/assembly/bounds/lagrangian.ts` has the relaxation, and says how it works. */
import type { IntegerModel } from '../problem/model'
import { threadHeap, type Address, type Heap } from '../wasm/heap'

export interface DualBound {
  /** No solution is worth more than the model's offset plus this. It need not be whole. */
  readonly ceiling: number
  /** What it costs at least to have each column above 0, and to have it below its upper bound. */
  readonly raise: Float64Array
  readonly drop: Float64Array
  /** Each row's price, with the marginal rates of the kept ones. */
  readonly rowPrice: Float64Array
}

/** The lower bounds of `model` must be 0, and so must the prices of its kept rows. */
export function dualBound(model: IntegerModel, isKept: Uint8Array, price: Float64Array): DualBound {
  const heap = threadHeap()
  return heap.visit(({ boundAtPrices }) =>
    readDualBound(heap, boundAtPrices(heap.putModel(model), heap.put(isKept), heap.put(price)))
  )
}

export function readDualBound(heap: Heap, answer: Address): DualBound {
  const [ceiling, raise, drop, rowPrice] = heap.floats(answer)
  return { ceiling, raise: heap.floats(raise), drop: heap.floats(drop), rowPrice: heap.floats(rowPrice) }
}
