/** Branch and bound on the Lagrangian relaxation. `wasm/assembly/exact/tree.ts` has the algorithm. */
import type { Steps } from '../../common/steps'
import { toRoot, type PricedModel } from '../presolve/priced-model'
import type { Solution } from '../problem/model'
import { threadHeap } from '../wasm/heap'

const [SEARCHING, EXHAUSTED] = [0, 1]
/** Work between two pauses. Garbage is freed at each, while it is still in the cache. */
const STRETCH = 3e5

export interface Quarry {
  /** Only solutions worth this or more are wanted. It may rise. */
  readonly target: number
  /** Hears of such a solution, as one of the root. */
  found(solution: Solution): void
}

/** Returns true if nothing is left that reaches the target, and false if the tree grew too deep to hold. */
export function* searchTree(root: PricedModel, quarry: Quarry): Steps<boolean> {
  const heap = threadHeap()
  const tree = heap.visit(({ newTree }) => {
    const arrays = [root.isKept, root.price, root.scale].map((array) => heap.put(array))
    return heap.pin(newTree(heap.putModel(root.model), ...arrays))
  })
  try {
    for (;;) {
      const { state, work, solution } = heap.visit(({ searchTree }) => {
        const [state, work, found] = heap.floats(searchTree(tree, quarry.target, STRETCH))
        return { state, work, solution: found ? heap.floats(found) : undefined }
      })
      if (solution) quarry.found(toRoot(root, solution))
      yield work
      if (state !== SEARCHING) return state === EXHAUSTED
    }
  } finally {
    heap.unpin(tree)
  }
}
