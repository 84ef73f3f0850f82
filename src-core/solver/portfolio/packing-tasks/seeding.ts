import { annealedSearch } from '../../../near-boolean/sparse/annealed'
import { nestedFamily } from '../../../near-boolean/sparse/family'
import { lsWithCost } from '../../../near-boolean/sparse/ls-with-cost'
import { splitBlocks } from '../../../near-boolean/sparse/split-blocks'
import { lift, weightOf, type Packing } from '../../../sets/family'
import type { Relaxation } from '../../packing/bounds/relaxation'
import type { Steps } from '../../../common/steps'
import type { PackingPart } from '../packing-part'
import { REST, type Task } from '../scheduler'
import { ROUGH_ROUNDS } from './bounding'
import type { Pool } from './pool'

/** LS-WITHCOST as printed, with both selection rules. */
export function printedTask({ incumbent, problem }: PackingPart, tooLarge: () => void): Task {
  function* steps(): Steps {
    const family = yield* nestedFamily(problem)
    if (!family) return tooLarge()
    for (const rule of ['least', 'sum'] as const)
      incumbent.offer(yield* lsWithCost(family, rule), 'near-boolean')
  }
  return { steps: steps(), share: () => 4 }
}

/** How many whole searches seed the pool that the local search draws on. */
const SEEDS = 3

/** Annealed near-Boolean searches from the relaxation's solution, which is a fuzzy cover too. */
export function seedingTask(
  { incumbent, problem, random }: PackingPart,
  pool: Pool,
  relaxation: Relaxation
): Task {
  function* steps(): Steps {
    for (let run = 0; run < SEEDS; run++) {
      const packing = yield* annealedSearch(
        problem,
        { kept: new Int32Array(), start: relaxation.fraction, noise: 0.02 * run, steps: 12 },
        random
      )
      incumbent.offer(packing, 'near-boolean')
      pool.add(packing)
      yield REST
    }
  }
  return { steps: steps(), share: () => (relaxation.rounds >= ROUGH_ROUNDS ? 0.3 : 0) }
}

/** Of the restarts, this share is from a whole cover. The rest melt some blocks of the best partition. */
const WHOLE_SHARE = 0.03

/** The near-Boolean method on its own: annealed searches with restarts, and loop 2 on each better partition. */
export function restartingTask({ incumbent, problem, random }: PackingPart, relaxation: Relaxation): Task {
  function* steps(): Steps {
    const none = new Int32Array()
    incumbent.offer(
      yield* annealedSearch(problem, { kept: none, noise: 0, steps: 20 }, random),
      'near-boolean'
    )
    const family = yield* nestedFamily(problem)
    const memberOf = new Map(Array.from(family?.origin ?? [], (s, member) => [s, member]))
    for (let run = 0; ; run++) {
      const best = incumbent.best().solution
      const isWhole = run < 10 || random.next() < WHOLE_SHARE
      const melted = random.between(0.1, 0.6)
      const kept = isWhole ? none : best.filter(() => random.next() > melted)
      const start = relaxation.rounds > 0 && random.next() < 0.7 ? relaxation.fraction : undefined
      let found: Packing = yield* annealedSearch(
        problem,
        { kept, start, noise: 0.3 * random.next() ** 2, steps: isWhole ? 20 : 10 },
        random
      )
      if (weightOf(problem, found) <= incumbent.value) continue
      incumbent.offer(found, 'near-boolean')
      if (!family || !found.every((s) => memberOf.has(s))) continue
      const blocks = yield* splitBlocks(
        family,
        Array.from(found, (s) => memberOf.get(s) ?? 0)
      )
      found = lift(family, Int32Array.from(blocks)).filter((s) => s >= 0)
      incumbent.offer(found, 'near-boolean')
    }
  }
  return { steps: steps(), share: () => 3 }
}
