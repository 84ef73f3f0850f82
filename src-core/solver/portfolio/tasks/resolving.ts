/**
 * Large neighbourhood search: a part of the best solution is solved again exactly, by the tree or by HiGHS.
 * Neighbourhoods grow while they are finished within their budget, and shrink when they are not.
 */
import { within, type Steps } from '../../../common/steps'
import { searchTree } from '../../exact/tree-search'
import { coreOf, type Core } from '../../heuristics/core'
import { reprice, type RelaxedModel } from '../../heuristics/dive'
import { Neighbourhoods } from '../../heuristics/neighbourhood'
import { narrowed, type PricedModel } from '../../presolve/priced-model'
import { columnCount, entryCount } from '../../problem/model'
import { supportOf, valueOf } from '../../problem/solution'
import type { ModelPart } from '../model-part'
import { BESIDE_LOCAL_SEARCH, type Prover } from '../prover'
import type { Task } from '../scheduler'
import { heuristicTask } from './merit'

/** What a neighbourhood may take: work in the tree, at first, and seconds in HiGHS. */
const [TREE_WORK, MIP_SECONDS] = [2e7, 0.3]
/** Columns in the core that neighbourhoods are cut from, for each that the relaxation uses. */
const [LEAST_BREADTH, MOST_BREADTH] = [15, 200]
/** A core serves this many neighbourhoods, or fewer once there are new prices. */
const [MOST_USES, LEAST_USES] = [40, 10]
const [GROWTH, SHRINKAGE] = [1.1, 0.85]

/** Whether the best solution's indicators are held, or may change with the rest. */
type Scope = 'line-up' | 'whole'

/** Searches a neighbourhood, and says whether it finished. */
type Resolver = (region: PricedModel) => Steps<boolean>

export function treeResolvingTask(part: ModelPart, scope: Scope): Task {
  function* resolve(region: PricedModel): Steps<boolean> {
    const priced = yield* reprice(region, 0.02, 40, part.target)
    const search = searchTree(priced, {
      get target(): number {
        return part.target
      },
      found: (solution) => part.offerWhole(solution, 'neighbourhood')
    })
    const budget = TREE_WORK * Math.sqrt(1 + part.clock.elapsed)
    const isFinished = yield* within(search, budget)
    return isFinished === true
  }
  return resolvingTask(part, scope, resolve, () => 1)
}

export function mipResolvingTask(part: ModelPart, prover: Prover): Task {
  const { clock, scheduler } = part
  let isRunning = false
  function* resolve(region: PricedModel): Steps<boolean> {
    yield* prover.ready()
    if (prover.isBusy) return false
    const start = part.bestIn(region)
    let spent = 0
    let since = clock.elapsed
    isRunning = true
    prover.search(
      region.model,
      part.incumbent.value,
      {
        improve: (solution) => part.offer(region, solution, 'neighbourhood'),
        hint: (value) => (start && valueOf(region.model, start) > value ? start : undefined),
        pause(work): boolean {
          spent += clock.countsWork ? work / 1e9 : clock.elapsed - since
          const isWanted = scheduler.pause(work)
          since = clock.elapsed
          return isWanted && spent < MIP_SECONDS
        }
      },
      BESIDE_LOCAL_SEARCH
    )
    isRunning = false
    yield 5e6 + 1e9 * spent
    return spent < MIP_SECONDS
  }
  const weight = (): number => (isRunning || (prover.isSound && !prover.isBusy) ? 1 : 0)
  return resolvingTask(part, 'line-up', resolve, weight)
}

function resolvingTask(part: ModelPart, scope: Scope, resolve: Resolver, weight: () => number): Task {
  let size = 8
  let ground: { source: RelaxedModel; core: Core; neighbourhoods: Neighbourhoods; uses: number } | undefined

  function* attempt(): Steps<boolean> {
    const source = scope === 'whole' ? part.prices.problem : yield* part.bestLineUp()
    if (!source) return false
    const mostUses = ground?.source === source ? MOST_USES : LEAST_USES
    if (!ground || ground.uses > mostUses || !holdsBest(part, ground.core)) {
      const breadth = LEAST_BREADTH * (MOST_BREADTH / LEAST_BREADTH) ** part.random.next()
      const core = coreOf(source, breadth, part.bestIn(source))
      ground = core && { source, core, neighbourhoods: new Neighbourhoods(core, part.random), uses: 0 }
      yield 100 * entryCount(source.model)
    }
    const best = ground && part.bestIn(ground.core)
    if (!ground || !best) return false
    const { core, neighbourhoods } = ground
    ground.uses++
    const region = narrowed(core, neighbourhoods.around(best, Math.round(size)))
    yield 20 * entryCount(core.model) + 100 * columnCount(core.model)
    const before = part.improvements
    const isFinished = !region || (yield* resolve(region))
    size = Math.max(2, Math.min(supportOf(best).length + 1, size * (isFinished ? GROWTH : SHRINKAGE)))
    return part.improvements > before
  }
  return heuristicTask(part, () => (part.hasSolution && part.hasDived ? weight() : 0), attempt)
}

function holdsBest(part: ModelPart, core: Core): boolean {
  const { value } = part.incumbent
  const best = part.bestIn(core)
  return best !== undefined && valueOf(core.model, best) >= value
}
