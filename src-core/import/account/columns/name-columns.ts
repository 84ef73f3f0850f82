/** In a table with a row per bid: which column names the bidder, and which the lots. */
import { listed, quoted } from '../../../auction/words'
import { isConstantWithin, isOneToOne, repeats } from '../../evidence/keys'
import type { Role } from '../../request'
import type { Column } from '../../tables/column'
import {
  bidderColumns,
  endpointColumns,
  isUnknown,
  lotColumns,
  lotKeys,
  lotListColumns,
  PLAIN,
  rankOf
} from './candidates'
import type { Setting, Shape } from '../shape'
import { unitColumn } from './sizes'

const names = (columns: readonly Column[]): string => listed(columns.map(({ label }) => quoted(label)))

export function assignNamedBidder(shape: Shape): void {
  if (shape.one('bidder')) return
  const lots = (shape.one('lots') ?? lotColumns(shape, 'lots').at(0))?.keys ?? []
  const all = bidderColumns(shape)
  // What is the same for every bid on a lot is the lot's own name, or the buyer's.
  const varying = all.filter((column) => !isConstantWithin(column.keys, lots))
  const columns = varying.length > 0 ? varying : all.filter((column) => rankOf(column) === PLAIN)
  const first = columns.at(0)
  if (!first) return
  shape.assign(first, 'bidder')
  const rivals = columns.filter(
    (column) =>
      column === first ||
      (rankOf(column) === rankOf(first) && column.distinctCount > 1 && !isOneToOne(column.keys, first.keys))
  )
  if (rivals.length > 1)
    shape.ask(
      'column',
      `the columns ${names(rivals)} could each name the bidder. Which does?`,
      shape.quote(rivals),
      rivals.map((column) => shape.answer(column.label, [column, 'bidder']))
    )
}

export function assignNamedLots(shape: Shape): void {
  if (shape.all('lots', 'bundle').length > 0) return
  const columns = lotColumns(shape, 'lots')
  const endpoints = endpointColumns(shape)
  const first = columns.at(0)
  // A lane's id that each bidder numbers for itself, or a "Lane type", does not name the lane.
  const isLaneName =
    first !== undefined &&
    (endpoints.length === 0 ||
      (first.heading.isExact &&
        endpoints.every(({ keys }) => !repeats(first.keys) || isConstantWithin(keys, first.keys))))
  if (!isLaneName) {
    for (const column of endpoints.length > 0 ? endpoints : lotListColumns(shape))
      shape.assign(column, 'lots')
    return
  }
  shape.assign(first, 'lots')
  const rivals = columns.filter(
    (column) => rankOf(column) === rankOf(first) && !isOneToOne(column.keys, first.keys)
  )
  if (rivals.length > 0)
    shape.guess(
      'column',
      `the column ${names([first])} was taken as the lots, and not ${names(rivals)}.`,
      [first, ...rivals],
      '--column'
    )
}

/** Free columns that could hold names, the likelier first. */
function unnamed(shape: Shape, role: 'bidder' | 'lots'): Column[] {
  const unit = unitColumn(shape)
  const fits = (column: Column): boolean => {
    const { topic = '', meaning, isExact, isWeak } = column.heading
    const couldBeLots =
      ['description', 'contract', 'section', 'variant', 'misc'].includes(topic) ||
      (meaning === 'bid' && isWeak === true)
    const isOpen =
      isUnknown(column) || (!isExact && !column.heading.isMoney) || (role === 'lots' && couldBeLots)
    const holdsNames =
      column.isText ||
      (column.isMostlyAmounts && !column.hasCurrency && column.numbers.every((value) => !(value % 1)))
    return isOpen && holdsNames && column !== unit && column.fill > 0.5
  }
  return shape.free.filter(fits).sort((a, b) => Number(b.isText) - Number(a.isText))
}

function settle(
  shape: Shape,
  role: 'bidder' | 'lots',
  columns: Column[],
  isSure: boolean,
  mayLack: boolean
): void {
  const first = columns.at(0)
  if (!first) return
  shape.assign(first, role)
  if (isSure)
    return shape.guess(
      'column',
      `the column ${names([first])} was taken as the ${role}.`,
      [first],
      '--column'
    )
  const answers = columns.map((column) => shape.answer(column.label, [column, role]))
  const none = shape.answer(
    "None: these are all one bidder's prices",
    ...columns.map((column): [Column, Role] => [column, 'attribute'])
  )
  const what = role === 'bidder' ? 'the bidder' : 'the lots'
  shape.ask(
    'column',
    `no header says which column names ${what}. Which does?`,
    shape.quote(shape.sheet.columns),
    mayLack ? [...answers, none] : answers
  )
}

/** Where no header names the lots, they are in the one column that is left. */
export function inferLots(shape: Shape, { hasSeveral }: Setting): void {
  if (shape.all('lots', 'bundle').length > 0) return
  const bidder = shape.one('bidder')
  const all = unnamed(shape, 'lots')
  const ofBidder = (column: Column): boolean =>
    bidder !== undefined && bidder.distinctCount > 1 && isConstantWithin(column.keys, bidder.keys)
  const columns = all.every(ofBidder) ? all : all.filter((column) => !ofBidder(column))
  const lacksBidder = !bidder && !hasSeveral && columns.length > 1
  // Lists mostly put the bidder first.
  const ordered = lacksBidder ? [...columns.slice(1), columns[0]] : columns
  const [first] = ordered
  const isOnly =
    !lacksBidder &&
    ordered.every(
      (column) => column === first || (isOneToOne(column.keys, first.keys) && repeats(first.keys))
    )
  settle(shape, 'lots', ordered, isOnly, false)
}

/** Where no header names the bidder, it is the column that tells the bids on a lot apart, or else the table's own name. */
export function inferBidder(shape: Shape, { hasSeveral }: Setting): void {
  if (shape.one('bidder')) return
  const lots = lotKeys(shape)
  const hasRivals = repeats(lots)
  const columns = unnamed(shape, 'bidder').filter((column) =>
    hasRivals ? !isConstantWithin(column.keys, lots) : column.isText
  )
  if (hasSeveral && !hasRivals) return
  const isOnly =
    hasRivals && !hasSeveral && columns.filter(({ isText }) => isText).length === 1 && columns[0].isText
  settle(shape, 'bidder', columns, isOnly && shape.notes.questions.length === 0, true)
}
