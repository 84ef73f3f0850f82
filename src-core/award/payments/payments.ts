/**
 * What the winners pay, or in `buy` are paid. Each rule gives a winner a discount on its own prices: none,
 * what it adds to the award (VCG), or as much of that as no coalition can block (core).
 */
import type { Highs } from 'highs'
import { indicesWhere } from '../../common/indices'
import { type Packing } from '../../sets/family'
import { BANNED, ownersIn, REQUIRED, withState } from '../../solver/program/program'
import { maximiseLexicographic, sumOver } from '../../solver/lexicographic'
import type { Solver } from '../../solver/solver'
import type { Payment } from '../award'
import { checked } from '../checked'
import { type Model } from '../../model/model'
import { holdProof } from '../refutation'
import { coreRaises } from './core'
import { paymentsOf, winnersOf } from './winners'

/** Undefined if a solve that they rest on was not proved. `sets` must be a proved award. */
export async function priceAward(
  solver: Solver,
  model: Model,
  sets: Packing,
  loadHighs: () => Promise<Highs>,
  tell: (step: string) => void
): Promise<Payment[] | undefined> {
  const { program, objectives, gain, cover, reserved, sign } = model
  const winners = winnersOf(model, sets)
  const alternatives: Packing[] = []
  for (const [at, winner] of winners.entries()) {
    tell(`Working out payments: winner ${at + 1} of ${winners.length}`)
    const own = indicesWhere(gain.length, (bid) => program.owner[bid] === winner.bidder)
    const start = sets.filter((bid) => program.owner[bid] !== winner.bidder)
    const isRequired = own.some((bid) => program.state[bid] === REQUIRED)
    const without = isRequired
      ? undefined
      : await maximiseLexicographic(solver, withState(program, BANNED, own), objectives, { start })
    holdProof(model, sets, without?.sets)
    const coversLess = sign < 0 && without !== undefined && without.bounds[0] < sumOver(cover, sets)
    if (without && without.ending !== 'proved' && !coversLess) return undefined
    if (!without?.sets || coversLess) {
      winner.flag = `Its own price, since the ${without?.sets ? 'lots cannot be covered' : 'rules cannot be met'} without it.`
      continue
    }
    alternatives.push(checked(model, without.sets).winners)
    const added = sumOver(gain, sets) - sumOver(gain, without.sets)
    const hasReserves = sign > 0 || winner.bids.every((bid) => cover[bid] === 0)
    const reserves = sumOver(reserved, Int32Array.from(winner.bids))
    const most = hasReserves ? Math.max(0, sign * (winner.price - reserves)) : Infinity
    winner.discount = Math.min(added, most)
    if (added > most)
      winner.flag =
        sign * (winner.price - reserves) < 0
          ? 'Its own price, which is already past the reserves of its lots.'
          : `Held at ${reserves > 0 ? 'the reserves of its lots' : '0'}, which the rules would push it past.`
  }
  if (model.terms.pricing === 'vcg' || ownersIn(program, sets).size < 2) return paymentsOf(model, winners)
  const raises = await coreRaises(solver, await loadHighs(), model, sets, winners, alternatives, tell)
  return raises && paymentsOf(model, winners, raises)
}
