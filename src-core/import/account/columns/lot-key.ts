/** Whether another column is part of a lot's name, as a lane's equipment is, or of a line's contract. */
import { quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import {
  explainsGaps,
  isConstantWithin,
  isSharedBy,
  joinKeys,
  repeatedRows,
  repeats,
  tellsApart
} from '../../evidence/keys'
import { saysWithdrawn } from '../../evidence/status'
import type { Role } from '../../request'
import type { Column } from '../../tables/column'
import { isUnknown, lotKeys } from './candidates'
import { contractColumns } from './line-names'
import type { Shape } from '../shape'
import { unitColumn } from './sizes'

/** A column of numbers can name kinds, such as 20 and 40 foot containers, if it has no more than these. */
const MOST_NUMBERED_KINDS = 12

function mayNameLots(column: Column): boolean {
  const { meaning, topic, isMoney } = column.heading
  const isAboutBid = ['status', 'note', 'date', 'round', 'discount', 'statistic', 'currency', 'tax'].includes(
    topic ?? ''
  )
  const isTerm = /\b(days?|weeks?|lead|transit|contact|phone|e?mail|warranty|payment|deposit)\b/i.test(
    column.name
  )
  if (
    isAboutBid ||
    isTerm ||
    isMoney ||
    column.isDates ||
    column.isEmpty ||
    meaning === 'bid' ||
    meaning === 'bidder'
  )
    return false
  if (column.cells.some((cell) => saysWithdrawn(textOf(cell)))) return false
  return (
    column.isText || meaning === 'lots' || topic === 'contract' || column.distinctCount <= MOST_NUMBERED_KINDS
  )
}

export function askLotKey(shape: Shape): void {
  const names = shape.all('lots')
  const isRowPerBid = shape.layout === 'list' || shape.layout === 'grid'
  const unit = unitColumn(shape)
  const possible = shape.free.filter((column) => column !== unit && mayNameLots(column))
  if (
    names.length === 0 ||
    !isRowPerBid ||
    names.some(({ heading }) => heading.isNumbered) ||
    possible.length === 0
  )
    return

  const bidder = shape.one('bidder')
  const lots = lotKeys(shape, 'allKeys')
  const apart = [
    bidder,
    shape.one('group'),
    shape.one('quantity'),
    shape.one('round'),
    ...shape.all('min', 'max')
  ].flatMap((column) => (column ? [column.allKeys] : []))
  const twice = repeatedRows(joinKeys(lots, ...apart))
  const contracts = contractColumns(shape)
  const isOfLot = (column: Column): boolean =>
    column.heading.meaning === 'lots' ||
    (bidder && bidder.distinctCount > 1
      ? isSharedBy(column.keys, bidder.keys) && (column.isText || twice.length > 1)
      : repeats(column.keys) || column.isText)
  const isVariant = (column: Column): boolean =>
    column.heading.topic === 'variant' &&
    column.fill === 1 &&
    repeats(lots) &&
    !isConstantWithin(column.allKeys, lots)
  const partsContracts = (column: Column): boolean =>
    shape.isTabulation &&
    bidder !== undefined &&
    isUnknown(column) &&
    !shape.one('contract') &&
    explainsGaps(column.allKeys, bidder.allKeys, lots)
  const key = [...contracts, ...possible].find(
    (column) =>
      (tellsApart(column.allKeys, twice) && isOfLot(column)) || isVariant(column) || partsContracts(column)
  )
  if (!key) return
  if ((contracts.includes(key) || key.heading.topic === 'contract') && !shape.one('contract'))
    return shape.assign(key, 'contract')
  // A line that is repeated exactly is another line anyway, so only a contract could matter.
  const holdsParts =
    key.heading.topic !== 'description' &&
    2 * key.distinctCount * Math.max(1, (bidder?.distinctCount ?? 1) / 2) <= key.keys.length
  if (shape.isTabulation && !holdsParts) return

  const rows = (twice.at(0) ?? repeatedRows(lots).at(0) ?? []).slice(0, 3).map((at) => shape.sheet.rows[at])
  const cells = shape.quote(
    [
      ...(bidder ? [bidder] : []),
      ...names,
      key,
      ...shape.all('price', 'unit-price', 'one-bidder').slice(0, 2)
    ],
    rows
  )
  const asLots = shape.answer(
    `Each ${key.label} makes a lot of its own`,
    ...[...names, key].map((column): [Column, Role] => [column, 'lots'])
  )
  const asContract = shape.answer(`Each ${key.label} is a contract of its own`, [key, 'contract'])
  const asIdle = shape.answer(
    shape.isTabulation ? 'All lines are one contract' : 'They are bids on the same lot',
    [key, 'attribute']
  )
  const message = `the column ${quoted(key.label)} tells apart rows that are otherwise for the same ${shape.isTabulation ? 'contract' : 'lot'}. What does it mean?`
  shape.ask('lot-key', message, cells, [shape.isTabulation ? asContract : asLots, asIdle])
  shape.assign(key, shape.isTabulation ? 'contract' : 'lots')
}
