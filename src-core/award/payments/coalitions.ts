/**
 * The coalitions that could block payments, found by constraint generation (Day and Raghavan, 2007). Any award
 * that leaves out some winners limits their discounts together to what it falls short by. The award that most
 * exceeds such a limit is the best one when each winner's presence costs its discount.
 */
import type { Winning } from '../../auction/auction'
import { modelOf } from '../../model/compile'
import { solutionOf, winningOf, type Model } from '../../model/model'
import { ceilingOf } from '../../solver/bounds/ceiling'
import { maximiseLexicographic } from '../../solver/lexicographic'
import type { Solution } from '../../solver/problem/model'
import { dot } from '../../solver/problem/solution'
import type { Solver } from '../../solver/solver'
import { checked } from '../checked'
import { holdProof } from '../refutation'
import type { Demand } from './least-raises'
import type { Winner } from './winners'

/** Any blocking award will do for a round, so the search for a worse one ends this long after the first. */
const PATIENCE_MILLISECONDS = 150

export class Coalitions {
  /** Into how many parts a unit can be cut while the search stays exact. */
  readonly mostParts: number
  private readonly known = new Map<string, Demand>()
  /** The model in which every winner has a presence column, and the award there. */
  private readonly watching: Model
  private readonly start: Solution

  constructor(
    private readonly solver: Solver,
    private readonly model: Model,
    private readonly award: Solution,
    private readonly winners: readonly Winner[]
  ) {
    this.watching = modelOf(model.auction, model.terms, { watched: winners.map(({ bidder }) => bidder) })
    this.start = solutionOf(this.watching, winningOf(model, award))
    const ceiling = ceilingOf(model.problem, model.gain.map(Math.abs))
    const size = winners.reduce((sum, { discount }) => sum + discount, ceiling + 1)
    this.mostParts = Math.max(1, Math.floor(2 ** 50 / size))
  }

  /** On the raises above VCG, in the auction's units. */
  get demands(): Demand[] {
    return [...this.known.values()]
  }

  learn(other: Winning): void {
    const alternative = solutionOf(this.model, other)
    checked(this.model, alternative)
    holdProof(this.model, this.award, alternative)
    const demand = this.demandOf(other)
    if (this.isNew(demand)) this.known.set(demand.members.join(), demand)
  }

  /** Looks for coalitions that block these raises, which are counted in `parts` of a unit, and learns them. */
  async findBlocking(raises: readonly number[], parts: number): Promise<'blocked' | 'none' | 'unknown'> {
    const { solver, watching, start, winners } = this
    const { problem, objectives, gain, coverage, presence } = watching
    const blocks = (alternative: Solution): boolean => {
      if (dot(coverage, alternative) < dot(coverage, start)) return false
      const demand = this.demandOf(winningOf(watching, alternative))
      const raised = demand.members.reduce((sum, at) => sum + raises[at], 0)
      return raised < demand.least * parts - 0.01 && this.isNew(demand)
    }
    const blocking: Winning[] = []
    const began = performance.now()
    const note = (alternative?: Solution): boolean => {
      if (!alternative || !blocks(alternative)) return false
      blocking.push(winningOf(watching, alternative))
      return performance.now() > began + PATIENCE_MILLISECONDS
    }
    const fine = gain.map((one) => one * parts)
    for (const [at, column] of [...presence.values()].entries())
      fine[column] -= Math.max(0, Math.floor(winners[at].discount * parts - raises[at]))
    const outcome = await maximiseLexicographic(solver, problem, [...objectives.slice(0, -1), fine], {
      start,
      onProgress: (found) => note(found.solution)
    })
    const last = outcome.solution && solutionOf(this.model, winningOf(watching, outcome.solution))
    holdProof(this.model, this.award, last)
    note(outcome.solution)
    for (const alternative of blocking) this.learn(alternative)
    if (blocking.length === 0) return outcome.ending === 'proved' ? 'none' : 'unknown'
    return solver.isOver ? 'unknown' : 'blocked'
  }

  private isNew({ members, least }: Demand): boolean {
    return least > (this.known.get(members.join())?.least ?? 0)
  }

  private demandOf(other: Winning): Demand {
    const { model, award, winners } = this
    const present = new Set(other.winners.map((bid) => model.auction.bids.bidder[bid]))
    const members = [...winners.keys()].filter((at) => !present.has(winners[at].bidder))
    const loss = dot(model.gain, award) - dot(model.gain, solutionOf(model, other))
    return { members, least: members.reduce((sum, at) => sum + winners[at].discount, -loss) }
  }
}
