import { bidCount } from '../auction/auction'
import { indicesWhere } from '../common/indices'
import { descending } from '../common/order'
import type { Model } from '../model/model'
import { extended } from '../solver/heuristics/extend'
import { fillInOrder } from '../solver/heuristics/greedy'
import { entryCount, isTotal, type Solution } from '../solver/problem/model'
import { activityOf, isFeasible } from '../solver/problem/solution'
import { compare } from './refutation'

/** Where all at once fail, each bid is tried by a whole recount, and those end after this many entries. */
const MOST_RECOUNTED = 5e5

/** Adds each bid that meets the reserves of lots that are all unawarded, where the terms allow, and lose nothing by it. */
export function fill(model: Model, solution: Solution): Solution {
  const { auction, problem, gain, cover, sign } = model
  const isWelcome = (bid: number): boolean => gain[bid] >= 0 || (sign < 0 && cover[bid] > 0)
  const choose = (fits: (bid: number) => boolean): Int32Array => {
    const spare = indicesWhere(bidCount(auction), (bid) => isWelcome(bid) && fits(bid))
    return descending(Float64Array.from(spare, (bid) => gain[bid])).map((at) => spare[at])
  }
  const hasTotal = problem.slack.some((_, row) => isTotal(problem, row))
  if (model.isAtFaceValue && !auction.split && !problem.follows && !hasTotal)
    return extended(problem, solution, choose)

  const adding = (bids: Int32Array, start: Solution): Solution | undefined => {
    const more = fillInOrder(problem, bids, start)
    return isFeasible(problem, more) && compare(model, more, start) >= 0 ? more : undefined
  }
  const spare = choose(roomTest(model, solution))
  const all = spare.length > 0 ? adding(spare, solution) : solution
  if (all) return all
  const tries = Math.floor(MOST_RECOUNTED / (1 + entryCount(problem)))
  return spare
    .subarray(0, tries)
    .reduce((filled, bid) => adding(Int32Array.of(bid), filled) ?? filled, solution)
}

/** Whether the lots have room for a bid once more. */
function roomTest({ auction, problem }: Model, solution: Solution): (bid: number) => boolean {
  const { lotStart, lot, units } = auction.bids
  const taken = activityOf(problem, solution.subarray(0, bidCount(auction)))
  return (bid) => {
    for (let k = lotStart[bid]; k < lotStart[bid + 1]; k++)
      if (taken[lot[k]] + units[k] > auction.lots.quantity[lot[k]]) return false
    return solution[bid] < problem.upper[bid]
  }
}
