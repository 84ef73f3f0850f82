import { recount } from '../auction/checker/recount'
import { money } from '../auction/money'
import { winningOf, type Model } from '../model/model'
import type { Solution } from '../solver/problem/model'
import { dot } from '../solver/problem/solution'
import type { Allocation } from './award'

/** The only way from the engines' solution to an award. A fault here is a bug in them or in the model. */
export function checked(model: Model, solution: Solution): Allocation {
  const winning = winningOf(model, solution)
  const { total, objective, uncovered, faults } = recount(model.auction, model.terms, winning)
  if (faults.length > 0) throw new Error(`The solver's award failed its check: ${faults[0]}`)
  if (Number(objective) !== model.allReserves + model.sign * dot(model.gain, solution))
    throw new Error("The solver's award failed its check: the model and the checker differ on its objective.")
  return { ...winning, total: money(total), objective: money(objective), uncovered }
}
