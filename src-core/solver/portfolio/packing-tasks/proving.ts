/**
 * HiGHS, started from the best packing, on the sets that the prices have not ruled out.
 *
 * Its chance depends on the gap counted in typical winners, not in percent: that is about how many
 * decisions it has to branch on. It gets most of a thread when that gap is small, and waits when it is not.
 */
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

export function provingTask(part: PackingPart, prover: Prover, isAlone: boolean): Task {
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
    for (let allowance = 1; prover.isSound; allowance *= 4) {
      const floor = incumbent.value
      const keep = new Set([...contenders(part.pricing().prices, floor + 1), ...incumbent.best().solution])
      const core = restrict(problem, Int32Array.from(keep).sort())
      if (core.setItems.length > MOST_MIP_ENTRIES && !isAlone) return
      const until = clock.elapsed + allowance
      let wasCutOff = false
      const model = modelOfSets(core)
      isRunning = true
      prover.search(
        model,
        floor,
        {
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
        },
        isAlone ? {} : BESIDE_LOCAL_SEARCH
      )
      isRunning = false
      if (!wasCutOff) return
      yield REST
    }
  }
  return { steps: steps(), share: () => (prover.isBusy && !isRunning ? 0 : promise()) }
}
