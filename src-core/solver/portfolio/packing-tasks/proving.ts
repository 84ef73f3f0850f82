/**
 * HiGHS, started from the best packing, on the sets that the prices have not ruled out.
 *
 * Its chance depends on the gap counted in typical winners, not in percent: that is about how many
 * decisions it has to branch on. It gets most of a thread when that gap is small, and waits when it is not.
 */
import type { MipOptions, MipWatcher } from '../../exact/mip'
import { modelOfSets } from '../../problem/columns'
import type { Solution } from '../../problem/model'
import { solutionWith, supportOf } from '../../problem/solution'
import { BESIDE_LOCAL_SEARCH, MOST_MIP_ENTRIES, type Prover } from '../prover'
import { contenders } from '../../packing/bounds/dual-bound'
import { lift, project, restrict, weightOf } from '../../../sets/family'
import type { Steps } from '../../../common/steps'
import type { PackingPart } from '../packing-part'
import { REST, type Task } from '../scheduler'
import { ROUGH_ROUNDS } from './bounding'

/** Below this gap for each winner, the relaxation is all but whole, and HiGHS's preparations take longer than its tree. */
const NEARLY_WHOLE = 0.002
const QUICK_ATTEMPT: MipOptions = {
  ...BESIDE_LOCAL_SEARCH,
  presolve: 'off',
  mip_detect_symmetry: false,
  mip_heuristic_run_rins: false,
  mip_max_nodes: 30
}

export function provingTask(part: PackingPart, prover: Prover, isAlone: boolean): Task {
  const { incumbent, problem, clock, scheduler } = part
  let isRunning = false

  const gapInWinners = (): number => (incumbent.bound - incumbent.value) / part.unit

  function promise(): number {
    if (isAlone) return 1
    if (incumbent.priceVersion < 1.5 * ROUGH_ROUNDS) return 0
    const gap = gapInWinners()
    const pairs = problem.setItems.length
    if (gap < Math.min(1.5, NEARLY_WHOLE * part.winners)) return 30
    if (gap < 1.5 && (pairs < 60_000 || gap < 0.1 * part.winners)) return 8
    if (gap < 4 && gap < 0.04 * part.winners) return 4
    const patience = gap * (0.5 + pairs / 20_000)
    return isRunning || clock.elapsed > patience ? 0.5 : 0
  }

  function* steps(): Steps {
    yield* prover.ready()
    if (!isAlone && gapInWinners() < NEARLY_WHOLE * part.winners) {
      attempt(QUICK_ATTEMPT, 1)
      yield REST
    }
    // With other parts waiting, each attempt is cut off, and the next may take four times as long.
    for (let seconds = 1; prover.isSound; seconds *= 4) {
      const wasCutOff = attempt(isAlone ? {} : BESIDE_LOCAL_SEARCH, seconds)
      if (!wasCutOff) return
      yield REST
    }
  }

  /** Returns true if it was cut off after `seconds`, for the sake of other parts. */
  function attempt(options: MipOptions, seconds: number): boolean {
    const floor = incumbent.value
    const keep = new Set([...contenders(part.pricing().prices, floor + 1), ...incumbent.best().solution])
    const core = restrict(problem, Int32Array.from(keep).sort())
    if (core.setItems.length > MOST_MIP_ENTRIES && !isAlone) return false
    const until = clock.elapsed + seconds
    let wasCutOff = false
    const model = modelOfSets(core)
    const watcher: MipWatcher = {
      improve: (solution) => incumbent.offer(lift(core, supportOf(solution)), 'mip'),
      bound: (value) => incumbent.tightenBound(value),
      hint(value): Solution | undefined {
        const packing = incumbent.value > value ? project(core, incumbent.best().solution) : undefined
        return packing && weightOf(core, packing) > value ? solutionWith(model, packing) : undefined
      },
      pause(work): boolean {
        wasCutOff = clock.elapsed > until && prover.openParts() > 1
        return scheduler.pause(work) && !wasCutOff
      }
    }
    isRunning = true
    prover.search(model, floor, watcher, options)
    isRunning = false
    return wasCutOff
  }

  return { steps: steps(), share: () => (prover.isBusy && !isRunning ? 0 : promise()) }
}
