/**
 * Exact search by HiGHS. It is at its best where the linear relaxation is nearly whole. It cannot be
 * paused, so the caller gets control in `pause`.
 *
 * HiGHS works in floating point, so nothing is taken on trust. Its solutions are recounted in integers and
 * its bounds rounded outward. Where one unit of the objective is below its tolerance, it is asked again
 * for anything better, by an exact row. "Infeasible" is confirmed with its presolve turned off, and so is a
 * bound that a known solution beats. If it makes such a claim again, it has failed, and `searchMip` throws.
 */
import type { Highs } from 'highs'
import { allIndices } from '../../common/indices'
import { linksOf } from '../problem/links'
import { columnCount, type IntegerModel, type Solution } from '../problem/model'
import { rowAgainst } from '../problem/other-than'
import { holds, rowsOf, type Row } from '../problem/rows'
import { completed, isSameSolution, valueOf } from '../problem/solution'
import { HighsProblem, WIDE } from './highs-rows'

/** Objectives are scaled by a power of two to about this size, far above HiGHS's absolute tolerances. */
const OBJECTIVE_SIZE = 2 ** 24
/** The share of the objective by which a bound of HiGHS may be too low. */
const TOLERANCE = 2 ** -36
/** The same, before the search has ended, while the bound rests on unfinished linear programs. */
const RUNNING_TOLERANCE = 1e-7
/** HiGHS takes a cost for 0 below this. Where a unit of the objective is less than a thousand times that, it may. */
const COST_TOLERANCE = 1e-7
/** The origin of wide columns is moved to the best solution at most this often. */
const MOST_MOVES = 4

export interface MipWatcher {
  /** Hears of a solution that has been recounted. */
  improve(solution: Solution): void
  /** No solution is worth more. -Infinity when there is none at all. Without this, no claim is confirmed. */
  bound?(value: number): void
  /** A solution from elsewhere that is worth more than `value`, if there is one. */
  hint(value: number): Solution | undefined
  /** Called often, with the work done since the last call. Returns false to end the search. */
  pause(work: number): boolean
}

/** HiGHS's own options. */
export type MipOptions = Record<string, number | boolean | string>

/** `size` is roughly the value of the best solution. */
export function searchMip(
  highs: Highs,
  model: IntegerModel,
  size: number,
  watcher: MipWatcher,
  options: MipOptions = {}
): void {
  const rows = [...rowsOf(model), ...linksOf(model)]
  if (columnCount(model) === 0) {
    const isFeasible = rows.every((row) => holds(row, model.lower))
    if (isFeasible) watcher.improve(model.lower)
    watcher.bound?.(isFeasible ? model.offset : -Infinity)
    return
  }
  const isWide = model.upper.some((most) => most > WIDE)
  let origin = (isWide ? watcher.hint(-Infinity) : undefined) ?? new Float64Array(columnCount(model))
  for (let moves = 0; ; moves++) {
    // With wide columns it is their costs for a unit that must stay above the tolerances.
    const search = new MipSearch(highs, model, rows, isWide ? model.offset : size, watcher, origin)
    try {
      const nearer = search.run(options, isWide && moves < MOST_MOVES)
      if (!nearer) return
      origin = nearer
    } finally {
      search.dispose()
    }
  }
}

class MipSearch {
  private readonly scale: number
  private readonly entries: number
  private readonly problem: HighsProblem
  /** What costs that HiGHS overlooks could add up to, over the units of wide columns. */
  private readonly overlooked: number
  private readonly originValue: number
  /** The best solution, once a bound from this origin has proved too coarse for it. */
  private nearer?: Solution
  /** Solutions of HiGHS that break a row when recounted. */
  private wrong: Solution[] = []
  private best = -Infinity
  /** Solutions worth less have been cut off, and bounds say nothing of them. */
  private floor = -Infinity
  private isWanted = true
  private isConfirming = false

  constructor(
    private readonly highs: Highs,
    private readonly model: IntegerModel,
    private readonly rows: readonly Row[],
    size: number,
    private readonly watcher: MipWatcher,
    private readonly origin: Solution
  ) {
    const heaviest = model.objective.reduce(
      (most, one) => Math.max(most, Math.abs(one)),
      Math.max(1, Math.abs(size - model.offset))
    )
    this.scale = 2 ** Math.round(Math.log2(OBJECTIVE_SIZE / heaviest))
    this.entries = rows.reduce((sum, row) => sum + row.columns.length, 0)
    const wideUnits = model.upper.reduce((sum, most) => (most > WIDE ? sum + most : sum), 0)
    this.overlooked = this.scale < 1000 * COST_TOLERANCE ? COST_TOLERANCE * wideUnits : 0
    this.originValue = valueOf(model, origin)
    this.problem = new HighsProblem(highs, model, rows, this.scale, origin)
  }

  /** With `mayMove`, it may end with a better origin to start again from. */
  run(options: MipOptions, mayMove: boolean): Solution | undefined {
    const { solver } = this.problem
    solver.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...options })
    const start = this.hint()
    if (start) solver.setSolution({ colValue: start })
    while (this.isWanted) {
      this.runOnce()
      const isOver = this.conclude(mayMove)
      if (isOver) break
      solver.clearSolver()
    }
    return this.nearer
  }

  dispose(): void {
    this.problem.solver.dispose()
  }

  private runOnce(): void {
    const { callbackType } = this.highs.constants
    let iterations = 0
    this.problem.solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) this.take(this.problem.read(data.mip_solution))
      },
      [callbackType.mipUserSolution]: (event) => {
        const colValue = this.hint()
        if (colValue) event.setSolution(colValue)
      },
      [callbackType.mipInterrupt]: (event) => {
        const bound = event.data.mip_dual_bound ?? Infinity
        const running = Number.isFinite(bound) ? this.outward(bound, RUNNING_TOLERANCE) : Infinity
        if (running < Infinity && !this.isRefuted(running)) this.watcher.bound?.(running)
        // Cuts and propagation between two calls count no iterations, so each call is charged too.
        const fresh = Math.max(0, Number(event.data.mip_total_lp_iterations ?? 0) - iterations)
        iterations += fresh
        const work = fresh * (20_000 + 3 * this.entries) + (200_000 + 200 * this.entries)
        this.isWanted &&= this.watcher.pause(work)
        if (!this.isWanted || this.wrong.length > 0) event.interrupt()
      }
    })
  }

  /** Acts on how a run ended. Returns false if HiGHS must be asked again. */
  private conclude(mayMove: boolean): boolean {
    const { problem, model } = this
    const { solver } = problem
    const { modelStatus } = this.highs.constants
    const status = solver.getModelStatus()
    const last = status === modelStatus.optimal ? problem.read(solver.getSolution().colValue) : undefined
    if (last) this.take(last)
    if (this.wrong.length > 0) {
      this.excludeWrong()
      return false
    }
    if (!this.watcher.bound || (!last && status !== modelStatus.infeasible)) return true
    const bound = last ? this.outward(Number(solver.info.get('mip_dual_bound')), TOLERANCE) : this.floor - 1
    const isFalse = this.isRefuted(bound)
    if (isFalse && this.isConfirming) throw new Error('HiGHS ruled out an award that is known to exist')
    if ((isFalse || bound === -Infinity) && !this.isConfirming) {
      this.isConfirming = true
      solver.options.set({ presolve: 'off' })
      return false
    }
    this.watcher.bound(bound)
    if (!last || bound <= this.best) return true
    if (mayMove && !isSameSolution(last, this.origin)) {
      this.nearer = last
      return true
    }
    const isStuck = this.floor > this.best
    this.floor = this.best + 1
    const isExcluded = this.exclude(last)
    if (isStuck && !isExcluded) throw new Error('HiGHS cannot tell the best award from its bound')
    const columns = allIndices(columnCount(model))
    problem.addExactly({
      columns,
      amounts: model.objective,
      least: this.floor - model.offset,
      most: Infinity
    })
    return false
  }

  private excludeWrong(): void {
    let hasLearnt = false
    for (const solution of this.wrong) {
      const broken = this.rows.filter((row) => !this.problem.isExact(row) && !holds(row, solution))
      for (const row of broken) this.problem.addExactly(row)
      const isExcluded = this.exclude(solution)
      hasLearnt ||= isExcluded || broken.length > 0
    }
    this.wrong = []
    if (!hasLearnt) throw new Error('HiGHS keeps breaking a row that it was given exactly')
  }

  /** Forbids the decisions of a solution, if one row can, and if no better solution makes the same ones. */
  private exclude(solution: Solution): boolean {
    const canonical = completed(this.model, solution)
    const isFeasible = this.rows.every((row) => holds(row, canonical))
    if (isFeasible && valueOf(this.model, canonical) >= this.floor) {
      this.take(canonical)
      return false
    }
    const row = rowAgainst(this.model, solution)
    if (row) this.problem.addExactly(row)
    return row !== undefined
  }

  private take(solution: Solution): void {
    if (!this.rows.every((row) => holds(row, solution))) {
      this.wrong.push(solution)
      return
    }
    this.best = Math.max(this.best, valueOf(this.model, solution))
    this.watcher.improve(solution)
  }

  /** In HiGHS's own columns. */
  private hint(): Float64Array | undefined {
    const solution = this.watcher.hint(this.best)
    if (!solution) return undefined
    this.best = Math.max(this.best, valueOf(this.model, solution))
    return this.problem.write(solution)
  }

  private outward(bound: number, tolerance: number): number {
    const widened = bound + tolerance * Math.max(Math.abs(bound), OBJECTIVE_SIZE) + this.overlooked
    return Math.max(this.floor - 1, this.originValue + Math.floor(widened / this.scale))
  }

  private isRefuted(bound: number): boolean {
    if (bound < this.best) return true
    const other = this.watcher.hint(bound)
    return other !== undefined && valueOf(this.model, other) > bound
  }
}
