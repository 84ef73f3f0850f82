/** In a grid any column of numbers could pass for a bidder, and in a matrix or a turned grid for a lot. These tell which do. */
import { quoted } from '../../../auction/words'
import { readTick } from '../../cells/numbers'
import { areEqual, median, rowMedians, shareWithin, summaryOf, usualRatio } from '../../evidence/arithmetic'
import { namesEstimate } from '../../evidence/labels'
import { saysEverything } from '../../evidence/lot-names'
import type { Column } from '../../tables/column'
import type { KnownLots, Shape } from '../shape'

/** A column whose name only may mean something else is set aside if it is this far from the others in size. */
const OUT_OF_SCALE = 8
/** Any column is, at this distance. */
const FAR_OUT_OF_SCALE = 1000
/** Past this many columns, a grid was written by a program, and each is not compared with all the rest. */
const MOST_COMPARED = 40

export function isLotColumn(column: Column, known: KnownLots): boolean {
  const { name, heading } = column
  if (name === '') return false
  if (known.has(name)) return true
  if (heading.meaning && heading.isExact) {
    const mayBeName = heading.meaning === 'lots' || heading.meaning === 'bundle' || heading.isWeak
    return Boolean(mayBeName) && !column.isEmpty && column.isYesOrNo
  }
  if (column.isYesOrNo) return true
  if (heading.meaning && heading.meaning !== 'lots' && !heading.isNumbered) return false
  return column.isMostlyTicks || column.mayBeMistyped
}

const MOST_TICKED_UNITS = 20

/** Whether it holds crosses, or small counts among blanks and zeros. */
export function looksTicked(column: Column): boolean {
  if (column.isEmpty || column.hasCross || column.isYesOrNo) return !column.isEmpty
  const ticks = column.cells.map(readTick)
  return (
    (column.fill < 1 || ticks.includes(0)) &&
    ticks.every((units) => units !== undefined && units <= MOST_TICKED_UNITS)
  )
}

/** The columns that may hold one party's prices each, by their headers and the kind of their cells. */
export function spreadColumns(columns: readonly Column[]): Column[] {
  const possible = columns.filter((column) => {
    const { name, heading } = column
    const isName =
      ['bidder', 'lots', undefined].includes(heading.meaning) || !heading.isExact || saysEverything(name)
    const isOtherPrice = heading.meaning === 'other' && heading.isMoney === true && !heading.isNumbered
    const isTotal = heading.meaning === 'price' && heading.isExact
    const mayHoldPrices =
      column.isMostlyAmounts ||
      column.declines ||
      column.mayBeMistyped ||
      (column.hasAmounts && !heading.meaning)
    return (
      name !== '' &&
      isName &&
      !isOtherPrice &&
      !isTotal &&
      !namesEstimate(name) &&
      !column.isDates &&
      mayHoldPrices
    )
  })
  const isDoubtful = ({ heading, name }: Column): boolean =>
    heading.meaning === 'other' ||
    heading.meaning === 'quantity' ||
    (heading.meaning === 'lots' && heading.isExact && !saysEverything(name))
  const sizes = possible.flatMap((column) => (isDoubtful(column) ? [] : median(column.numbers) || []))
  const [least, most] = [Math.min(...sizes) / OUT_OF_SCALE, Math.max(...sizes) * OUT_OF_SCALE]
  return possible.filter((column) => {
    const size = isDoubtful(column) && sizes.length > 0 ? median(column.numbers) : NaN
    return !(size < least || size > most)
  })
}

/** Sets aside the columns that only sum up the others, and gives the rest. */
export function withoutSummaries(shape: Shape, columns: readonly Column[]): Column[] {
  if (columns.length < 3 || columns.length > MOST_COMPARED) return [...columns]
  const kept = [...columns]
  for (const column of [...columns].reverse()) {
    const others = kept.filter((other) => other !== column).map(({ numbers }) => numbers)
    const summary =
      others.length > 1 && !others.some((other) => areEqual(other, column.numbers))
        ? summaryOf(column.numbers, others)
        : undefined
    if (!summary) continue
    // A few prices may be the mean of two others by chance.
    if (summary === 'average' && column.cells.length < 4) continue
    shape.assign(column, 'ignored', `the ${summary} of the other columns`)
    kept.splice(kept.indexOf(column), 1)
  }
  return kept
}

/** Of a grid's possible bidders, keeps as attributes or asks about those whose amounts are unlike the others'. */
export function withoutStrangers(shape: Shape, columns: readonly Column[]): Column[] {
  const priced = columns.filter((column) => column.isMostlyAmounts)
  if (priced.length + shape.all('one-bidder').length < 2 || priced.length > MOST_COMPARED) return [...columns]
  const strangers: Column[] = []
  for (const column of priced) {
    const others = [...priced, ...shape.all('one-bidder')].filter(
      (other) => other !== column && !strangers.includes(other)
    )
    if (others.length === 0 || column.hasCurrency) continue
    const usual = rowMedians(others.map(({ numbers }) => numbers))
    const ratio = usualRatio(column.numbers, usual)
    const common = column.numbers.filter((value, row) => value > 0 && usual[row] > 0).length
    const isAlwaysFar =
      (common > 1 || ratio <= 1 / FAR_OUT_OF_SCALE) &&
      shareWithin(column.numbers, usual, common > 2 ? OUT_OF_SCALE : 2.5 * OUT_OF_SCALE) === 0
    const othersAgree =
      others.length > 1 && others.every((other) => !(shareWithin(other.numbers, usual, 2) < 0.8))
    const strays = common > 2 && othersAgree && shareWithin(column.numbers, usual, 3) < 0.5
    // Of two columns far apart, the smaller is the stranger.
    if (!(strays || isAlwaysFar) || (others.length === 1 && ratio > 1)) continue
    strangers.push(column)
    const isSettled = (ratio <= 1 / FAR_OUT_OF_SCALE && common > 1) || (column.isCounter && common > 2)
    shape.assign(column, 'attribute')
    if (isSettled) continue
    const answers = [
      shape.answer('Something else', [column, 'attribute']),
      shape.answer('A bidder', [column, 'one-bidder']),
      ...(shape.one('size') ? [] : [shape.answer("Each line's size", [column, 'size'])])
    ]
    shape.ask(
      'column',
      `the amounts under ${quoted(column.label)} are unlike the bidders' prices. What is it?`,
      shape.quote([...shape.all('lots'), column, ...others.slice(0, 2)]),
      answers
    )
  }
  return columns.filter((column) => !strangers.includes(column))
}
