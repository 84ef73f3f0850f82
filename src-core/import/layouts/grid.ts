/** The grid: a row per lot or bundle, a column per bidder, and a price in each cell that is a bid. */
import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import { saysNone } from '../cells/numbers'
import type { Column } from '../tables/header'
import { columnsWith } from '../tables/shape'
import { columnLetters, filledColumns, textOf } from '../tables/table'
import { readLotFacts } from './lots'
import type { Reader } from './reader'

export function readGrid(reader: Reader, label: Column): void {
  const { shape, context } = reader
  const { catalogue, notes, options } = context
  const { table } = shape
  const bidders = columnsWith(shape, 'one-bidder')
  const labelOf = (row: number): string => textOf(table.rows[row][label.at])
  const labels = new Set(reader.rows.map((row) => fold(labelOf(row))))
  const hasBundleNames = label.heading.meaning === 'bundle' || shape.roles[label.at] === 'bundle'
  if (hasBundleNames && catalogue.bundleShares.length === 0)
    notes.guess(
      `${table.name} has the column ${quoted(label.name)} but there is no bundles table, so each bundle passes for a lot of its own.`
    )

  /** "Peoria, IL" is one lot. "T1, T2" is two, because another row or table names one of them. */
  const isOneLot = (text: string): boolean => {
    if (catalogue.bundles.find(text) !== undefined) return false
    if (catalogue.has(text)) return true
    if (/[;+|\n]|,\S|\*\s*\d/.test(text)) return false
    const parts = text.split(',')
    if (parts.length === 1) return true
    if (catalogue.isClosed || parts.some((part) => labels.has(fold(part)) || catalogue.has(part)))
      return false
    notes.guess(
      `${table.name}: ${quoted(text)} was read as one lot. If it is several, join them with + instead.`,
      'such rows'
    )
    return true
  }
  const isNote = (row: number): boolean =>
    filledColumns(table.rows[row]).length === 1 && /\S \S+ \S+ \S|:/.test(labelOf(row))

  // Single lots come first, since the rows of bundles need their quantities and measures.
  const seen = new Set<string>()
  const badRows = new Set<number>()
  const rows = reader.rows.filter((row) => !isNote(row))
  for (const row of rows) {
    reader.moveTo(row)
    const text = reader.name(label)
    if (text === '')
      reader.fault('the cell is empty. Expected the lot or bundle that this row is for.', label)
    else if (!reader.isBad && isOneLot(text)) {
      const facts = readLotFacts(reader)
      if (reader.accept(catalogue.lot(text), label) !== undefined) catalogue.declare(text, facts)
    } else if (columnsWith(shape, 'reserve').some((column) => !saysNone(reader.cell(column))))
      notes.warn(
        `${table.name}, row ${row + 1}: only single lots have a reserve, so that of ${quoted(text)} was left out.`,
        'such reserves'
      )
    if (seen.size === seen.add(fold(text)).size && text !== '')
      notes.guess(
        `${table.name}: ${quoted(text)} has more than one row. They were read as bids on the same lot.`,
        'such rows'
      )
    if (reader.isBad) badRows.add(row)
  }

  for (const row of rows) {
    if (badRows.has(row)) continue
    reader.moveTo(row)
    const named = reader.accept(catalogue.read(labelOf(row)), label)
    const shares = named && reader.accept(catalogue.merge(named), label)
    if (shares?.length === 0)
      reader.fault('no lot is named. Expected the lot or bundle that this row is for.', label)
    if (!shares || reader.isBad) continue
    const measure = reader.measure()
    // A bad cell spoils its own bid only.
    for (const column of bidders) {
      const rate = reader.optionalAmount(column, 'a price')
      if (rate?.digits === 0n && options.direction === 'buy')
        reader.fault('a price of 0 would win. Leave the cell empty if there is no bid.', column)
      const price = rate && rate.digits > 0n && reader.total(rate, shares, measure)
      const id = reader.id(`${columnLetters(column.at)}${row + 1}`)
      if (price) context.drafts.add({ id, bidder: withoutCurrency(column), shares, price, groups: [] })
    }
  }
}

function withoutCurrency({ name, currency }: Column): string {
  return currency ? name.replace(`(${currency})`, '').replace(`[${currency}]`, '').trim() || name : name
}
