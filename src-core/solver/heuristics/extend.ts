import { NONE, type IntegerModel, type Solution } from '../problem/model'
import { activityOf, completed } from '../problem/solution'

/**
 * A feasible solution with decisions raised by 1, one at a time, while it stays feasible. `choose` is given a test of
 * whether the resources have room for a column, and returns the columns to try, in order. No slack may be in a row but
 * its own.
 */
export function extended(
  model: IntegerModel,
  solution: Solution,
  choose: (fits: (column: number) => boolean) => Int32Array
): Solution {
  const { columnStart, entryRow, entryAmount, rowLower, rowUpper, upper, indicator, slack } = model
  const values = solution.slice()
  for (const column of slack) if (column !== NONE) values[column] = 0
  const activity = activityOf(model, values)
  const fits = (column: number): boolean => {
    for (let k = columnStart[column]; k < columnStart[column + 1] && entryRow[k] < model.resourceCount; k++)
      if (activity[entryRow[k]] + entryAmount[k] > rowUpper[entryRow[k]]) return false
    return values[column] < upper[column]
  }
  const shift = (column: number, units: number): void => {
    values[column] += units
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      activity[entryRow[k]] += entryAmount[k] * units
  }
  const holds = (row: number): boolean =>
    activity[row] <= rowUpper[row] && (slack[row] !== NONE || activity[row] >= rowLower[row])
  const keepsRows = (column: number): boolean =>
    entryRow.subarray(columnStart[column], columnStart[column + 1]).every(holds)

  const order = choose(fits)
  if (order.length === 0) return solution
  // A column that a lower bound keeps out may be let in by a later one.
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false
    for (const column of order) {
      if (!fits(column)) continue
      const owner = indicator[column]
      const raised = owner !== NONE && values[owner] === 0 ? [column, owner] : [column]
      for (const one of raised) shift(one, 1)
      if (raised.every(keepsRows)) isGrowing = true
      else for (const one of raised) shift(one, -1)
    }
  }
  return completed(model, values)
}
