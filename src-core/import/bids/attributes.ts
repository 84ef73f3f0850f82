/** Columns with no role, kept beside their lots and bids. */
import type { Attribute } from '../../auction/auction'
import { showDecimal } from '../../auction/money'
import { fold } from '../../auction/names'
import { textColumn } from '../../auction/text-column'
import { textOf, type Cell } from '../cells/cell'
import { readAmount } from '../cells/numbers'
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
  const amount = /\d/.test(text) && !/^0\d/.test(text) ? readAmount(cell, mark) : undefined
  return amount ? { text, plain: `${amount.isNegative ? '-' : ''}${showDecimal(amount.value)}` } : { text }
}

/** Numeric if every value that it has is a number. Undefined if it has none. */
export function attributeOf(name: string, values: readonly Value[]): Attribute | undefined {
  if (values.every(({ text }) => text === '')) return undefined
  const isNumeric = values.every(({ text, plain }) => text === '' || plain !== undefined)
  return {
    name,
    isNumeric,
    values: textColumn(values.map(({ text, plain }) => (isNumeric ? (plain ?? '') : text)))
  }
}

/** What the tables say of each lot. The first value given stands. */
export class LotAttributes {
  private readonly columns = new Map<string, { name: string; values: Map<number, Value> }>()
  /** The one that holds the estimate. */
  baseline?: string

  set(lot: number, name: string, value: Value): void {
    if (value.text === '') return
    const column = this.columns.get(fold(name)) ?? { name, values: new Map<number, Value>() }
    this.columns.set(fold(name), column)
    if (!column.values.has(lot)) column.values.set(lot, value)
  }

  setEstimate(lot: number, name: string, plain: string): void {
    this.baseline ??= name
    this.set(lot, this.baseline, { text: plain, plain })
  }

  /** For these lots, in this order. */
  list(lots: readonly number[]): Attribute[] {
    return [...this.columns.values()].flatMap(
      ({ name, values }) =>
        attributeOf(
          name,
          lots.map((lot) => values.get(lot) ?? NO_VALUE)
        ) ?? []
    )
  }
}
