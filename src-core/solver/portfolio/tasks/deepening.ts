/**
 * The tree search, with an allowance that grows. Each pass looks only for solutions within its allowance of the
 * bound, so it fixes most columns at once, and it lowers the bound when it finds none. The last pass looks for anything
 * better than the best solution, and proves it.
 */
import type { Steps } from '../../../common/steps'
import { searchTree } from '../../exact/tree-search'
import { byLoss, supportSize } from '../../heuristics/core'
import { affordable, allowanceFor, boundOf } from '../../presolve/fixing'
import { narrowed } from '../../presolve/priced-model'
import { entryCount } from '../../problem/model'
import type { ModelPart, Pricing } from '../model-part'
import type { Task } from '../scheduler'

/** Each pass is meant to take this many times the work of the one before. */
const PASS_GROWTH = 3
/** Its share when the proof is forecast to fit the time left, and when it would take this many times as long. */
const [FINISHING_SHARE, LEAST_SHARE, HOPELESS] = [6, 0.3, 1e4]
/** Passes of less work than this are cheap enough to double its share. */
const SHORT_PASS = 2e8

export function deepeningTask(part: ModelPart, isAlone: boolean): Task {
  const { incumbent, clock } = part
  /** Work that the last pass is expected to take, from how the passes so far have grown. */
  let forecast = 0
  let passWork = 0

  function* pass(target: number): Steps<boolean> {
    const { problem, bound } = part.prices
    const allowance = allowanceFor(problem.model, bound, target)
    const root = allowance >= 0 ? narrowed(problem, affordable(problem.model, bound, allowance)) : undefined
    passWork = 0
    yield 30 * entryCount(problem.model)
    if (!root) return true
    const search = searchTree(root, {
      get target(): number {
        return Math.max(target, part.target)
      },
      found: (solution) => part.offerWhole(solution, 'branch')
    })
    let step = search.next()
    for (; !step.done; step = search.next()) {
      passWork += step.value
      yield step.value
    }
    return step.value
  }

  function* steps(): Steps {
    let allowance = firstAllowance(part.prices)
    let last: { allowance: number; work: number } | undefined
    for (;;) {
      const ceiling = boundOf(part.prices.problem.model, part.prices.bound)
      const gap = ceiling - part.target
      const target = Math.max(part.target, Math.min(incumbent.bound, ceiling - Math.floor(allowance)))
      const isExhausted = yield* pass(target)
      if (!isExhausted) return
      part.prove(target - 1)
      const work = Math.max(passWork, 1e6)
      allowance = Math.max(allowance, ceiling - target)
      // Work is taken to grow as a power of the allowance.
      const power = last ? Math.log(work / last.work) / Math.log(allowance / last.allowance) : 1
      const steepness = Math.max(1.2, Math.min(12, power || 0))
      forecast = work * Math.max(1, gap / allowance) ** steepness
      last = { allowance, work }
      const isLastNext = forecast < PASS_GROWTH ** 2 * work
      allowance = isLastNext ? Infinity : 1 + allowance * PASS_GROWTH ** (1 / steepness)
    }
  }

  function share(): number {
    if (!part.pricing?.isFine) return 0
    if (isAlone) return 1
    const seconds = Math.max(forecast, 2 * passWork) / 1e9
    if (seconds < clock.remaining) return FINISHING_SHARE
    if (seconds > HOPELESS * clock.remaining) return LEAST_SHARE
    return passWork < SHORT_PASS ? 2 : 1
  }
  return { steps: steps(), share }
}

/** Enough for a few more columns than the relaxation uses. */
function firstAllowance({ problem, bound }: Pricing): number {
  const ranked = byLoss(problem.model, bound)
  const column = ranked.at(Math.min(ranked.length - 1, Math.ceil(1.1 * supportSize(problem))))
  return Math.max(1, column === undefined ? 0 : bound.raise[column] / 4)
}
