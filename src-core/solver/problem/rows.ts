/** A model's rows: reading them, and adding more. */
import { columnCount, entryCount, NONE, rowCount, type IntegerModel } from './model'

/** least ≤ Σ amounts · x[columns] ≤ most. No column comes twice. */
export interface Row {
  readonly columns: Int32Array
  /** Each 1 when left out. */
  readonly amounts?: Float64Array
  readonly least: number
  readonly most: number
}

/** A row that is added to a model, with its slack or the derived column that it defines. */
export interface AddedRow extends Row {
  readonly slack?: number
  readonly defines?: number
}

/** Row `i` has `amount[k]` of `column[k]`, for `k` in `start[i] .. start[i + 1])`, by ascending column. */
export interface RowIndex {
  readonly start: Int32Array
  readonly column: Int32Array
  readonly amount: Float64Array
}

export function rowIndexOf(model: IntegerModel): RowIndex {
  const { columnStart, entryRow, entryAmount } = model
  const start = new Int32Array(rowCount(model) + 1)
  for (let k = 0; k < entryRow.length; k++) start[entryRow[k] + 1]++
  for (let row = 0; row < rowCount(model); row++) start[row + 1] += start[row]
  const next = start.slice()
  const column = new Int32Array(entryRow.length)
  const amount = new Float64Array(entryRow.length)
  for (let j = 0; j < columnCount(model); j++)
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const at = next[entryRow[k]]
      next[entryRow[k]]++
      column[at] = j
      amount[at] = entryAmount[k]
    }
  return { start, column, amount }
}

export function rowsOf(model: IntegerModel): Required<Row>[] {
  const { start, column, amount } = rowIndexOf(model)
  return Array.from(model.rowUpper, (most, row) => ({
    columns: column.subarray(start[row], start[row + 1]),
    amounts: amount.subarray(start[row], start[row + 1]),
    least: model.rowLower[row],
    most
  }))
}

export function holds({ columns, amounts, least, most }: Row, solution: Float64Array): boolean {
  let sum = 0
  for (let k = 0; k < columns.length; k++) sum += solution[columns[k]] * (amounts ? amounts[k] : 1)
  return sum >= least && sum <= most
}

/** The model with `rows` after its own. */
export function withRows(model: IntegerModel, rows: readonly AddedRow[]): IntegerModel {
  if (rows.length === 0) return model
  const count = columnCount(model)
  const added = new Int32Array(count)
  for (const { columns, amounts } of rows)
    for (let k = 0; k < columns.length; k++) if (amounts?.[k] !== 0) added[columns[k]]++
  const entries = added.reduce((sum, more) => sum + more, entryCount(model))
  const columnStart = new Int32Array(count + 1)
  const entryRow = new Int32Array(entries)
  const entryAmount = new Float64Array(entries)
  const next = new Int32Array(count)
  for (let column = 0; column < count; column++) {
    let at = columnStart[column]
    for (let k = model.columnStart[column]; k < model.columnStart[column + 1]; k++, at++) {
      entryRow[at] = model.entryRow[k]
      entryAmount[at] = model.entryAmount[k]
    }
    next[column] = at
    columnStart[column + 1] = at + added[column]
  }
  for (const [index, { columns, amounts }] of rows.entries())
    for (let k = 0; k < columns.length; k++) {
      const amount = amounts ? amounts[k] : 1
      if (amount === 0) continue
      entryRow[next[columns[k]]] = rowCount(model) + index
      entryAmount[next[columns[k]]] = amount
      next[columns[k]]++
    }
  return {
    ...model,
    columnStart,
    entryRow,
    entryAmount,
    rowLower: Float64Array.from([...model.rowLower, ...rows.map((row) => row.least)]),
    rowUpper: Float64Array.from([...model.rowUpper, ...rows.map((row) => row.most)]),
    slack: Int32Array.from([...model.slack, ...rows.map((row) => row.slack ?? NONE)]),
    defines:
      model.follows &&
      Int32Array.from([
        ...(model.defines ?? model.slack.map(() => NONE)),
        ...rows.map((row) => row.defines ?? NONE)
      ])
  }
}

/** For each row, whether no amount in it is negative. */
export function nonNegativeRows(model: IntegerModel): Uint8Array {
  const { entryRow, entryAmount } = model
  const isNonNegative = new Uint8Array(rowCount(model)).fill(1)
  for (let k = 0; k < entryRow.length; k++) if (entryAmount[k] < 0) isNonNegative[entryRow[k]] = 0
  return isNonNegative
}

/** For each row, whether it has room for just one unit of one column. */
export function exclusiveRows(model: IntegerModel): Uint8Array {
  const { entryRow, entryAmount, rowUpper } = model
  const isExclusive = new Uint8Array(rowCount(model))
  for (let row = 0; row < isExclusive.length; row++) isExclusive[row] = rowUpper[row] < Infinity ? 1 : 0
  for (let k = 0; k < entryRow.length; k++)
    if (entryAmount[k] < 0 || 2 * entryAmount[k] <= rowUpper[entryRow[k]]) isExclusive[entryRow[k]] = 0
  return isExclusive
}
