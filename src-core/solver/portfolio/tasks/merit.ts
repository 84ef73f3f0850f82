import type { Steps } from '../../../common/steps'
import type { ModelPart } from '../model-part'
import type { Task } from '../scheduler'

/** A heuristic's share halves after this much work without a gain, and falls no lower than this part of itself. */
const [PATIENCE, LEAST_PART] = [3e8, 0.15]

/**
 * A task that repeats `attempt` once there are rough prices, and gets more of the thread while it finds better
 * solutions. An attempt says whether it did.
 */
export function heuristicTask(part: ModelPart, weight: () => number, attempt: () => Steps<boolean>): Task {
  let fruitless = 0
  function* steps(): Steps {
    for (;;) {
      const run = attempt()
      const gap = part.incumbent.bound - part.incumbent.value
      const before = part.incumbent.value
      let step = run.next()
      for (; !step.done; step = run.next()) {
        fruitless += step.value
        yield step.value
      }
      if (step.value) fruitless *= Math.max(0.2, 0.95 - (10 * (part.incumbent.value - before)) / gap)
      fruitless += LEAST_WORK
      yield LEAST_WORK
    }
  }
  const share = (): number =>
    part.pricing?.isRough ? weight() * Math.max(LEAST_PART, PATIENCE / (PATIENCE + fruitless)) : 0
  return { steps: steps(), share }
}

/** Charged for each attempt, so that one that ends at once still takes time. */
const LEAST_WORK = 5e4
