/**
 * A tighter bound for a model with indicators. The relaxation lets each member have as much as its indicator has, even
 * where several of them need the same lot. Rows that share the lot out among them close that. They are too many for the
 * heuristics to carry, so only this task prices them, starting from the prices of the others.
 */
import type { Steps } from '../../../common/steps'
import { firstPrices } from '../../bounds/first-prices'
import { Volume, type Relaxable } from '../../bounds/volume'
import { boundOf } from '../../presolve/fixing'
import type { PricedModel } from '../../presolve/priced-model'
import { padded } from '../../problem/columns'
import { linksOf } from '../../problem/links'
import { entryCount, NONE } from '../../problem/model'
import { withRows } from '../../problem/rows'
import type { ModelPart } from '../model-part'
import type { Task } from '../scheduler'

const [STEPS_A_ROUND, MOST_ROUNDS] = [50, 40]
const PACE = { step: 0.05, blend: 0.05 }
const LEAST_STEP = 1e-4
/** It waits this many seconds, since a model that is soon proved has no need of it. */
const DELAY = 1.5
/** It ends once a round closes less than this share of the gap. */
const STALLED = 0.0005

export function tighteningTask(part: ModelPart): Task {
  const { incumbent, clock } = part
  function* steps(): Steps {
    const linked = withLinks(part.prices.problem)
    yield 200 * entryCount(part.prices.problem.model)
    if (!linked) return
    const volume = new Volume(linked, PACE)
    for (let round = 0; round < MOST_ROUNDS && volume.step > LEAST_STEP; round++) {
      const before = volume.value
      yield* volume.descend(STEPS_A_ROUND, part.target - linked.model.offset)
      part.prove(boundOf(linked.model, volume.dualBound()))
      if (round > MOST_ROUNDS / 4 && before - volume.value < STALLED * (incumbent.bound - incumbent.value))
        break
    }
    volume.dispose()
  }
  return {
    steps: steps(),
    share: () => (part.pricing?.isFine && part.hasDived && clock.elapsed > DELAY ? 2 : 0)
  }
}

/** Undefined if no two members of an indicator share a resource. */
function withLinks({ model, isKept, price, scale }: PricedModel): Relaxable | undefined {
  const links = linksOf(model).filter(
    ({ source }) => source !== NONE && source < model.resourceCount && !isKept[source]
  )
  if (links.length === 0) return undefined
  const linked = withRows(model, links)
  const kept = new Uint8Array(isKept.length + links.length)
  kept.set(isKept)
  const scales = firstPrices(linked, kept).scale
  scales.set(scale)
  return { model: linked, isKept: kept, price: padded(price, links.length, 0), scale: scales }
}
