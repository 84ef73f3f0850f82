/** The portfolio, from the coordinator's side: have the parts planned, send the threads to them, and watch them. */
import { greedy } from '../../sets/greedy'
import { quickCeiling } from '../bounds/ceiling'
import { asPacking, type PackingForm } from '../packing/as-packing'
import { quickBound } from '../packing/bounds/dual-bound'
import type { IntegerModel, Solution } from '../problem/model'
import { valueOf } from '../problem/solution'
import type { Search, Standing } from './coordinator'
import type { WorkerReport } from './messages'
import { firstSolutions } from './model-plan'
import type { Engine, SearchOptions } from './options'
import { modelParts, packingParts, type Parts } from './parts'
import { entriesOf, planFor, sharedSubject, type Plan, type Subject } from './plan'
import type { WorkerPool } from './worker-pool'

/** Up to this many entries, planning takes less time than starting a thread, and often settles the model. */
const MOST_ENTRIES_ON_THE_SPOT = 6000

export class PortfolioSearch implements Search {
  private readonly form?: PackingForm
  private hasBegun = false
  private parts?: Parts
  private versions: number[] = []
  private standing: Standing = { value: -Infinity, bound: Infinity, engine: 'greedy' }

  /** `start` must be feasible. */
  constructor(
    private readonly model: IntegerModel,
    private readonly options: SearchOptions,
    private readonly start?: Solution
  ) {
    this.form = asPacking(model)
    if (start) this.consider(start, 'earlier')
  }

  direct(pool: WorkerPool, seconds: number, report?: WorkerReport): void {
    const { form, model, options } = this
    if (report?.type === 'first' && form) {
      this.consider(form.toSolution(report.packing), 'greedy')
      this.tighten(form.offset + report.bound)
    }
    if (report?.type === 'planned') this.launch(report.plan, pool, seconds)
    if (this.hasBegun) return
    this.hasBegun = true
    const subject: Subject = form
      ? { kind: 'packing', family: form.family, penalty: form.penalty }
      : { kind: 'model', model }
    if (entriesOf(subject) <= MOST_ENTRIES_ON_THE_SPOT)
      return this.launch(planFor(subject, options.method), pool, seconds)
    pool.send(0, { type: 'plan', subject: sharedSubject(subject), options })
    for (let worker = 1; worker < options.threads; worker++) pool.seat(worker)
  }

  isSolved(): boolean {
    return this.parts?.incumbents.every((incumbent) => incumbent.isSolved) === true
  }

  look(isLast: boolean): Standing | undefined {
    if (this.parts) this.readParts(this.parts)
    if (isLast && !this.standing.solution && !this.parts) this.considerFirstSolutions()
    if (isLast && this.standing.bound === Infinity) this.tighten(this.ceiling())
    return this.standing.bound < Infinity ? this.standing : undefined
  }

  ceiling(): number {
    return this.form ? this.form.offset + quickBound(this.form.family) : quickCeiling(this.model)
  }

  abandon(): void {
    for (const incumbent of this.parts?.incumbents ?? []) incumbent.abandon()
  }

  private launch(plan: Plan, pool: WorkerPool, seconds: number): void {
    const { form, options, start } = this
    if (plan.kind === 'model') this.parts = modelParts(this.model, plan)
    else if (form) this.parts = packingParts(form, plan)
    else throw new Error('A model that is no packing was planned as one.')
    this.versions = this.parts.incumbents.map(() => 0)
    if (start) this.parts.seed(start)
    for (let worker = 0; worker < options.threads && !this.isSolved(); worker++)
      pool.send(worker, { type: 'search', plan, options, seconds, worker })
  }

  private readParts(parts: Parts): void {
    // The bound is read first: each is posted after the solution that meets it.
    const bound = parts.bound()
    const changed = parts.incumbents.findIndex((incumbent, at) => incumbent.version !== this.versions[at])
    if (changed >= 0 || parts.incumbents.length === 0 || !this.standing.solution) {
      this.versions = parts.incumbents.map((incumbent) => incumbent.version)
      const best = parts.assemble(changed)
      if (best) this.consider(best.solution, best.engine)
    }
    this.tighten(bound)
  }

  private considerFirstSolutions(): void {
    const { form, model } = this
    const solutions = form ? [form.toSolution(greedy(form.family))] : firstSolutions(model)
    for (const solution of solutions) this.consider(solution, 'greedy')
  }

  private consider(solution: Solution, engine: Engine): void {
    const value = valueOf(this.model, solution)
    if (value > this.standing.value) this.standing = { ...this.standing, solution, value, engine }
  }

  private tighten(bound: number): void {
    if (bound < this.standing.bound) this.standing = { ...this.standing, bound }
  }
}
