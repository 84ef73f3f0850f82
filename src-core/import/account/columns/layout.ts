/** Tells the layout of a table of bids, or asks. */
import { quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { rowMedians, shareWithin, summaryOf, usualRatio } from '../../evidence/arithmetic'
import { isConstantWithin, isOneToOne, joinKeys, repeats } from '../../evidence/keys'
import { namesFirm } from '../../evidence/labels'
import { orientationByNames, spreadRatio } from '../../evidence/orientation'
import type { Layout } from '../../request'
import type { Column } from '../../tables/column'
import { isLotColumn, looksTicked, spreadColumns } from './bidder-columns'
import {
  bidderColumns,
  endpointColumns,
  isUnknown,
  lotColumns,
  lotListColumns,
  rankOf,
  STRONG
} from './candidates'
import { labelledOffers, pairedOffers } from './offers'
import { findProduct } from './products'
import { Shape, type Setting } from '../shape'

const LABELS: Record<Layout, string> = {
  list: 'A row per bid',
  long: 'A row per bid and lot',
  matrix: 'A row per bid, with a column per lot',
  grid: 'A row per lot, with a column per bidder',
  turned: 'A row per bidder, with a column per lot'
}

/** Prices spread this many times wider down the columns than along the rows settle that the rows are lots. */
const CLEAR_SPREAD = 2

export function askLayout(
  shape: Shape,
  message: string,
  layouts: Layout[],
  columns = shape.sheet.columns
): Layout {
  const answers = layouts.map((layout) => ({ label: LABELS[layout], options: { layout } }))
  shape.ask('layout', message, shape.quote(columns), answers)
  return layouts[0]
}

/** The columns that name the rows of a grid or of a table of lots. */
export function labelColumns(shape: Shape): Column[] {
  const chosen = shape.all('lots', 'bundle')
  if (chosen.length > 0) return chosen
  const named = [...lotColumns(shape, 'lots'), ...lotColumns(shape, 'bundle')]
    .sort((a, b) => rankOf(b) - rankOf(a))
    .at(0)
  const endpoints = endpointColumns(shape)
  if (named && (named.heading.isExact || endpoints.length === 0)) return [named]
  if (endpoints.length > 0) return endpoints
  const filled = shape.free.filter(({ isEmpty }) => !isEmpty)
  return (filled.some(({ fill }) => fill > 0.5) ? filled.filter(({ fill }) => fill > 0.5) : filled).slice(
    0,
    1
  )
}

/** Columns of words under a header that says nothing, which could name bidders or lots. */
export function unknownNames(shape: Shape): Column[] {
  return shape.free.filter(
    (column) => isUnknown(column) && column.isText && column.fill > 0.5 && !column.isMostlyTicks
  )
}

/** Whether a list is long is left to its roles. */
export function detectLayout(shape: Shape, setting: Setting): Layout {
  if (shape.one('one-bidder')) return 'grid'
  const bidder = shape.one('bidder') ?? bidderColumns(shape).at(0)
  const hasBidder = bidder !== undefined && (shape.one('bidder') !== undefined || rankOf(bidder) >= STRONG)
  const spread = hasBidder ? undefined : detectGrid(shape, setting, bidder)
  return spread ?? detectRows(shape, setting, bidder)
}

function detectGrid(shape: Shape, { known }: Setting, bidder: Column | undefined): Layout | undefined {
  // On a copy, since what is asked of the offers is asked when they get their roles.
  const trial = new Shape(shape.sheet, shape.kind, shape.chosen)
  if (pairedOffers(trial) ?? labelledOffers(trial)) return 'grid'
  const labels = labelColumns(shape)
  const label = labels.at(0)
  if (!label || label === bidder || shape.all('price', 'unit-price').length > 0) return undefined
  const others = shape.free.filter((column) => !labels.includes(column))
  const bidders = spreadColumns(others).filter(
    (column) => column.isMostlyAmounts && (!column.isYesOrNo || column.cells.length === 1)
  )
  const product = findProduct(shape)
  const isInProduct = (column: Column): boolean =>
    [product?.size, product?.rate, product?.amount].includes(column)
  if (
    bidders.every(isInProduct) ||
    others.some((column) => isUnknown(column) && column.hasCross && column.isYesOrNo && bidders.length < 2)
  )
    return undefined
  if (bidders.length === 1 && (bidders[0].heading.meaning === 'price' || bidders[0].heading.isOffer))
    return undefined

  const { meaning, topic } = label.heading
  const namesLots =
    shape.chosen[label.at] !== undefined ||
    meaning === 'lots' ||
    meaning === 'bundle' ||
    topic === 'origin' ||
    topic === 'destination' ||
    topic === 'description'
  const keys = joinKeys(...labels.map((column) => column.keys))
  const names = [...unknownNames(shape), ...(bidder ? [bidder] : [])].filter(
    (column) => !labels.includes(column)
  )
  const splitsRows = names.some((column) =>
    repeats(keys) ? !isConstantWithin(column.keys, keys) : !namesLots && repeats(column.keys)
  )
  const worded = bidders.filter(
    ({ heading, name }) => heading.meaning === 'price' && !heading.isWeak && !namesFirm(name)
  )
  const plain = others.find(
    ({ heading, hasAmounts }) =>
      hasAmounts && heading.isExact && ((heading.meaning === 'price' && !heading.isWeak) || heading.isOffer)
  )
  const price = plain ?? (worded.length === 1 ? worded[0] : undefined)
  if (price) {
    const alike = bidders.filter(
      (column) => column !== price && shareWithin(column.numbers, price.numbers, 3) >= 0.5
    )
    if (splitsRows || bidder || alike.length < 2 || !namesLots) return undefined
    return askLayout(
      shape,
      `is ${quoted(price.label)} the only price, or are ${quoted(alike[0].label)} and ${quoted(alike[1].label)} bidders?`,
      ['grid', 'list']
    )
  }
  const mayBeList = 'this could be a list of bids, or a grid with a column for each bidder. Which is it?'
  if (splitsRows)
    return bidders.length === 1 || product ? undefined : askLayout(shape, mayBeList, ['list', 'grid'])
  if (bidders.length === 1 && names.length > 0)
    return namesLots ? askLayout(shape, mayBeList, ['list', 'grid']) : undefined
  if (namesLots) return 'grid'
  // Neither a grid's lots nor a turned grid's bidders repeat.
  if (repeats(keys) && label.name !== '') return undefined
  if (bidders.length === 1) return label.name === '' ? 'grid' : undefined

  const byNames = orientationByNames(
    label.cells.map(textOf),
    bidders.map(({ name }) => name),
    (name) => known.has(name)
  )
  const hasLotFacts = others.some(
    ({ heading }) =>
      heading.meaning === 'quantity' || heading.meaning === 'reserve' || heading.topic === 'measure'
  )
  if (byNames ?? hasLotFacts) return byNames ?? 'grid'
  const ratio = spreadRatio(bidders.map(({ numbers }) => numbers))
  if (ratio >= CLEAR_SPREAD && names.length === 0) return 'grid'
  const layouts: Layout[] = ratio < 1 ? ['turned', 'grid'] : ['grid', 'turned']
  return askLayout(
    shape,
    'nothing says whether the bidders are the columns or the rows. Which way does it run?',
    names.length > 0 || (bidders.length === 2 && label.name !== '') ? [...layouts, 'list'] : layouts
  )
}

function detectRows(shape: Shape, { known }: Setting, bidder: Column | undefined): Layout {
  if (shape.all('lots', 'bundle').length > 0) return 'list'
  const others = shape.free.filter((column) => column !== bidder)
  const price =
    shape.one('price') ??
    others.find(({ heading, hasAmounts }) => hasAmounts && (heading.meaning === 'price' || heading.isOffer))
  const ticked = [
    ...shape.all('one-lot'),
    ...others.filter((column) => column !== price && isLotColumn(column, known))
  ]
  const priced = [...shape.all('one-lot'), ...spreadColumns(others)].filter(
    (column) => column !== price && column.isMostlyAmounts && !looksTicked(column)
  )
  const namedAsLots = priced.filter(
    ({ name, heading }) => known.has(name) || (heading.meaning === 'lots' && heading.isNumbered)
  )
  const worded = [...lotColumns(shape, 'lots'), ...lotColumns(shape, 'bundle')]
  const hasLotsWord = worded.some((column) => namedAsLots.length < 2 || !column.isMostlyAmounts)
  if (hasLotsWord || endpointColumns(shape).length > 0 || lotListColumns(shape).length > 0) return 'list'

  const names = others.filter(
    (column) =>
      (unknownNames(shape).includes(column) ||
        column.heading.topic === 'description' ||
        column.heading.topic === 'contract') &&
      column.isText
  )
  const ownNames = names.filter(
    ({ keys }) => !bidder || !repeats(bidder.keys) || !isOneToOne(keys, bidder.keys)
  )
  const amounts = spreadColumns(others).filter((column) => column !== price && column.isMostlyAmounts)
  const isTheirSum =
    price?.heading.isWeak === true &&
    summaryOf(
      price.numbers,
      amounts.map(({ numbers }) => numbers),
      1
    ) === 'sum'
  if (bidder && isTheirSum && ownNames.length === 0 && !repeats(bidder.keys)) return 'turned'
  const plainlyTicked = ticked.filter(looksTicked)
  if (
    plainlyTicked.some(({ name, heading }) => known.has(name) || heading.isNumbered) ||
    (plainlyTicked.length > 0 && ownNames.length === 0)
  )
    return 'matrix'
  if (plainlyTicked.length > 1)
    return ownNames.some(isUnknown) && bidder
      ? askLayout(shape, 'are the lots named in one column, or ticked in a column each?', ['matrix', 'list'])
      : 'matrix'

  // A matrix of quantities has a price far above them. A turned grid has at most a total of its prices.
  const usual = rowMedians(priced.map(({ numbers }) => numbers))
  const holdsPrices =
    !price ||
    (priced.length > 1 &&
      price.heading.isWeak === true &&
      usualRatio(price.numbers, usual) < 3 * priced.length)
  const isOneRowEach = bidder !== undefined && !repeats(bidder.keys)
  if (bidder && priced.length > 0 && holdsPrices && !findProduct(shape)) {
    if (namedAsLots.length > 0 || (isOneRowEach && ownNames.length === 0)) return 'turned'
    if (isOneRowEach && priced.length > 1)
      return askLayout(shape, 'does each column of amounts stand for a lot?', ['turned', 'list'])
  }
  return price && ownNames.length === 0 && (ticked.length > 1 || namedAsLots.length > 0) ? 'matrix' : 'list'
}
