/**
 * From a problem to the parts that the threads search: reduce it, split it, and solve the small parts on
 * the spot. A method that names one engine leaves the small parts to that engine, and the paper's search
 * gets the problem as it is.
 */
import { Tree } from '../packing/exact/tree'
import { greedy, packInOrder } from '../../sets/greedy'
import { independentParts } from '../../sets/components'
import { quickBound } from '../packing/bounds/dual-bound'
import { allIndices } from '../../common/indices'
import { indexed, lift, restrict, weightOf } from '../../sets/family'
import type { Family, Packing, Subproblem } from '../../sets/family'
import { reduce } from '../packing/presolve/reduce'
import { complete } from '../../common/steps'
import { Incumbent } from './incumbent'
import type { Method } from './options'
import { shared } from './shared'

const MOST_PARTS = 32
const SMALL_PART = 200
/** Work allowed for one small part, and for all that turn out too hard. */
const [SMALL_BUDGET, WASTE_BUDGET] = [5e6, 1e8]

export interface Plan {
  /** Each `origin` leads to the sets of the whole problem. */
  parts: { problem: Subproblem; incumbent: SharedArrayBuffer }[]
  /** Sets that are in a best packing, whatever the parts give. */
  settled: Packing
  fallbacks: Int32Array
  /** What a best packing weighs beyond the best packings of the parts. */
  offset: number
}

export function prepare(family: Family, method: Method): Plan {
  const problem = indexed(family)
  if (method === 'ls-with-cost' || method === 'near-boolean' || method === 'greedy') {
    const whole = { ...problem, origin: allIndices(problem.setCount) }
    const parts = problem.setCount > 0 ? [post(whole, method === 'greedy')] : []
    return { parts, settled: new Int32Array(), fallbacks: new Int32Array(), offset: 0 }
  }
  const { kernel, banked, fallbacks } = reduce(problem)
  const settled: number[] = []
  const groups: Int32Array[][] = []
  const tree = new Tree()
  const parts = independentParts(kernel).sort((a, b) => b.length - a.length)
  let waste = method === 'auto' ? 0 : WASTE_BUDGET
  let open = 0
  for (const sets of parts) {
    if (sets.length <= SMALL_PART && waste < WASTE_BUDGET) {
      const part = restrict(kernel, sets)
      const start = greedy(part)
      const { best = start, proved } = complete(tree.improve(part, weightOf(part, start), SMALL_BUDGET))
      if (proved) {
        settled.push(...lift(part, best))
        continue
      }
      waste += SMALL_BUDGET
    }
    ;(groups[open++ % MOST_PARTS] ??= []).push(sets)
  }
  return {
    parts: groups.map((group) => {
      const sets = group.length === 1 ? group[0] : Int32Array.from(group.flatMap((one) => Array.from(one)))
      return post({ ...restrict(kernel, sets), origin: lift(kernel, sets) }, true)
    }),
    settled: lift(kernel, Int32Array.from(settled)),
    fallbacks,
    offset: banked + weightOf(kernel, settled)
  }
}

/** The packing of the whole problem that packings of the plan's parts make. */
export function assemble(family: Family, plan: Plan, packings: readonly Packing[]): Packing {
  const sets = [plan.settled, ...plan.parts.map(({ problem }, at) => lift(problem, packings[at]))]
  return packInOrder(family, plan.fallbacks, Int32Array.from(sets.flatMap((some) => Array.from(some))))
}

function post(problem: Subproblem, startsGreedily: boolean): Plan['parts'][number] {
  const buffer = Incumbent.allocate(problem.itemCount, Math.min(problem.itemCount, problem.setCount), 0)
  const incumbent = new Incumbent(buffer, (sets) => weightOf(problem, sets))
  if (startsGreedily) incumbent.offer(greedy(problem), 'greedy')
  incumbent.tightenBound(quickBound(problem))
  return { problem: shared(problem), incumbent: buffer }
}
