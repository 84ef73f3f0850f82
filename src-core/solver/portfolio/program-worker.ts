/**
 * What one worker thread does for a program with side conditions. The first thread finds a start and hands
 * it to HiGHS, which alone can prove. The others alternate ruin-and-recreate with exact searches of regions.
 */
import type { Highs } from 'highs'
import { searchMip } from '../exact/mip'
import { indexed, type Packing } from '../../sets/family'
import { asLinear } from '../program/as-linear'
import { LineUps } from '../program/line-ups'
import { meritsOf } from '../program/merits'
import { isFeasible, ownersIn, valueOf, type Program } from '../program/program'
import { Rebuilder } from '../program/rebuild'
import { regionOf } from '../program/region'
import { Random } from '../../common/random'
import type { Steps } from '../../common/steps'
import { Incumbent, NO_VALUE } from './incumbent'
import { Clock } from './clock'
import type { WorkerHost, ProgramOrder } from './messages'
import type { Engine } from './options'
import { MOST_MIP_PAIRS } from './tasks/proving'

/** HiGHS settles a program of fewer sets than this before a local search would pay. */
const SMALL = 400
/** Seconds for one region. Regions grow while they are solved in time. */
const REGION_SECONDS = 0.4

export async function serveProgram(order: ProgramOrder, host: WorkerHost): Promise<void> {
  const { method, threads } = order.options
  const search = new ProgramSearch(order)
  const isSmall = order.program.weight.length < SMALL
  const proves =
    order.worker === 0 &&
    (method === 'mip' || (method === 'auto' && order.program.setItems.length <= MOST_MIP_PAIRS))
  search.rebuild(method === 'greedy' ? 0 : 300 * order.program.weight.length)
  if (method === 'greedy' || (method === 'mip' && !proves)) return
  let highs = await host.loadHighs().catch((error: unknown) => void host.highsFailed(error))
  const guarded = (action: (loaded: Highs) => void): void => {
    try {
      if (highs) action(highs)
    } catch (error) {
      highs = undefined
      host.highsFailed(error)
    }
  }
  const improveUntil = (seconds: number): void => {
    while (search.isOpen && search.clock.elapsed < seconds) {
      const began = search.clock.elapsed
      search.rebuild(1e9 * Math.min(0.05 + 0.1 * began, 0.3 * search.clock.remaining))
      const until = Math.min(seconds, 1.5 * search.clock.elapsed - 0.5 * began)
      if (began > 0.15 * search.clock.remaining || began > 2)
        guarded((loaded) => search.repackUntil(loaded, until))
    }
  }
  if (proves && method === 'auto' && !isSmall)
    improveUntil(Math.min(threads > 1 ? 0.3 : 3, 0.3 * search.clock.remaining))
  if (proves) guarded((loaded) => search.prove(loaded))
  if (method !== 'mip') improveUntil(Infinity)
}

class ProgramSearch {
  readonly clock: Clock
  private readonly program: Program
  private readonly incumbent: Incumbent
  private readonly random: Random
  private readonly rebuilder: Rebuilder
  private readonly lineUps?: LineUps
  /** The best start that each line-up's short run gave. Its owners are where the next line-up is sought. */
  private leader?: { sets: Packing; value: number }
  private regionSize = 25

  constructor({ program, incumbent, options, seconds, worker }: ProgramOrder) {
    this.clock = new Clock(options.work ?? seconds, options.work !== undefined)
    this.program = program
    this.incumbent = new Incumbent(incumbent, (sets) => valueOf(program, sets))
    this.random = new Random(options.seed, worker)
    const merit = meritsOf(program)
    this.rebuilder = new Rebuilder(program, merit, this.random)
    if (LineUps.suits(program)) this.lineUps = new LineUps(program, merit, this.random)
  }

  get isOpen(): boolean {
    return this.clock.remaining > 0 && !this.incumbent.isSolved
  }

  /** Half of the work goes to short runs on other line-ups of owners, if those are limited. */
  rebuild(work: number): void {
    const { lineUps, program, rebuilder, random } = this
    const short = Math.min(work, 2000 * program.weight.length)
    for (let left = work / 2; lineUps && left >= 0 && this.isOpen; left -= short + lineUps.work) {
      const start = this.leader?.sets ?? new Int32Array()
      const sets = this.offer(
        this.drive(rebuilder.run(start, short, 0.5, lineUps.next(ownersIn(program, start)))),
        'local'
      )
      if (sets && valueOf(program, sets) > (this.leader?.value ?? -Infinity))
        this.leader = { sets, value: valueOf(program, sets) }
    }
    const best = this.best()
    const from = this.leader && random.next() < 0.5 ? this.leader.sets : best
    const owners =
      from && lineUps && ownersIn(program, from).size >= program.owners.most
        ? ownersIn(program, from)
        : undefined
    const steps = rebuilder.run(
      from ?? new Int32Array(),
      lineUps ? work / 2 : work,
      Math.exp(random.between(-1.2, 0.5)),
      owners
    )
    this.offer(this.drive(steps), work > 0 ? 'local' : 'greedy')
  }

  repackUntil(highs: Highs, seconds: number): void {
    const problem = indexed(this.program)
    for (let best = this.best(); best && this.isOpen && this.clock.elapsed < seconds; best = this.best()) {
      const until = this.clock.elapsed + REGION_SECONDS
      const region = regionOf(this.program, problem, best, this.regionSize, this.random)
      this.clock.charge(5e6 + 200 * problem.setItems.length)
      this.runHighs(highs, region, until, 'neighbourhood', () => undefined)
      this.regionSize = Math.max(
        3,
        Math.min(best.length + 3, this.regionSize * (this.clock.elapsed < until ? 1.15 : 0.75))
      )
    }
  }

  prove(highs: Highs): void {
    this.runHighs(highs, this.program, Infinity, 'mip', (bound) =>
      this.incumbent.tightenBound(Math.max(bound, NO_VALUE))
    )
  }

  private runHighs(
    highs: Highs,
    program: Program,
    until: number,
    engine: Engine,
    bound: (value: number) => void
  ): void {
    const { incumbent, clock } = this
    const form = asLinear(program)
    searchMip(highs, form.model, incumbent.value > NO_VALUE ? incumbent.value : incumbent.bound, {
      improve: (columns) => void this.offer(form.toChoice(columns), engine),
      bound,
      hint: (value) => {
        const best = incumbent.value > value ? this.best() : undefined
        return best && (program === this.program || isFeasible(program, best))
          ? form.fromChoice(best)
          : undefined
      },
      pause: (work) => {
        clock.charge(work)
        return this.isOpen && clock.elapsed < until
      }
    })
  }

  private best(): Packing | undefined {
    return this.incumbent.value > NO_VALUE ? this.incumbent.best().packing : undefined
  }

  private offer(sets: Packing | undefined, engine: Engine): Packing | undefined {
    if (!sets || !isFeasible(this.program, sets)) return undefined
    this.incumbent.offer(sets, engine)
    return sets
  }

  private drive<Result>(steps: Steps<Result>): Result | undefined {
    while (this.isOpen) {
      const step = steps.next()
      if (step.done) return step.value
      this.clock.charge(step.value)
    }
    return undefined
  }
}
