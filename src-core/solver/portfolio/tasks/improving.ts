/** The local search of one thread: fresh solutions from dives, and annealing runs from the best one. */
import type { Steps } from '../../../common/steps'
import { anneal } from '../../heuristics/anneal'
import { coreOf, mostUsed, type Core } from '../../heuristics/core'
import {
  reprice,
  settleDecisions,
  settleIndicators,
  type Dive,
  type RelaxedModel
} from '../../heuristics/dive'
import { fillInOrder } from '../../heuristics/greedy'
import { fromRoot, narrowed, toRoot } from '../../presolve/priced-model'
import { columnCount, domainOf, entryCount, indicatorsOf, type Solution } from '../../problem/model'
import type { ModelPart } from '../model-part'
import type { Task } from '../scheduler'
import { heuristicTask } from './merit'

/** The logarithms between which a run's first temperature is drawn, in its core's units. */
const [COOLEST, HOTTEST] = [-1.5, 0.7]
/** Columns in a core, for each that the relaxation uses. */
const BREADTH = 4
/** Work that a short annealing run gets for each column of its core. */
const SHORT_RUN = 5000

export function divingTask(part: ModelPart, worker: number): Task {
  const { random } = part
  const tried = new Set<string>()
  let dives = 0

  function* attempt(): Steps<boolean> {
    const noise = dives === 0 && worker === 0 ? 0 : random.between(0.1, 0.8)
    const dive: Dive = {
      random,
      noise,
      get target(): number {
        return part.target
      }
    }
    const isFirst = dives === 0
    dives++
    const start = isFirst || random.next() < 0.3 ? part.prices.problem : yield* nearBestLineUp(part)
    const lineUp = start && (yield* settleIndicators(start, dive))
    if (!lineUp) return false
    const key = part.lineUpKey(toRoot(lineUp, lineUp.model.lower))
    if (tried.has(key) && lineUp !== start && random.next() < 0.8) return false
    tried.add(key)
    const core = coreOf(lineUp, BREADTH)
    yield 80 * entryCount(lineUp.model)
    if (!core) return false
    const rounded = fillInOrder(core.model, mostUsed(core))
    const dived = isFirst ? undefined : yield* settleDecisions({ ...lineUp, ...core }, dive, 0)
    if (!isFirst && !dived && lineUp !== start) return false
    const from = dived ? fromRoot(core, toRoot(dived, dived.model.lower)) : rounded
    const hasGained = part.offer(core, from, 'greedy')
    const hasPolished = yield* annealCore(part, core, from, SHORT_RUN * columnCount(core.model), 0.3)
    return hasGained || hasPolished
  }
  function* marked(): Steps<boolean> {
    const hasGained = yield* attempt()
    part.hasDived = true
    return hasGained
  }
  return heuristicTask(part, () => (part.hasDived ? 1 : 20), marked)
}

/** The priced model in which all but a few of the best solution's indicators stay on, and one of those few is off. */
function* nearBestLineUp(part: ModelPart): Steps<RelaxedModel | undefined> {
  const { random } = part
  const { problem } = part.prices
  const best = part.bestIn(problem)
  const on = random.shuffle(indicatorsOf(problem.model).filter((column) => best && best[column] > 0))
  if (on.length === 0) return problem
  const domain = domainOf(problem.model)
  domain.upper[on[0]] = 0
  for (const column of on.subarray(1 + random.below(4))) domain.lower[column] = 1
  const held = narrowed(problem, domain)
  yield 30 * entryCount(problem.model)
  return held && (yield* reprice(held, 0.02, 60, part.target))
}

export function annealingTask(part: ModelPart): Task {
  const { random, clock } = part
  function* attempt(): Steps<boolean> {
    const lineUp = yield* part.bestLineUp()
    const best = lineUp && part.bestIn(lineUp)
    const core = lineUp && best && coreOf(lineUp, BREADTH * 2 ** random.between(-1, 1.5), best)
    const start = core && part.bestIn(core)
    if (!lineUp || !core || !start) return false
    yield 80 * entryCount(lineUp.model)
    const seconds = Math.min(0.05 * clock.elapsed, 0.1 * clock.remaining)
    const work = Math.max(SHORT_RUN * columnCount(core.model), 1e9 * seconds)
    return yield* annealCore(part, core, start, work, Math.exp(random.between(COOLEST, HOTTEST)))
  }
  return heuristicTask(part, () => (part.hasSolution && part.hasDived ? 1 : 0), attempt)
}

/** `heat` is the first temperature, in the core's units. */
function* annealCore(
  part: ModelPart,
  core: Core,
  start: Solution,
  work: number,
  heat: number
): Steps<boolean> {
  const hot = heat * core.unit
  const plan = { order: core.order, rowPrice: core.bound.rowPrice, hot, cold: hot / 8, work }
  const found = yield* anneal(core.model, start, plan, part.random)
  return found !== undefined && part.offer(core, found, 'local')
}
