/**
 * Branch and bound, shared among the threads. They claim subtrees in one shuffled order, so the work on
 * those explored is a fair sample of the work left, and that forecast sets the task's share.
 */
import { Tree } from '../../packing/exact/tree'
import { allIndices } from '../../../common/indices'
import { type Packing } from '../../../sets/family'
import { Random } from '../../../common/random'
import type { Steps } from '../../../common/steps'
import type { PackingPart } from '../packing-part'
import type { Task } from '../scheduler'

/** The local search goes first for this long: a good packing to beat shrinks the tree. */
const HEAD_START = 0.04
/** After this long, a tree that can be finished gets nearly all of each thread. It finds the best packing too. */
const [LOCAL_SECONDS, FINISHING_SHARE] = [0.5, 50]
/** A forecast falls as better packings are found, so one of this many times the time that is left still counts. */
const HOPE = 1.1
/** With a gap of up to this many typical winners, HiGHS may well be sooner, and keeps its share. */
const MOST_FOR_HIGHS = 4

/** Seconds that one thread would need to finish the tree, at the rate seen so far. */
function treeForecast({ incumbent, problem }: PackingPart): number {
  const { explored, work } = incumbent.treeProgress()
  return ((work / 1e9) * (problem.setCount - explored)) / Math.max(explored, 0.5)
}

export function branchingTask(part: PackingPart, workers: number, isAlone: boolean): Task {
  const { incumbent, problem, clock } = part
  const cutoff = {
    get value(): number {
      return incumbent.value
    },
    improve(packing: Packing): void {
      incumbent.offer(packing, 'branch')
    }
  }
  function* steps(): Steps {
    const tree = new Tree()
    yield* tree.load(problem)
    const subtrees = new Random(0).shuffle(allIndices(problem.setCount))
    for (let next = incumbent.claimSubtree(); next < subtrees.length; next = incumbent.claimSubtree()) {
      for (const work of tree.explore(subtrees[next], cutoff)) {
        incumbent.chargeTree(work)
        yield work
      }
      if (incumbent.finishSubtree() === subtrees.length) incumbent.tightenBound(incumbent.value)
    }
  }
  function share(): number {
    if (isAlone) return 1
    if (clock.elapsed < HEAD_START) return 0
    const seconds = treeForecast(part) / workers
    const isOnlyProver = incumbent.bound - incumbent.value > MOST_FOR_HIGHS * part.unit
    const canFinish = seconds < HOPE * clock.remaining && clock.elapsed > LOCAL_SECONDS
    if (isOnlyProver && canFinish) return FINISHING_SHARE
    if (seconds < 1 + clock.elapsed) return 16
    if (seconds < clock.remaining) return 6
    return Math.max(0.01, (clock.remaining / seconds) ** 2)
  }
  return { steps: steps(), share }
}
