/** Attributes as further columns of a table whose rows are bids, lots or bidders. */
import { sharesOf, type Attribute, type Auction } from '../auction/auction'
import { fold } from '../auction/names'
import { findAttribute } from '../auction/selection'
import { textAt } from '../auction/text-column'
import { listed } from '../auction/words'
import type { Table } from './report'

/** Of a package's lots, so many different values are named. */
const MOST_VALUES = 4

/** With a cell for each row of the table. */
export interface AttributeCells {
  name: string
  isNumeric: boolean
  cells: string[]
}

/** `rows` are the lots, bidders or bids that the attributes are of. */
export function attributeCells(attributes: readonly Attribute[], rows: ArrayLike<number>): AttributeCells[] {
  return attributes.map(({ name, isNumeric, values }) => ({
    name,
    isNumeric,
    cells: Array.from(rows, (row) => textAt(values, row))
  }))
}

/** The bids' own attributes, and then those of their lots that say something more. */
export function bidAndLotCells(auction: Auction, bids: ArrayLike<number>): AttributeCells[] {
  const own = attributeCells(auction.bids.attributes, bids)
  const ofLots = auction.lots.attributes.flatMap((attribute) => {
    const { name, isNumeric } = attribute
    const cells = Array.from(bids, (bid) => valueOnLots(auction, attribute, bid))
    const namesake = findAttribute(auction.bids.attributes, name)
    if (!namesake) return { name, isNumeric, cells }
    const isRepeat = cells.every(
      (cell, at) => cell === '' || fold(cell) === fold(textAt(namesake.values, bids[at]))
    )
    return isRepeat ? [] : { name: `${name} of the lot`, isNumeric, cells }
  })
  return [...own, ...ofLots]
}

/** A package has no one number, since only some columns can be added up. */
function valueOnLots(auction: Auction, { isNumeric, values }: Attribute, bid: number): string {
  const texts = sharesOf(auction, bid).map(({ lot }) => textAt(values, lot))
  if (isNumeric && texts.length > 1) return ''
  return listed([...new Set(texts.filter(Boolean))], MOST_VALUES)
}

/** An attribute that no row has is left out. */
export function withAttributes({ columns, rows }: Table, attributes: readonly AttributeCells[]): Table {
  const filled = attributes.filter(({ cells }) => cells.some(Boolean))
  if (filled.length === 0) return { columns, rows }
  return {
    columns: [
      ...columns,
      ...filled.map(({ name, isNumeric }): Table['columns'][0] => [name, isNumeric ? 'number' : 'text'])
    ],
    rows: rows.map((row, at) => [...row, ...filled.map(({ cells }) => cells[at])]),
    attributesFrom: columns.length
  }
}
