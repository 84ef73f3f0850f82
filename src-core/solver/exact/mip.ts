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
import { allIndices, indicesWhere } from '../../common/indices'
import { holds, otherThan, type LinearModel, type LinearRow } from './linear'
import { packRows } from '../../common/sparse-rows'
import { addExactRow, addRow, coarseRows, type HighsModel } from './highs-rows'

/** Objectives are scaled by a power of two to about this size, far above HiGHS's absolute tolerances. */
const OBJECTIVE_SIZE = 2 ** 24
/** The share of the objective by which a bound of HiGHS may be too low. */
const TOLERANCE = 2 ** -36
/** The same, before the search has ended, while the bound rests on unfinished linear programs. */
const RUNNING_TOLERANCE = 1e-7

export interface MipWatcher {
  /** The columns at 1 of a solution that has been recounted. */
  improve(columns: Int32Array): void
  /** No solution is worth more. -Infinity when there is none at all. */
  bound(value: number): void
  /** A solution from elsewhere that is worth more than `value`, if there is one. */
  hint(value: number): Int32Array | undefined
  /** Called often, with the work done since the last call. Returns false to end the search. */
  pause(work: number): boolean
}

/** `size` is roughly the value of the best solution. `options` are HiGHS's own. */
export function searchMip(
  highs: Highs,
  linear: LinearModel,
  size: number,
  watcher: MipWatcher,
  options: Record<string, number | boolean> = {}
): void {
  const { cost, offset } = linear
  const { callbackType, modelStatus } = highs.constants
  const rows = [...linear.rows]
  if (cost.length === 0) {
    const isFeasible = rows.every((row) => holds(row, new Uint8Array()))
    if (isFeasible) watcher.improve(new Int32Array())
    return watcher.bound(isFeasible ? offset : -Infinity)
  }
  const heaviest = cost.reduce(
    (most, one) => Math.max(most, Math.abs(one)),
    Math.max(1, Math.abs(size - offset))
  )
  const scale = 2 ** Math.round(Math.log2(OBJECTIVE_SIZE / heaviest))
  const pairs = rows.reduce((sum, row) => sum + row.columns.length, 0)
  const model = createModel(highs, linear, scale)
  const exact = new Set<LinearRow>()
  let columnCount = cost.length
  let best = -Infinity
  /** Solutions worth less have been cut off, and bounds say nothing of them. */
  let floor = -Infinity
  let iterations = 0
  /** Solutions of HiGHS that break a row when recounted. */
  const wrong: Uint8Array[] = []

  const valueOf = (columns: Int32Array): number => columns.reduce((sum, column) => sum + cost[column], offset)
  const marks = (values: ArrayLike<number>): Uint8Array =>
    Uint8Array.from(cost, (_, column) => Number(values[column] > 0.5))
  const take = (isOn: Uint8Array): void => {
    if (!rows.every((row) => holds(row, isOn))) return void wrong.push(isOn)
    const columns = indicesWhere(cost.length, (column) => isOn[column] === 1)
    best = Math.max(best, valueOf(columns))
    watcher.improve(columns)
  }
  const hint = (): Float64Array | undefined => {
    const columns = watcher.hint(best)
    if (!columns || columnCount > cost.length) return undefined
    best = Math.max(best, valueOf(columns))
    const values = new Float64Array(cost.length)
    for (const column of columns) values[column] = 1
    return values
  }
  const outward = (bound: number, tolerance: number): number =>
    Math.max(
      floor - 1,
      offset + Math.floor((bound + tolerance * Math.max(Math.abs(bound), OBJECTIVE_SIZE)) / scale)
    )
  const isRefuted = (bound: number): boolean => {
    const other = bound < best ? undefined : watcher.hint(bound)
    return bound < best || (other !== undefined && valueOf(other) > bound)
  }
  const addExactly = (row: LinearRow): void => {
    exact.add(row)
    columnCount = addExactRow(highs, model, columnCount, row)
  }

  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...options })
    const start = hint()
    if (start) model.setSolution({ colValue: start })
    const state = { isWanted: true, isConfirming: false }
    while (state.isWanted) {
      iterations = 0
      model.run({
        [callbackType.mipImprovingSolution]: ({ data }) =>
          void (data.mip_solution && take(marks(data.mip_solution))),
        [callbackType.mipUserSolution]: (event) => {
          const colValue = hint()
          if (colValue) event.setSolution(colValue)
        },
        [callbackType.mipInterrupt]: (event) => {
          const bound = event.data.mip_dual_bound ?? Infinity
          const running = Number.isFinite(bound) ? outward(bound, RUNNING_TOLERANCE) : Infinity
          if (running < Infinity && !isRefuted(running)) watcher.bound(running)
          const fresh = Math.max(0, Number(event.data.mip_total_lp_iterations ?? 0) - iterations)
          iterations += fresh
          state.isWanted &&= watcher.pause((fresh + 1) * (20_000 + 3 * pairs))
          if (!state.isWanted || wrong.length > 0) event.interrupt()
        }
      })
      const status = model.getModelStatus()
      const last = status === modelStatus.optimal ? marks(model.getSolution().colValue) : undefined
      if (last) take(last)
      if (wrong.length > 0) {
        for (const isOn of wrong.splice(0)) {
          for (const row of rows) if (!exact.has(row) && !holds(row, isOn)) addExactly(row)
          addRow(model, otherThan(isOn, cost.length))
        }
      } else if (last || status === modelStatus.infeasible) {
        const bound = last ? outward(Number(model.info.get('mip_dual_bound')), TOLERANCE) : floor - 1
        const isFalse = isRefuted(bound)
        if (isFalse && state.isConfirming) throw new Error('HiGHS ruled out an award that is known to exist')
        if ((isFalse || bound === -Infinity) && !state.isConfirming) {
          state.isConfirming = true
          model.options.set({ presolve: 'off' })
        } else {
          watcher.bound(bound)
          if (!last || bound <= best) return
          floor = best + 1
          addRow(model, otherThan(last, cost.length))
          addExactly({
            columns: allIndices(cost.length),
            amounts: cost,
            least: floor - offset,
            most: Infinity
          })
        }
      } else return
      model.clearSolver()
    }
  } finally {
    model.dispose()
  }
}

function createModel(highs: Highs, { cost, rows }: LinearModel, scale: number): HighsModel {
  const coarse = rows.flatMap(coarseRows)
  const size = { numCols: cost.length, numRows: coarse.length }
  return highs.createModel({
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: cost.map((one) => one * scale),
    colLower: new Float64Array(cost.length),
    colUpper: new Float64Array(cost.length).fill(1),
    rowLower: Float64Array.from(coarse, (row) => row.least),
    rowUpper: Float64Array.from(coarse, (row) => row.most),
    matrix: { format: 'csr', ...size, ...packRows(coarse) },
    integrality: new Int32Array(cost.length).fill(1)
  })
}
