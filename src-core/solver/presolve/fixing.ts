/** Reduced-cost fixing: no solution that reaches a target can afford a loss greater than the bound is above it. */
import type { DualBound } from '../bounds/lagrangian'
import type { Domain, IntegerModel } from '../problem/model'
import { threadHeap } from '../wasm/heap'

/** What a solution may lose against the bound and still be worth `target`. Below 0 if none is worth that. */
export function allowanceFor(model: IntegerModel, { ceiling }: DualBound, target: number): number {
  return threadHeap().exports.allowanceFor(ceiling, target - model.offset)
}

/** No solution is worth more. */
export function boundOf(model: IntegerModel, { ceiling }: Pick<DualBound, 'ceiling'>): number {
  return Math.min(Number.MAX_SAFE_INTEGER, model.offset + Math.floor(ceiling))
}

/** The domain of the solutions that lose no more than `allowance`. */
export function affordable(model: IntegerModel, { raise, drop }: DualBound, allowance: number): Domain {
  const heap = threadHeap()
  return heap.visit(({ affordableDomain }) => {
    const arrays = [model.upper, model.indicator, raise, drop].map((array) => heap.put(array))
    const [lower, upper] = heap.floats(affordableDomain(...arrays, allowance))
    return { lower: heap.floats(lower), upper: heap.floats(upper) }
  })
}
