/**
 * Core payments, as raises above VCG. The least total is settled first, and then the point nearest to VCG (Day
 * and Cramton, 2012). That is rounded to cents, and cents are added while any coalition can block the rounding.
 */
import type { Highs } from 'highs'
import { bidderName, type Winning } from '../../auction/auction'
import { fold } from '../../auction/names'
import type { Model } from '../../model/model'
import type { Solution } from '../../solver/problem/model'
import type { Solver } from '../../solver/solver'
import { Coalitions } from './coalitions'
import { fewestCents } from './fewest-cents'
import { leastRaises } from './least-raises'
import { centsPerUnit, type Winner } from './winners'

/** Before rounding, discounts are searched with in up to this many parts of a cent. */
const FINENESS = 256
/** Of a cent. An exact half or whole is computed only nearly. */
const DUST = 1e-4

/** In cents, or undefined if a search was not proved. `alternatives` are other awards that cover as much. */
export async function coreRaises(
  solver: Solver,
  highs: Highs,
  model: Model,
  award: Solution,
  winners: readonly Winner[],
  alternatives: readonly Winning[],
  tell: (step: string) => void
): Promise<number[] | undefined> {
  const coalitions = new Coalitions(solver, model, award, winners)
  for (const alternative of alternatives) coalitions.learn(alternative)
  const scale = centsPerUnit(model)
  const parts = Math.min(FINENESS * scale, coalitions.mostParts)
  const vcg = winners.map(({ discount }) => discount)

  for (let round = 1; ; round++) {
    tell(`Working out core payments: round ${round}`)
    const exact = leastRaises(highs, vcg, coalitions.demands)
    let finding = await coalitions.findBlocking(
      exact.map((raise) => raise * parts),
      parts
    )
    if (finding === 'unknown') return undefined
    if (finding === 'blocked') continue

    const cents = exact.map((raise) => raise * scale)
    // Where cents cannot be searched exactly, no payment is rounded in its winner's favour.
    if (parts < scale) return cents.map((raise) => Math.ceil(raise - DUST))
    const raises = roundAgainst(coalitions, cents)
    finding = raises ? await coalitions.findBlocking(raises, scale) : 'unknown'
    if (finding !== 'blocked') return finding === 'none' ? raises : undefined
  }

  function roundAgainst({ demands }: Coalitions, cents: readonly number[]): number[] | undefined {
    // A half rounds the payment up, which for a supplier is the smaller raise.
    const rounded = cents.map((raise) => Math.round(raise + model.sign * DUST))
    const short = demands
      .map(({ members, least }) => ({
        members,
        least: members.reduce((rest, at) => rest - rounded[at], least * scale)
      }))
      .filter(({ least }) => least > 0)
    if (short.length === 0) return rounded
    const payers = winners.map(({ bidder, discount }, at) => ({
      favour: cents[at] - rounded[at],
      key: fold(bidderName(model.auction, bidder)),
      room: discount * scale - rounded[at]
    }))
    return fewestCents(highs, payers, short, () => !solver.isOver)?.map((added, at) => rounded[at] + added)
  }
}
