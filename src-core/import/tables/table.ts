import { isEmpty, shownText, textOf, type Cell } from '../cells/cell'
import type { RowMark } from '../request'
import type { Quote } from '../result'

export type Row = readonly (Cell | undefined)[]

/** A block of merged cells. Its bounds are inclusive. */
export interface Merge {
  top: number
  left: number
  bottom: number
  right: number
}

/** A text file or one sheet of a workbook. Row `r` is the row that a spreadsheet shows as `r + 1`. */
export interface Table {
  /** Unique in one import: the file's name, and the sheet's if there are several. */
  readonly name: string
  readonly file: string
  readonly sheet?: string
  readonly rows: Row[]
  readonly separator?: string
  readonly encoding?: string
  readonly isHidden?: boolean
  readonly hiddenRows?: readonly number[]
  readonly hiddenColumns?: readonly number[]
  readonly merges?: readonly Merge[]
  /** By row, the columns whose text is struck through. */
  readonly struck?: ReadonlyMap<number, readonly number[]>
}

/** The columns in which the row has something. */
export function filledColumns(row: Row): number[] {
  const columns: number[] = []
  for (let column = 0; column < row.length; column++) if (!isEmpty(row[column])) columns.push(column)
  return columns
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26))
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last
}

/** As a spreadsheet names it: "C7". */
export function cellName(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`
}

/** All that a row holds, as one text. */
export function rowText(row: Row): string {
  return Array.from(row, textOf).join('\t').trimEnd()
}

const MOST_QUOTED_COLUMNS = 8

/** The filled cells of these rows: in the given columns, or else the first few. */
export function quote(table: Table, rows: readonly number[], columns?: readonly { at: number }[]): Quote[] {
  const chosen = columns && [...new Set(columns.map(({ at }) => at))].sort((a, b) => a - b)
  return rows.flatMap((row) => {
    if (row < 0 || row >= table.rows.length) return []
    const cells = table.rows[row]
    return (chosen ?? filledColumns(cells))
      .filter((column) => !isEmpty(cells[column]))
      .slice(0, MOST_QUOTED_COLUMNS)
      .map((column) => ({ table: table.name, row, column, text: shownText(cells[column]) }))
  })
}

export function markOf(table: Table, row: number, column?: number): RowMark {
  return { table: table.name, row, text: rowText(table.rows[row]), ...(column !== undefined && { column }) }
}
