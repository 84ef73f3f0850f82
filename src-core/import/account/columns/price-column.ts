/** Which column of a table with a row per bid holds the price. */
import { listed, quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { areEqual, median, shareWithin, usualRatio } from '../../evidence/arithmetic'
import { isConstantWithin, repeats, type Keys } from '../../evidence/keys'
import type { Column } from '../../tables/column'
import { isUnknown, PLAIN, rankOf, STRONG } from './candidates'
import type { Shape } from '../shape'

/** Ranks below those of headers that name a price. */
const [UNKNOWN, OTHER_MONEY] = [-1, -2]
/** Amounts this many times smaller than their neighbours' are scores or counts. */
const FAR_SMALLER = 1000
/** A smaller amount than this share of the price is a part of it, such as a fee, and no rival. */
const LEAST_RIVAL = 1 / 3

/** Whole numbers that never fall, as ids do and prices do not. */
function isAscending({ numbers }: Column): boolean {
  const values = numbers.filter((value) => !Number.isNaN(value))
  return values.every((value, at) => Number.isInteger(value) && (at === 0 || value >= values[at - 1]))
}

function priceRank(column: Column, hasPlainPrice: boolean): number | undefined {
  const { meaning, topic = '', isOffer, isMoney, isExact } = column.heading
  if (meaning === 'price') return column.hasAmounts ? rankOf(column) : undefined
  if (isOffer) {
    // "R1" is an id sooner than one rand.
    if (hasPlainPrice && column.cells.every((cell) => /^\p{L}\d{1,3}$/u.test(textOf(cell)))) return undefined
    const isId = column.isCounter || (hasPlainPrice && isAscending(column))
    return column.isMostlyAmounts && (column.hasCurrency || !isId) ? rankOf(column) : undefined
  }
  if (!column.isMostlyAmounts || column.isDates) return undefined
  if (isUnknown(column)) return column.hasCurrency ? 0 : UNKNOWN
  // "Best and final" and "Last offer" may be the bidder's own.
  if (topic === 'superlative' || /\blast (bid|offer|quote)/i.test(column.name)) return UNKNOWN
  const mayBeOffered = ['misc', 'measure', 'date', 'note', 'round', 'variant', 'section'].includes(topic)
  if (mayBeOffered && isMoney) return 0
  return meaning === 'other' && (isMoney || !isExact || column.hasCurrency) ? OTHER_MONEY : undefined
}

export interface PriceClues {
  wantsRate: boolean
  lots: Keys
  bidders: Keys
}

/** The price, then the columns that could as well be it. Empty if no column could. */
export function priceColumns(shape: Shape, among: readonly Column[], clues: PriceClues): Column[] {
  const hasPlainPrice = among.some(
    (column) => column.heading.meaning === 'price' && column.hasAmounts && rankOf(column) === PLAIN
  )
  const ranked = among.flatMap((column) => {
    const rank = priceRank(column, hasPlainPrice)
    const merit = (rank ?? 0) + (Boolean(column.heading.isRate) === clues.wantsRate ? 0.5 : 0)
    return rank === undefined ? [] : { column, rank, merit, size: median(column.numbers) || 0 }
  })
  const best = ranked.sort((a, b) => b.merit - a.merit || b.size - a.size).at(0)
  if (!best || best.rank === OTHER_MONEY) {
    const worded = among.find(
      ({ heading, hasAmounts }) =>
        (heading.meaning === 'price' && heading.isExact) || (heading.isOffer && hasAmounts)
    )
    return worded ? [worded] : best && !best.column.heading.isExact ? [best.column] : []
  }

  const follows = (column: Column, keys: Keys): boolean =>
    isConstantWithin(column.keys, keys) && !isConstantWithin(best.column.keys, keys)
  const isRival = ({ column, rank }: (typeof ranked)[0]): boolean => {
    const ratio = usualRatio(column.numbers, best.column.numbers)
    if (areEqual(column.numbers, best.column.numbers)) return false
    if (clues.wantsRate && best.column.heading.isRate && !column.heading.isRate) return false
    if (rank >= Math.max(best.rank, PLAIN)) return !(ratio <= 1 / FAR_SMALLER)
    // A "current price" is last year's, unless it differs between the bids on a lot.
    const isOwn =
      column.heading.topic === 'current' && repeats(clues.lots) && !isConstantWithin(column.keys, clues.lots)
    if ((rank === OTHER_MONEY && !isOwn) || column.isCounter || follows(column, clues.lots)) return false
    if (rank > UNKNOWN) return ratio >= LEAST_RIVAL
    if (follows(column, clues.bidders)) return false
    if (best.rank < STRONG || !best.column.heading.isExact) return ratio >= LEAST_RIVAL
    return !(shareWithin(column.numbers, best.column.numbers, 2) < 0.8) && ratio >= 1 / 2 && ratio <= 2
  }
  const others = ranked.slice(1)
  const rivals = others.filter(isRival)
  const parts = others.filter((one) => {
    const ratio = usualRatio(one.column.numbers, best.column.numbers)
    const varies = !areEqual(one.column.numbers, best.column.numbers) && !follows(one.column, clues.lots)
    return !rivals.includes(one) && one.column.heading.isMoney && ratio > 1 / FAR_SMALLER && varies
  })
  if (rivals.length === 0 && (parts.length > 0 || best.rank === UNKNOWN)) {
    const rest = parts.map(({ column }) => column)
    const without = rest.length > 0 ? `, without ${listed(rest.map(({ label }) => quoted(label)))}` : ''
    shape.guess(
      'column',
      `the column ${quoted(best.column.label)} was taken as the price${without}.`,
      [best.column, ...rest],
      '--column'
    )
  }
  const isLastWord = ({ name, fill }: Column): number =>
    Number(/final|bafo|revised|total|all.?in|landed/i.test(name) && fill >= best.column.fill)
  return [best, ...rivals].map(({ column }) => column).sort((a, b) => isLastWord(b) - isLastWord(a))
}

export function assignPrice(shape: Shape, among: readonly Column[], clues: PriceClues): void {
  if (shape.all('price', 'unit-price').length > 0) return
  const columns = priceColumns(shape, among, clues)
  shape.assign(columns.at(0), 'price')
  if (columns.length > 1)
    shape.ask(
      'column',
      `the columns ${listed(columns.map(({ label }) => quoted(label)))} could each be the price. Which is?`,
      shape.quote([...shape.all('bidder'), ...columns]),
      columns.map((column) => shape.answer(column.label, [column, 'price']))
    )
  const [price] = columns
  if (columns.length === 1 && price.heading.isOffer && price.isCounter)
    shape.guess(
      'column',
      `the column ${quoted(price.label)} was taken as the price, though it counts up as ids do.`,
      columns,
      '--column'
    )
}
