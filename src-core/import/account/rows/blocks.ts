/** A grid may go on further down with other bidders, or the same in another order, under a row of their names. */
import { fold } from '../../../auction/names'
import { isAmount, readTick, saysNone } from '../../cells/numbers'
import { namesEstimate } from '../../evidence/labels'
import { columnLetters } from '../../tables/table'
import { columnsOf, type Offer, type Shape } from '../shape'

export interface Block {
  /** The row of names. */
  row: number
  offers: Offer[]
}

export function findBlocks(shape: Shape): Block[] {
  const { sheet, offers } = shape
  const first = offers.at(0)
  if (!first) return []
  const known = new Set(offers.map(({ bidder }) => fold(bidder)))
  const repeated = new Set(sheet.repeatedHeaders)
  const gap = sheet.header.labelRow - first.named.row
  const label = shape.one('lots')
  const nameAt = (row: number, offer: Offer): string =>
    columnsOf(offer)
      .map((column) => column.textAt(row).replace(/\s+/g, ' '))
      .find(Boolean) ?? ''
  const namesBidders = (row: number): boolean => {
    if (offers.some((offer) => columnsOf(offer).some((column) => isAmount(column.cellAt(row))))) return false
    const names = offers.map((offer) => nameAt(row, offer)).filter(Boolean)
    const areNames =
      names.every((name) => readTick(name) === undefined && !saysNone(name)) &&
      new Set(names).size === names.length
    const isOverLabels =
      gap > 0
        ? repeated.has(row + gap)
        : label !== undefined && label.name !== '' && fold(label.textAt(row)) === fold(label.name)
    return (
      names.length > 0 &&
      areNames &&
      (isOverLabels ||
        (names.length === offers.length && names.length > 1 && names.every((name) => known.has(fold(name)))))
    )
  }
  const rows = [...sheet.rows, ...sheet.repeatedHeaders].sort((a, b) => a - b).filter(namesBidders)
  const blocks = rows.map((row) => ({
    row,
    offers: offers.map((offer) => ({
      ...offer,
      bidder: nameAt(row, offer),
      isEstimate: namesEstimate(nameAt(row, offer))
    }))
  }))
  blocks.forEach(({ row, offers: own }, at) => {
    const body = sheet.rows.filter((one) => one > row && one < (blocks.at(at + 1)?.row ?? Infinity))
    const nameless = own
      .filter(({ bidder }) => bidder === '')
      .flatMap(columnsOf)
      .find((column) => body.some((one) => column.numberAt(one) > 0))
    if (nameless)
      shape.notes.error(
        `row ${row + 1} names no bidder above the prices in column ${columnLetters(nameless.at)}.`,
        shape.table
      )
  })
  const isSame = ({ offers: own }: Block): boolean =>
    own.every(({ bidder }, at) => fold(bidder) === fold(offers[at].bidder))
  return blocks.every(isSame) ? [] : blocks
}
