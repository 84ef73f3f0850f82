/** Whether a lone price is for the whole of a line, or a rate to be multiplied by its size. */
import { quoted } from '../../../auction/words'
import { fold } from '../../../auction/names'
import { isEmpty, textOf } from '../../cells/cell'
import { isUnitOfMeasure } from '../../evidence/labels'
import type { Answer } from '../../result'
import type { Column } from '../../tables/column'
import { plainSpelling, readHeading } from '../../tables/vocabulary'
import { quantityColumns, topicColumns } from './candidates'
import { assignOnlyOne } from './only-one'
import { namesSize } from './products'
import { columnsOf, type Setting, type Shape } from '../shape'

type Basis = NonNullable<Setting['options']['prices']>

/** Notes are looked for in this many rows at the foot of a table. */
const LAST_ROWS = 20

const BASES: Record<Basis, string> = {
  'per-unit': 'For each unit, so multiply it by the quantity',
  'per-line': 'For the whole line',
  'one-unit': 'For one unit, and each bid is for just one'
}

function askBasis(shape: Shape, quantity: Column, prices: Column[], bases: Basis[]): Basis {
  const rows = shape.sheet.sample
    .filter((row) => quantity.numberAt(row) !== 1 && quantity.numberAt(row) > 0)
    .slice(0, 3)
  const cells = shape.quote([...shape.all('lots'), quantity, ...prices.slice(0, 3)], rows)
  const answers = bases.map((prices) => ({ label: BASES[prices], options: { prices } }))
  shape.ask('prices', `what is each price for, beside ${quoted(quantity.label)}?`, cells, answers)
  return bases[0]
}

/** The column of units such as LS and TON, by its cells. */
export function unitColumn(shape: Shape): Column | undefined {
  return shape.sheet.columns.find((column) => {
    const role = shape.roles[column.at]
    if ((role !== undefined && role !== 'attribute') || !column.isText) return false
    const isNamed =
      column.heading.topic === 'unit' ||
      column.heading.meaning === 'quantity' ||
      /^(per|basis|period)$/i.test(column.name)
    return (
      isNamed || column.cells.filter((cell) => isUnitOfMeasure(textOf(cell))).length > column.cells.length / 2
    )
  })
}

const hasSeveralUnits = ({ numbers }: Column): boolean => numbers.some((size) => size > 0 && size !== 1)

function suggestsTabulation(shape: Shape, quantity: Column, prices: Column[]): boolean {
  const saysPerUnit = [...shape.sheet.titles.map(readHeading), ...prices.map(({ heading }) => heading)].some(
    ({ isPerUnit }) => isPerUnit
  )
  const isFractional = quantity.numbers.some((size) => size % 1 > 0)
  return (
    saysPerUnit ||
    isFractional ||
    quantity.heading.isWeak === true ||
    unitColumn(shape) !== undefined ||
    shape.one('estimate') !== undefined
  )
}

/** For a grid with one column of prices to a bidder. */
export function settleGridSizes(shape: Shape, setting: Setting, labels: readonly Column[]): void {
  const { options } = setting
  const prices = shape.offers.flatMap(columnsOf)
  const quantities = quantityColumns(shape).filter(
    (column) => !labels.includes(column) && !isRateBase(column, setting)
  )
  const measure =
    options.prices === 'per-unit'
      ? topicColumns(shape, 'measure').find(({ isMostlyAmounts }) => isMostlyAmounts)
      : undefined
  const size = shape.one('size') ?? quantities.at(0) ?? measure
  if (!size || shape.one('quantity') || options.pricePer !== undefined) {
    assignOnlyOne(
      shape,
      'quantity',
      quantities.filter(({ heading }) => !heading.isWeak)
    )
    return askRates(shape, setting, prices)
  }
  const isSuggested =
    shape.one('size') !== undefined ||
    (options.direction === 'buy' && suggestsTabulation(shape, size, prices))
  const bidders = shape.offers.filter(({ isEstimate }) => !isEstimate).length
  const isDoubtful =
    isSuggested || (options.direction === 'buy' && size.numbers.some((units) => units > bidders))
  let basis = options.prices ?? 'one-unit'
  if (!options.prices && isDoubtful) {
    const areUnitPrices = prices.every(
      ({ heading, at }) => heading.isPerUnit || shape.roles[at] === 'unit-price'
    )
    const bases: Basis[] = shape.one('size') ? ['per-unit', 'per-line'] : ['per-unit', 'per-line', 'one-unit']
    basis = areUnitPrices || !hasSeveralUnits(size) ? 'per-unit' : askBasis(shape, size, prices, bases)
  }
  if (basis === 'one-unit') {
    assignOnlyOne(
      shape,
      'quantity',
      quantities.filter(({ heading }) => !heading.isWeak)
    )
    return askRates(shape, setting, prices)
  }
  shape.assign(size, 'size')
  shape.isTabulation = true
  if (basis === 'per-unit')
    shape.offers = shape.offers.map((offer) => ({ ...offer, rate: offer.amount, amount: undefined }))
}

/** For a list with one column of prices. Gives the column of sizes the role `size` or `quantity`. */
export function settleListSizes(shape: Shape, setting: Setting): void {
  const { options, known } = setting
  const price = shape.one('price') ?? shape.one('unit-price')
  if (!price) return
  const quantities = quantityColumns(shape).filter((column) => !isRateBase(column, setting))
  const isPerUnit = shape.roles[price.at] === 'unit-price' || options.prices === 'per-unit'
  const measure = isPerUnit
    ? topicColumns(shape, 'measure').find(({ isMostlyAmounts }) => isMostlyAmounts)
    : undefined
  const size = shape.one('size') ?? shape.one('quantity') ?? quantities.at(0) ?? measure
  if (!size || options.pricePer !== undefined) {
    assignOnlyOne(
      shape,
      'quantity',
      quantities.filter(({ heading }) => !heading.isWeak)
    )
    return askRates(shape, setting, [price])
  }
  // Where a lots table gives quantities, a bid asks for some of those units.
  const asksForUnits =
    shape.roles[size.at] === 'quantity' || (known.hasQuantities && shape.roles[size.at] !== 'size')
  let basis = isPerUnit ? 'per-unit' : options.prices
  if (!basis && price.heading.isPerUnit)
    basis =
      asksForUnits && hasSeveralUnits(size)
        ? askBasis(shape, size, [price], ['per-unit', 'per-line'])
        : 'per-unit'
  const isDoubtful = shape.roles[size.at] === 'size' || (options.direction === 'buy' && !asksForUnits)
  if (!basis && isDoubtful && hasSeveralUnits(size))
    basis = askBasis(shape, size, [price], ['per-unit', 'per-line', 'one-unit'])

  if (basis === 'per-unit') shape.roles[price.at] = 'unit-price'
  const isSize =
    basis !== undefined &&
    basis !== 'one-unit' &&
    !asksForUnits &&
    (hasSeveralUnits(size) || options.direction === 'buy')
  if (isSize) shape.assign(size, 'size')
  else
    assignOnlyOne(
      shape,
      'quantity',
      quantities.filter(({ heading }) => !heading.isWeak || basis === 'per-unit')
    )
  if (!basis) askRates(shape, setting, [price])
}

/** Whether it is the column that `--price-per` names. */
export function isRateBase({ name }: Column, { options }: Setting): boolean {
  return options.pricePer !== undefined && fold(name) === fold(options.pricePer)
}

function mentions(text: string, { name }: Column): boolean {
  const stems = plainSpelling(text).match(/\p{L}{2,}/gu) ?? []
  return stems.some((stem) => stem !== 'per' && plainSpelling(name).includes(stem))
}

/** A title or a note that says "per" one of the measures. After a figure, as in "taxes of $12 per acre", it speaks of that. */
function remarkOfRate({ sheet }: Shape, measures: readonly Column[]): string | undefined {
  const notes = sheet.rows
    .slice(-LAST_ROWS)
    .map((row) => sheet.table.rows[row].filter((cell) => !isEmpty(cell)))
    .flatMap((cells) => (cells.length === 1 ? textOf(cells[0]) : []))
  return [...sheet.titles, ...notes].find(
    (text) =>
      readHeading(text).isPerUnit &&
      !/\d ?\p{Sc}? ?(\/|per|pro|je|par|por)/iu.test(text) &&
      measures.some((column) => mentions(text, column))
  )
}

/** Asks whether prices that read like rates are to be multiplied by a measure of the lots. */
export function askRates(shape: Shape, { options, lotMeasures }: Setting, prices: readonly Column[]): void {
  if (options.pricePer !== undefined || options.prices === 'per-line' || options.prices === 'one-unit') return
  const rate = prices.find(({ heading, at }) => heading.isRate || shape.roles[at] === 'unit-price')
  const isSpread = shape.layout === 'grid' || shape.layout === 'turned'
  const title = isSpread ? shape.sheet.titles.find((text) => readHeading(text).isPerUnit) : undefined
  const own = shape.free.filter((column) => namesSize(column) && column.isMostlyAmounts)
  const wording = rate
    ? `${rate.name} ${rate.unit}`.trim()
    : (title ?? remarkOfRate(shape, [...lotMeasures, ...own]))
  if (wording === undefined && options.prices !== 'per-unit') return
  const isMentioned = (column: Column): number => Number(mentions(wording ?? '', column))
  const measures = [...lotMeasures, ...own].sort((a, b) => isMentioned(b) - isMentioned(a))
  const names = [...new Set(measures.map(({ name }) => name))]
  const subject = wording === undefined ? 'each price is a rate' : `${quoted(wording)} reads like a rate`
  if (names.length === 0)
    return shape.guess(
      'rate',
      `${subject}, but no column gives a size, so its amounts were taken as they stand.`,
      prices.slice(0, 1),
      '--price-per'
    )
  const answers: Answer[] = [
    ...names.map((name) => ({ label: `Multiply by ${name}`, options: { pricePer: name } })),
    { label: 'Take the prices as they stand', options: { prices: 'per-line' } }
  ]
  shape.ask(
    'rates',
    `${subject}. Should the prices be multiplied by each lot's size?`,
    shape.quote([...shape.all('lots'), ...own, ...prices.slice(0, 3)]),
    answers
  )
}
