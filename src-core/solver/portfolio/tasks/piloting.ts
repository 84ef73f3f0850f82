/** The pilot method, with a beam that widens from one flight to the next, while the best solution has few winners. */
import type { Steps } from '../../../common/steps'
import { pilot } from '../../heuristics/pilot'
import { columnCount, DECISION, entryCount, NONE, rolesOf, type Solution } from '../../problem/model'
import { supportOf } from '../../problem/solution'
import type { ModelPart } from '../model-part'
import type { Task } from '../scheduler'
import { heuristicTask } from './merit'

const SHARE = 3
const MOST_WINNERS = 12
const [FIRST_WIDTH, WIDENING] = [2, 1.5]
/** A partial solution's extensions may look at this many columns together. */
const MOST_LOOKS = 2.5e7
/** The greedy order counts at most this share of the prices. */
const MOST_PRICED = 0.8

export function pilotingTask(part: ModelPart, worker: number): Task {
  const { random, incumbent } = part
  const role = rolesOf(part.model)
  let flights = 0
  let counted = { version: -1, winners: 0 }

  function* attempt(): Steps<boolean> {
    const lineUp = yield* part.bestLineUp()
    if (!lineUp) return false
    const { model, price } = lineUp
    const priced = flights === 0 && worker === 0 ? 0 : random.between(0, MOST_PRICED)
    let hasGained = false
    const flight = {
      width: Math.round(FIRST_WIDTH * WIDENING ** flights),
      reach: Math.ceil(MOST_LOOKS / columnCount(model)),
      rowPrice: price.map((own, row) => {
        const reserve = model.slack[row] === NONE ? 0 : model.objective[model.slack[row]]
        return reserve + priced * (own - reserve)
      }),
      found(solution: Solution): void {
        const isBetter = part.offer(lineUp, solution, 'greedy')
        hasGained ||= isBetter
      }
    }
    flights++
    yield 200 * entryCount(model)
    yield* pilot(model, flight, random)
    return hasGained
  }

  function weight(): number {
    if (!part.hasSolution || !part.hasDived) return 0
    if (counted.version !== incumbent.version) {
      const winners = supportOf(incumbent.best().solution).filter((column) => role[column] === DECISION)
      counted = { version: incumbent.version, winners: winners.length }
    }
    return counted.winners <= MOST_WINNERS ? SHARE : 0
  }
  return heuristicTask(part, weight, attempt)
}
