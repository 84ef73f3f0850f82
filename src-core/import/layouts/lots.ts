/** The lots table: every lot of the auction, with its quantity, reserve and measure. */
import { multiply } from '../../auction/decimal'
import { quoted } from '../../auction/words'
import type { LotFacts } from '../bids/catalogue'
import type { Column } from '../tables/header'
import { columnWith } from '../tables/shape'
import type { Reader } from './reader'

export function readLots(reader: Reader, label: Column): void {
  const { catalogue } = reader.context
  for (const row of reader.rows) {
    reader.moveTo(row)
    const name = reader.name(label)
    if (name === '') reader.fault("the cell is empty. Expected the lot's name.", label)
    else if (catalogue.lots.find(name) !== undefined)
      reader.fault(`the lot ${quoted(name)} is listed twice. Give it one row, with a quantity.`, label)
    const facts = readLotFacts(reader)
    if (!reader.isBad) catalogue.declare(name, facts)
  }
  catalogue.isClosed = true
}

/** Only those that the row states. */
export function readLotFacts(reader: Reader): LotFacts {
  const reserveColumn = columnWith(reader.shape, 'reserve')
  const quantity = reader.count(columnWith(reader.shape, 'quantity'))
  const measure = reader.measure()
  let reserve = reader.optionalAmount(reserveColumn, 'a reserve')
  if (reserve && measure && reserveColumn?.heading.isRate) reserve = multiply(reserve, measure)
  return { ...(quantity && { quantity }), ...(reserve && { reserve }), ...(measure && { measure }) }
}
