/** The grid, either way round: a price in each cell that is a bid, with lots on one side and bidders on the other. */
import type { Share } from '../../auction/auction'
import type { Decimal } from '../../auction/decimal'
import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import { isEmpty } from '../cells/cell'
import { saysNone } from '../cells/numbers'
import { isConstantWithin, repeats } from '../evidence/keys'
import type { Column } from '../tables/column'
import { cellName } from '../tables/table'
import { limitColumns, readLimits } from './limits'
import { joinedName, lotDescriber, readLotFacts } from './lots'
import { lotColumnsOf, mergedAcross } from './one-per-row'
import type { Reader } from './reader'
import { warnOfBareBundles } from './row-lots'
import { placeAttributes } from './tabulation'

export function readGrid(reader: Reader, labels: readonly Column[]): void {
  const { shape, context } = reader
  const { catalogue } = context
  const [label] = labels
  if (shape.roles[label.at] === 'bundle' && catalogue.bundleShares.length === 0)
    warnOfBareBundles(reader, label)
  const ofRow = limitColumns(reader)
  for (const { row, name, isOne } of declareRows(reader, labels)) {
    reader.moveTo(row)
    const named = reader.accept(isOne ? catalogue.readOne(name) : catalogue.read(name), label)
    const shares = named && reader.merged(named, label)
    if (shares?.length === 0)
      reader.fault('no lot is named. Expected the lot or bundle that this row is for.', label)
    if (!shares || reader.isBad) continue
    const measure = reader.measure()
    for (const { bidder, amount, isEstimate, own = [] } of reader.account.offersAt(row, shape.offers))
      if (amount && !isEstimate) readCell(reader, amount, bidder, shares, [...ofRow, ...own], measure)
  }
}

/** Single lots come first, since the rows of bundles need their quantities and measures. Returns the sound rows. */
function declareRows(
  reader: Reader,
  labels: readonly Column[]
): { row: number; name: string; isOne: boolean }[] {
  const { shape, account, context } = reader
  const { catalogue, notes, options } = context
  const { table } = shape
  const [label] = labels
  const written = reader.rows.map((row) => fold(labels.map((column) => column.textAt(row)).join(' - ')))
  const names = new Set(written)
  // The same label under two headings, or in two contracts, is two lots.
  const places = reader.rows.map((row) =>
    [account.contractOf.get(row), account.sectionOf.get(row)].filter(Boolean).join(' - ')
  )
  const isPrefixed =
    repeats(written) && places.some(Boolean) && !isConstantWithin(places, written) && !catalogue.isClosed

  /** "Peoria, IL" is one lot. "T1, T2" is two, because another row or table names one of them. */
  const isOneLot = (text: string): boolean => {
    if (labels.length > 1 || isPrefixed) return true
    if (catalogue.bundles.find(text) !== undefined || catalogue.combinationOf(text)) return false
    if (catalogue.isWhole(text)) return true
    if (/[;+|\n]|,\S|\*\s*\d/.test(text)) return false
    const parts = text.split(',')
    if (parts.length === 1) return true
    if (catalogue.isClosed || parts.some((part) => names.has(fold(part)) || catalogue.has(part))) return false
    const message = `${table.name}: ${quoted(text)} was read as one lot. If it is several, join them with + instead.`
    if (options.lotNames !== 'literal')
      notes.guess('name', message, { cells: reader.quote(label), topic: 'such rows' })
    return true
  }

  const describe = lotDescriber(reader)
  const seen = new Set<string>()
  return reader.rows.flatMap((row, at) => {
    reader.moveTo(row)
    const own = joinedName(reader, labels)
    if (own === '') reader.fault('the cell is empty. Expected the lot or bundle that this row is for.', label)
    if (reader.isBad) return []
    const name = isPrefixed && places[at] ? `${places[at]} - ${own}` : own
    const isOne = isOneLot(name)
    const facts = isOne ? { ...readLotFacts(reader), contract: account.contractOf.get(row) } : undefined
    if (facts && reader.accept(catalogue.lot(name), label) !== undefined) {
      const lot = catalogue.declare(name, facts)
      for (const [column, value] of placeAttributes(reader)) catalogue.attributes.set(lot, column, value)
      describe(lot)
    } else if (!isOne && !saysNone(reader.cell(shape.one('reserve'))))
      notes.warn(
        'bundle',
        `${table.name}, row ${row + 1}: only single lots have a reserve, so that of ${quoted(name)} was left out.`,
        { topic: 'such reserves' }
      )
    if (seen.has(fold(name)))
      notes.guess(
        'repeat',
        `${table.name}: ${quoted(name)} has more than one row. They were read as bids on the same lot.`,
        { cells: reader.quote(label), topic: 'repeated labels' }
      )
    seen.add(fold(name))
    return reader.isBad ? [] : { row, name, isOne }
  })
}

export function readTurned(reader: Reader): void {
  const { shape, account, context } = reader
  const columns = lotColumnsOf(reader)
  const merged = mergedAcross(shape.table)
  const ofRow = limitColumns(reader)
  for (const row of reader.rows) {
    reader.moveTo(row)
    const bidder = reader.bidder()
    if (reader.isBad) continue
    for (const { column, shares } of columns) {
      const estimate = account.estimates.has(row) && shares.length === 1 ? reader.figure(column) : undefined
      if (estimate)
        context.catalogue.attributes.setEstimate(shares[0].lot, { name: bidder, figure: estimate })
      if (account.estimates.has(row) || isEmpty(reader.cell(column))) continue
      // One price merged across lots is a bid on them together.
      const joined = columns.filter((other) => merged.get(row)?.get(other.column.at) === column.at)
      const all = reader.merged([...shares, ...joined.flatMap((other) => other.shares)], column)
      if (all) readCell(reader, column, bidder, all, ofRow)
    }
  }
}

/** A bad cell spoils its own bid only. A 0 is no bid in a sale, and in a tender it has been asked about. */
function readCell(
  reader: Reader,
  column: Column,
  bidder: string,
  shares: readonly Share[],
  limitsIn: readonly Column[],
  measure?: Decimal
): void {
  const { account, context, row } = reader
  const money = account.isIgnoredCell(row, column.at) ? undefined : reader.optionalAmount(column, 'a price')
  if (!money) return
  if (money.value.digits === 0n && !account.choices.kept.has(row)) {
    if (context.options.direction === 'buy' && context.options.skipBadRows)
      reader.fault('a price of 0 would win. Leave the cell empty if there is no bid.', column)
    return
  }
  const price = reader.total(money, shares, measure)
  const limits = readLimits(reader, limitsIn, shares.length > 1)
  if (price && limits !== false)
    reader.add(cellName(row, column.at), bidder, shares, price, [], column, limits)
}
