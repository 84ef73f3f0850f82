import { descending } from '../common/order'
import { indicesWhere } from '../common/indices'
import { type Packing } from '../sets/family'
import { Choice } from '../solver/program/choice'
import { fitsIn, FREE, roomLeft } from '../solver/program/program'
import type { Model } from '../model/model'

/** Adds each bid that meets the reserves of lots that are all unawarded, where the rules allow. */
export function fill({ program, gain, cover, sign }: Model, sets: Packing): Packing {
  const room = roomLeft(program, sets)
  const spare = indicesWhere(
    gain.length,
    (s) =>
      fitsIn(program, s, room) && program.state[s] === FREE && (gain[s] >= 0 || (sign < 0 && cover[s] > 0))
  )
  if (spare.length === 0) return sets
  const choice = new Choice(program)
  for (const s of sets) choice.toggle(s)
  // A bid that a lower limit keeps out may be let in by a later one.
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false
    for (const at of descending(Float64Array.from(spare, (s) => gain[s]))) {
      if (choice.isChosen[spare[at]] || !choice.fits(spare[at])) continue
      choice.toggle(spare[at])
      if (choice.shortfall > 0) choice.toggle(spare[at])
      else isGrowing = true
    }
  }
  return choice.sets()
}
