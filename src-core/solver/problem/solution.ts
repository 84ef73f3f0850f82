/** Counting and checking solutions, in exact arithmetic. */
import { indicesWhere } from '../../common/indices'
import { settleDerived } from './derived'
import { columnCount, NONE, rowCount, type IntegerModel, type Solution } from './model'

export function dot(weights: Float64Array, solution: Solution): number {
  let sum = 0
  for (let column = 0; column < weights.length; column++)
    if (solution[column] !== 0) sum += weights[column] * solution[column]
  return sum
}

export function valueOf(model: IntegerModel, solution: Solution): number {
  return model.offset + dot(model.objective, solution)
}

/** The columns that are above 0. */
export function supportOf(solution: Solution): Int32Array {
  return indicesWhere(solution.length, (column) => solution[column] > 0)
}

export function isSameSolution(a: Solution, b: Solution): boolean {
  return a.every((value, column) => value === b[column])
}

/** Each row's sum. */
export function activityOf(model: IntegerModel, solution: Solution): Float64Array {
  const { columnStart, entryRow, entryAmount } = model
  const activity = new Float64Array(rowCount(model))
  for (let column = 0; column < solution.length; column++) {
    const value = solution[column]
    if (value === 0) continue
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      activity[entryRow[k]] += entryAmount[k] * value
  }
  return activity
}

export function isFeasible(model: IntegerModel, solution: Solution): boolean {
  const { lower, upper, rowLower, rowUpper, indicator } = model
  for (let column = 0; column < columnCount(model); column++) {
    const value = solution[column]
    if (!Number.isInteger(value) || value < lower[column] || value > upper[column]) return false
    if (value > 0 && indicator[column] !== NONE && solution[indicator[column]] === 0) return false
  }
  return activityOf(model, solution).every((sum, row) => sum >= rowLower[row] && sum <= rowUpper[row])
}

/** The same decisions, with the columns that follow from them. It need not be feasible. */
export function completed(model: IntegerModel, decisions: Solution): Solution {
  const { slack, indicator, lower, rowUpper, follows } = model
  const solution = decisions.slice()
  for (let column = 0; follows && column < follows.length; column++)
    if (follows[column] !== 0) solution[column] = lower[column]
  for (let column = 0; column < indicator.length; column++)
    if (indicator[column] !== NONE) solution[indicator[column]] = lower[indicator[column]]
  for (let column = 0; column < indicator.length; column++)
    if (indicator[column] !== NONE && solution[column] > 0) solution[indicator[column]] = 1
  for (const column of slack) if (column !== NONE) solution[column] = 0
  const activity = activityOf(model, solution)
  settleDerived(model, solution, activity)
  for (let row = 0; row < slack.length; row++)
    if (slack[row] !== NONE) solution[slack[row]] = rowUpper[row] - activity[row]
  return solution
}

/** The solution whose decisions are 1 for each of `columns`, and 0 for the rest. */
export function solutionWith(model: IntegerModel, columns: Iterable<number>): Solution {
  const decisions = new Float64Array(columnCount(model))
  for (const column of columns) decisions[column] = 1
  return completed(model, decisions)
}

/** What a unit of each column brings, with the slack that it saves. */
export function netGains(model: IntegerModel): Float64Array {
  const { objective, columnStart, entryRow, entryAmount, slack } = model
  return objective.map((own, column) => {
    let gain = own
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (slack[entryRow[k]] !== NONE) gain -= objective[slack[entryRow[k]]] * entryAmount[k]
    return gain
  })
}
