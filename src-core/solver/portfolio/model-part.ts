import type { Random } from '../../common/random'
import type { Steps } from '../../common/steps'
import { quickFloor } from '../bounds/ceiling'
import type { DualBound } from '../bounds/lagrangian'
import { reprice, type RelaxedModel } from '../heuristics/dive'
import { fromRoot, narrowed, toRoot, type Descendant } from '../presolve/priced-model'
import { domainOf, indicatorsOf, type IntegerModel, type Solution } from '../problem/model'
import { completed, isFeasible } from '../problem/solution'
import type { Clock } from './clock'
import { NO_VALUE, type Incumbent } from './incumbent'
import type { Engine } from './options'
import type { Scheduler } from './scheduler'

/** What the tasks need of an incumbent. */
export type SharedBest = Pick<
  Incumbent<Solution>,
  'value' | 'bound' | 'isSolved' | 'version' | 'best' | 'offer' | 'tightenBound'
>

/** The latest prices, on a submodel that holds the best solution and every better one. */
export interface Pricing {
  readonly problem: RelaxedModel
  readonly bound: DualBound
  /** Whether the prices are good enough to steer by, and whether they have all but stopped moving. */
  readonly isRough: boolean
  readonly isFine: boolean
}

/** Steps that find the prices of a line-up, from those of the whole model. */
const LINE_UP_STEPS = 150

/** One thread's view of a model: all that its tasks work from. */
export class ModelPart {
  pricing?: Pricing
  /** Whether this thread has made its first dive. Until then the best solution is too poor to build on. */
  hasDived = false
  /** How many best solutions this thread has found. */
  improvements = 0
  private readonly floor: number
  private readonly indicators: Int32Array
  private lineUp?: { key: string; problem: RelaxedModel }

  /** The lower bounds of `model` must be 0. */
  constructor(
    readonly model: IntegerModel,
    readonly incumbent: SharedBest,
    readonly clock: Clock,
    readonly scheduler: Scheduler,
    readonly random: Random
  ) {
    this.floor = quickFloor(model)
    this.indicators = indicatorsOf(model)
  }

  get hasSolution(): boolean {
    return this.incumbent.value > NO_VALUE
  }

  /** The least value that is still worth finding. */
  get target(): number {
    return Math.max(this.floor, this.incumbent.value + 1)
  }

  /** For tasks that wait for rough prices. */
  get prices(): Pricing {
    if (!this.pricing) throw new Error('A task ran before there were prices.')
    return this.pricing
  }

  /** Offers a solution of a submodel, and says whether it is the best so far. */
  offer(problem: Descendant, solution: Solution, engine: Engine): boolean {
    return this.offerWhole(toRoot(problem, solution), engine)
  }

  offerWhole(solution: Solution, engine: Engine): boolean {
    const whole = completed(this.model, solution)
    const isBetter = isFeasible(this.model, whole) && this.incumbent.offer(whole, engine)
    if (isBetter) this.improvements++
    return isBetter
  }

  /** Records that nothing is worth more than `bound`, or else than the best solution. */
  prove(bound: number): void {
    this.incumbent.tightenBound(Math.max(bound < this.floor ? NO_VALUE : bound, this.incumbent.value))
  }

  /** The best solution, or what is nearest to it in a submodel, if that is feasible there. */
  bestIn(problem: Descendant): Solution | undefined {
    if (!this.hasSolution) return undefined
    const nearest = fromRoot(problem, this.incumbent.best().solution)
    return isFeasible(problem.model, nearest) ? nearest : undefined
  }

  /** Which indicators a solution of the whole model has on. */
  lineUpKey(solution: Solution): string {
    return this.indicators.filter((column) => solution[column] > 0).join()
  }

  /** The priced model with every indicator as the best solution has it. */
  *bestLineUp(): Steps<RelaxedModel | undefined> {
    const { problem } = this.prices
    const open = indicatorsOf(problem.model)
    if (open.length === 0) return problem
    const best = this.bestIn(problem)
    if (!best) return undefined
    const key = this.lineUpKey(toRoot(problem, best))
    if (this.lineUp?.key === key) return this.lineUp.problem
    const domain = domainOf(problem.model)
    for (const column of open) {
      domain.lower[column] = best[column]
      domain.upper[column] = best[column]
    }
    const held = narrowed(problem, domain)
    if (!held) return undefined
    const priced = yield* reprice(held, 0.02, LINE_UP_STEPS, -Infinity)
    this.lineUp = { key, problem: priced }
    return priced
  }
}
