/** A part that is pure packing with penalties in its weights, as the tasks for any model see it. */
import type { Packing } from '../../sets/family'
import type { IntegerModel } from '../problem/model'
import { solutionWith, supportOf } from '../problem/solution'
import type { Incumbent } from './incumbent'
import type { SharedBest } from './model-part'

/** `model` is the packing's, and its first `setCount` columns are the sets. */
export function asSharedBest(
  incumbent: Incumbent<Packing>,
  model: IntegerModel,
  setCount: number
): SharedBest {
  return {
    get value(): number {
      return incumbent.value
    },
    get bound(): number {
      return incumbent.bound
    },
    get isSolved(): boolean {
      return incumbent.isSolved
    },
    get version(): number {
      return incumbent.version
    },
    best() {
      const { solution, engine } = incumbent.best()
      return { solution: solutionWith(model, solution), engine }
    },
    offer: (solution, engine) => incumbent.offer(supportOf(solution.subarray(0, setCount)), engine),
    tightenBound: (bound) => incumbent.tightenBound(bound)
  }
}
