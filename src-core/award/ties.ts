/**
 * Finds whether a proved award is tied, and breaks the tie. The searches run on the auction itself, with
 * "other than this award" as part of the problem, so no reduction can hide an award that ties.
 *
 * The reserves and the draw become further objectives of one search where that stays exact. Otherwise a few
 * tied awards are listed and compared, and only if there are more do the objectives follow in stages.
 */
import { bidId, groupsOf } from '../auction/auction'
import { compareNames } from '../auction/names'
import type { Packing } from '../sets/family'
import { BANNED, isFeasible } from '../solver/program/program'
import { fitsOnePacking, maximiseLexicographic, sumOver } from '../solver/lexicographic'
import type { Solver } from '../solver/solver'
import { contentOf, drawOf } from './draw'
import type { Model } from '../model/model'
import { holdProof } from './refutation'
import { findAlternative, isSameAward, nextBest } from './alternatives'

const MOST_LISTED = 4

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
  const alternative = await findAlternative(solver, model, best, deadline)
  if (alternative.kind !== 'tie')
    return { tie: alternative.kind === 'none' ? 'none' : 'unchecked', sets: best, runnerUp: alternative.sets }
  const winner = await drawAmongTies(solver, model, [best, alternative.sets], deadline)
  if (!winner) return { tie: 'unchecked', sets: best, runnerUp: alternative.sets }
  const sets = preferFirstIds(model, winner)
  return { tie: 'broken', sets, runnerUp: isSameAward(sets, best) ? alternative.sets : best }
}

async function drawAmongTies(
  solver: Solver,
  model: Model,
  tied: Packing[],
  deadline: number
): Promise<Packing | undefined> {
  const { program, objectives, reserved } = model
  const draws = await drawAll(solver, model, deadline)
  if (!draws) return undefined
  const all = [...objectives, reserved, draws]
  for (const isListing = !fitsOnePacking(program, all); isListing && tied.length < MOST_LISTED;) {
    const other = await nextBest(solver, model, tied, deadline, 0)
    if (other.kind === 'unknown') return undefined
    if (other.kind === 'tie') tied.push(other.sets)
    else
      return tied.reduce((a, b) =>
        (sumOver(reserved, b) - sumOver(reserved, a) || sumOver(draws, b) - sumOver(draws, a)) > 0 ? b : a
      )
  }
  const { sets, ending } = await maximiseLexicographic(solver, program, all, { start: tied[0], deadline })
  holdProof(model, tied[0], sets)
  return ending === 'proved' ? sets : undefined
}

/** Undefined if time ran out, as it can for bids on millions of units. */
async function drawAll(
  solver: Solver,
  { program, auction, terms }: Model,
  deadline: number
): Promise<Float64Array | undefined> {
  const draws = new Float64Array(program.state.length)
  for (const [bid, state] of program.state.entries())
    for (const sum of state === BANNED ? [] : drawOf(auction, bid, terms.seed)) {
      draws[bid] += sum
      await solver.breathe()
      if (solver.isOver || performance.now() >= deadline) return undefined
    }
  return draws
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
