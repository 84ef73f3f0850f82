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
import { packRows } from '../../common/sparse-rows'
import { linksOf } from '../problem/links'
import { columnCount, widestDecision, type IntegerModel, type Solution } from '../problem/model'
import { rowAgainst } from '../problem/other-than'
import { holds, rowsOf, type Row } from '../problem/rows'
import { completed, valueOf } from '../problem/solution'
import { addExactRow, coarseRows, isWhole, MOST_WHOLE, unitsInHighs, type HighsModel } from './highs-rows'

/** Objectives are scaled by a power of two to about this size, far above HiGHS's absolute tolerances. */
const OBJECTIVE_SIZE = 2 ** 24
/** The share of the objective by which a bound of HiGHS may be too low. */
const TOLERANCE = 2 ** -36
/** The same, before the search has ended, while the bound rests on unfinished linear programs. */
const RUNNING_TOLERANCE = 1e-7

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
  const isTrusted = widestDecision(model) <= MOST_WHOLE
  const search = new MipSearch(
    highs,
    model,
    rows,
    size,
    isTrusted ? watcher : { ...watcher, bound: undefined }
  )
  try {
    search.run(options)
  } finally {
    search.dispose()
  }
}

class MipSearch {
  private readonly scale: number
  private readonly entries: number
  private readonly solver: HighsModel
  /** The upper bounds of HiGHS's columns: the model's, and then those of carries. */
  private readonly upper: number[]
  private readonly units: Float64Array
  private readonly isAllWhole: boolean
  private readonly exactRows = new Set<Row>()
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
    private readonly watcher: MipWatcher
  ) {
    this.units = unitsInHighs(model)
    this.isAllWhole = this.units.every((unit) => unit === 1)
    const heaviest = model.objective.reduce(
      (most, one, column) => Math.max(most, Math.abs(one) * this.units[column]),
      Math.max(1, Math.abs(size - model.offset))
    )
    this.scale = 2 ** Math.round(Math.log2(OBJECTIVE_SIZE / heaviest))
    this.entries = rows.reduce((sum, row) => sum + row.columns.length, 0)
    this.upper = Array.from(model.upper)
    this.solver = createModel(highs, model, rows, this.scale, this.units)
  }

  run(options: MipOptions): void {
    const { solver } = this
    solver.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...options })
    const start = this.hint()
    if (start) solver.setSolution({ colValue: start })
    while (this.isWanted) {
      this.runOnce()
      const isOver = this.conclude()
      if (isOver) return
      solver.clearSolver()
    }
  }

  dispose(): void {
    this.solver.dispose()
  }

  private runOnce(): void {
    const { callbackType } = this.highs.constants
    let iterations = 0
    this.solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) this.take(this.rounded(data.mip_solution))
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
  private conclude(): boolean {
    const { solver, model } = this
    const { modelStatus } = this.highs.constants
    const status = solver.getModelStatus()
    const last = status === modelStatus.optimal ? this.rounded(solver.getSolution().colValue) : undefined
    if (last) this.take(last)
    if (this.wrong.length > 0) {
      const hasLearnt = this.excludeWrong()
      if (!hasLearnt && this.isAllWhole)
        throw new Error('HiGHS keeps breaking a row that it was given exactly')
      return !hasLearnt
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
    const isStuck = this.floor > this.best
    this.floor = this.best + 1
    const isExcluded = this.exclude(last)
    // A continuous column allows no exact row, so its bound can be lowered only by excluding solutions.
    if (!this.isAllWhole) return !isExcluded
    if (isStuck && !isExcluded) throw new Error('HiGHS cannot tell the best award from its bound')
    const columns = allIndices(columnCount(model))
    this.addExactly({ columns, amounts: model.objective, least: this.floor - model.offset, most: Infinity })
    return false
  }

  /** Returns false if nothing could be added. */
  private excludeWrong(): boolean {
    let hasLearnt = false
    for (const solution of this.wrong) {
      const broken = this.rows.filter(
        (row) => !this.exactRows.has(row) && isWhole(row, this.units) && !holds(row, solution)
      )
      for (const row of broken) this.addExactly(row)
      const isExcluded = this.exclude(solution)
      hasLearnt ||= isExcluded || broken.length > 0
    }
    this.wrong = []
    return hasLearnt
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
    if (row) this.addExactly(row)
    return row !== undefined
  }

  private addExactly(row: Row): void {
    this.exactRows.add(row)
    addExactRow(this.highs, this.solver, this.upper, row)
  }

  private rounded(values: ArrayLike<number>): Solution {
    const { lower, upper } = this.model
    const nearest = lower.map((least, j) => Math.max(least, Math.min(upper[j], Math.round(values[j]) || 0)))
    return this.isAllWhole ? nearest : completed(this.model, nearest)
  }

  private take(solution: Solution): void {
    if (!this.rows.every((row) => holds(row, solution))) {
      this.wrong.push(solution)
      return
    }
    this.best = Math.max(this.best, valueOf(this.model, solution))
    this.watcher.improve(solution)
  }

  /** In HiGHS's own units. */
  private hint(): Solution | undefined {
    const solution = this.watcher.hint(this.best)
    if (!solution || this.upper.length > solution.length) return undefined
    this.best = Math.max(this.best, valueOf(this.model, solution))
    return solution.map((value, column) => value / this.units[column])
  }

  private outward(bound: number, tolerance: number): number {
    const widened = bound + tolerance * Math.max(Math.abs(bound), OBJECTIVE_SIZE)
    return Math.max(this.floor - 1, this.model.offset + Math.floor(widened / this.scale))
  }

  private isRefuted(bound: number): boolean {
    if (bound < this.best) return true
    const other = this.watcher.hint(bound)
    return other !== undefined && valueOf(this.model, other) > bound
  }
}

function createModel(
  highs: Highs,
  model: IntegerModel,
  rows: readonly Row[],
  scale: number,
  units: Float64Array
): HighsModel {
  const coarse = rows.flatMap((row) => coarseRows(row, units))
  const size = { numCols: columnCount(model), numRows: coarse.length }
  return highs.createModel({
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: model.objective.map((one, column) => one * scale * units[column]),
    colLower: model.lower.map((least, column) => least / units[column]),
    colUpper: model.upper.map((most, column) => most / units[column]),
    rowLower: Float64Array.from(coarse, (row) => row.least),
    rowUpper: Float64Array.from(coarse, (row) => row.most),
    matrix: { format: 'csr', ...size, ...packRows(coarse) },
    integrality: Int32Array.from(units, (unit) => Number(unit === 1))
  })
}
