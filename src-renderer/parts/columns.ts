import { bidderOf, bidId, priceOf, showLots, unitsOf, type Auction } from '../../src-core/auction/auction'
import { showMoney } from '../../src-core/auction/money'
import { compareNames } from '../../src-core/auction/names'
import { colourOf } from '../../src-core/report/figures'

/** A column of a `DataTable`, whose rows are numbers. */
export interface Column {
  name: string
  /** A track of a CSS grid. */
  width: string
  text: (row: number) => string
  /** Makes it a column of figures, sorted by this. */
  value?: (row: number) => number
  compare?: (a: number, b: number) => number
  colour?: (row: number) => string
  /** Shows the text as a pill of this tone. */
  tone?: (row: number) => string
}

export function comparatorOf({ compare, value, text }: Column): (a: number, b: number) => number {
  return compare ?? (value ? (a, b) => value(a) - value(b) : (a, b) => compareNames(text(a), text(b)))
}

export function bidColumns(auction: Auction): Column[] {
  const { bidder, lot, lotStart, price } = auction.bids
  return [
    { name: 'Bid', width: 'minmax(56px, 0.6fr)', text: (bid) => bidId(auction, bid) },
    {
      name: 'Bidder',
      width: '2fr',
      text: (bid) => bidderOf(auction, bid),
      colour: (bid) => colourOf(bidder[bid])
    },
    {
      name: 'Lots',
      width: '3fr',
      text: (bid) => showLots(auction, bid),
      compare: (a, b) => lot[lotStart[a]] - lot[lotStart[b]] || unitsOf(auction, a) - unitsOf(auction, b)
    },
    {
      name: 'Price',
      width: 'minmax(128px, 1.2fr)',
      text: (bid) => showMoney(priceOf(auction, bid), auction),
      value: (bid) => price[bid]
    }
  ]
}
