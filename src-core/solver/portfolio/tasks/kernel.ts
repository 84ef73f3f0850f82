/**
 * HiGHS on a kernel that doubles (Angelelli, Mansini and Speranza, 2010): the columns that lose least at the prices.
 * Whatever is outside loses more than the kernel's allowance, so each search also bounds the whole model, and the one
 * whose allowance covers the gap proves it.
 */
import type { Steps } from '../../../common/steps'
import type { MipOptions } from '../../exact/mip'
import { byLoss, supportSize } from '../../heuristics/core'
import { affordable, allowanceFor, boundOf } from '../../presolve/fixing'
import { narrowed, type Descendant, type PricedModel } from '../../presolve/priced-model'
import { admit, columnCount, entryCount, NONE, openCount } from '../../problem/model'
import { valueOf } from '../../problem/solution'
import type { ModelPart } from '../model-part'
import { BESIDE_LOCAL_SEARCH, MOST_MIP_ENTRIES, type Prover } from '../prover'
import { REST, type Task } from '../scheduler'

const SHARE = 4
/** The first kernel has this many columns for each that the relaxation uses. */
const FIRST_BREADTH = 2
/** A kernel takes in every column that could beat the best solution, if those are at most this many times its size. */
const LAST_LEAP = 2.5
/** HiGHS gets a row for each member of an indicator, and is slow on the relaxation of more than this many. */
const MOST_MEMBERS = 6000
/**
 * A kernel is far from a proof if over this many times its columns could beat the best solution. HiGHS holds the thread
 * for seconds on its relaxation, so it then waits a second for each so many members, and is looked at again meanwhile.
 */
const [FAR, FAR_MEMBERS_A_SECOND, RETRY_SECONDS] = [4, 150, 1]

export function kernelTask(part: ModelPart, prover: Prover): Task {
  const { incumbent, clock } = part
  let isRunning = false
  /** The second from which the next kernel is worth trying. */
  let notBefore = 0

  function* steps(): Steps {
    yield* prover.ready()
    for (let size = FIRST_BREADTH * supportSize(part.prices.problem) + 100; prover.isSound;) {
      const { kernel, target } = kernelOf(part, size)
      yield 60 * entryCount(part.prices.problem.model)
      const members = kernel?.model.indicator.filter((owner) => owner !== NONE).length ?? 0
      notBefore = members > MOST_MEMBERS ? (2 * members) / MOST_MEMBERS : 0
      const isFar =
        kernel !== undefined && members > 0 && contenderCount(part) > FAR * columnCount(kernel.model)
      if (isFar) notBefore = Math.min(members / FAR_MEMBERS_A_SECOND, clock.elapsed + RETRY_SECONDS)
      if (kernel && entryCount(kernel.model) > MOST_MIP_ENTRIES) notBefore = clock.elapsed + 5
      if (clock.elapsed < notBefore || prover.isBusy) {
        yield REST
        continue
      }
      isRunning = true
      const isOutdated = kernel ? search(kernel, target) : false
      isRunning = false
      if (!kernel) part.prove(target - 1)
      if (!isOutdated) size *= 2
      yield REST
    }
  }

  /** Returns true if it was broken off for a smaller kernel. */
  function search(kernel: PricedModel, target: number): boolean {
    let isOutdated = false
    let seen = incumbent.version
    const pause = (work: number): boolean => {
      if (incumbent.version !== seen) isOutdated = 2 * contenderCount(part) < columnCount(kernel.model)
      seen = incumbent.version
      return part.scheduler.pause(work) && !isOutdated
    }
    const options = part.bestIn(kernel) ? BESIDE_LOCAL_SEARCH : { mip_allow_restart: false }
    prove(part, prover, kernel, target, pause, options)
    return isOutdated
  }

  function share(): number {
    if (isRunning) return SHARE
    return part.pricing?.isFine && part.hasDived && !prover.isBusy && clock.elapsed >= notBefore ? SHARE : 0
  }
  return { steps: steps(), share }
}

/** HiGHS alone, on the whole model. */
export function mipTask(part: ModelPart, prover: Prover): Task {
  function* steps(): Steps {
    yield* prover.ready()
    prove(part, prover, { model: part.model }, -Infinity, (work) => part.scheduler.pause(work), {})
  }
  return { steps: steps(), share: () => 1 }
}

/** `kernel` holds every solution that is worth `target` or more. */
function prove(
  part: ModelPart,
  prover: Prover,
  kernel: Descendant,
  target: number,
  pause: (work: number) => boolean,
  options: MipOptions
): void {
  const { incumbent } = part
  const { model } = kernel
  let hinted = { version: -1, solution: part.bestIn(kernel) }
  const watcher = {
    improve: (solution: Float64Array) => part.offer(kernel, solution, 'mip'),
    bound: (value: number) => part.prove(Math.max(value, target - 1)),
    hint(value: number): Float64Array | undefined {
      if (incumbent.value <= value) return undefined
      if (hinted.version !== incumbent.version)
        hinted = { version: incumbent.version, solution: part.bestIn(kernel) }
      return hinted.solution && valueOf(model, hinted.solution) > value ? hinted.solution : undefined
    },
    pause
  }
  prover.search(model, hinted.solution ? incumbent.value : incumbent.bound, watcher, options)
}

function contenderCount(part: ModelPart): number {
  const { problem, bound } = part.prices
  return openCount(
    affordable(problem.model, bound, Math.max(0, allowanceFor(problem.model, bound, part.target)))
  )
}

/** About `size` columns, or all that could beat the best solution if those are not many more. */
function kernelOf(part: ModelPart, size: number): { kernel?: PricedModel; target: number } {
  const { problem, bound } = part.prices
  const { model } = problem
  const dearest = byLoss(model, bound).at(size)
  const isLast = dearest === undefined || contenderCount(part) < LAST_LEAP * size
  const target = isLast
    ? part.target
    : Math.max(part.target, boundOf(model, bound) - Math.floor(bound.raise[dearest]))
  const domain = affordable(model, bound, Math.max(0, allowanceFor(model, bound, target)))
  const best = part.bestIn(problem)
  // A solution that leaves slack would bring the slack's penalty back, and is no help to start from.
  const leavesSlack = model.slack.some((j) => j !== NONE && best && best[j] > domain.upper[j])
  if (best && !leavesSlack) admit(domain, best)
  return { kernel: narrowed(problem, domain), target }
}
