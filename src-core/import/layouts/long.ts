/** The long layout: a row per bid and lot. A fault in one row spoils the whole bid, never just a lot of it. */
import type { Share } from '../../auction/auction'
import { add, isEqual, type Decimal } from '../../auction/decimal'
import { fold } from '../../auction/names'
import { listed, quoted } from '../../auction/words'
import type { Limits } from '../bids/drafts'
import { isEmpty, textOf } from '../cells/cell'
import type { Column } from '../tables/column'
import { limitColumns, readLimits } from './limits'
import type { Money, Reader } from './reader'
import { rowLots } from './row-lots'

export function readLong(reader: Reader, priceColumn: Column, idColumn: Column): void {
  const { shape, context } = reader
  const { table } = shape
  const bidderColumn = shape.one('bidder')
  // A bundle's name is no id: several bidders use the same one.
  const isShared = idColumn.heading.meaning === 'bundle'
  const keyOf = (row: number): string => {
    const id = fold(textOf(table.rows[row][idColumn.at]))
    if (id === '') return `\0${row}`
    return isShared && bidderColumn ? `${id}\0${fold(textOf(table.rows[row][bidderColumn.at]))}` : id
  }
  const broken = shape.notes.badRows.flatMap(({ row }) => row ?? [])
  const spoiled = new Set(broken.map(keyOf))
  const leftOut = new Set(reader.account.withdrawn.map(keyOf))
  const bids = new Map<string, number[]>()
  let lastKey = ''
  for (const row of reader.rows) {
    const key = keyOf(row)
    if (key.startsWith('\0') && !isShared) {
      reader.moveTo(row)
      reader.fault('the cell is empty. Expected the id of the bid that this row belongs to.', idColumn)
      // With no price of its own, the row may well be a lot of the bid above.
      if (isEmpty(reader.cell(priceColumn))) spoiled.add(lastKey)
      continue
    }
    lastKey = key
    if (leftOut.has(key)) reader.account.setAside(row, 'its bid is left out, as you chose')
    else bids.set(key, bids.get(key) ?? [])
    bids.get(key)?.push(row)
  }

  const readLots = rowLots(reader)
  const limitsIn = limitColumns(reader)
  const sizeColumn = (reader.isSplit ? shape.one('size') : undefined) ?? reader.measureColumn
  const hasAttributes = shape.all('attribute', 'round').length > 0
  for (const [key, rows] of bids) {
    reader.moveTo(rows[0])
    const label = textOf(reader.cell(idColumn))
    const bid = new LongBid(reader, label, sizeColumn)
    let limits: Limits | undefined
    for (const row of rows) {
      reader.moveTo(row)
      if (bidderColumn && !isEmpty(reader.cell(bidderColumn))) bid.takeBidder(reader.bidder(), bidderColumn)
      const cell = reader.cell(priceColumn)
      if (!isEmpty(cell) && !(typeof cell === 'object' && cell.kind === 'merged')) bid.takePrice(priceColumn)
      bid.takeLots(readLots())
      limits = readLimits(reader, limitsIn, rows.length > 1 || bid.shares.length > 1) || undefined
      if (reader.isBad) spoiled.add(key)
    }
    reader.moveTo(rows[0])
    if (spoiled.has(key)) {
      if (rows.length > 1 && context.options.skipBadRows)
        context.notes.warn(
          'row',
          `${table.name}: all of bid ${quoted(label)} was skipped, in rows ${listed(rows.map((row) => String(row + 1)))}.`,
          { topic: 'such bids' }
        )
      continue
    }
    const bidder = bid.bidder ?? reader.bidder()
    const rate = bid.price?.money ?? reader.amount(priceColumn)
    const shares = reader.merged(bid.shares)
    const price = rate && shares && reader.total(rate, shares, bid.measure)
    const id = isShared ? String(rows[0] + 1) : label
    if (!price || reader.isBad) continue
    reader.add(id, bidder, shares, price, bid.groups, priceColumn, limits)
    if (hasAttributes && rows.length > 1) reader.account.bidRows.set(rows[0], bid.rows)
  }
}

/** One bid, gathered from its rows. */
class LongBid {
  bidder?: string
  price?: { money: Money; text: string; row: number }
  readonly shares: Share[] = []
  readonly rows: { row: number; lots: number[] }[] = []
  groups: string[] = []
  measure?: Decimal
  private readonly units = new Map<number, number>()

  constructor(
    private readonly reader: Reader,
    private readonly label: string,
    private readonly sizeColumn?: Column
  ) {}

  takeBidder(bidder: string, column: Column): void {
    this.bidder ??= bidder
    if (fold(bidder) !== fold(this.bidder))
      this.reader.fault(
        `bid ${quoted(this.label)} is from ${quoted(bidder)} here and from ${quoted(this.bidder)} above. Give each bid its own id.`,
        column
      )
  }

  takePrice(column: Column): void {
    const { reader } = this
    const money = reader.amount(column)
    if (!money) return
    const text = textOf(reader.cell(column))
    this.price ??= { money, text, row: reader.row }
    if (!isEqual(money.value, this.price.money.value))
      reader.fault(
        `bid ${quoted(this.label)} has the price ${quoted(text)} here and ${quoted(this.price.text)} in row ` +
          `${this.price.row + 1}. Expected one price for the whole bid, stated once or repeated.`,
        column
      )
  }

  takeLots(shares: Share[] = []): void {
    const { reader } = this
    const { catalogue, notes } = reader.context
    const groups = reader.groups()
    if (groups.length > 0 && this.groups.length > 0 && fold(groups[0]) !== fold(this.groups[0]))
      reader.fault(
        `bid ${quoted(this.label)} is in the group ${quoted(groups[0])} here and in ${quoted(this.groups[0])} above.`
      )
    if (groups.length > 0) this.groups = groups
    const isRepeat =
      shares.length > 0 &&
      shares.every(({ lot, units }) => this.units.get(lot) === units && catalogue.quantity(lot) === 1)
    if (isRepeat)
      return notes.warn(
        'repeat',
        `${reader.shape.table.name}, row ${reader.row + 1} repeats a row of bid ${quoted(this.label)}, and was counted once.`,
        { topic: 'repeated rows' }
      )
    this.rows.push({ row: reader.row, lots: shares.map(({ lot }) => lot) })
    const measure = reader.size(this.sizeColumn, 'a number')
    if (measure && shares.length === 1 && shares[0].units === 1) catalogue.noteSize(shares[0].lot, measure)
    this.measure = this.shares.length === 0 ? measure : this.measure && measure && add(this.measure, measure)
    for (const share of shares) {
      this.shares.push(share)
      this.units.set(share.lot, share.units)
    }
  }
}
