/** Where the search for prices starts, and the scale on which each one moves. */
import { columnCount, DECISION, rolesOf, rowCount, SLACK, type IntegerModel } from '../problem/model'
import type { Prices } from './volume'

/**
 * Each column's objective is spread evenly over the units that it takes of priced resources, and each of those starts
 * at the best rate that it is offered. Other rows start at 0. Slacks are left out, as theirs is a penalty and no cost.
 */
export function firstPrices(model: IntegerModel, isKept: Uint8Array): Prices {
  const { objective, columnStart, entryRow, entryAmount, resourceCount } = model
  const role = rolesOf(model)
  const price = new Float64Array(rowCount(model)).fill(-Infinity)
  for (let column = 0; column < columnCount(model); column++) {
    if (role[column] === SLACK) continue
    let units = 0
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (entryRow[k] < resourceCount && !isKept[entryRow[k]]) units += entryAmount[k]
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      if (row < resourceCount && !isKept[row]) price[row] = Math.max(price[row], objective[column] / units)
    }
  }
  return { price: price.map((rate) => (rate > -Infinity ? rate : 0)), scale: scalesOf(model, role) }
}

function scalesOf(model: IntegerModel, role: Uint8Array): Float64Array {
  const { objective, columnStart, entryRow, entryAmount } = model
  const [worth, amount, largest, count] = [0, 1, 2, 3].map(() => new Float64Array(rowCount(model)))
  const stakes = objective.map((own, j) => Math.abs(own) / Math.max(1, columnStart[j + 1] - columnStart[j]))
  const ofDecisions = stakes.filter((_, column) => role[column] === DECISION)
  const usualStake = ofDecisions.reduce((sum, stake) => sum + stake, 0) / Math.max(1, ofDecisions.length)
  for (let column = 0; column < columnCount(model); column++) {
    if (role[column] === SLACK) continue
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      // A column that follows decisions has as much at stake as they have, whatever it costs itself.
      worth[row] += role[column] === DECISION ? stakes[column] : usualStake
      amount[row] += Math.abs(entryAmount[k])
      largest[row] = Math.max(largest[row], Math.abs(entryAmount[k]))
      count[row]++
    }
  }
  return count.map((entries, row) => {
    if (entries === 0) return 1
    const typical = amount[row] / entries
    const bound = Math.abs(model.rowUpper[row] < Infinity ? model.rowUpper[row] : model.rowLower[row])
    // A price moves the row's sum the more, the more columns the row takes and the larger they are.
    return Math.max(1, worth[row] / entries) / (typical * Math.max(largest[row], bound))
  })
}
