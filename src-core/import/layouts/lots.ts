/** The lots table: every lot of the auction, with its quantity, reserve, measure and attributes. */
import { multiply } from '../../auction/decimal'
import { showDecimal } from '../../auction/money'
import { quoted } from '../../auction/words'
import { valueOf } from '../bids/attributes'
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
  const reserveColumn = reader.shape.one('reserve')
  const quantity = reader.count(reader.shape.one('quantity'))
  const measure = reader.measure()
  const stated = reader.optionalAmount(reserveColumn, 'a reserve')
  const isRate = measure !== undefined && reserveColumn?.heading.isRate === true
  const reserve =
    stated && reader.priced(stated, isRate ? multiply(stated.value, measure) : stated.value).price
  return { ...(quantity && { quantity }), ...(reserve && { reserve }), ...(measure && { measure }) }
}

/** Returns a function that gives a lot the attributes and the estimate in the row that `reader` is at. */
export function lotDescriber(reader: Reader): (lot: number) => void {
  const { attributes } = reader.context.catalogue
  const columns = reader.shape.all('attribute')
  const estimates = reader.shape.one('estimate')
  return (lot) => {
    for (const column of columns) attributes.set(lot, column.label, valueOf(reader.cell(column), reader.mark))
    const [estimate, measure] = [reader.figure(estimates), reader.figure(reader.measureColumn)]
    if (estimates && estimate)
      attributes.setEstimate(
        lot,
        estimates.label,
        showDecimal(measure ? multiply(estimate, measure) : estimate)
      )
  }
}
