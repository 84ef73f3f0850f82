import {
  bidderOf,
  bidId,
  describeLots,
  priceOf,
  unitsOf,
  type Attribute,
  type Auction
} from '../../src-core/auction/auction'
import { showMoney, withMarks } from '../../src-core/auction/money'
import { compareNames } from '../../src-core/auction/names'
import { textAt } from '../../src-core/auction/text-column'
import { priceParts } from '../../src-core/report/bid-table'
import { colourOf } from '../../src-core/report/figures'
import { showAmount } from '../../src-core/report/numbers'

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
      width: 'minmax(130px, 2fr)',
      text: (bid) => bidderOf(auction, bid),
      colour: (bid) => colourOf(bidder[bid])
    },
    {
      name: 'Lots',
      width: 'minmax(130px, 3fr)',
      text: (bid) => describeLots(auction, bid),
      compare: (a, b) => lot[lotStart[a]] - lot[lotStart[b]] || unitsOf(auction, a) - unitsOf(auction, b)
    },
    ...priceParts(auction).map(({ name, kind, cell }): Column => ({
      name,
      width: name === 'Size' ? 'minmax(80px, 0.8fr)' : 'minmax(116px, 1.1fr)',
      text: (bid) => (kind === 'money' ? showAmount(cell(bid), auction) : cell(bid)),
      value: (bid) => Number(cell(bid).replace(/^\D+|,| .*/g, ''))
    })),
    {
      name: 'Price',
      width: 'minmax(128px, 1.2fr)',
      text: (bid) => showMoney(priceOf(auction, bid), auction),
      value: (bid) => price[bid]
    }
  ]
}

export function attributeColumn({ name, isNumeric, values }: Attribute): Column {
  const text = (row: number): string => textAt(values, row)
  const shown = (row: number): string =>
    isNumeric && !/year|zip|code|\b(id|no)\b/i.test(name) ? withMarks(text(row), '') : text(row)
  return {
    name,
    width: 'minmax(96px, 1fr)',
    text: shown,
    ...(isNumeric && { value: (row: number) => Number(text(row)) })
  }
}
