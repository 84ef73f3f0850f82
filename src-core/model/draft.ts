/** A model while the terms are being added to it. */
import { bidCount, type Auction } from '../auction/auction'
import type { Terms } from '../auction/terms'
import { withColumns } from '../solver/problem/columns'
import { columnCount, type IntegerModel } from '../solver/problem/model'
import { withRows, type AddedRow } from '../solver/problem/rows'
import { Measurer } from './measures'

export interface NamedRow extends AddedRow {
  readonly name: string
}

/** What a column stands for, with the user's own words passed through `quote`. */
export type Meaning = (quote: (text: string) => string) => string

export interface Label {
  /** Of ASCII letters, digits and `_`. */
  readonly name: string
  readonly meaning: Meaning
}

export interface AddedColumn extends Label {
  readonly upper: number
  /** `LEAST` or `GREATEST` for a derived column. */
  follows?: number
  gain?: number
}

export class Draft {
  readonly rows: NamedRow[] = []
  readonly columns: AddedColumn[] = []
  readonly measurer: Measurer

  /** `base` has the bids as its first columns. The draft takes it for its own. */
  constructor(
    readonly auction: Auction,
    readonly terms: Terms,
    private readonly base: IntegerModel
  ) {
    this.measurer = new Measurer(auction)
  }

  bar(bid: number): void {
    this.base.upper[bid] = 0
  }

  require(bid: number): void {
    this.base.lower[bid] = 1
  }

  addColumn(column: AddedColumn): number {
    this.columns.push(column)
    return columnCount(this.base) + this.columns.length - 1
  }

  added(column: number): AddedColumn {
    return this.columns[column - columnCount(this.base)]
  }

  /** Whether or not a rule bars it. */
  upperOf(column: number): number {
    return column < bidCount(this.auction)
      ? (this.auction.split?.most[column] ?? 1)
      : this.added(column).upper
  }

  /** Adds `amount` to the auction's objective for each unit of a column. That is a gain in a sale, and else a loss. */
  addToObjective(column: number, amount: number): void {
    const gain = this.terms.direction === 'sell' ? amount : -amount
    if (column < bidCount(this.auction)) this.base.objective[column] += gain
    else this.added(column).gain = (this.added(column).gain ?? 0) + gain
  }

  /** `ownerOf` has the indicator that each bid is a member of. */
  finish(ownerOf: Int32Array): IntegerModel {
    const first = columnCount(this.base)
    const model = withColumns(this.base, this.columns.length)
    const follows = new Int32Array(columnCount(model))
    for (const [at, column] of this.columns.entries()) {
      model.upper[first + at] = column.upper
      model.objective[first + at] = column.gain ?? 0
      follows[first + at] = column.follows ?? 0
    }
    model.indicator.set(ownerOf)
    return withRows(this.columns.some((column) => column.follows) ? { ...model, follows } : model, this.rows)
  }
}
