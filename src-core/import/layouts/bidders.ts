/** The bidders table: a row for each bidder, with any columns. */
import { bidderCount, type Auction } from '../../auction/auction'
import { findName, nearestSentence } from '../../auction/lookup'
import { fold, Names } from '../../auction/names'
import { textsOf } from '../../auction/text-column'
import { quoted } from '../../auction/words'
import { Attributes, type Value } from '../bids/attributes'
import type { Notes } from '../notes'
import type { Reader } from './reader'

export interface BidderRow {
  name: string
  values: [column: string, value: Value][]
}

/** Searches for a nearest name are linear, so only so many are made. */
const MOST_SUGGESTIONS = 20

export function readBidders(reader: Reader): BidderRow[] {
  const readAttributes = reader.attributes(reader.shape.all('attribute'))
  const rowOf = new Map<string, number>()
  return reader.rows.flatMap((row) => {
    reader.moveTo(row)
    const name = reader.bidder()
    const first = rowOf.get(fold(name))
    if (first === undefined) rowOf.set(fold(name), row)
    else if (name !== '')
      reader.fault(
        `the bidder ${quoted(name)} is also in row ${first + 1}. Give it one row.`,
        reader.shape.one('bidder')
      )
    return reader.isBad ? [] : { name, values: readAttributes() }
  })
}

/** Those with no bid stay out of the auction, but a filter may still name their values. */
export function withBidders(auction: Auction, rows: readonly BidderRow[], notes: Notes): Auction {
  const names = new Names()
  const bidding = textsOf(auction.bidders).map((name) => names.add(name))
  const attributes = new Attributes()
  const isListed = new Set<number>()
  for (const { name, values } of rows) {
    const bidder = names.add(name)
    isListed.add(bidder)
    for (const [column, value] of values) attributes.set(bidder, column, value)
  }
  const absent = [...isListed].filter((bidder) => bidder >= bidderCount(auction))
  const idle = rows.map(({ name }) => name).filter((name) => findName(auction.bidders, name) === undefined)
  for (const [at, bidder] of bidding.filter((one) => !isListed.has(one)).entries()) {
    const name = names.spelled[bidder]
    const near =
      at < MOST_SUGGESTIONS ? nearestSentence(name, idle.length > 0 ? idle : rows.map((row) => row.name)) : ''
    notes.warn('name', `The bidders table lacks ${quoted(name)}, so its cells there count as empty.${near}`, {
      topic: 'bidders that the bidders table lacks'
    })
  }
  const bidderAttributes = attributes.list(bidding, notes, absent)
  return bidderAttributes.length > 0 ? { ...auction, bidderAttributes } : auction
}
