import { packInOrder } from '../../../sets/greedy'
import { descending } from '../../../common/order'
import { boundOf } from '../../packing/bounds/dual-bound'
import type { Relaxation } from '../../packing/bounds/relaxation'
import type { Steps } from '../../../common/steps'
import type { PackingPart } from '../packing-part'
import type { Task } from '../scheduler'

/** After this many rounds the prices are good enough to steer by. */
export const ROUGH_ROUNDS = 8
const MOST_ROUNDS = 60
/** The relaxation is left alone once five rounds together close less than this share of the gap. */
const STALLED = 0.002
/** Its share of the thread until the prices are a little better than rough, and from then on. */
const [URGENT_SHARE, IDLE_SHARE] = [30, 0.4]

/** Solves the relaxation, first with urgency and then on the side, and posts its prices and bounds. */
export function boundingTask(
  { incumbent, problem }: PackingPart,
  relaxation: Relaxation,
  offersRounding: boolean
): Task {
  function* steps(): Steps {
    const ceilings: number[] = []
    while (relaxation.rounds < MOST_ROUNDS) {
      yield* relaxation.round(20 + 4 * relaxation.rounds)
      const { best, fraction } = relaxation
      incumbent.tightenBound(boundOf(best))
      incumbent.postPrices(
        best.price,
        fraction.reduce((count, taken) => count + Number(taken > 1e-3), 0)
      )
      if (offersRounding && relaxation.rounds % 4 === 0) {
        incumbent.offer(packInOrder(problem, descending(fraction)), 'greedy')
        yield 40 * problem.setCount
      }
      ceilings.push(best.ceiling)
      const closed = (ceilings.at(-6) ?? Infinity) - best.ceiling
      if (relaxation.rounds > 2 * ROUGH_ROUNDS && closed < STALLED * (best.ceiling - incumbent.value)) return
    }
  }
  return { steps: steps(), share: () => (relaxation.rounds < 1.5 * ROUGH_ROUNDS ? URGENT_SHARE : IDLE_SHARE) }
}
