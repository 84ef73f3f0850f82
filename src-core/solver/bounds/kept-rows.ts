/**
 * The rows that the Lagrangian relaxation keeps, as knapsacks, instead of putting a price on them.
 *
 * A row can be kept if it is only a cap on amounts that are all positive, shares no column with another kept row,
 * and lies among the members of one indicator or of none. In an auction those are one bidder's own limits, and the
 * limit on winners. Keeping them leaves fewer prices to find, and a lumpy one tightens the bound too.
 */
import { columnCount, rowCount, type IntegerModel } from '../problem/model'
import { exclusiveRows, nonNegativeRows, rowIndexOf, type RowIndex } from '../problem/rows'

/** For each row, whether it is kept. Two orders are tried, and the one that reaches more columns is taken. */
export function chooseKeptRows(model: IntegerModel): Uint8Array {
  const index = rowIndexOf(model)
  const isNonNegative = nonNegativeRows(model)
  const isExclusive = exclusiveRows(model)
  // A total's price follows from those of the other rows that it is in, so none of them is kept.
  const totals = new Set(model.slack.subarray(model.resourceCount))
  const hasTotal = (row: number): boolean =>
    index.column.subarray(index.start[row], index.start[row + 1]).some((column) => totals.has(column))
  const lastFirst = [...model.rowUpper.keys()]
    .reverse()
    .filter((row) => isNonNegative[row] && isCapWithinOneIndicator(model, index, row))
    .filter((row) => row < model.resourceCount || !hasTotal(row))
  const knapsacksFirst = [...lastFirst].sort((a, b) => isExclusive[a] - isExclusive[b])
  const [first, second] = [knapsacksFirst, lastFirst].map((order) => disjointRows(model, index, order))
  return second.reach > first.reach ? second.isKept : first.isKept
}

function isCapWithinOneIndicator(model: IntegerModel, { start, column }: RowIndex, row: number): boolean {
  if (model.rowLower[row] > 0 || model.rowUpper[row] === Infinity || start[row] === start[row + 1])
    return false
  const owner = model.indicator[column[start[row]]]
  return column.subarray(start[row], start[row + 1]).every((member) => model.indicator[member] === owner)
}

function disjointRows(
  model: IntegerModel,
  { start, column }: RowIndex,
  order: readonly number[]
): { isKept: Uint8Array; reach: number } {
  const isKept = new Uint8Array(rowCount(model))
  const isReached = new Uint8Array(columnCount(model))
  let reach = 0
  for (const row of order) {
    const members = column.subarray(start[row], start[row + 1])
    if (members.some((member) => isReached[member] === 1)) continue
    isKept[row] = 1
    for (const member of members) isReached[member] = 1
    reach += members.length
  }
  return { isKept, reach }
}
