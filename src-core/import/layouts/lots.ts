/** The lots table: every lot of the auction, with its quantity, reserve, measure and attributes. */
import { multiply, roughDecimal } from '../../auction/decimal'
import { quoted, showCount } from '../../auction/words'
import type { LotFacts } from '../bids/catalogue'
import type { Column } from '../tables/column'
import type { Reader } from './reader'

export function readLots(reader: Reader, labels: readonly Column[]): void {
  const { catalogue } = reader.context
  const describe = lotDescriber(reader)
  for (const row of reader.rows) {
    reader.moveTo(row)
    const name = joinedName(reader, labels)
    if (name === '') reader.fault("the cell is empty. Expected the lot's name.", labels[0])
    else if (catalogue.lots.find(name) !== undefined)
      reader.fault(`the lot ${quoted(name)} is listed twice. Give it one row, with a quantity.`, labels[0])
    const facts = readLotFacts(reader)
    if (!reader.isBad) describe(catalogue.declare(name, facts))
  }
  catalogue.isClosed = true
}

export function joinedName(reader: Reader, labels: readonly Column[]): string {
  return labels
    .map((column) => reader.name(column))
    .filter(Boolean)
    .join(' - ')
}

/** Only those that the row states. */
export function readLotFacts(reader: Reader): LotFacts {
  if (reader.isSplit) return readSplitFacts(reader)
  const reserveColumn = reader.shape.one('reserve')
  const quantity = reader.count(reader.shape.one('quantity'))
  const measure = reader.measure()
  const stated = reader.optionalAmount(reserveColumn, 'a reserve')
  const isRate = measure !== undefined && reserveColumn?.heading.isRate === true
  const reserve =
    stated && reader.priced(stated, isRate ? multiply(stated.value, measure) : stated.value).price
  return { ...(quantity && { quantity }), ...(reserve && { reserve }), ...(measure && { measure }) }
}

/** A lot's size is its quantity, and its reserve is for each of those units. */
function readSplitFacts(reader: Reader): LotFacts {
  const { shape, measureColumn, context } = reader
  const [quantityColumn, reserveColumn] = [shape.one('quantity'), shape.one('reserve')]
  const sizes = [reader.measure(), quantityColumn === measureColumn ? undefined : reader.size(quantityColumn)]
  const [measure, count] = sizes.map((size) => size && roughDecimal(size))
  if (measure && count && count > 1 && count !== measure)
    reader.fault(
      `the lot has a quantity of ${showCount(count)} and a size of ${showCount(measure)}, and only one of them can be split. Set the other column aside.`,
      quantityColumn
    )
  const quantity = measure ?? count
  const stated = reader.optionalAmount(reserveColumn, 'a reserve')
  if (stated && measure && !stated.column.heading.isRate)
    context.notes.guess(
      'rate',
      `${shape.table.name}: lots are split, so ${quoted(stated.column.label)} was read as a price for each unit.`
    )
  const reserve = stated && reader.priced(stated, stated.value).price
  return { ...(quantity && { quantity }), ...(reserve && { reserve }) }
}

/** Returns a function that gives a lot the attributes and the estimate in the row that `reader` is at. */
export function lotDescriber(reader: Reader): (lot: number) => void {
  const { attributes } = reader.context.catalogue
  const readAttributes = reader.attributes(reader.shape.ofRows('attribute'))
  const estimates = reader.shape.one('estimate')
  return (lot) => {
    for (const [name, value] of readAttributes()) attributes.set(lot, name, value)
    const figure = reader.figure(estimates)
    if (estimates && figure) attributes.setEstimate(lot, { name: estimates.label, figure })
  }
}
