import { Names } from '../../auction/names'
import { isAmount, isTick, readAmount, readCount, readTick, saysNone } from '../cells/numbers'
import type { Column, Header } from './header'
import { isEmpty, textOf, type Cell, type Table } from './table'

/** Cells looked at in one column. They are the first filled ones, however far down those are. */
const SAMPLE = 200

/** A column with a sample of what stands under it. */
export class Profile {
  private sampled?: Cell[]
  private hasRepeat?: boolean

  constructor(
    readonly column: Column,
    private readonly table: Table,
    private readonly header: Header
  ) {}

  get cells(): Cell[] {
    if (this.sampled) return this.sampled
    const { rows } = this.table
    const cells: Cell[] = []
    for (let row = this.header.body; row < rows.length && cells.length < SAMPLE; row++) {
      const cell = rows[row][this.column.at]
      if (cell !== undefined && !isEmpty(cell) && textOf(cell) !== this.column.name) cells.push(cell)
    }
    return (this.sampled = cells)
  }

  /** Counts a mistyped amount such as "12O000" too, so that it is reported and not set aside. */
  get hasAmounts(): boolean {
    return this.cells.some((cell) => isAmount(cell) || /^\D{0,2}\d[\d.,' ]*\w?[\d.,' ]*$/.test(textOf(cell)))
  }

  get isMostlyAmounts(): boolean {
    const said = this.cells.filter((cell) => !saysNone(cell))
    return said.filter(isAmount).length > said.length / 2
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
    const { meaning, isNumbered } = this.column.heading
    const rows = this.table.rows
      .slice(this.header.body, this.header.body + SAMPLE)
      .filter((row) => !row.every(isEmpty))
    return (meaning === undefined || isNumbered === true) && this.cells.length <= rows.length / 2
  }

  /** Whether any name stands twice in the whole column. */
  get repeats(): boolean {
    const seen = new Names()
    return (this.hasRepeat ??= this.table.rows.some((row, at) => {
      const name = textOf(row[this.column.at])
      return (
        at >= this.header.body &&
        name !== '' &&
        name !== this.column.name &&
        seen.spelled.length > seen.add(name)
      )
    }))
  }

  get hasCurrency(): boolean {
    return this.cells.some((cell) => (readAmount(cell, '.') ?? readAmount(cell, ','))?.currency)
  }

  /** Whether it counts up by ones, as ids do and prices do not. */
  get isCounter(): boolean {
    const counts = [...new Set(this.cells.map(readCount))]
    return counts.length > 1 && counts.every((count, at) => count === (counts[0] ?? NaN) + at)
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

  get medianAmount(): number {
    const amounts = this.cells.flatMap((cell) => readAmount(cell, '.') ?? readAmount(cell, ',') ?? [])
    const sizes = Float64Array.from(amounts, ({ value }) => Number(value.digits) / 10 ** value.scale).sort()
    return sizes[sizes.length >> 1] ?? NaN
  }
}
