/** From what a search has found to an award that has passed the checker. */
import { money } from '../auction/money'
import { winningOf, type Model } from '../model/model'
import type { LexicographicStanding } from '../solver/lexicographic'
import type { Solution } from '../solver/problem/model'
import type { Award } from './award'
import { fill } from './fill'
import { checked } from './checked'
import { paymentsOf, winnersOf } from './payments/winners'

export function awardOf(model: Model, { solution, bounds }: LexicographicStanding, seconds: number): Award {
  const { sign, allReserves, allUnreserved } = model
  const gainBound = bounds[bounds.length - 1]
  const common = {
    tie: 'unchecked',
    ending: 'running',
    seconds,
    history: [],
    warnings: [...model.warnings]
  } satisfies Partial<Award>
  const lowest = model.isAtFaceValue ? 0 : Number.MIN_SAFE_INTEGER
  const toBound = (gain: number): number =>
    Math.max(lowest, Math.min(Number.MAX_SAFE_INTEGER, allReserves + sign * gain))
  const leastUncovered = sign < 0 ? Math.max(0, Math.min(allUnreserved, 0 - bounds[0])) : 0
  if (!solution) {
    const isProved = bounds[0] === -Infinity
    const nothing = {
      winners: new Int32Array(),
      total: money(0),
      objective: money(0),
      uncovered: allUnreserved
    }
    const bound = money(isProved || (sign < 0 && model.isAtFaceValue) ? 0 : toBound(gainBound))
    return {
      ...common,
      ...nothing,
      status: isProved ? 'infeasible' : 'unknown',
      bound,
      leastUncovered,
      payments: null,
      whyNoPayments: 'There is no award.'
    }
  }
  const filled = fill(model, solution)
  const allocation = checked(model, filled)
  // The bound on cost holds for any award that covers at least as much as `solution`, so for the filled one too.
  const bound = money(toBound(gainBound))
  if (sign * (bound - allocation.objective) < 0 || (sign < 0 && allocation.uncovered < leastUncovered))
    throw new Error('The solver stated a bound that its own award beats.')
  const isProved = bound === allocation.objective && (sign > 0 || allocation.uncovered === leastUncovered)
  return {
    ...common,
    ...allocation,
    ...paid(model, filled),
    status: isProved ? 'optimal' : 'feasible',
    bound,
    leastUncovered
  }
}

export function paid(model: Model, solution: Solution): Pick<Award, 'payments' | 'whyNoPayments'> {
  if (model.terms.pricing === 'bid')
    return { payments: paymentsOf(model, winnersOf(model, winningOf(model, solution))) }
  return {
    payments: null,
    whyNoPayments:
      'These payments need an award that is proved best and further searches, and they have not been worked out.'
  }
}
