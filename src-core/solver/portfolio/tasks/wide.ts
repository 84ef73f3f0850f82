/**
 * The proof for a model whose decisions count many units, where prices by subgradients are too coarse to settle the
 * last ones. HiGHS gets the whole model if it can be trusted with it, and the tree on linear relaxations follows.
 */
import type { Steps } from '../../../common/steps'
import { MOST_WHOLE } from '../../exact/highs-rows'
import { searchBySimplex } from '../../exact/simplex-tree'
import { widestDecision } from '../../problem/model'
import type { ModelPart } from '../model-part'
import type { Prover } from '../prover'
import { REST, type Task } from '../scheduler'
import { mipTask } from './kernel'

export function wideTask(part: ModelPart, prover: Prover): Task {
  function* steps(): Steps {
    yield* prover.ready()
    while (prover.isBusy) yield REST
    if (widestDecision(part.model) <= MOST_WHOLE) yield* mipTask(part, prover).steps
    yield REST
    while (prover.isBusy) yield REST
    yield* prover.run((highs) =>
      searchBySimplex(highs, part.model, {
        get target(): number {
          return part.target
        },
        found: (solution) => part.offerWhole(solution, 'branch'),
        bound: (value) => part.prove(value),
        pause: (work) => part.scheduler.pause(work)
      })
    )
  }
  return { steps: steps(), share: () => 1 }
}
