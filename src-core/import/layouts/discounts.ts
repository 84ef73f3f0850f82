/** The discounts table: a row for each tier of each bidder's offers, in any order. */
import type { Auction } from '../../auction/auction'
import { compareDecimals, decimal, type Decimal } from '../../auction/decimal'
import { findName, nearestSentence } from '../../auction/lookup'
import { showDecimal } from '../../auction/money'
import { fold, type Names } from '../../auction/names'
import { findAttribute, Finder } from '../../auction/selection'
import { textAt, textsOf } from '../../auction/text-column'
import { quoted } from '../../auction/words'
import type { Tier } from '../bids/tiers'
import { textOf } from '../cells/cell'
import { readAmount } from '../cells/numbers'
import { saysEverything } from '../evidence/lot-names'
import type { Column } from '../tables/column'
import { filledColumns, quote } from '../tables/table'
import type { Money, Reader } from './reader'

const [ONE, LEAST_PLAIN_AMOUNT, HUNDRED] = [1n, 21n, 100n].map((figure) => decimal(figure, 0))
const PERCENT_HEADER = /%|\b(percent(age)?|pct|prozent|pourcentage|porcentaje)\b/i
/** Other words for the two measures, which count unless a column has that name. */
const MEASURES = new Map([
  ...['lot', 'units', 'unit'].map((word) => [word, 'lots'] as const),
  ...['spend', 'price'].map((word) => [word, 'amount'] as const)
])

/** `absent` are the bidders that are known, but have no bid. Their rows are set aside. */
export function readDiscounts(reader: Reader, auction: Auction, absent: Names): Tier[] {
  const { shape, account } = reader
  const [measureColumn, fromColumn, discountColumn] = (['measure', 'from', 'discount'] as const).map(
    (role) => shape.all(role)[0]
  )
  return reader.rows.flatMap((row) => {
    reader.moveTo(row)
    if (takeNote(reader, auction)) return []
    const name = reader.bidder()
    const bidder = findName(auction.bidders, name)
    if (bidder === undefined && absent.find(name) !== undefined) {
      account.setAside(row, 'its bidder has no bid')
      return []
    }
    if (bidder === undefined && !reader.isBad)
      reader.fault(
        `there is no bid from ${quoted(name)}.${nearestSentence(name, textsOf(auction.bidders))}`,
        shape.one('bidder')
      )
    const lots = readLots(reader, auction)
    const measure = readMeasure(reader, measureColumn, auction)
    const from = readFrom(reader, fromColumn, measure)
    const discount = readDiscount(reader, discountColumn)
    if (bidder === undefined || !lots || !measure || !from || !discount || reader.isBad) return []
    if (lots === 'unbid') {
      account.setAside(row, 'its lots have no bid')
      return []
    }
    if (measure === 'amount' || !discount.isPercent)
      warnOfCurrency(reader, auction, bidder, [fromColumn, discountColumn])
    const place = { table: shape.table, row, fromColumn, discountColumn }
    return { bidder, lots, measure, from, ...discount, place }
  })
}

/** A text alone in its row is a note, unless it is a bidder's name or a whole row with another separator. */
function takeNote(reader: Reader, auction: Auction): boolean {
  const { shape, account, row, context } = reader
  const [column, ...others] = filledColumns(shape.table.rows[row])
  const text = textOf(shape.table.rows[row][column])
  const isNote = others.length === 0 && /\p{L}/u.test(text) && !/([;,\t|]).*\1/.test(text)
  if (!isNote || findName(auction.bidders, text) !== undefined) return false
  account.setAside(row, 'a title or a note')
  const message = `${shape.table.name}, row ${row + 1} holds only ${quoted(text)}, and was read as a title or a note.`
  context.notes.warn('row', message, { cells: quote(shape.table, [row]), topic: 'such rows' })
  return true
}

/** Ascending, and empty for all. */
function readLots(reader: Reader, auction: Auction): number[] | 'unbid' | undefined {
  const { catalogue } = reader.context
  const columns = reader.shape.all('lots')
  const text = columns
    .map((column) => reader.name(column))
    .filter(Boolean)
    .join(' - ')
  if (text === '' || (!catalogue.has(text) && (saysEverything(text) || /^([-–—*]|any)$/i.test(text))))
    return []
  const names = catalogue.has(text) ? [text] : catalogue.names(text)
  if (names.length === 0)
    return reader.fault(`${quoted(text)} names no lot. Leave the cell empty for all.`, columns[0])
  const lots = new Set<number>()
  for (const name of names) {
    const bundle = catalogue.bundles.find(name)
    const parts =
      bundle === undefined
        ? (catalogue.combinationOf(name) ?? [name])
        : catalogue.bundleShares[bundle].map(({ lot }) => catalogue.lots.spelled[lot])
    for (const part of parts) {
      const lot = findName(auction.lots.name, part)
      if (lot !== undefined) lots.add(lot)
      else if (catalogue.lots.find(part) === undefined) {
        const known = [...catalogue.lots.spelled, ...catalogue.bundles.spelled]
        return reader.fault(
          `there is no lot ${quoted(part.trim())}.${nearestSentence(part, known)}`,
          columns[0]
        )
      }
    }
  }
  return lots.size > 0 ? [...lots].sort((a, b) => a - b) : 'unbid'
}

function readMeasure(reader: Reader, column: Column, auction: Auction): string | undefined {
  const name = reader.name(column)
  if (fold(name) === 'lots' || fold(name) === 'amount') return fold(name)
  const attributes = [...auction.lots.attributes, ...auction.bids.attributes]
  if (findAttribute(attributes, name)) {
    const finder = new Finder(auction)
    return (
      finder.numericColumn(['lot', 'bid'], name)?.attribute.name ?? reader.fault(finder.faults[0], column)
    )
  }
  const expected = 'Expected lots, amount, or a column of numbers of the lots or the bids.'
  if (name === '') return reader.fault(`the cell is empty. ${expected}`, column)
  const known = [...attributes.flatMap((one) => (one.isNumeric ? one.name : [])), 'lots', 'amount']
  return (
    MEASURES.get(fold(name)) ??
    reader.fault(`${quoted(name)} is no measure. ${expected}${nearestSentence(name, known)}`, column)
  )
}

function readFrom(reader: Reader, column: Column, measure: string | undefined): Decimal | undefined {
  const text = textOf(reader.cell(column))
  const amount = readAmount(reader.cell(column), reader.mark)
  if (amount && (amount.isNegative || amount.value.digits === 0n))
    return reader.fault(`${quoted(text)} is no threshold. Expected a number above 0.`, column)
  const from = reader.amount(column, 'a threshold')
  if (!from || measure !== 'amount') return from?.value
  const converted = inCurrency(reader, from)
  return converted?.digits === 0n
    ? reader.fault(`${quoted(text)} comes to less than a cent.`, column)
    : converted
}

function readDiscount(reader: Reader, column: Column): Pick<Tier, 'discount' | 'isPercent'> | undefined {
  const text = textOf(reader.cell(column))
  const number = /^(.*?)\s*(%|％|percent|pct)$/is.exec(text)?.[1]
  // With no thousands to mark, a percentage's comma or point can only be its decimal mark.
  const stated = number === undefined ? undefined : readAmount(number.replace(',', '.'), '.')
  if (number !== undefined && (!stated || stated.isNegative || stated.currency))
    return reader.fault(
      `${quoted(text)} is not a discount. Expected a percentage such as 3%, or an amount.`,
      column
    )
  const money = stated ? undefined : reader.amount(column, 'a percentage such as 3%, or an amount')
  const figure = stated?.value ?? money?.value
  if (!figure) return undefined
  const isPercent = !money || (!money.currency && PERCENT_HEADER.test(`${column.name} ${column.unit}`))
  if (isPercent && compareDecimals(figure, HUNDRED) > 0)
    return reader.fault(
      `${showDecimal(figure)}% is more than the whole price. Expected 100% at most.`,
      column
    )
  // A small bare figure may be a percentage or a fraction, and one in a column of percentages a fraction.
  const least = isPercent || money?.currency ? ONE : LEAST_PLAIN_AMOUNT
  if (money && figure.digits > 0n && compareDecimals(figure, least) < 0)
    reader.context.notes.guess(
      'discount',
      `${reader.shape.table.name}, row ${reader.row + 1}: ${quoted(text)} was read as ${isPercent ? `${showDecimal(figure)}%` : 'an amount'}. Write a percentage with its sign, as 3%.`,
      { cells: reader.quote(column), topic: 'small discounts' }
    )
  const discount = money && !isPercent ? inCurrency(reader, money) : figure
  return discount && { discount, isPercent }
}

function inCurrency(reader: Reader, { value, currency, column }: Money): Decimal | undefined {
  const { currencies } = reader.context
  if (!currency) return value
  return (
    currencies.convertTerm(value, currency) ??
    reader.fault(
      `${quoted(textOf(reader.cell(column)))} is in ${currency}, but the prices are in ${currencies.currency}, and no rate of exchange is given.`,
      column
    )
  )
}

/** A bidder whose prices were converted may have meant its own currency here too. */
function warnOfCurrency(reader: Reader, auction: Auction, bidder: number, columns: readonly Column[]): void {
  const { quoted: original, bidder: bidders } = auction.bids
  if (!original || textAt(original, bidders.indexOf(bidder)) === '') return
  if (columns.some((column) => column.currency ?? readAmount(reader.cell(column), reader.mark)?.currency))
    return
  reader.context.notes.guess(
    'discount',
    `${reader.shape.table.name}, row ${reader.row + 1} names no currency, and was read in ${auction.currency}, though the prices of ${textAt(auction.bidders, bidder)} were converted from another.`,
    { cells: reader.quote(...columns), topic: 'such discounts' }
  )
}
