/** The columns that describe a bid, wherever bids are listed. Sizes, rates and own currencies stand beside the price. */
import { bidderOf, bidId, describeLots, type Auction } from '../auction/auction'
import { plainMoney, withMarks } from '../auction/money'
import { textAt, type TextColumn } from '../auction/text-column'
import type { Kind, Section } from './report'

export interface BidColumn {
  name: string
  kind: Kind
  cell: (bid: number) => string
}

/** What a price was made of, where the auction has that. */
export function priceParts({ bids }: Auction): BidColumn[] {
  const part = (
    name: string,
    kind: Kind,
    column?: TextColumn,
    show = (text: string): string => text
  ): BidColumn[] => (column ? [{ name, kind, cell: (bid) => show(textAt(column, bid)) }] : [])
  return [
    ...part('Size', 'text', bids.size, (size) => withMarks(size, '')),
    ...part('Rate', 'money', bids.rate),
    ...part('As quoted', 'text', bids.quoted)
  ]
}

export function bidColumnsOf(auction: Auction): BidColumn[] {
  return [
    { name: 'Bid', kind: 'text', cell: (bid) => bidId(auction, bid) },
    { name: 'Bidder', kind: 'text', cell: (bid) => bidderOf(auction, bid) },
    { name: 'Lots', kind: 'text', cell: (bid) => describeLots(auction, bid) },
    ...priceParts(auction),
    { name: 'Price', kind: 'money', cell: (bid) => plainMoney(auction.bids.price[bid], auction.decimals) }
  ]
}

export function tableOf(
  columns: readonly BidColumn[],
  bids: Iterable<number>
): Pick<Section, 'columns' | 'rows'> {
  return {
    columns: columns.map(({ name, kind }) => [name, kind]),
    rows: Array.from(bids, (bid) => columns.map(({ cell }) => cell(bid)))
  }
}

export function bidTable(auction: Auction, bids: Iterable<number>): Pick<Section, 'columns' | 'rows'> {
  return tableOf(bidColumnsOf(auction), bids)
}
