import { fold } from '../../auction/names'
import { isEmpty, textOf } from '../cells/cell'
import { weighMarks } from '../cells/numbers'
import type { Mapping, Mark } from '../request'
import { Column, type Body } from './column'
import { readHeader, type Header } from './header'
import { dropUnits, fillDittos, takeFootnotes, type Footnote } from './shorthand'
import { findSideColumn } from './side-cells'
import { filledColumns, type Row, type Table } from './table'
import { readHeading } from './vocabulary'

/** Rows that evidence is drawn from. More would cost time on wide grids, and settle nothing more. */
const SAMPLED_ROWS = 500
/** Cells of a row that the decimal mark is first guessed from. */
const SAMPLED_WIDTH = 40

/** A table with its header found, its shorthand resolved, and what stands beside it cut off. It has no roles yet. */
export class Sheet implements Body {
  /** The table as the file has it, with the user's corrections. */
  readonly written: Table
  readonly table: Table
  readonly header: Header
  readonly footnotes: Footnote[]
  /** From this column on, cells are beside the table. */
  readonly sideColumn?: number
  readonly rows: number[] = []
  readonly repeatedHeaders: number[] = []
  readonly sample: number[]
  readonly fullRows: number[]
  readonly mark: Mark
  readonly columns: Column[]

  constructor(
    written: Table,
    readonly mapping: Mapping = {},
    chosenMark?: Mark
  ) {
    let rows = [...written.rows]
    this.footnotes = takeFootnotes(rows)
    const header = readHeader(rows, mapping.headerRow)
    const side = findSideColumn(rows, header)
    if (side !== undefined) rows = rows.map((row) => (row.length > side ? row.slice(0, side) : row))
    fillDittos(rows, header.body)
    dropUnits(
      rows,
      header.body,
      [...header.names.keys()].filter((at) => namesCount(header.names[at]))
    )
    this.written = written
    this.table = { ...written, rows }
    this.header = { ...header, names: header.names.slice(0, side) }
    this.sideColumn = side

    const repeatsHeader = headerTest(rows, this.header)
    for (let row = header.body; row < rows.length; row++) {
      if (rows[row].every(isEmpty)) continue
      if (repeatsHeader(rows[row])) this.repeatedHeaders.push(row)
      else this.rows.push(row)
    }
    this.sample = this.rows.slice(0, SAMPLED_ROWS)
    const full = this.sample.filter((row) => filledColumns(rows[row]).length > 1)
    this.fullRows = full.length > 0 ? full : this.sample
    const { votes } = weighMarks(this.sample.flatMap((row) => rows[row].slice(0, SAMPLED_WIDTH)))
    this.mark = mapping.decimal ?? chosenMark ?? (votes[','] > votes['.'] ? ',' : '.')
    this.columns = this.header.names.map((name, at) => new Column(at, name, header.units[at] ?? '', this))
  }

  /** All that is written above the columns' labels. */
  get titles(): string[] {
    return this.table.rows
      .slice(0, Math.max(0, this.header.labelRow))
      .flatMap((row) => Array.from(row, textOf))
      .filter(Boolean)
  }
}

/** Under "Unit" or "Size", a number with a word is the name of a kind: "100 kg", "40 ft". */
function namesCount(header: string): boolean {
  const { meaning, topic, isExact, isMoney } = readHeading(header)
  return (
    isExact && !isMoney && (meaning === 'quantity' || topic === 'measure') && !/^(units?|size)$/i.test(header)
  )
}

/** Long tables print their header again on each page, with the names above it. */
function headerTest(rows: readonly Row[], { row, labelRow }: Header): (cells: Row) => boolean {
  const patterns = [...new Set([row - 1, row, labelRow])]
    .filter((at) => at >= 0 && at < rows.length)
    .map((at) => Array.from(rows[at], (cell) => fold(textOf(cell))))
    .map((keys) => ({ keys, first: keys.findIndex(Boolean) }))
    .filter(({ keys }, at, all) => keys.filter(Boolean).length > (at === all.length - 1 ? 0 : 1))
  return (cells) =>
    patterns.some(
      ({ keys, first }) =>
        fold(textOf(cells[first])) === keys[first] && keys.every((key, at) => key === fold(textOf(cells[at])))
    )
}
