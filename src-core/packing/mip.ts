/**
 * Exact search by HiGHS: a binary variable for each set and a row for each item. It is at its best where
 * the linear relaxation is nearly whole. It cannot be paused, so the caller gets control in `pause`.
 *
 * HiGHS works in floating point. Its packings are recounted in integers and its bounds rounded outward.
 * Where values are so large that one unit is below its tolerance, "optimal" is not taken on trust: the
 * packing is cut off and the search repeated, until nothing else comes within the tolerance.
 */
import type { Highs } from 'highs'
import { indicesWhere, ownersOf, sizeOf, weightOf, type Packing, type Problem } from './problem'

/** Objectives are scaled by a power of two to about this size, far above HiGHS's absolute tolerances. */
const OBJECTIVE_SIZE = 2 ** 24
/** The share of the objective by which a bound of HiGHS may be too low. */
const TOLERANCE = 2 ** -36
/** The same, before the search has ended, while the bound rests on unfinished linear programs. */
const RUNNING_TOLERANCE = 1e-7

export interface MipWatcher {
  improve(packing: Packing): void
  /** No packing of the problem weighs more than the greater of this and the best one passed to `improve`. */
  bound(value: number): void
  /** A packing from elsewhere that is better than `value`, if there is one. */
  hint(value: number): Packing | undefined
  /** Called often, with the work done since the last call. Returns false to end the search. */
  pause(work: number): boolean
}

/** `size` is roughly the value of the best packing. */
export function searchMip(highs: Highs, problem: Problem, size: number, watcher: MipWatcher): void {
  const { setCount, itemCount, weight } = problem
  const { callbackType, modelStatus, objectiveSense } = highs.constants
  const heaviest = weight.reduce((most, one) => Math.max(most, one), size)
  const scale = 2 ** Math.round(Math.log2(OBJECTIVE_SIZE / heaviest))
  const model = highs.createModel({
    numCols: setCount,
    numRows: itemCount,
    sense: objectiveSense.maximize,
    colCost: weight.map((one) => one * scale),
    colLower: new Float64Array(setCount),
    colUpper: new Float64Array(setCount).fill(1),
    rowLower: new Float64Array(itemCount).fill(-highs.infinity),
    rowUpper: new Float64Array(itemCount).fill(1),
    matrix: {
      format: 'csc',
      numRows: itemCount,
      numCols: setCount,
      starts: problem.setStart.slice(),
      indices: problem.setItems.slice(),
      values: new Float64Array(problem.setItems.length).fill(1)
    },
    integrality: new Int32Array(setCount).fill(1)
  })
  let best = 0
  let iterations = 0
  const take = (columns: ArrayLike<number>): Packing | undefined => {
    const packing = indicesWhere(setCount, (s) => columns[s] > 0.5)
    if (!isPacking(problem, packing)) return undefined
    best = Math.max(best, weightOf(problem, packing))
    watcher.improve(packing)
    return packing
  }
  const hint = (): Float64Array | undefined => {
    const packing = watcher.hint(best)
    if (!packing) return undefined
    best = weightOf(problem, packing)
    const columns = new Float64Array(setCount)
    for (const s of packing) columns[s] = 1
    return columns
  }
  const outward = (bound: number, tolerance: number): number =>
    Math.floor((bound + tolerance * Math.max(Math.abs(bound), OBJECTIVE_SIZE)) / scale)

  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, threads: 1 })
    const start = hint()
    if (start) model.setSolution({ colValue: start })
    for (;;) {
      model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => void (data.mip_solution && take(data.mip_solution)),
        [callbackType.mipUserSolution]: (event) => {
          const colValue = hint()
          if (colValue) event.setSolution(colValue)
        },
        [callbackType.mipInterrupt]: (event) => {
          const bound = event.data.mip_dual_bound ?? Infinity
          if (Number.isFinite(bound)) watcher.bound(outward(bound, RUNNING_TOLERANCE))
          const fresh = Math.max(0, Number(event.data.mip_total_lp_iterations ?? 0) - iterations)
          iterations += fresh
          if (!watcher.pause((fresh + 1) * (20_000 + 3 * problem.setItems.length))) event.interrupt()
        }
      })
      if (model.getModelStatus() !== modelStatus.optimal) return
      const packing = take(model.getSolution().colValue)
      if (!packing) return
      const bound = outward(Number(model.info.get('mip_dual_bound')), TOLERANCE)
      watcher.bound(Math.max(bound, weightOf(problem, packing)))
      if (bound <= best) return
      // Whatever differs from this packing and is not inside it takes a set outside it.
      const inside = new Set(packing)
      const indices = indicesWhere(setCount, (s) => !inside.has(s))
      if (indices.length === 0) return watcher.bound(best)
      model.addRow(1, highs.infinity, { indices, values: new Float64Array(indices.length).fill(1) })
      iterations = 0
    }
  } finally {
    model.dispose()
  }
}

function isPacking(problem: Problem, sets: Int32Array): boolean {
  const held = ownersOf(problem, sets).reduce((count, owner) => count + Number(owner >= 0), 0)
  return held === sets.reduce((count, s) => count + sizeOf(problem, s), 0)
}
