/** From any model to the part that the threads search: presolve it, find a first solution, and try it on the spot. */
import { complete, within } from '../../common/steps'
import { quickCeiling, quickFloor } from '../bounds/ceiling'
import { searchTree } from '../exact/tree-search'
import { fillInOrder, greedyOrder } from '../heuristics/greedy'
import { pricedRoot } from '../presolve/priced-model'
import { submodelOf, type Submodel } from '../presolve/submodel'
import { columnCount, domainOf, type IntegerModel, type Solution } from '../problem/model'
import { completed, isFeasible } from '../problem/solution'
import { Incumbent, modelIncumbent, NO_VALUE } from './incumbent'
import type { Method } from './options'
import { shared } from './shared'

/** The tree settles most models of this many columns in less work than a thread takes to start. */
const [SMALL_MODEL, SMALL_BUDGET] = [200, 2e7]

export interface ModelPlan {
  kind: 'model'
  /** Left out if presolve finds that there is no solution. */
  part?: { model: Submodel; incumbent: SharedArrayBuffer }
}

export function planModel(whole: IntegerModel, method: Method): ModelPlan {
  const model = submodelOf(whole, domainOf(whole))
  if (!model) return { kind: 'model' }
  const buffer = Incumbent.allocate(0, columnCount(model), NO_VALUE)
  const incumbent = modelIncumbent(buffer, model)
  for (const solution of firstSolutions(model)) incumbent.offer(solution, 'greedy')
  incumbent.tightenBound(quickCeiling(model))
  if (method === 'auto' && columnCount(model) <= SMALL_MODEL) settle(model, incumbent)
  return { kind: 'model', part: { model: shared(model), incumbent: buffer } }
}

/** Deciding nothing, and deciding greedily, where those break no row. */
export function firstSolutions(model: IntegerModel): Solution[] {
  const tried = [completed(model, model.lower), fillInOrder(model, greedyOrder(model))]
  return tried.filter((solution) => isFeasible(model, solution))
}

function settle(model: IntegerModel, incumbent: Incumbent<Solution>): void {
  const floor = quickFloor(model)
  const search = searchTree(pricedRoot(model), {
    get target(): number {
      return Math.max(floor, incumbent.value + 1)
    },
    found: (solution) => incumbent.offer(solution, 'branch')
  })
  const isExhausted = complete(within(search, SMALL_BUDGET))
  if (isExhausted) incumbent.tightenBound(incumbent.value)
}
