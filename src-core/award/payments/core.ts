/**
 * Core discounts by constraint generation (Day and Raghavan, 2007). Any award that leaves out some winners
 * limits their discounts together to what it falls short by. The award that most exceeds such a limit is the
 * best one when each winner's absence earns its discount; while there is one, its limit is added.
 *
 * The least total is settled first, and then the point nearest to VCG (Day and Cramton, 2012).
 */
import type { Highs } from 'highs'
import type { Packing } from '../../packing/problem'
import { ownersIn, quickCeiling } from '../../packing/program/program'
import { maximiseRanked, sumOver } from '../../packing/ranked'
import type { Solver } from '../../packing/solver'
import { checked, type Model } from '../model'
import { leastRaises, type Demand } from './least-raises'
import type { Winner } from './payments'

/** Discounts are searched with in up to this many parts of a payment's last digit. */
const FINENESS = 256
/** Any blocking award will do for a round, so the search for a worse one ends this long after the first. */
const PATIENCE_MILLISECONDS = 150

export async function coreDiscounts(
  solver: Solver,
  highs: Highs,
  model: Model,
  sets: Packing,
  winners: readonly Winner[],
  rivals: readonly Packing[],
  tell: (step: string) => void
): Promise<number[] | undefined> {
  const { program, objectives, gain, auction } = model
  const vcg = winners.map(({ discount }) => discount)
  const best = sumOver(gain, sets)
  const wanted = FINENESS * 10 ** Math.max(0, 2 - auction.decimals)
  const size =
    quickCeiling({ ...program, weight: gain.map(Math.abs) }) + vcg.reduce((sum, one) => sum + one, 1)
  const parts = Math.max(1, Math.min(wanted, Math.floor(2 ** 50 / size)))
  const fine = [...objectives.slice(0, -1), gain.map((one) => one * parts)]
  const covers = (rival: Packing): boolean =>
    objectives.length === 1 || sumOver(objectives[0], rival) === sumOver(objectives[0], sets)

  const demandOf = (rival: Packing): Demand => {
    const present = ownersIn(program, rival)
    const members = [...winners.keys()].filter((at) => !present.has(winners[at].bidder))
    return { members, least: members.reduce((sum, at) => sum + vcg[at], 0) - (best - sumOver(gain, rival)) }
  }
  const demands = new Map<string, Demand>()
  const learn = (rival: Packing): boolean => {
    const demand = demandOf(rival)
    const isNew = demand.least > (demands.get(demand.members.join())?.least ?? 0)
    if (isNew) demands.set(demand.members.join(), demand)
    return isNew
  }
  rivals.forEach(learn)

  for (let round = 1; ; round++) {
    tell(`Working out core payments: round ${round}`)
    const raises = leastRaises(highs, vcg, [...demands.values()])
    const discounts = vcg.map((most, at) => Math.max(0, most - raises[at]))
    const absence = new Map(winners.map(({ bidder }, at) => [bidder, Math.floor(discounts[at] * parts)]))
    const blocks = (rival?: Packing): rival is Packing => {
      if (!rival || !covers(rival)) return false
      const { members, least } = demandOf(rival)
      return (
        members.reduce((sum, at) => sum + raises[at], 0) < least - 0.01 / parts &&
        least > (demands.get(members.join())?.least ?? 0)
      )
    }
    const seen: Packing[] = []
    const began = performance.now()
    const outcome = await maximiseRanked(solver, { ...program, absence }, fine, {
      start: sets,
      onProgress: ({ sets: rival }) =>
        blocks(rival) && seen.push(rival) > 0 && performance.now() > began + PATIENCE_MILLISECONDS
    })
    if (blocks(outcome.sets)) seen.push(outcome.sets)
    if (seen.length === 0) return outcome.ending === 'proved' ? discounts : undefined
    if (solver.isOver) return undefined
    for (const rival of seen) learn(checked(model, rival).winners)
  }
}
