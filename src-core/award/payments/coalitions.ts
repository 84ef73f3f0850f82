/**
 * The coalitions that could block payments, found by constraint generation (Day and Raghavan, 2007). Any award
 * that leaves out some winners limits their discounts together to what it falls short by. The award that most
 * exceeds such a limit is the best one when each winner's absence earns its discount.
 */
import type { Packing } from '../../sets/family'
import { ownersIn, quickCeiling } from '../../solver/program/program'
import { maximiseLexicographic, sumOver } from '../../solver/lexicographic'
import type { Solver } from '../../solver/solver'
import { checked } from '../checked'
import { type Model } from '../../model/model'
import { holdProof } from '../refutation'
import type { Demand } from './least-raises'
import type { Winner } from './winners'

/** Any blocking award will do for a round, so the search for a worse one ends this long after the first. */
const PATIENCE_MILLISECONDS = 150

export class Coalitions {
  /** Into how many parts a unit can be cut while the search stays exact. */
  readonly mostParts: number
  private readonly known = new Map<string, Demand>()

  constructor(
    private readonly solver: Solver,
    private readonly model: Model,
    private readonly sets: Packing,
    private readonly winners: readonly Winner[]
  ) {
    const ceiling = quickCeiling({ ...model.program, weight: model.gain.map(Math.abs) })
    const size = winners.reduce((sum, { discount }) => sum + discount, ceiling + 1)
    this.mostParts = Math.max(1, Math.floor(2 ** 50 / size))
  }

  /** On the raises above VCG, in the auction's units. */
  get demands(): Demand[] {
    return [...this.known.values()]
  }

  learn(alternative: Packing): void {
    holdProof(this.model, this.sets, checked(this.model, alternative).winners)
    const demand = this.demandOf(alternative)
    if (this.isNew(demand)) this.known.set(demand.members.join(), demand)
  }

  /** Looks for coalitions that block these raises, which are counted in `parts` of a unit, and learns them. */
  async findBlocking(raises: readonly number[], parts: number): Promise<'blocked' | 'none' | 'unknown'> {
    const { solver, model, sets, winners } = this
    const { program, objectives, gain, cover, sign } = model
    const blocks = (alternative: Packing): boolean => {
      if (sign < 0 && sumOver(cover, alternative) < sumOver(cover, sets)) return false
      const demand = this.demandOf(alternative)
      const raised = demand.members.reduce((sum, at) => sum + raises[at], 0)
      return raised < demand.least * parts - 0.01 && this.isNew(demand)
    }
    const blocking: Packing[] = []
    const began = performance.now()
    const note = (alternative?: Packing): boolean => {
      if (!alternative || !blocks(alternative)) return false
      blocking.push(alternative)
      return performance.now() > began + PATIENCE_MILLISECONDS
    }
    const absence = new Map(
      winners.map(({ bidder, discount }, at) => [
        bidder,
        Math.max(0, Math.floor(discount * parts - raises[at]))
      ])
    )
    const fine = [...objectives.slice(0, -1), gain.map((one) => one * parts)]
    const outcome = await maximiseLexicographic(solver, { ...program, absence }, fine, {
      start: sets,
      onProgress: (found) => note(found.sets)
    })
    holdProof(model, sets, outcome.sets)
    note(outcome.sets)
    for (const alternative of blocking) this.learn(alternative)
    if (blocking.length === 0) return outcome.ending === 'proved' ? 'none' : 'unknown'
    return solver.isOver ? 'unknown' : 'blocked'
  }

  private isNew({ members, least }: Demand): boolean {
    return least > (this.known.get(members.join())?.least ?? 0)
  }

  private demandOf(alternative: Packing): Demand {
    const { model, sets, winners } = this
    const present = ownersIn(model.program, alternative)
    const members = [...winners.keys()].filter((at) => !present.has(winners[at].bidder))
    const loss = sumOver(model.gain, sets) - sumOver(model.gain, alternative)
    return { members, least: members.reduce((sum, at) => sum + winners[at].discount, -loss) }
  }
}
