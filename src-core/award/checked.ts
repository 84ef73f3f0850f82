import { recount } from '../auction/checker/recount'
import { money } from '../auction/money'
import { winningBids, type Model } from '../model/model'
import type { Solution } from '../solver/problem/model'
import type { Allocation } from './award'

/** The only way from the engines' solution to an award. A fault here is a bug in them or in the model. */
export function checked(model: Model, solution: Solution): Allocation {
  const winners = winningBids(model, solution)
  const { total, objective, uncovered, faults } = recount(model.auction, model.terms, winners)
  if (faults.length > 0) throw new Error(`The solver's award failed its check: ${faults[0]}`)
  return { winners, total: money(total), objective: money(objective), uncovered }
}
