/** Bounds that need no search, in whole numbers and linear time. */
import { columnCount, type IntegerModel } from '../problem/model'

/** No solution has a greater `weights · x`: each unit of each resource goes at the best rate that any column offers. */
export function ceilingOf(model: IntegerModel, weights: Float64Array): number {
  const { columnStart, entryRow, entryAmount, lower, upper, resourceCount } = model
  const room = model.rowUpper.slice(0, resourceCount)
  const rate = new Float64Array(resourceCount)
  let certain = 0
  let unlimited = 0
  let limited = 0
  for (let column = 0; column < columnCount(model); column++) {
    const gain = Math.max(0, weights[column]) * Math.max(0, upper[column] - lower[column])
    if (gain === 0 && lower[column] === 0) continue
    certain += weights[column] * lower[column]
    const first = columnStart[column]
    let end = first
    let units = 0
    for (; end < columnStart[column + 1] && entryRow[end] < resourceCount; end++) {
      units += entryAmount[end]
      room[entryRow[end]] -= entryAmount[end] * lower[column]
    }
    if (units === 0) unlimited += gain
    else limited += gain
    const share = gain > 0 ? Math.ceil(weights[column] / units) : 0
    for (let k = first; k < end; k++) if (share > rate[entryRow[k]]) rate[entryRow[k]] = share
  }
  const byRates = rate.reduce((sum, best, row) => sum + best * Math.max(0, room[row]), 0)
  const possible = unlimited + Math.min(limited, byRates)
  return possible > Number.MAX_SAFE_INTEGER
    ? Number.MAX_SAFE_INTEGER
    : Math.min(Number.MAX_SAFE_INTEGER, certain + possible)
}

/** No solution has a smaller `weights · x`. */
export function floorOf(model: IntegerModel, weights: Float64Array): number {
  const negated = weights.map((weight) => -weight)
  return 0 - ceilingOf(model, negated)
}

/** No solution is worth more. */
export function quickCeiling(model: IntegerModel): number {
  const ceiling = ceilingOf(model, model.objective)
  return ceiling === Number.MAX_SAFE_INTEGER
    ? ceiling
    : Math.min(Number.MAX_SAFE_INTEGER, model.offset + ceiling)
}

/** No solution is worth less. */
export function quickFloor(model: IntegerModel): number {
  const floor = floorOf(model, model.objective)
  return floor === Number.MIN_SAFE_INTEGER ? floor : Math.max(Number.MIN_SAFE_INTEGER, model.offset + floor)
}
