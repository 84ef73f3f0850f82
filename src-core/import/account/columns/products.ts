/** Finds sizes, unit prices and extensions by their arithmetic, with the headers' words to break ties. */
import { fold } from '../../../auction/names'
import { isProduct, productFit, type Fit } from '../../evidence/arithmetic'
import type { Role } from '../../request'
import type { Column } from '../../tables/column'
import type { Shape } from '../shape'

export interface Pair {
  rate: Column
  amount: Column
}

/** Of a wide table, only the first columns of numbers are tried as the size. */
const MOST_TRIED = 12

export function namesSize({ heading }: Column): boolean {
  return heading.meaning === 'quantity' || (heading.topic === 'measure' && !heading.isMoney)
}

const namesRate = ({ heading, name }: Column): boolean =>
  heading.isRate === true || /^(unit|each)$/i.test(name)
const namesAmount = (column: Column): boolean =>
  !namesRate(column) && (column.heading.meaning === 'price' || column.heading.isOffer === true)

/** The columns that the user gave one of these roles, or else the free ones. */
function open(shape: Shape, ...roles: Role[]): Column[] {
  const chosen = shape.all(...roles)
  return chosen.length > 0 ? chosen : shape.free
}

function mayBeSize(column: Column): boolean {
  const { meaning, topic, isMoney } = column.heading
  const isOther =
    isMoney === true || ['price', 'reserve', 'bid', 'bidder'].includes(meaning ?? '') || topic === 'tax'
  // One number throughout is a factor, such as a rate of tax, unless all lines are lump sums.
  const varies = column.distinctCount > 1 || column.numbers.includes(1)
  return column.isMostlyAmounts && (namesSize(column) || (!isOther && !column.hasCurrency && varies))
}

function mayBeMoney(column: Column): boolean {
  const isOther =
    ['reference', 'statistic', 'tax', 'discount'].includes(column.heading.topic ?? '') ||
    column.heading.meaning === 'reserve'
  return (
    column.isMostlyAmounts && !isOther && !(column.heading.isExact && namesSize(column) && !namesRate(column))
  )
}

/** One row could agree by chance, and rows of size 1 by repetition. Then the words must say the same. */
function holds(fit: Fit, size: Column, { rate, amount }: Pair): boolean {
  if (isProduct(fit) && (fit.telling > 1 || namesSize(size) || namesRate(rate))) return true
  return (
    size.heading.meaning === 'quantity' &&
    namesRate(rate) &&
    namesAmount(amount) &&
    (fit.agreeing > 0 || fit.compared < 3)
  )
}

/** In a table with a row per bid: the size, the unit price and their product, wherever they stand. */
export function findProduct(shape: Shape): (Pair & { size: Column }) | undefined {
  const isChosen = (column: Column): boolean => shape.chosen[column.at] !== undefined
  const among = (fits: (column: Column) => boolean, ...roles: Role[]): Column[] =>
    open(shape, ...roles)
      .filter((column) => isChosen(column) || fits(column))
      .slice(0, MOST_TRIED)
  const isOffered = (column: Column): boolean => mayBeMoney(column) && column.heading.topic !== 'estimate'
  const [rates, amounts] = [among(isOffered, 'unit-price'), among(isOffered, 'price')]
  const found = among(mayBeSize, 'size').flatMap((size) =>
    rates.flatMap((rate) =>
      amounts.flatMap((amount) => {
        if (new Set([size, rate, amount]).size < 3) return []
        const fit = productFit(size.numbers, rate.numbers, amount.numbers)
        const words = Number(namesSize(size)) + Number(namesRate(rate)) + Number(namesAmount(amount))
        return holds(fit, size, { rate, amount }) ? { size, rate, amount, words, fit } : []
      })
    )
  )
  // Of two factors, the size is the one that bidders share, and so has fewer values.
  found.sort(
    (a, b) =>
      b.words - a.words || b.fit.agreeing - a.fit.agreeing || a.size.distinctCount - b.size.distinctCount
  )
  return found.at(0)
}

/** In a grid: the size, and each unit price with the extension beside it. */
export function findPairs(shape: Shape): { size: Column; pairs: Pair[] } | undefined {
  const columns = shape.sheet.columns.filter(({ at }) =>
    [undefined, 'unit-price', 'price', 'estimate', 'ignored'].includes(shape.roles[at])
  )
  const sizes = shape.one('size') ? shape.all('size') : shape.free.filter(mayBeSize).slice(0, MOST_TRIED)
  const found = sizes.map((size) => ({
    size,
    pairs: pairsWith(
      size,
      columns.filter((column) => column !== size)
    )
  }))
  const agreeing = ({ size, pairs }: (typeof found)[number]): number =>
    pairs.reduce(
      (sum, { rate, amount }) => sum + productFit(size.numbers, rate.numbers, amount.numbers).agreeing,
      0
    )
  found.sort(
    (a, b) =>
      agreeing(b) - agreeing(a) ||
      b.pairs.length - a.pairs.length ||
      Number(namesSize(b.size)) - Number(namesSize(a.size))
  )
  return found.find(({ pairs }) => pairs.length > 0)
}

const labelsOf = ({ rate, amount }: Pair): string =>
  [fold(rate.name), fold(amount.name), amount.at - rate.at].join('\0')

function pairsWith(size: Column, columns: readonly Column[]): Pair[] {
  const pairs: Pair[] = []
  const taken = new Set<Column>()
  // All the unit prices may come first, and then all the extensions under the same names.
  const names = columns.map(({ name }) => fold(name))
  const twin =
    names
      .map((name, at) => (name === '' ? 0 : names.indexOf(name, at + 1) - at))
      .find((apart) => apart > 0) ?? 0
  const sweep = (isPair: (pair: Pair) => boolean): void => {
    for (const step of [1, 2, -1, ...(twin > 2 ? [twin] : [])])
      columns.forEach((rate, at) => {
        const amount = at + step >= 0 ? columns.at(at + step) : undefined
        const skipsPair = step === 2 && step !== twin && taken.has(columns[at + 1])
        if (!amount || skipsPair || taken.has(rate) || taken.has(amount) || !isPair({ rate, amount })) return
        pairs.push({ rate, amount })
        taken.add(rate).add(amount)
      })
  }
  const isMoney = (column: Column): boolean =>
    mayBeMoney(column) || (column.isEmpty && column.heading.meaning === 'price')
  const fitOf = ({ rate, amount }: Pair): Fit | undefined =>
    isMoney(rate) && isMoney(amount) ? productFit(size.numbers, rate.numbers, amount.numbers) : undefined
  // Few telling rows, or none, are no chance where every row agrees under the same labels for several bidders.
  const alwaysAgrees = (pair: Pair): boolean => {
    const fit = fitOf(pair)
    return fit !== undefined && fit.compared > 1 && fit.agreeing === fit.compared
  }
  const agreeing = columns
    .slice(1)
    .map((amount, at) => ({ rate: columns[at], amount }))
    .filter(alwaysAgrees)
    .map(labelsOf)
  const isRepeated = (pair: Pair): boolean =>
    agreeing.filter((labels) => labels === labelsOf(pair)).length > 1
  sweep((pair) => {
    const fit = fitOf(pair)
    return fit !== undefined && (holds(fit, size, pair) || (isRepeated(pair) && alwaysAgrees(pair)))
  })
  // A bidder that gave only extensions, or got them all wrong, stands under the same labels as the others.
  const labels = new Set(pairs.map(labelsOf))
  sweep((pair) => labels.has(labelsOf(pair)))
  return pairs.sort((a, b) => a.rate.at - b.rate.at)
}
