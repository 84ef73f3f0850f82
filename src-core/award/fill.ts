import { bidCount } from '../auction/auction'
import { indicesWhere } from '../common/indices'
import { descending } from '../common/order'
import type { Model } from '../model/model'
import { extended } from '../solver/heuristics/extend'
import type { Solution } from '../solver/problem/model'

/** Adds each bid that meets the reserves of lots that are all unawarded, where the rules allow. */
export function fill({ auction, problem, gain, cover, sign }: Model, solution: Solution): Solution {
  const isWelcome = (bid: number): boolean => gain[bid] >= 0 || (sign < 0 && cover[bid] > 0)
  return extended(problem, solution, (fits) => {
    const spare = indicesWhere(bidCount(auction), (bid) => isWelcome(bid) && fits(bid))
    return descending(Float64Array.from(spare, (bid) => gain[bid])).map((at) => spare[at])
  })
}
