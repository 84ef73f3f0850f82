/** The list and the matrix: a row per bid, with its lots in one cell or ticked in a column each. */
import type { Share } from '../../auction/auction'
import { MOST_UNITS } from '../../auction/limits'
import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import { Fault } from '../bids/catalogue'
import { readTick, saysNone } from '../cells/numbers'
import type { Column } from '../tables/header'
import { columnsWith, columnWith } from '../tables/shape'
import { textOf } from '../tables/table'
import type { Reader } from './reader'
import { rowLots } from './row-lots'

export function readList(reader: Reader, price: Column): void {
  readRows(reader, price, rowLots(reader))
}

export function readMatrix(reader: Reader, price: Column): void {
  const { shape, context } = reader
  const { catalogue, notes } = context
  const columns = columnsWith(shape, 'one-lot').flatMap((column) => {
    const bundle = catalogue.bundles.find(column.name)
    const lot = bundle === undefined ? catalogue.lot(column.name) : -1
    if (lot instanceof Fault) {
      notes.error(`${lot.message} If that column is no lot, ignore it (--ignore-column).`, shape.table)
      return []
    }
    return { column, shares: bundle === undefined ? [{ lot, units: 1 }] : catalogue.bundleShares[bundle] }
  })
  readRows(reader, price, () => {
    const asked: Share[] = []
    for (const { column, shares } of columns) {
      const times = readTick(reader.cell(column))
      if (times === undefined || times > MOST_UNITS)
        reader.fault(
          `${quoted(textOf(reader.cell(column)))} is not a quantity. Expected a whole number, x or nothing.`,
          column
        )
      else if (times > 0) for (const { lot, units } of shares) asked.push({ lot, units: units * times })
    }
    if (asked.length > 0 || reader.isBad) return asked
    return reader.fault(
      `the price ${quoted(textOf(reader.cell(price)))} has no lot. Expected x or a quantity under at least one.`,
      price
    )
  })
}

function readRows(reader: Reader, priceColumn: Column, readLots: () => Share[] | undefined): void {
  const { shape, context } = reader
  const idColumn = columnWith(shape, 'bid')
  // A bidder's own copy of the seller's form lists every lot, with a price only on those that it wants.
  const isForm = !columnWith(shape, 'bidder')
  const rowOfId = new Map<string, number>()
  const ids = new Set(
    idColumn ? reader.rows.map((row) => fold(textOf(shape.table.rows[row][idColumn.at]))) : []
  )
  for (const row of reader.rows) {
    reader.moveTo(row)
    if (isForm && saysNone(reader.cell(priceColumn))) continue
    let id = textOf(reader.cell(idColumn))
    if (id === '') id = ids.has(String(row + 1)) ? `row ${row + 1}` : String(row + 1)
    else if (rowOfId.has(fold(id)))
      reader.fault(
        `the id ${quoted(id)} is also that of row ${rowOfId.get(fold(id))}. Give each bid its own, or ignore this column (--ignore-column).`,
        idColumn
      )
    else rowOfId.set(fold(id), row + 1)
    const bidder = reader.bidder()
    const named = readLots()
    const shares = named && reader.accept(context.catalogue.merge(named))
    const rate = reader.amount(priceColumn)
    const groups = reader.groups()
    const price = rate && shares && reader.total(rate, shares, reader.measure())
    if (price && !reader.isBad) context.drafts.add({ id: reader.id(id), bidder, shares, price, groups })
  }
}
