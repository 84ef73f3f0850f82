/** Where the search for prices starts, and the scale on which each one moves. */
import { columnCount, rolesOf, rowCount, SLACK, type IntegerModel } from '../problem/model'
import type { Prices } from './volume'

/**
 * Each column's objective is spread evenly over the units that it takes of priced resources, and each of those starts
 * at the best rate that it is offered. Other rows start at 0. Slacks are left out, as theirs is a penalty and no cost.
 */
export function firstPrices(model: IntegerModel, isKept: Uint8Array): Prices {
  const { objective, columnStart, entryRow, entryAmount, resourceCount } = model
  const role = rolesOf(model)
  const price = new Float64Array(rowCount(model)).fill(-Infinity)
  const { worth, amount, count } = sumsByRow(model)
  for (let column = 0; column < columnCount(model); column++) {
    if (role[column] === SLACK) continue
    let units = 0
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (entryRow[k] < resourceCount && !isKept[entryRow[k]]) units += entryAmount[k]
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      if (row < resourceCount && !isKept[row]) price[row] = Math.max(price[row], objective[column] / units)
      worth[row] += Math.abs(objective[column]) / (columnStart[column + 1] - columnStart[column])
      amount[row] += Math.abs(entryAmount[k])
      count[row]++
    }
  }
  const scale = price.map((_, row) => {
    if (count[row] === 0) return 1
    const typical = amount[row] / count[row]
    const bound = Math.abs(model.rowUpper[row] < Infinity ? model.rowUpper[row] : model.rowLower[row])
    // A price moves the row's sum the more, the more columns the row takes and the larger they are.
    return Math.max(1, worth[row] / count[row]) / (typical * Math.max(typical, bound))
  })
  return { price: price.map((rate) => (rate > -Infinity ? rate : 0)), scale }
}

function sumsByRow(model: IntegerModel): Record<'worth' | 'amount' | 'count', Float64Array> {
  const [worth, amount, count] = [0, 1, 2].map(() => new Float64Array(rowCount(model)))
  return { worth, amount, count }
}
