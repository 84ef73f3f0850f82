/**
 * Finds the runner-up of a proved award, and with it any tie. The search runs on the auction itself, with
 * "other than this award" as part of the problem, so no reduction can hide an award that ties.
 *
 * A few tied awards are listed and compared. Where there are more, the reserves and the draw become further
 * objectives of one search.
 */
import { bidId, groupsOf } from '../auction/auction'
import { compareNames } from '../auction/names'
import type { Packing } from '../packing/problem'
import { BANNED, isFeasible } from '../packing/program/program'
import { maximiseRanked, sumOver } from '../packing/ranked'
import type { Solver } from '../packing/solver'
import { contentOf, drawOf } from './draw'
import type { Model } from './model'

const MOST_LISTED = 4
const RUNNER_UP_MILLISECONDS = 3000

export interface TieBreak {
  tie: 'none' | 'broken' | 'unchecked'
  sets: Packing
  runnerUp?: Packing
}

export async function breakTies(
  solver: Solver,
  model: Model,
  best: Packing,
  deadline: number
): Promise<TieBreak> {
  const { program, objectives, reserved, auction, terms } = model
  const ties = (sets?: Packing): boolean =>
    sets !== undefined && objectives.every((one) => sumOver(one, sets) === sumOver(one, best))
  // Once a tie is ruled out, the runner-up is worth waiting for only so long.
  const patience = performance.now() + RUNNER_UP_MILLISECONDS
  const tied = [best]
  while (tied.length < MOST_LISTED) {
    const other = await maximiseRanked(solver, { ...program, otherThan: [...tied] }, objectives, {
      deadline,
      onProgress: ({ sets, bounds }) =>
        ties(sets) || (performance.now() > patience && isBelow(bounds, model, best, sets))
    })
    if (other.sets && ties(other.sets)) tied.push(other.sets)
    else if (other.ending !== 'proved' && !isBelow(other.bounds, model, best, other.sets))
      return { tie: 'unchecked', sets: best, runnerUp: tied.at(1) }
    else if (tied.length > 1) break
    else return { tie: 'none', sets: best, runnerUp: other.ending === 'proved' ? other.sets : undefined }
  }

  let sets: Packing
  if (tied.length < MOST_LISTED) {
    const drawn = (one: Packing): number =>
      one.reduce((sum, bid) => sum + drawOf(auction, bid, terms.seed), 0)
    sets = tied.reduce((a, b) =>
      (sumOver(reserved, b) - sumOver(reserved, a) || drawn(b) - drawn(a)) > 0 ? b : a
    )
  } else {
    const draws = new Float64Array(reserved.length)
    for (let bid = 0; bid < draws.length && !solver.isOver; bid++) {
      if (program.state[bid] !== BANNED) draws[bid] = drawOf(auction, bid, terms.seed)
      await solver.breathe()
    }
    const last = await maximiseRanked(solver, program, [...objectives, reserved, draws], {
      start: best,
      deadline
    })
    if (!last.sets || last.ending !== 'proved') return { tie: 'unchecked', sets: best, runnerUp: tied[1] }
    sets = last.sets
  }
  const chosen = preferFirstIds(model, sets).sort()
  return {
    tie: 'broken',
    sets: chosen,
    runnerUp: tied.find((one) => one.slice().sort().join() !== chosen.join())
  }
}

/** Whether the bounds show that nothing ties with `best`. Each holds only where `found` ties on those before. */
function isBelow(bounds: number[], { objectives }: Model, best: Packing, found?: Packing): boolean {
  for (const [at, objective] of objectives.entries()) {
    if (bounds[at] < sumOver(objective, best)) return true
    if (!found || sumOver(objective, found) !== sumOver(objective, best)) return false
  }
  return false
}

/** The same bid twice draws the same numbers. Of such twins, the one with the first id wins. */
function preferFirstIds({ auction, program }: Model, sets: Packing): Packing {
  const { bidder, price } = auction.bids
  const alike = new Map(Array.from(sets, (bid): [string, number[]] => [`${bidder[bid]} ${price[bid]}`, []]))
  const winning = new Set(sets.map((bid) => bidder[bid]))
  bidder.forEach((who, bid) => winning.has(who) && alike.get(`${who} ${price[bid]}`)?.push(bid))
  const order = (a: number, b: number): number =>
    groupsOf(auction, a).length - groupsOf(auction, b).length ||
    compareNames(bidId(auction, a), bidId(auction, b))
  let chosen = sets.slice()
  for (const winner of sets.slice().sort(order)) {
    const content = JSON.stringify(contentOf(auction, winner))
    const twins = alike
      .get(`${bidder[winner]} ${price[winner]}`)
      ?.filter((bid) => order(bid, winner) < 0 && JSON.stringify(contentOf(auction, bid)) === content)
    const swapped = (twin: number): Packing => chosen.map((bid) => (bid === winner ? twin : bid))
    const twin = twins?.sort(order).find((bid) => !chosen.includes(bid) && isFeasible(program, swapped(bid)))
    if (twin !== undefined) chosen = Int32Array.from(swapped(twin))
  }
  return chosen
}
