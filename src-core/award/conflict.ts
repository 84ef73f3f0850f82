import type { Solver } from '../solver/solver'
import type { Award } from './award'
import { modelOf, type Model } from '../model/model'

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
    const { program } = modelOf(auction, { ...terms, rules: rest.map((at) => terms.rules[at]) })
    const { sets, ending } = await solver.maximise({
      ...program,
      weight: new Float64Array(program.weight.length)
    })
    if (!sets && ending === 'proved') rules = rest
    else if (!sets) isMinimal = false
  }
  return { rules, isMinimal }
}
