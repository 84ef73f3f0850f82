/**
 * Adds the bidders' attributes and discounts to an auction whose bids are read. A workbook's sheet that only looks
 * like such a table is set aside if it cannot be read as one, unless it has discounts that a tender would lose.
 */
import { bidCount, type Auction } from '../auction/auction'
import { Names } from '../auction/names'
import type { Placed } from './account/sheets'
import { speaksOfDiscounts } from './account/side-sheets'
import type { Context, Source } from './bids/context'
import { offersOf, type Tier } from './bids/tiers'
import { readBidders, withBidders, type BidderRow } from './layouts/bidders'
import { readDiscounts } from './layouts/discounts'
import { readerOf } from './layouts/read-table'
import type { Reader } from './layouts/reader'
import type { Notes } from './notes'

export interface SideTables<Table extends Source> {
  placed: readonly Placed[]
  /** Gives a table its account, without recording that. */
  accountFor(placed: Placed): Table
  record(table: Table): void
  /** Bidders whose bids were changed or withdrawn by hand. */
  formerBidders: readonly string[]
}

export function withSideTables<Table extends Source>(
  auction: Auction,
  tables: SideTables<Table>,
  context: Context
): Auction {
  const { notes, options } = context
  // Without the bids, every name here would be unknown.
  const canRead = notes.errors.length === 0 && bidCount(auction) > 0
  const readAll = <Row>(
    kind: Placed['kind'],
    isOptional: boolean,
    read: (reader: Reader, mayFail: boolean) => Row[]
  ): Row[][] =>
    tables.placed.flatMap((placed) => {
      if (placed.kind !== kind) return []
      const table = tables.accountFor(placed)
      const own = table.shape.notes
      const mayFail = isOptional && placed.isGuessed === true
      const reader = canRead ? readerOf(table, { ...context, notes: own }) : undefined
      const rows = reader ? read(reader, mayFail) : []
      const fault = [...own.errors, ...own.badRows, ...own.questions].at(0)
      if (mayFail && fault) {
        tables.record(
          tables.accountFor({ ...placed, kind: 'unused', reason: `it cannot be read as the ${kind}` })
        )
        notes.warn('sheet', `The sheet looks like a table of ${kind}, but was set aside. ${fault.message}`)
        return []
      }
      // Skipping a bidder's row would lift the limits that it sets.
      if (kind === 'bidders') for (const row of own.badRows.splice(0)) own.errors.push(row)
      tables.record(table)
      return reader ? [rows] : []
    })

  const bidders: BidderRow[][] = readAll('bidders', true, (reader, mayFail) => {
    if (!mayFail) reader.settleMark()
    return readBidders(reader)
  })
  const absent = new Names()
  for (const name of [...tables.formerBidders, ...bidders.flat().map((row) => row.name)]) absent.add(name)
  const tiers: Tier[][] = readAll('discounts', options.direction !== 'buy', (reader, mayFail) => {
    reader.settleMark()
    const own = readDiscounts(reader, auction, absent)
    if (mayFail) offersOf(own, reader.context.notes)
    return own
  })
  if (options.direction === 'buy') warnOfLostDiscounts(tables.placed, notes)
  const discounts = offersOf(tiers.flat(), notes)
  const described =
    bidders.length > 0 && notes.errors.length === 0 ? withBidders(auction, bidders.flat(), notes) : auction
  return discounts.length > 0 ? { ...described, discounts } : described
}

function warnOfLostDiscounts(placed: readonly Placed[], notes: Notes): void {
  if (placed.some(({ kind }) => kind === 'discounts')) return
  for (const { kind, sheet, isGuessed } of placed)
    if ((kind === 'unused' || isGuessed) && !sheet.mapping.kind && speaksOfDiscounts(sheet))
      notes.warn(
        'discount',
        `${sheet.table.name} has discounts, which were not taken off any price. A table of discounts has the columns bidder, lots, measure, from and discount.`,
        { flag: '--discounts' }
      )
}
