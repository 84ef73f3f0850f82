import { recount } from '../auction/checker/recount'
import { money } from '../auction/money'
import type { Packing } from '../sets/family'
import type { Allocation } from './award'
import type { Model } from '../model/model'

/** The only way from the engines' sets to an award. A fault here is a bug in them or in the model. */
export function checked({ auction, terms }: Model, sets: Packing): Allocation {
  const { total, objective, uncovered, faults } = recount(auction, terms, sets)
  if (faults.length > 0) throw new Error(`The solver's award failed its check: ${faults[0]}`)
  return { winners: sets.slice().sort(), total: money(total), objective: money(objective), uncovered }
}
