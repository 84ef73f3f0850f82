import { nestedFamily } from '../../../near-boolean/family'
import { lsWithCost } from '../../../near-boolean/ls-with-cost'
import type { Relaxation } from '../../relaxation'
import type { Steps } from '../../steps'
import type { Part } from '../part'
import { REST, type Task } from '../scheduler'
import { ROUGH_ROUNDS } from './bounding'
import type { Pool } from './pool'

/**
 * Near-Boolean searches with both selection rules: from the paper's cover and, given a `relaxation`, from
 * its solution, which is a fuzzy cover too. Their packings go to the pool that the local search draws on.
 */
export function seedingTask({ board, problem }: Part, pool: Pool, share: number, relaxation?: Relaxation): Task {
  function* steps(): Steps {
    const family = yield* nestedFamily(problem)
    if (!family) return
    const search = function* (start?: Float64Array): Steps {
      for (const rule of ['least', 'sum'] as const) {
        const packing = yield* lsWithCost(family, rule, start)
        board.offer(packing, 'near-boolean')
        pool.add(packing)
      }
    }
    yield* search()
    if (!relaxation) return
    while (relaxation.rounds < 2 * ROUGH_ROUNDS) yield REST
    yield* search(Float64Array.from(family.origin, (s) => (s < 0 ? 0 : relaxation.fraction[s])))
  }
  return { steps: steps(), share: () => share }
}
