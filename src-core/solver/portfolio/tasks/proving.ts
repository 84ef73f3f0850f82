/**
 * HiGHS, started from the best packing, on the sets that the prices have not ruled out.
 *
 * Its chance depends on the gap counted in typical winners, not in percent: that is about how many
 * decisions it has to branch on. It gets most of a thread when that gap is small, and waits when it is not.
 */
import type { Highs } from 'highs'
import { linearPacking } from '../../exact/linear'
import { searchMip } from '../../exact/mip'
import { contenders } from '../../packing/bounds/dual-bound'
import { lift, project, restrict, weightOf, type Packing } from '../../../sets/family'
import type { Steps } from '../../../common/steps'
import type { Part } from '../part'
import { REST, type Task } from '../scheduler'
import { ROUGH_ROUNDS } from './bounding'

/** Beyond this many set-item pairs HiGHS takes a gigabyte and does not finish its first relaxation. */
export const MOST_MIP_PAIRS = 1_000_000

/** The local search supplies the packings, so most of HiGHS's own heuristics, and its restarts, only cost time. */
const BESIDE_LOCAL_SEARCH = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false
}

/** HiGHS as one thread has it: running one search at a time. */
export interface Prover {
  /** Undefined once it has failed. */
  highs?: Highs
  isBusy: boolean
  fail: (error: unknown) => void
  /** How many parts wait for it. */
  openParts(): number
}

export function provingTask(part: Part, prover: Prover, isAlone: boolean): Task {
  const { incumbent, problem, clock, scheduler } = part
  let isRunning = false

  function promise(): number {
    if (isAlone) return 1
    if (incumbent.priceVersion < 1.5 * ROUGH_ROUNDS) return 0
    const gap = (incumbent.bound - incumbent.value) / part.unit
    const pairs = problem.setItems.length
    if (gap < 1.5 && (pairs < 60_000 || gap < 0.1 * part.winners)) return 8
    if (gap < 4 && gap < 0.04 * part.winners) return 4
    const patience = gap * (0.5 + pairs / 20_000)
    return isRunning || clock.elapsed > patience ? 0.5 : 0
  }

  function* steps(): Steps {
    // With other parts waiting, each attempt is cut off, and the next may take four times as long.
    for (let allowance = 1; prover.highs; allowance *= 4) {
      const floor = incumbent.value
      const keep = new Set([...contenders(part.pricing().prices, floor + 1), ...incumbent.best().packing])
      const core = restrict(problem, Int32Array.from(keep).sort())
      if (core.setItems.length > MOST_MIP_PAIRS && !isAlone) return
      const until = clock.elapsed + allowance
      let wasCutOff = false
      isRunning = prover.isBusy = true
      try {
        searchMip(
          prover.highs,
          linearPacking(core),
          floor,
          {
            improve: (packing) => void incumbent.offer(lift(core, packing), 'mip'),
            bound: (value) => incumbent.tightenBound(value),
            hint(value): Packing | undefined {
              const packing = incumbent.value > value ? project(core, incumbent.best().packing) : undefined
              return packing && weightOf(core, packing) > value ? packing : undefined
            },
            pause(work): boolean {
              wasCutOff = clock.elapsed > until && prover.openParts() > 1
              return scheduler.pause(work) && !wasCutOff
            }
          },
          isAlone ? {} : BESIDE_LOCAL_SEARCH
        )
      } catch (error) {
        prover.fail(error)
      }
      isRunning = prover.isBusy = false
      if (!wasCutOff) return
      yield REST
    }
  }
  return { steps: steps(), share: () => (prover.isBusy && !isRunning ? 0 : promise()) }
}
