import { fold } from '../../auction/names'
import { isEmpty, textOf, type Cell } from '../cells/cell'
import { currencyIn } from '../cells/currency'
import { isAmount, isTick, numberOf, readAmount, readCount, readTick, saysNone } from '../cells/numbers'
import type { Mark } from '../request'
import { columnLetters, type Table } from './table'
import { readHeading, type Heading } from './vocabulary'

/** The rows under a header that hold anything, and the first of them, which evidence is drawn from. */
export interface Body {
  table: Table
  rows: readonly number[]
  sample: readonly number[]
  /** Those of the sample that hold more than one cell. */
  fullRows: readonly number[]
  /** The likelier decimal mark. It serves evidence only: prices are read with one that is settled. */
  mark: Mark
}

/** Filled cells looked at in one column. They are the first, however far down those are. */
const SAMPLED_CELLS = 200

/** A column's header, and what can be said of the cells under it. */
export class Column {
  readonly heading: Heading
  readonly currency?: string
  private readonly known: {
    cells?: Cell[]
    numbers?: Float64Array
    keys?: string[]
    allKeys?: string[]
    isMostlyAmounts?: boolean
  } = {}

  constructor(
    readonly at: number,
    readonly name: string,
    readonly unit: string,
    private readonly body: Body
  ) {
    const full = unit ? `${name} (${unit.replace(/[()[\]]/g, '')})` : name
    this.heading = readHeading(full)
    this.currency = currencyIn(full)
  }

  /** What to call it in a sentence. */
  get label(): string {
    return this.name.replace(/\s+/g, ' ') || `column ${columnLetters(this.at)}`
  }

  get cells(): Cell[] {
    if (this.known.cells) return this.known.cells
    const cells: Cell[] = []
    for (const row of this.body.rows) {
      const cell = this.cellAt(row)
      if (cell !== undefined && !isEmpty(cell)) cells.push(cell)
      if (cells.length === SAMPLED_CELLS) break
    }
    this.known.cells = cells
    return cells
  }

  /** By sampled row. NaN where there is no number. */
  get numbers(): Float64Array {
    this.known.numbers ??= Float64Array.from(this.body.sample, (row) => this.numberAt(row))
    return this.known.numbers
  }

  /** By sampled row, the cell as a folded name. */
  get keys(): string[] {
    this.known.keys ??= this.body.sample.map((row) => fold(this.textAt(row)))
    return this.known.keys
  }

  /** The same for every row. */
  get allKeys(): string[] {
    this.known.allKeys ??= this.body.rows.map((row) => fold(this.textAt(row)))
    return this.known.allKeys
  }

  cellAt(row: number): Cell | undefined {
    return this.body.table.rows[row][this.at]
  }

  textAt(row: number): string {
    return textOf(this.cellAt(row))
  }

  numberAt(row: number): number {
    return numberOf(this.cellAt(row), this.body.mark)
  }

  get isEmpty(): boolean {
    return this.cells.length === 0
  }

  /** Counts a mistyped amount such as "12O000" and a broken formula too, so that they are reported and not set aside. */
  get hasAmounts(): boolean {
    return this.cells.some(
      (cell) => isAmount(cell) || /^\D{0,2}\d[\d.,' ]*\w?[\d.,' ]*$|^[#=]/.test(textOf(cell))
    )
  }

  get isMostlyAmounts(): boolean {
    const isBroken = (cell: Cell): boolean =>
      typeof cell === 'object'
        ? cell.kind === 'formula' || cell.kind === 'error'
        : /^\d[\d.,]*[OolI][\d.,]+$|^#\w+[!?/]/.test(cell)
    const said = (): Cell[] => this.cells.filter((cell) => !saysNone(cell) && !isTick(cell))
    this.known.isMostlyAmounts ??=
      said().filter((cell) => isAmount(cell) || isBroken(cell)).length >= Math.max(1, said().length / 2)
    return this.known.isMostlyAmounts
  }

  get isDates(): boolean {
    const isDate = (cell: Cell): boolean =>
      (typeof cell === 'object' && cell.kind === 'date') ||
      /^\d{1,4}([-./])\d\d?\1\d{1,4}\b|^\d\d?:\d\d/.test(textOf(cell))
    return this.cells.filter(isDate).length > this.cells.length / 2
  }

  /** Whether it holds words or codes, as a column of names would. */
  get isText(): boolean {
    const isPercentages = this.cells.every((cell) => textOf(cell).endsWith('%'))
    return !isPercentages && !this.isMostlyAmounts && !this.isDates && !this.cells.every(saysNone)
  }

  /** The share of the sampled rows in which it has something, leaving out headings and notes. */
  get fill(): number {
    const { fullRows } = this.body
    return fullRows.filter((row) => !isEmpty(this.cellAt(row))).length / fullRows.length
  }

  get distinctCount(): number {
    return new Set(this.keys.filter(Boolean)).size
  }

  /** Whether half or more of it says "no bid" outright, as only a bidder's column would. */
  get declines(): boolean {
    return this.cells.filter(saysNone).length >= this.cells.length / 2
  }

  /**
   * Whether a few cells stand under a header that means nothing known. They are more likely mistyped prices or
   * ticks than a description, and setting them aside would change who wins, so they are reported.
   */
  get mayBeMistyped(): boolean {
    const isLikePrices = this.cells.length < 2 || this.cells.every((cell) => /\d|^.{1,3}$/.test(textOf(cell)))
    return (
      (this.heading.meaning === undefined || this.heading.isNumbered === true) &&
      !(this.fill > 0.5) &&
      isLikePrices
    )
  }

  get hasCurrency(): boolean {
    return this.cells.some((cell) => (readAmount(cell, '.') ?? readAmount(cell, ','))?.currency)
  }

  /** Whether it counts up by ones, as ids do and prices do not. */
  get isCounter(): boolean {
    const counts = [...new Set(this.cells.map((cell) => readCount(cell) ?? NaN))].filter(
      (count) => count >= 0
    )
    return counts.length > 1 && counts.every((count, at) => count === counts[0] + at)
  }

  get isMostlyTicks(): boolean {
    return this.cells.filter((cell) => readTick(cell) !== undefined).length >= this.cells.length / 2
  }

  /** Whether it holds nothing but yes and no, as a matrix of single lots does. */
  get isYesOrNo(): boolean {
    return this.cells.every((cell) => (readTick(cell) ?? 2) < 2)
  }

  get hasCross(): boolean {
    return this.cells.some(isTick)
  }
}
