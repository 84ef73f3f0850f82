/**
 * The rows that the Lagrangian relaxation keeps, as knapsacks, instead of putting a price on them.
 *
 * A row can be kept if it is only a cap on amounts that are all positive, shares no column with another kept row,
 * and lies among the members of one indicator or of none. In an auction those are one bidder's own limits, and the
 * limit on winners. Keeping them leaves fewer prices to find, and a lumpy one tightens the bound too.
 */
import { columnCount, NONE, rowCount, type IntegerModel } from '../problem/model'
import { exclusiveRows, nonNegativeRows, rowIndexOf, type RowIndex } from '../problem/rows'
import { knapsackTable } from './knapsack-table'

/** With room for more typical items than this, the fractional answer is nearly as tight and far cheaper. */
const MOST_TABLE_ITEMS = 40

/** For each row, whether it is kept. Two orders are tried, and the one that reaches more columns is taken. */
export function chooseKeptRows(model: IntegerModel): Uint8Array {
  const index = rowIndexOf(model)
  const isNonNegative = nonNegativeRows(model)
  const isExclusive = exclusiveRows(model)
  const lastFirst = [...model.rowUpper.keys()]
    .reverse()
    .filter((row) => isNonNegative[row] && isCapWithinOneIndicator(model, index, row))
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

/** The kept rows, laid out as knapsacks. */
export interface Blocks {
  readonly count: number
  readonly row: Int32Array
  /** Knapsack `b` holds `member[start[b] .. start[b + 1])`. */
  readonly start: Int32Array
  readonly member: Int32Array
  readonly capacity: Float64Array
  /** Whether it is solved in whole items. */
  readonly isLumpy: Uint8Array
  /** The row's amounts are at least this many times the knapsack's sizes. */
  readonly unit: Float64Array
  /** For each column, its knapsack or `NONE`, and its size there. */
  readonly blockOf: Int32Array
  readonly size: Float64Array
}

export function blocksOf(model: IntegerModel, isKept: Uint8Array): Blocks {
  const { columnStart, entryRow, entryAmount } = model
  const blockAt = new Int32Array(isKept.length)
  let count = 0
  for (let row = 0; row < isKept.length; row++) {
    blockAt[row] = isKept[row] ? count : NONE
    count += isKept[row]
  }
  const blocks = {
    count,
    row: new Int32Array(count),
    start: new Int32Array(count + 1),
    member: new Int32Array(count > 0 ? columnCount(model) : 0),
    capacity: new Float64Array(count),
    isLumpy: new Uint8Array(count),
    unit: new Float64Array(count),
    blockOf: new Int32Array(columnCount(model)).fill(NONE),
    size: new Float64Array(count > 0 ? columnCount(model) : 0)
  }
  if (count === 0) return blocks
  const { start, member, blockOf, size } = blocks
  for (let row = 0; row < isKept.length; row++) if (isKept[row]) blocks.row[blockAt[row]] = row
  for (let column = 0; column < blockOf.length; column++)
    for (let k = columnStart[column + 1] - 1; k >= columnStart[column]; k--) {
      const block = blockAt[entryRow[k]]
      if (block === NONE) continue
      blockOf[column] = block
      size[column] = entryAmount[k]
      start[block + 1]++
      break
    }
  for (let block = 0; block < count; block++) start[block + 1] += start[block]
  const next = start.slice()
  for (let column = 0; column < blockOf.length; column++)
    if (blockOf[column] !== NONE) member[next[blockOf[column]]++] = column
  for (let block = 0; block < count; block++) classify(model, blocks, block)
  return blocks
}

/** A knapsack that holds the same number of items whichever they are just counts them. */
function classify(model: IntegerModel, blocks: Blocks, block: number): void {
  const { start, member, size } = blocks
  const capacity = model.rowUpper[blocks.row[block]]
  let least = Infinity
  let most = 0
  let total = 0
  let isBinary = true
  for (let k = start[block]; k < start[block + 1]; k++) {
    least = Math.min(least, size[member[k]])
    most = Math.max(most, size[member[k]])
    total += size[member[k]]
    isBinary &&= model.upper[member[k]] === 1
  }
  const places = Math.floor(capacity / least)
  const onlyCounts = places === Math.floor(capacity / most)
  blocks.unit[block] = onlyCounts ? least : 1
  blocks.capacity[block] = onlyCounts ? places : capacity
  if (onlyCounts) for (let k = start[block]; k < start[block + 1]; k++) size[member[k]] = 1
  const count = start[block + 1] - start[block]
  const typicalItems = (capacity * count) / total
  const isLumpy = !onlyCounts && isBinary && most <= capacity && typicalItems <= MOST_TABLE_ITEMS
  blocks.isLumpy[block] = isLumpy && knapsackTable().holds(count, capacity) ? 1 : 0
}
