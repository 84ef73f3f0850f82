/** Whether several rows make one bid, as in the long layout. */
import { quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { isSharedBy, joinKeys, repeatedRows, repeats } from '../../evidence/keys'
import type { Column } from '../../tables/column'
import { idColumns, isUnknown, lotColumns, rankOf, STRONG } from './candidates'
import type { Shape } from '../shape'

/** How the rows that share an id are priced: once each, the same on every row, or differently. */
function pricing(
  shape: Shape,
  tie: Column,
  isPerBidder: boolean
): { kind: 'none' | 'once' | 'equal' | 'differing'; rows: number[] } {
  const prices = (shape.one('price') ?? shape.one('unit-price'))?.allKeys ?? []
  const bidders = shape.one('bidder')?.allKeys
  const groups = repeatedRows(isPerBidder && bidders ? joinKeys(tie.allKeys, bidders) : tie.allKeys)
  const rows = (groups.at(0) ?? []).slice(0, 3).map((at) => shape.sheet.rows[at])
  if (groups.length === 0) return { kind: 'none', rows }
  if (groups.some((group) => new Set(group.map((at) => prices[at]).filter(Boolean)).size > 1))
    return { kind: 'differing', rows }
  const isMerged = (at: number): boolean => {
    const cell = shape.one('price')?.cellAt(shape.sheet.rows[at])
    return typeof cell === 'object' && cell.kind === 'merged'
  }
  return {
    kind: groups.some((group) => group.some((at) => !prices[at] || isMerged(at))) ? 'once' : 'equal',
    rows
  }
}

/** "Bid" and "Offer" name one bid. A quote or a tender may hold several. */
function namesOneBid({ heading, name }: Column): boolean {
  return (
    heading.meaning === 'bid' &&
    !heading.isWeak &&
    !/quot|tender|proposal|soumission|cotizaci|ref/i.test(name)
  )
}

/** Gives a column the role `bid`, and makes the layout long if that ties rows. `isChosen` if the user named the layout. */
export function assignId(shape: Shape, isChosen: boolean): void {
  const bidder = shape.one('bidder')
  const isOfTender = (column: Column): boolean =>
    !namesOneBid(column) && bidder !== undefined && isSharedBy(column.keys, bidder.keys)
  const id = shape.one('bid') ?? idColumns(shape).find((column) => !isOfTender(column))
  const hasSingleLots = shape.one('lots')?.cells.every((cell) => !/[;,+|]/.test(textOf(cell))) === true
  const bundle = hasSingleLots ? lotColumns(shape, 'bundle').at(0) : undefined
  const isPlainId = id !== undefined && (rankOf(id) >= STRONG || repeats(id.allKeys))
  const isUnknownId = (column: Column): boolean => {
    const holdsIds =
      column.isCounter || (column.isText && column.cells.every((cell) => /\d/.test(textOf(cell))))
    if (!hasSingleLots || !bidder || !isUnknown(column) || !holdsIds || isSharedBy(column.keys, bidder.keys))
      return false
    return ['once', 'equal'].includes(pricing(shape, column, false).kind)
  }
  const tie = (isPlainId ? id : (bundle ?? id)) ?? shape.free.find(isUnknownId)
  if (!tie) return
  if (isChosen && shape.layout === 'long') return shape.assign(tie, 'bid')

  const { kind, rows } = pricing(shape, tie, tie === bundle)
  if (kind === 'none') return shape.assign(id, 'bid')
  if (isChosen) return
  const isSure = namesOneBid(tie) || shape.roles[tie.at] === 'bid'
  if (kind === 'differing' && !isSure) {
    if (tie !== bundle)
      shape.guess(
        'layout',
        `each row was read as a bid of its own, though the column ${quoted(tie.label)} repeats.`,
        [tie],
        '--layout'
      )
    return
  }
  shape.assign(tie, 'bid')
  shape.layout = 'long'
  if (tie === bundle)
    shape.guess(
      'layout',
      `a bidder's rows with the same ${quoted(tie.label)} were read as one bid.`,
      [tie],
      '--layout'
    )
  else if (kind === 'equal' && !isSure)
    shape.ask(
      'layout',
      `rows with the same ${quoted(tie.label)} have the same price. Is that price for each row, or for all of them together?`,
      shape.quote([tie, ...shape.all('bidder', 'lots', 'price')], rows),
      [
        { label: 'For each row', options: { layout: 'list' } },
        { label: 'For all of them together', options: { layout: 'long' } }
      ]
    )
}
