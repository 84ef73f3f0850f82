/** The portfolio for pure set packing, from the coordinator's side: prepare the parts, then watch their incumbents. */
import { greedy } from '../../sets/greedy'
import { quickBound } from '../packing/bounds/dual-bound'
import { indicesWhere } from '../../common/indices'
import { weightOf, type Family, type Packing } from '../../sets/family'
import { marksOf } from '../../common/indices'
import { Incumbent } from './incumbent'
import type { Search, Standing } from './coordinator'
import type { WorkerPool } from './worker-pool'
import type { WorkerReport } from './messages'
import type { Engine, SearchOptions } from './options'
import { assemble, prepare, type Plan } from './prepare'
import { shared } from './shared'

/** Up to this many set-item pairs, preparing takes less time than starting a thread, and often settles it. */
const MOST_PAIRS_ON_THE_SPOT = 6000

export class PackingSearch implements Search {
  private hasBegun = false
  private plan?: Plan
  private incumbents: Incumbent[] = []
  private versions: number[] = []
  private standing?: Standing

  constructor(
    private readonly family: Family,
    private readonly options: SearchOptions,
    private readonly start?: Packing
  ) {
    if (start) this.consider(start, 'earlier')
  }

  direct(pool: WorkerPool, seconds: number, report?: WorkerReport): void {
    const { family, options } = this
    if (report?.type === 'first') {
      this.consider(report.packing, 'greedy')
      this.lower(report.bound)
    }
    if (report?.type === 'prepared') this.launch(report.plan, pool, seconds)
    if (this.hasBegun) return
    this.hasBegun = true
    if (family.setItems.length <= MOST_PAIRS_ON_THE_SPOT)
      return this.launch(prepare(family, options.method), pool, seconds)
    pool.send(0, { type: 'prepare', family: shared(family), options })
    for (let worker = 1; worker < options.threads; worker++) pool.seat(worker)
  }

  isSolved(): boolean {
    return this.plan !== undefined && this.incumbents.every((incumbent) => incumbent.isSolved)
  }

  look(isLast: boolean): Standing | undefined {
    const { plan, incumbents, family } = this
    if (plan) {
      // Bounds are read first: each is posted after the packing that meets it.
      const bound = incumbents.reduce((sum, incumbent) => sum + incumbent.bound, plan.offset)
      const changed = incumbents.findIndex((incumbent, at) => incumbent.version !== this.versions[at])
      if (changed >= 0 || incumbents.length === 0) {
        this.versions = incumbents.map((incumbent) => incumbent.version)
        const bests = incumbents.map((incumbent) => incumbent.best())
        const engine = changed >= 0 ? bests[changed].engine : plan.settled.length > 0 ? 'branch' : 'reduction'
        this.consider(
          assemble(
            family,
            plan,
            bests.map((best) => best.packing)
          ),
          engine
        )
      }
      this.lower(bound)
    }
    if (isLast && !this.standing) this.consider(greedy(family), 'greedy')
    if (isLast && this.standing?.bound === Number.MAX_SAFE_INTEGER) this.lower(quickBound(family))
    return isLast || (this.standing && this.standing.bound < Number.MAX_SAFE_INTEGER)
      ? this.standing
      : undefined
  }

  ceiling(): number {
    return quickBound(this.family)
  }

  abandon(): void {
    for (const incumbent of this.incumbents) incumbent.abandon()
  }

  private launch(plan: Plan, pool: WorkerPool, seconds: number): void {
    const { options, start } = this
    this.plan = plan
    this.incumbents = plan.parts.map(
      ({ problem, incumbent }) => new Incumbent(incumbent, (sets) => weightOf(problem, sets))
    )
    this.versions = this.incumbents.map(() => 0)
    if (start) {
      const isStart = marksOf(this.family.weight.length, start)
      plan.parts.forEach(({ problem: { origin } }, at) =>
        this.incumbents[at].offer(
          indicesWhere(origin.length, (s) => isStart[origin[s]] === 1),
          'earlier'
        )
      )
    }
    for (let worker = 0; worker < options.threads && !this.isSolved(); worker++)
      pool.send(worker, { type: 'search', parts: plan.parts, options, seconds, worker })
  }

  private consider(sets: Packing, engine: Engine): void {
    const value = weightOf(this.family, sets)
    if (value > (this.standing?.value ?? -1))
      this.standing = { sets, value, engine, bound: this.standing?.bound ?? Number.MAX_SAFE_INTEGER }
  }

  private lower(bound: number): void {
    if (this.standing && bound < this.standing.bound) this.standing = { ...this.standing, bound }
  }
}
