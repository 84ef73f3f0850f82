/** The roles where lots are split: prices for one unit, each lot's size, and the limits of each bid. */
import { quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { summaryOf } from '../../evidence/arithmetic'
import { repeatedRows, repeats } from '../../evidence/keys'
import { limitIn } from '../../evidence/terms'
import type { Role } from '../../request'
import type { Answer } from '../../result'
import type { Column } from '../../tables/column'
import { readHeading } from '../../tables/vocabulary'
import { columnsOf, type Setting, type Shape } from '../shape'
import { spreadColumns } from './bidder-columns'
import { idColumns, quantityColumns, rankOf, STRONG, topicColumns } from './candidates'
import { assignOnlyOne } from './only-one'
import { namesSize } from './products'
import { isRateBase, unitColumn } from './sizes'

const ANSWERS = {
  min: 'The fewest units that a bid may win',
  max: 'The most units that a bid may win',
  quantity: 'Exactly the units that a bid is for',
  attribute: 'Something else'
} as const

/** The answers go by the header, so that one settles the column under every bidder. */
function askRole(shape: Shape, column: Column, roles: (keyof typeof ANSWERS)[]): void {
  const answers = roles.map((role): Answer => ({
    label: ANSWERS[role],
    options: { columns: { [column.name]: role } }
  }))
  const message = `lots are split. What does ${quoted(column.label)} say of each bid in its row?`
  shape.ask('column', message, shape.quote([...shape.all('bidder', 'lots'), column]), answers)
  shape.assign(column, roles[0])
}

/** One that holds percentages or money counts too, so that its cells are reported and not passed over. */
function limitOf(column: Column): ReturnType<typeof limitIn> {
  const mayHoldUnits =
    column.isEmpty || (!column.isDates && column.cells.some((cell) => /\d|^[#=]/.test(textOf(cell))))
  return mayHoldUnits ? limitIn(column.name) : undefined
}

/** Of columns that each speak of one bid. */
export function assignLimits(shape: Shape, columns: readonly Column[], setting: Setting): void {
  if (!setting.options.split) return
  for (const column of columns) {
    const limit = setting.known.has(column.name) || isRateBase(column, setting) ? undefined : limitOf(column)
    if (limit?.isSure) shape.assign(column, limit.role)
    else if (limit && column.isMostlyAmounts) askRole(shape, column, [limit.role, 'attribute'])
  }
}

/** In a grid a row holds several bids, so a limit may as well be the lot's, the bidder's in all, or a price. */
export function askRowLimits(shape: Shape, setting: Setting): void {
  if (!setting.options.split) return
  const limits = shape.free.filter(
    (column) =>
      !column.isEmpty &&
      limitOf(column)?.isSure &&
      !setting.known.has(column.name) &&
      !isRateBase(column, setting)
  )
  const prices = spreadColumns(shape.free.filter((column) => !limits.includes(column))).map(
    ({ numbers }) => numbers
  )
  for (const column of limits)
    if (!summaryOf(column.numbers, prices, 1))
      askRole(shape, column, [limitOf(column)?.role ?? 'max', 'attribute'])
}

/** Quantities that are no lot's size are what a bidder offers, in some sense. */
export function askOffered(shape: Shape, among: readonly Column[], { options }: Setting): void {
  if (!options.split) return
  for (const column of quantityColumns(shape).filter((one) => among.includes(one)))
    askRole(shape, column, shape.layout === 'list' ? ['max', 'quantity', 'attribute'] : ['max', 'attribute'])
}

function askPerUnit(shape: Shape, { options }: Setting, prices: readonly Column[]): void {
  const isSaid =
    options.prices !== undefined ||
    options.pricePer !== undefined ||
    prices.every(({ heading, at }) => heading.isPerUnit || shape.roles[at] === 'unit-price') ||
    shape.sheet.titles.some((title) => readHeading(title).isPerUnit)
  if (isSaid) return
  shape.ask(
    'prices',
    'lots can be split only where prices are per unit, and nothing says that these are. If they are not, do not split. Are they?',
    shape.quote([...shape.all('bidder', 'lots'), ...prices.slice(0, 3)]),
    [{ label: 'Each price is for one unit', options: { prices: 'per-unit' } }]
  )
}

const areSizesKnown = ({ options, known }: Setting): boolean =>
  options.pricePer !== undefined || known.hasQuantities

/** Loads or tons are the size if nothing else could be. */
function onlyMeasure(shape: Shape, setting: Setting): Column | undefined {
  const measures = topicColumns(shape, 'measure').filter(
    (column) => namesSize(column) && column.isMostlyAmounts
  )
  return measures.length === 1 && !areSizesKnown(setting) ? measures[0] : undefined
}

/** For a table with no sizes of its own. */
function askSizes(shape: Shape, setting: Setting): void {
  if (areSizesKnown(setting)) return
  const own =
    shape.layout === 'turned'
      ? []
      : shape.free.filter((column) => namesSize(column) && column.isMostlyAmounts)
  const names = [...new Set([...setting.lotMeasures, ...own].map(({ name }) => name))]
  if (names.length === 0)
    return shape.notes.guess('size', 'No table gives a lot more than one unit, so none can be split.', {
      flag: '--lots'
    })
  shape.ask(
    'rates',
    "lots are split. Which column has each lot's number of units?",
    shape.quote([...shape.all('lots'), ...own]),
    names.map((name) => ({ label: name, options: { pricePer: name } }))
  )
}

/** For a matrix or a turned grid. */
export function settleSplitSpread(shape: Shape, setting: Setting, prices: readonly Column[]): void {
  askPerUnit(shape, setting, prices)
  askOffered(
    shape,
    shape.free.filter((column) => !isRateBase(column, setting)),
    setting
  )
  askSizes(shape, setting)
}

/** `lots` are the columns that name them, and `factor` is one that the unit price is seen to be multiplied by. */
export function settleSplitList(
  shape: Shape,
  setting: Setting,
  lots: readonly Column[],
  factor?: Column
): void {
  const price = shape.one('unit-price') ?? shape.one('price')
  if (!price) return
  askPerUnit(shape, setting, [price])
  shape.roles[price.at] = 'unit-price'
  if (!shape.one('size') && !shape.one('quantity')) {
    const quantity = quantityColumns(shape).find((column) => !isRateBase(column, setting))
    const size = quantity ?? (areSizesKnown(setting) ? undefined : (factor ?? onlyMeasure(shape, setting)))
    if (!size) askSizes(shape, setting)
    else if (areSizesKnown(setting) && !repeatsSizes(shape, size, lots, setting))
      askOffered(shape, [size], setting)
    else shape.assign(size, 'size')
  }
  const extension = shape.one('price')
  if (extension && !shape.one('size')) shape.roles[extension.at] = 'attribute'
}

function repeatsSizes(
  { sheet }: Shape,
  column: Column,
  lots: readonly Column[],
  { known }: Setting
): boolean {
  return sheet.sample.every((row) => {
    const quantity = known.quantityOf(lots.map((one) => one.textAt(row)).join(' - '))
    return quantity === undefined ? known.hasQuantities : [quantity, NaN].includes(column.numberAt(row))
  })
}

/** A list with sizes is no tabulation where a lots table has the lots, or each bid has an id of its own. */
export function listsSplitBids(shape: Shape, setting: Setting): boolean {
  const prices = shape.one('unit-price')?.keys ?? []
  const hasOnePrice = (rows: number[]): boolean =>
    new Set(rows.map((row) => prices[row]).filter(Boolean)).size <= 1
  const isId = (column: Column): boolean =>
    rankOf(column) >= STRONG && repeatedRows(column.keys).every(hasOnePrice)
  return areSizesKnown(setting) || shape.one('bid') !== undefined || idColumns(shape).some(isId)
}

/** For a grid with one column of prices to a bidder. */
export function settleSplitGrid(shape: Shape, setting: Setting, labels: readonly Column[]): void {
  askPerUnit(shape, setting, shape.offers.filter(({ isEstimate }) => !isEstimate).flatMap(columnsOf))
  if (shape.one('quantity')) return
  const quantities = quantityColumns(shape).filter(
    (column) => !labels.includes(column) && !isRateBase(column, setting)
  )
  const size = shape.one('size') ?? quantities.at(0) ?? onlyMeasure(shape, setting)
  if (!size) return askSizes(shape, setting)
  const hasLines =
    unitColumn(shape) !== undefined ||
    topicColumns(shape, 'description').length > 0 ||
    labels.some(({ keys }) => labels.length === 1 && repeats(keys))
  const role: Role =
    shape.one('size') || (hasLines && !shape.one('reserve') && !areSizesKnown(setting)) ? 'size' : 'quantity'
  if (role === 'quantity') return assignOnlyOne(shape, role, quantities.length > 0 ? quantities : [size])
  shape.assign(size, role)
  shape.isTabulation = true
  shape.offers = shape.offers.map((offer) => ({ ...offer, rate: offer.amount, amount: undefined }))
}

/** Limits beside unit prices do nothing unless lots are split. */
export function warnOfIdleLimits(shape: Shape, { options }: Setting): void {
  if (options.split) return
  for (const column of shape.all('min', 'max'))
    shape.notes.error(
      `the column ${quoted(column.label)} limits a bid's units, which needs lots that may be split.`,
      shape.table,
      '--split'
    )
  const prices = [...shape.all('price', 'unit-price'), ...shape.offers.flatMap(columnsOf)]
  const arePerUnit =
    options.prices === 'per-unit' ||
    options.pricePer !== undefined ||
    prices.some(({ heading, at }) => heading.isPerUnit || shape.roles[at] === 'unit-price')
  const limit = [...shape.free, ...shape.all('attribute')].find(
    (column) => !shape.chosen[column.at] && !column.isEmpty && limitOf(column)?.isSure
  )
  if (arePerUnit && limit)
    shape.guess(
      'layout',
      `the column ${quoted(limit.label)} limits no bid, since each is all or nothing. If bidders may share a lot, split it.`,
      [limit],
      '--split'
    )
}
