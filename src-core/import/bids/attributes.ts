/** Columns with no role, kept beside their lots, bidders and bids. */
import type { Attribute } from '../../auction/auction'
import type { Decimal } from '../../auction/decimal'
import { showDecimal } from '../../auction/money'
import { fold } from '../../auction/names'
import { textColumn } from '../../auction/text-column'
import { quoted } from '../../auction/words'
import { textOf, type Cell } from '../cells/cell'
import { readAmount } from '../cells/numbers'
import type { Notes } from '../notes'
import type { Mark } from '../request'

export interface Value {
  text: string
  /** As a plain decimal, if it is a number. */
  plain?: string
}

export const NO_VALUE: Value = { text: '' }

export function valueOf(cell: Cell | undefined, mark: Mark): Value {
  const text = textOf(cell)
  // A code such as 007 is no number.
  const amount = /\p{Nd}/u.test(text) && !/^0\d/.test(text) ? readAmount(cell, mark) : undefined
  return amount ? { text, plain: `${amount.isNegative ? '-' : ''}${showDecimal(amount.value)}` } : { text }
}

const NO_NUMBER =
  /^([-–—−]+|\?+|n\.? ?\/?a\.?|not (available|applicable)|k\.? ?a\.?|n\/d|s\/o|\p{Sc} ?[-–]+)$/iu

/** Whether it is empty, or only says that there is no number. */
export function isBlank({ text }: Value): boolean {
  return text === '' || NO_NUMBER.test(text)
}

export function areNumbers(values: readonly Value[]): boolean {
  return (
    values.some(({ plain }) => plain !== undefined) &&
    values.every((value) => value.plain !== undefined || isBlank(value))
  )
}

/** Numeric if every value that it has is a number, and then "n/a" is no value. Undefined if it has none. */
export function attributeOf(
  name: string,
  values: readonly Value[],
  notes: Notes,
  others: readonly Value[] = []
): Attribute | undefined {
  const all = others.length > 0 ? [...values, ...others] : values
  if (all.every(({ text }) => text === '')) return undefined
  const isNumeric = areNumbers(all)
  const blank = isNumeric ? values.find(({ text, plain }) => text !== '' && plain === undefined) : undefined
  if (blank)
    notes.warn(
      'amount',
      `In the column of numbers ${quoted(name)}, ${quoted(blank.text)} counts as an empty cell.`,
      {
        topic: 'columns of numbers with such cells'
      }
    )
  const shown = ({ text, plain }: Value): string => (isNumeric ? (plain ?? '') : text)
  const further = [...new Set(others.map(shown))].filter(Boolean)
  return {
    name,
    isNumeric,
    values: textColumn(values.map(shown)),
    ...(further.length > 0 && { others: further })
  }
}

export interface Estimate {
  name: string
  /** As the sheet has it. */
  figure: Decimal
  /** Of one unit of the lot. Without it, that is the figure, which is a rate where prices are. */
  worth?: Decimal
}

/** What the tables say of each lot, or of each bidder. The first value given stands. */
export class Attributes {
  private readonly columns = new Map<string, { name: string; values: Map<number, Value> }>()
  /** The column that holds the estimate, and by lot what it comes to, where its table settles that. */
  estimate?: { name: string; worth: Map<number, Decimal> }

  set(owner: number, name: string, value: Value): void {
    const column = this.columns.get(fold(name)) ?? { name, values: new Map<number, Value>() }
    this.columns.set(fold(name), column)
    if (value.text !== '' && !column.values.has(owner)) column.values.set(owner, value)
  }

  setEstimate(lot: number, { name, figure, worth }: Estimate): void {
    this.estimate ??= { name, worth: new Map() }
    if (this.columns.get(fold(this.estimate.name))?.values.has(lot)) return
    const plain = showDecimal(figure)
    this.set(lot, this.estimate.name, { text: plain, plain })
    if (worth) this.estimate.worth.set(lot, worth)
  }

  /** For these owners, in this order. The values of `absent` ones are kept as each column's others. */
  list(owners: readonly number[], notes: Notes, absent: readonly number[] = []): Attribute[] {
    return [...this.columns.values()].flatMap(({ name, values }) => {
      const valuesOf = (some: readonly number[]): Value[] =>
        some.map((owner) => values.get(owner) ?? NO_VALUE)
      return attributeOf(name, valuesOf(owners), notes, valuesOf(absent)) ?? []
    })
  }
}
