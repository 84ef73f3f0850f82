import { modelOf } from '../model/compile'
import type { Model } from '../model/model'
import type { Solver } from '../solver/solver'
import type { Award } from './award'

/** Drops each rule in turn, and keeps it out if the rest still cannot hold. */
export async function findConflict(
  solver: Solver,
  { auction, terms }: Model
): Promise<NonNullable<Award['conflict']>> {
  let rules = [...terms.rules.keys()]
  let isMinimal = true
  for (const dropped of terms.rules.keys()) {
    const rest = rules.filter((at) => at !== dropped)
    if (rest.length === 0) break
    const { problem } = modelOf(auction, { ...terms, rules: rest.map((at) => terms.rules[at]) })
    const { solution, ending } = await solver.maximise({
      ...problem,
      objective: problem.objective.map(() => 0)
    })
    if (!solution && ending === 'proved') rules = rest
    else if (!solution) isMinimal = false
  }
  return { rules, isMinimal }
}
