/** What every layout's reader shares: walking the rows that hold data, and reading one cell or saying why not. */
import type { Share } from '../../auction/auction'
import { multiply, type Decimal } from '../../auction/decimal'
import { MOST_UNITS } from '../../auction/limits'
import { fold } from '../../auction/names'
import { quoted, showCount } from '../../auction/words'
import { Fault, type Catalogue } from '../bids/catalogue'
import { readAmount, readCount, saysNone, weighMarks } from '../cells/numbers'
import type { CurrencyCheck } from '../bids/currency-check'
import type { Drafts } from '../bids/drafts'
import type { Notes } from '../notes'
import type { ImportOptions, Mark } from '../request'
import type { Column } from '../tables/header'
import { dataRows } from '../tables/rows'
import { columnWith, type Shape } from '../tables/shape'
import { isEmpty, textOf, type Cell } from '../tables/table'

export interface Context {
  options: ImportOptions
  notes: Notes
  catalogue: Catalogue
  drafts: Drafts
  currencies: CurrencyCheck
  /** Whether the bids come from several tables, whose names then tell their ids and missing bidders apart. */
  hasSeveral: boolean
}

export class Reader {
  readonly rows: number[]
  /** The table's own column of acres or loads, when prices are rates. */
  readonly measureColumn?: Column
  mark: Mark = '.'
  /** The row being read, and whether a fault has been found in it. */
  row = 0
  isBad = false
  private readonly bidderColumn?: Column
  private readonly groupColumn?: Column

  constructor(
    readonly shape: Shape,
    readonly context: Context
  ) {
    const { pricePer } = context.options
    this.rows = dataRows(shape, context.notes)
    this.measureColumn = shape.header.columns.find(
      ({ name }) => pricePer !== undefined && fold(name) === fold(pricePer)
    )
    this.bidderColumn = columnWith(shape, 'bidder')
    this.groupColumn = columnWith(shape, 'group')
  }

  /** Settles the decimal mark from all the table's amounts. Returns false if it stays open. */
  settleMark(columns: readonly Column[], chosen: Mark | undefined): boolean {
    const { table } = this.shape
    const { rows } = this
    const all = this.measureColumn ? [...columns, this.measureColumn] : columns
    function* cells(): Generator<Cell | undefined> {
      for (const row of rows) for (const { at } of all) yield table.rows[row][at]
    }
    const { votes, open } = chosen ? { votes: { '.': 0, ',': 0 }, open: undefined } : weighMarks(cells())
    this.mark = chosen ?? (votes[','] > votes['.'] ? ',' : '.')
    const isOpen = open !== undefined && votes[','] === votes['.'] && table.separator !== ','
    if (isOpen)
      this.context.notes.error(
        `${quoted(open)} can be read with a decimal point or a decimal comma, and no price settles which. ` +
          'Set the decimal mark (--decimal . or --decimal ,).',
        table
      )
    return !isOpen
  }

  moveTo(row: number): void {
    this.row = row
    this.isBad = false
  }

  cell(column: Column | undefined): Cell | undefined {
    return column && this.shape.table.rows[this.row][column.at]
  }

  fault(message: string, column?: Column): undefined {
    this.isBad = true
    this.context.notes.badRow(this.shape.table, this.row, message, column)
    return undefined
  }

  /** The value, or undefined after reporting the fault. */
  accept<Value>(value: Value | Fault, column?: Column): Value | undefined {
    return value instanceof Fault ? this.fault(value.message, column) : value
  }

  name(column: Column | undefined): string {
    const cell = this.cell(column)
    const text = textOf(cell)
    if (typeof cell === 'object' && cell.kind === 'date')
      this.fault(
        `the spreadsheet has turned this name into the date ${text}. Format the column as text and type the name again.`,
        column
      )
    else if (
      (typeof cell === 'object' && (cell.kind === 'error' || cell.kind === 'formula')) ||
      ERROR_TEXT.test(text)
    )
      this.errorCell(text, column)
    else if (DATE_TEXT.test(text) && typeof cell === 'string')
      this.context.notes.guess(
        `${this.shape.table.name}: the name ${quoted(text)} looks like one that a spreadsheet has turned into a date.`,
        'names that look like dates'
      )
    return text
  }

  bidder(): string {
    if (!this.bidderColumn) return this.origin()
    const name = this.name(this.bidderColumn)
    if (name === '') this.fault("the cell is empty. Expected the bidder's name.", this.bidderColumn)
    return name
  }

  groups(): string[] {
    const label = this.name(this.groupColumn)
    return /^[-–—]?$/.test(label) ? [] : [label]
  }

  /** `own` is the bid's id, or the row or cell that stands for one. */
  id(own: string): string {
    return this.context.hasSeveral ? `${this.shape.table.name}:${own}` : own
  }

  amount(column: Column, what = 'a price'): Decimal | undefined {
    const cell = this.cell(column)
    const amount = readAmount(cell, this.mark)
    if (amount && !amount.isNegative) {
      const currency = amount.currency ?? column.currency
      if (currency && column !== this.measureColumn)
        this.context.currencies.note(currency, this.shape.table, this.row)
      if (typeof cell === 'string' && SHORTENED.test(cell))
        this.context.notes.warn(
          `${this.shape.table.name}: ${quoted(cell)} may have lost digits when a spreadsheet saved it.`,
          'such amounts'
        )
      return amount.value
    }
    const text = textOf(cell)
    const kind = typeof cell === 'object' ? cell.kind : undefined
    const example = `Expected ${what} such as 1250${this.mark}50.`
    if (amount) return this.fault(`${quoted(text)} is negative. Expected ${what} of 0 or more.`, column)
    if (kind === 'error' || kind === 'formula') return this.errorCell(text, column)
    if (kind === 'merged')
      return this.fault(
        `the cell is merged with the one above. Give each bid a row, or tie its rows by a bid column.`,
        column
      )
    if (text === '') return this.fault(`the cell is empty. ${example}`, column)
    if (readAmount(cell, this.mark === '.' ? ',' : '.'))
      return this.fault(
        `${quoted(text)} does not fit the decimal mark "${this.mark}" that this table is read with. ${example}`,
        column
      )
    return this.fault(
      `${quoted(text)} is ${kind === 'date' ? 'a date, ' : ''}not a number. ${example}`,
      column
    )
  }

  optionalAmount(column: Column | undefined, what: string): Decimal | undefined {
    return column && !saysNone(this.cell(column)) ? this.amount(column, what) : undefined
  }

  /** Undefined if the cell is empty. */
  count(column: Column | undefined, least = 1): number | undefined {
    const cell = this.cell(column)
    if (isEmpty(cell)) return undefined
    const count = readCount(cell)
    if (count !== undefined && count >= least && count <= MOST_UNITS) return count
    return this.fault(
      `${quoted(textOf(cell))} is not a quantity. Expected a whole number from ${least} to ${showCount(MOST_UNITS)}.`,
      column
    )
  }

  measure(): Decimal | undefined {
    return this.optionalAmount(this.measureColumn, 'a number')
  }

  /** The whole price of a bid. When prices are rates, `own` stands in where the lots have no measure. */
  total(price: Decimal, shares: readonly Share[], own?: Decimal): Decimal | undefined {
    const { options, catalogue } = this.context
    if (options.pricePer === undefined) return price
    const sum = catalogue.measure(shares)
    if (!('lacking' in sum)) return multiply(price, sum)
    if (own) return multiply(price, own)
    return this.fault(
      `the lot ${quoted(sum.lacking)} has no ${quoted(options.pricePer)} to multiply the rate by.`
    )
  }

  private errorCell(text: string, column: Column | undefined): undefined {
    const what = text.startsWith('=') ? 'a formula with no saved value' : `the error ${text}`
    return this.fault(`the cell holds ${what}. Mend it in the spreadsheet and save again.`, column)
  }

  /** The bidder of a table that has no column for one: its sheet, or its file without the ending. */
  private origin(): string {
    const { table } = this.shape
    return this.shape.sharesFile && table.sheet ? table.sheet : table.file.replace(/\.\w{2,4}$/, '')
  }
}

const ERROR_TEXT = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|NV|BEZUG!|WERT!|#{3,})$/
const DATE_TEXT =
  /^(\d\d?[-. ]+(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d\d)$/i
/** Excel's General format saves large numbers with six digits. */
const SHORTENED = /^\d[.,]\d{5}E\+(1[1-9])$/
