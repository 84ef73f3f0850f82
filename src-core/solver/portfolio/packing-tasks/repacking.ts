import { Neighbourhoods } from '../../packing/heuristics/neighbourhood'
import { contenders } from '../../packing/bounds/dual-bound'
import { weightOf } from '../../../sets/family'
import { recombine } from '../../packing/heuristics/recombine'
import type { Steps } from '../../../common/steps'
import type { PackingPart } from '../packing-part'
import type { Task } from '../scheduler'

const [LEAST_SHARE, MOST_SHARE] = [0.03, 0.5]

/** Exact neighbourhood search around the best packing. Its share rises with success and falls without. */
export function repackingTask(part: PackingPart): Task {
  const { incumbent, problem, random } = part
  let share = 0.1
  function* steps(): Steps {
    const neighbourhoods = new Neighbourhoods(problem, random)
    for (;;) {
      const allowed = new Uint8Array(problem.setCount)
      for (const s of contenders(part.pricing().prices, incumbent.value + 1)) allowed[s] = 1
      yield 10 * problem.setCount
      const packing = incumbent.best().solution
      const found = yield* neighbourhoods.improve(packing, allowed, 4 + packing.length / 30)
      const hasGained =
        weightOf(problem, found) > weightOf(problem, packing) &&
        incumbent.offer(recombine(problem, found, incumbent.best().solution), 'neighbourhood')
      share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, share * (hasGained ? 1.5 : 0.85)))
    }
  }
  return { steps: steps(), share: () => (incumbent.priceVersion > 0 ? share : 0) }
}
