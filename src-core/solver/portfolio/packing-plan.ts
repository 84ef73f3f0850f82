/**
 * From a pure packing to the parts that the threads search: reduce it, split it, and solve the small parts on
 * the spot. A method that names one engine leaves the small parts to that engine, and the paper's search
 * gets the problem as it is.
 *
 * The reductions bank a slack's penalty wherever a set of one item can save it. Where they cannot, the penalty swamps
 * the weights, so the problem stays whole with its penalties known, and the engines for any model work on it too.
 */
import { Tree } from '../packing/exact/tree'
import { greedy, packInOrder } from '../../sets/greedy'
import { independentParts } from '../../sets/components'
import { quickBound } from '../packing/bounds/dual-bound'
import { allIndices } from '../../common/indices'
import { indexed, lift, restrict, weightOf } from '../../sets/family'
import type { Family, Packing, Problem, Subproblem } from '../../sets/family'
import { reduce } from '../packing/presolve/reduce'
import { complete } from '../../common/steps'
import { Incumbent, packingIncumbent } from './incumbent'
import type { Method } from './options'
import { shared } from './shared'

const MOST_PARTS = 32
const SMALL_PART = 200
/** Work allowed for one small part, and for all that turn out too hard. */
const [SMALL_BUDGET, WASTE_BUDGET] = [5e6, 1e8]

export interface PackingPlan {
  kind: 'packing'
  /** Each `origin` leads to the sets of the whole problem. */
  parts: { problem: Subproblem; penalty?: Float64Array; incumbent: SharedArrayBuffer }[]
  /** Sets that are in a best packing, whatever the parts give. */
  settled: Packing
  fallbacks: Int32Array
  /** What a best packing weighs beyond the best packings of the parts. */
  offset: number
}

export function planPacking(family: Family, penalty: Float64Array, method: Method): PackingPlan {
  const problem = indexed(family)
  if (method === 'ls-with-cost' || method === 'near-boolean' || method === 'greedy')
    return wholePlan(problem, method === 'greedy')
  const { kernel, banked, fallbacks } = reduce(problem)
  const { settled, open } = settleSmallParts(kernel, method === 'auto' ? WASTE_BUDGET : 0)
  const swamping = penalty.reduce((least, one) => (one > 0 ? Math.min(least, one / 2) : least), Infinity)
  const isSwamped = open.some((sets) => sets.some((s) => kernel.weight[s] > swamping))
  if (isSwamped && (method === 'auto' || method === 'local')) return wholePlan(problem, true, penalty)
  const groups: Int32Array[][] = Array.from({ length: Math.min(MOST_PARTS, open.length) }, () => [])
  for (const [at, sets] of open.entries()) groups[at % MOST_PARTS].push(sets)
  return {
    kind: 'packing',
    parts: groups.map((group) => {
      const sets = group.length === 1 ? group[0] : Int32Array.from(group.flatMap((one) => Array.from(one)))
      return post({ ...restrict(kernel, sets), origin: lift(kernel, sets) }, true)
    }),
    settled: lift(kernel, settled),
    fallbacks,
    offset: banked + weightOf(kernel, settled)
  }
}

function wholePlan(problem: Problem, startsGreedily: boolean, penalty?: Float64Array): PackingPlan {
  const whole = { ...problem, origin: allIndices(problem.setCount) }
  const parts = problem.setCount > 0 ? [{ ...post(whole, startsGreedily), penalty }] : []
  return { kind: 'packing', parts, settled: new Int32Array(), fallbacks: new Int32Array(), offset: 0 }
}

/** Solves the small independent parts, until those that turn out too hard have taken `mostWaste` of work. */
function settleSmallParts(kernel: Problem, mostWaste: number): { settled: Packing; open: Int32Array[] } {
  const settled: number[] = []
  const open: Int32Array[] = []
  const tree = new Tree()
  let waste = 0
  for (const sets of independentParts(kernel).sort((a, b) => b.length - a.length)) {
    if (sets.length <= SMALL_PART && waste < mostWaste) {
      const part = restrict(kernel, sets)
      const start = greedy(part)
      const { best = start, proved } = complete(tree.improve(part, weightOf(part, start), SMALL_BUDGET))
      if (proved) {
        settled.push(...lift(part, best))
        continue
      }
      waste += SMALL_BUDGET
    }
    open.push(sets)
  }
  return { settled: Int32Array.from(settled), open }
}

/** The packing of the whole problem that packings of the plan's parts make. */
export function assemblePacking(family: Family, plan: PackingPlan, packings: readonly Packing[]): Packing {
  const sets = [plan.settled, ...plan.parts.map(({ problem }, at) => lift(problem, packings[at]))]
  return packInOrder(family, plan.fallbacks, Int32Array.from(sets.flatMap((some) => Array.from(some))))
}

function post(problem: Subproblem, startsGreedily: boolean): PackingPlan['parts'][number] {
  const buffer = Incumbent.allocate(problem.itemCount, Math.min(problem.itemCount, problem.setCount), 0)
  const incumbent = packingIncumbent(buffer, problem)
  if (startsGreedily) incumbent.offer(greedy(problem), 'greedy')
  incumbent.tightenBound(quickBound(problem))
  return { problem: shared(problem), incumbent: buffer }
}
