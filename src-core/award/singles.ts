import { bidCount } from '../auction/auction'
import { indicesWhere } from '../common/indices'
import { BANNED, REQUIRED, withState } from '../solver/program/program'
import { maximiseLexicographic } from '../solver/lexicographic'
import type { Solver } from '../solver/solver'
import type { Allocation } from './award'
import { checked } from './checked'
import { type Model } from '../model/model'

/** The best award from bids on single lots, if there are others too, and it is proved within `seconds`. */
export async function bestOfSingles(
  solver: Solver,
  model: Model,
  seconds: number
): Promise<Allocation | undefined> {
  const { auction, program, objectives } = model
  const { lotStart } = auction.bids
  const packages = indicesWhere(bidCount(auction), (bid) => lotStart[bid + 1] - lotStart[bid] > 1)
  if (
    packages.length === 0 ||
    packages.length === bidCount(auction) ||
    packages.some((bid) => program.state[bid] === REQUIRED)
  )
    return undefined
  const now = performance.now()
  const deadline = now + Math.min(1000 * seconds, (solver.deadline - now) / 10)
  const { sets, ending } = await maximiseLexicographic(
    solver,
    withState(program, BANNED, packages),
    objectives,
    {
      deadline
    }
  )
  return sets && ending === 'proved' ? checked(model, sets) : undefined
}
