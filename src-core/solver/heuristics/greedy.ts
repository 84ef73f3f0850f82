/** Greedy rounding: raise the columns in some order, each as far as the rows' upper bounds let it. Linear time. */
import { descending } from '../../common/order'
import { DECISION, NONE, rolesOf, type IntegerModel, type Solution } from '../problem/model'
import { activityOf, completed, netGains } from '../problem/solution'

/** The decisions that gain anything, by their gain for each unit of resources. */
export function greedyOrder(model: IntegerModel): Int32Array {
  const { columnStart, entryRow, entryAmount, resourceCount } = model
  const gains = netGains(model)
  const role = rolesOf(model)
  const rates = gains.map((gain, column) => {
    let units = 0
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (entryRow[k] < resourceCount) units += entryAmount[k]
    return gain / Math.max(1, units)
  })
  // A slack's penalty would leave single precision too few digits to tell the rates apart.
  const top = rates.reduce(
    (most, rate, column) => (role[column] === DECISION ? Math.max(most, rate) : most),
    0
  )
  return descending(rates.map((rate) => rate - top)).filter((j) => role[j] === DECISION && gains[j] > 0)
}

/** It keeps every upper bound that `start` keeps, and may miss a lower one. */
export function fillInOrder(model: IntegerModel, order: Int32Array, start: Solution = model.lower): Solution {
  return completed(model, raiseInOrder(model, order, start))
}

/** As `fillInOrder`, with slacks left at 0. `order` may have indicators too. */
export function raiseInOrder(model: IntegerModel, order: Int32Array, start: Solution): Float64Array {
  const { columnStart, entryRow, entryAmount, rowUpper, upper, indicator, slack } = model
  const solution = completed(model, start)
  for (const column of slack) if (column !== NONE) solution[column] = 0
  const activity = activityOf(model, solution)
  const roomFor = (column: number): number => {
    let room = upper[column] - solution[column]
    for (let k = columnStart[column]; k < columnStart[column + 1] && room > 0; k++) {
      const left = rowUpper[entryRow[k]] - activity[entryRow[k]]
      if (entryAmount[k] > 0) room = Math.min(room, Math.floor(left / entryAmount[k]))
    }
    return room
  }
  const raise = (column: number, units: number): void => {
    solution[column] += units
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      activity[entryRow[k]] += entryAmount[k] * units
  }
  for (const column of order) {
    const units = roomFor(column)
    if (units <= 0) continue
    const owner = indicator[column]
    const isOff = owner !== NONE && solution[owner] === 0
    if (isOff && roomFor(owner) <= 0) continue
    if (isOff) raise(owner, 1)
    raise(column, units)
  }
  return solution
}
