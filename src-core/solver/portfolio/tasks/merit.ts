import type { Steps } from '../../../common/steps'
import type { ModelPart } from '../model-part'
import type { Task } from '../scheduler'

/** A heuristic has its own weight as its share after this much work without a gain, and half of it after twice that. */
const PATIENCE = 3e8
/** Its share stays within these multiples of its weight. */
const [LEAST_MERIT, MOST_MERIT] = [0.15, 5]
/** A gain forgives at least and at most these shares of the work before it, and this much more for the whole gap. */
const [LEAST_FORGIVEN, MOST_FORGIVEN, FORGIVEN_A_GAP] = [0.05, 0.8, 10]

/**
 * A task that repeats `attempt` once there are rough prices, and gets more of the thread while it finds better
 * solutions. An attempt says whether it did.
 */
export function heuristicTask(part: ModelPart, weight: () => number, attempt: () => Steps<boolean>): Task {
  let fruitless = PATIENCE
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
      const closed = (part.incumbent.value - before) / gap || 0
      if (step.value) fruitless *= 1 - Math.min(MOST_FORGIVEN, LEAST_FORGIVEN + FORGIVEN_A_GAP * closed)
      fruitless += LEAST_WORK
      yield LEAST_WORK
    }
  }
  const merit = (): number => Math.max(LEAST_MERIT, Math.min(MOST_MERIT, PATIENCE / fruitless))
  const share = (): number => (part.pricing?.isRough ? weight() * merit() : 0)
  return { steps: steps(), share }
}

/** Charged for each attempt, so that one that ends at once still takes time. */
const LEAST_WORK = 5e4
