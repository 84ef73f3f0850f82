/**
 * Branch and bound, shared among the threads. They claim subtrees in one shuffled order, so the work on
 * those explored is a fair sample of the work left, and that forecast sets the task's share.
 */
import { Tree } from '../../packing/exact/tree'
import { allIndices } from '../../../common/indices'
import { type Packing } from '../../../sets/family'
import { Random } from '../../../common/random'
import type { Steps } from '../../../common/steps'
import type { Part } from '../part'
import type { Task } from '../scheduler'

/** The local search goes first for this long: a good packing to beat shrinks the tree. */
const HEAD_START = 0.04

/** Seconds that one thread would need to finish the tree, at the rate seen so far. */
function treeForecast({ board, problem }: Part): number {
  const { explored, work } = board.treeProgress()
  return ((work / 1e9) * (problem.setCount - explored)) / Math.max(explored, 0.5)
}

export function branchingTask(part: Part, workers: number, isAlone: boolean): Task {
  const { board, problem, clock } = part
  const incumbent = {
    get value(): number {
      return board.value
    },
    improve: (packing: Packing): void => void board.offer(packing, 'branch')
  }
  function* steps(): Steps {
    const tree = new Tree()
    yield* tree.load(problem)
    const subtrees = new Random(0).shuffle(allIndices(problem.setCount))
    for (let next = board.claimSubtree(); next < subtrees.length; next = board.claimSubtree()) {
      for (const work of tree.explore(subtrees[next], incumbent)) {
        board.chargeTree(work)
        yield work
      }
      if (board.finishSubtree() === subtrees.length) board.lowerBound(board.value)
    }
  }
  function share(): number {
    if (isAlone) return 1
    if (clock.elapsed < HEAD_START) return 0
    const seconds = treeForecast(part) / workers
    if (seconds < 1 + clock.elapsed) return 16
    if (seconds < clock.remaining) return 6
    return Math.max(0.01, (clock.remaining / seconds) ** 2)
  }
  return { steps: steps(), share }
}
