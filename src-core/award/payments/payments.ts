/**
 * What the winners pay, or in `buy` are paid. Each rule gives a winner a discount on its own prices: none,
 * what it adds to the award (VCG), or as much of that as no coalition can block (core).
 */
import type { Highs } from 'highs'
import type { Winning } from '../../auction/auction'
import { indicesWhere } from '../../common/indices'
import { winningOf, type Model } from '../../model/model'
import { maximiseLexicographic } from '../../solver/lexicographic'
import { barring, type Solution } from '../../solver/problem/model'
import { completed, dot } from '../../solver/problem/solution'
import type { Solver } from '../../solver/solver'
import type { Payment } from '../award'
import { checked } from '../checked'
import { holdProof } from '../refutation'
import { coreRaises } from './core'
import { paymentsOf, winnersOf } from './winners'

/** Undefined if a solve that they rest on was not proved. `award` must be proved best. */
export async function priceAward(
  solver: Solver,
  model: Model,
  award: Solution,
  loadHighs: () => Promise<Highs>,
  tell: (step: string) => void
): Promise<Payment[] | undefined> {
  const { auction, problem, objectives, gain, coverage, cover, reserved, sign } = model
  const { bidder } = auction.bids
  const winners = winnersOf(model, winningOf(model, award))
  const alternatives: Winning[] = []
  for (const [at, winner] of winners.entries()) {
    tell(`Working out payments: winner ${at + 1} of ${winners.length}`)
    const own = indicesWhere(bidder.length, (bid) => bidder[bid] === winner.bidder)
    const won = own.filter((bid) => award[bid] > 0)
    const others = award.map((times, column) => (bidder[column] === winner.bidder ? 0 : times))
    const isRequired = own.some((bid) => problem.lower[bid] > 0)
    const without = isRequired
      ? undefined
      : await maximiseLexicographic(solver, barring(problem, own), objectives, {
          start: completed(problem, others)
        })
    holdProof(model, award, without?.solution)
    const coversLess = sign < 0 && without !== undefined && without.bounds[0] < dot(coverage, award)
    if (without && without.ending !== 'proved' && !coversLess) return undefined
    if (!without?.solution || coversLess) {
      winner.flag = `Its own price, since the ${without?.solution ? 'lots cannot be covered' : 'rules cannot be met'} without it.`
      continue
    }
    alternatives.push(checked(model, without.solution))
    const added = dot(gain, award) - dot(gain, without.solution)
    const hasReserves = sign > 0 || won.every((bid) => cover[bid] === 0)
    const reserves = won.reduce((sum, bid) => sum + reserved[bid] * award[bid], 0)
    const most = hasReserves ? Math.max(0, sign * (winner.price - reserves)) : Infinity
    winner.discount = Math.min(added, most)
    if (added > most)
      winner.flag =
        sign * (winner.price - reserves) < 0
          ? 'Its own price, which is already past the reserves of its lots.'
          : `Held at ${reserves > 0 ? 'the reserves of its lots' : '0'}, which the rules would push it past.`
  }
  if (model.terms.pricing === 'vcg' || winners.length < 2) return paymentsOf(model, winners)
  const raises = await coreRaises(solver, await loadHighs(), model, award, winners, alternatives, tell)
  return raises && paymentsOf(model, winners, raises)
}
