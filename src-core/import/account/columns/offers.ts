/** In a grid with several columns to a bidder: which columns go together, and whose they are. */
import { fold } from '../../../auction/names'
import { listed, quoted } from '../../../auction/words'
import { namesEstimate, namesFirm, namesPlace, namesSummary } from '../../evidence/labels'
import type { Column } from '../../tables/column'
import { ownText } from '../../tables/header'
import type { Sheet } from '../../tables/sheet'
import { readHeading, withoutPriceWords } from '../../tables/vocabulary'
import { priceColumns } from './price-column'
import { findPairs, type Pair } from './products'
import type { Offer, Shape } from '../shape'

type Named = Pick<Offer, 'bidder' | 'isEstimate' | 'named'>

/** A name may stand this many rows above its columns, with its address between. */
const MOST_ROWS_ABOVE = 12

/**
 * The name above each span of columns. It is in the highest row that has a different one for the most spans.
 * A place, such as "Bidder 2", counts only where there is no name.
 */
export function namesAbove(
  { table, header }: Sheet,
  spans: readonly (readonly number[])[]
): (Named | undefined)[] {
  const rows = Array.from(
    { length: Math.min(header.labelRow, MOST_ROWS_ABOVE) },
    (_, k) => header.labelRow - 1 - k
  ).reverse()
  const found = rows.map((row) =>
    spans.map((span) => {
      const column = span.find((at) => ownText(table.rows[row][at]) !== '') ?? span[0]
      const text = ownText(table.rows[row][column]).replace(/\s+/g, ' ')
      return { text, named: { row, column } }
    })
  )
  const isLabel = (text: string): boolean => {
    const { meaning, isExact } = readHeading(text)
    return isExact && (meaning === 'price' || meaning === 'quantity') && !namesSummary(text)
  }
  const isName = (text: string): boolean =>
    /\p{L}{2}/u.test(text) && !/:( |$)/.test(text) && !namesPlace(text) && !isLabel(text)
  const bestRow = (fits: (text: string) => boolean): (typeof found)[0] | undefined => {
    const counts = found.map((row) => new Set(row.map(({ text }) => text).filter(fits)).size)
    return Math.max(...counts) > 0 ? found[counts.indexOf(Math.max(...counts))] : undefined
  }
  const isAnything = (text: string): boolean => text !== '' && !isLabel(text) && !text.endsWith(':')
  const [names, places] = [bestRow(isName), bestRow(isAnything)]
  return spans.map((_, at) => {
    const above = found.map((row) => row[at]).filter(({ text }) => text !== '')
    const estimate = above.find(({ text }) => namesEstimate(text))
    const own =
      estimate ??
      [names?.[at]].find((one) => one && isAnything(one.text)) ??
      above.find(({ text }) => isName(text)) ??
      places?.[at]
    return own?.text ? { bidder: own.text, named: own.named, isEstimate: estimate !== undefined } : undefined
  })
}

function timesLabelled({ columns }: Sheet): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { name } of columns) if (name !== '') counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1)
  return counts
}

export interface Offers {
  size?: Column
  offers: Offer[]
  /** Pairs that nothing names. */
  unnamed: Pair[]
}

/** Unit prices with their extensions. Undefined unless some pair has a name, or there are several. */
export function pairedOffers(shape: Shape): Offers | undefined {
  const { sheet } = shape
  const found = findPairs(shape)
  if (!found) return undefined
  const { size, pairs } = found
  const counts = timesLabelled(sheet)
  const spans = pairs.map(({ rate, amount }, at) => {
    const [from, to] = [Math.min(rate.at, amount.at), Math.max(rate.at, amount.at)]
    const span = Array.from({ length: to - from + 1 }, (_, k) => from + k)
    const floor = at > 0 ? Math.max(pairs[at - 1].rate.at, pairs[at - 1].amount.at) : -1
    for (let left = from - 1; left > floor && (counts.get(fold(sheet.columns[left].name)) ?? 0) > 1; left--)
      span.push(left)
    return span
  })
  const names = namesAbove(sheet, spans)
  const offers = pairs.map((pair, at): Offer | undefined => {
    const own = sheet.columns.find(
      (column) => spans[at].includes(column.at) && fold(column.name) === fold(size.name)
    )
    const named = nameInLabels(sheet, pair, counts) ?? names[at]
    return named && { ...named, ...pair, size: own }
  })
  if (pairs.length === 1 && !isPlainlyNamed(sheet, offers[0])) return undefined
  return {
    size,
    offers: offers.filter((offer) => offer !== undefined),
    unnamed: pairs.filter((_, at) => !offers[at])
  }
}

/** "Alder unit price" beside "Alder total". */
function nameInLabels(
  { header }: Sheet,
  { rate, amount }: Pair,
  counts: Map<string, number>
): Named | undefined {
  const [first, second] = [rate, amount].map(({ name }) => withoutPriceWords(name))
  const isShared = fold(first) === fold(second) || second === ''
  if (
    first === '' ||
    !isShared ||
    counts.get(fold(rate.name)) !== (fold(rate.name) === fold(amount.name) ? 2 : 1) ||
    (rate.heading.isExact && !namesEstimate(first))
  )
    return undefined
  return { bidder: first, isEstimate: namesEstimate(first), named: { row: header.labelRow, column: rate.at } }
}

/** Above the only pair of a bidder's own form there may be any title. */
function isPlainlyNamed({ table, header }: Sheet, offer: Offer | undefined): boolean {
  if (!offer || offer.named.row === header.labelRow) return offer?.isEstimate === true
  const { row, column } = offer.named
  const isMerged = table.merges?.some(
    ({ top, left, right }) => top === row && left === column && right === left + 1
  )
  return offer.isEstimate || namesFirm(offer.bidder) || row === header.labelRow - 1 || isMerged === true
}

/** The same labels under each name, such as "Rate" and "Days". One of them is the price. */
export function labelledOffers(shape: Shape): Offers | undefined {
  const { sheet } = shape
  const counts = timesLabelled(sheet)
  const repeated = sheet.columns.filter(({ name }) => (counts.get(fold(name)) ?? 0) > 1)
  const starts = repeated.filter(({ name }) => fold(name) === fold(repeated[0].name))
  if (starts.length === 0) return undefined
  const period = starts[1].at - starts[0].at
  const blocks = starts.map(({ at }, k) => sheet.columns.slice(at, starts.at(k + 1)?.at ?? at + period))
  const names = namesAbove(
    sheet,
    blocks.map((block) => block.map(({ at }) => at))
  )
  if (new Set(names.flatMap((name) => name?.bidder ?? [])).size < 2) return undefined

  const fullest = blocks.find((block) => block.some(({ hasAmounts }) => hasAmounts)) ?? blocks[0]
  const chosen = shape.all('price', 'unit-price')
  const clues = { wantsRate: false, lots: [], bidders: [] }
  const prices =
    chosen.length > 0
      ? [chosen[0]]
      : priceColumns(
          shape,
          fullest.filter(({ at }) => !shape.roles[at]),
          clues
        )
  if (prices.length === 0) return undefined
  if (prices.length > 1)
    shape.ask(
      'column',
      `under each bidder, ${listed(prices.map(({ label }) => quoted(label)))} could each be the price. Which is?`,
      shape.quote(prices),
      prices.map(({ label, name }) => ({ label, options: { columns: { [name]: 'price' } } }))
    )
  const offers = blocks.flatMap((block, at) => {
    const amount =
      block.find(({ name }) => fold(name) === fold(prices[0].name)) ??
      block.find(({ heading }) => heading.meaning === 'price')
    const named = names[at]
    return amount && named ? { ...named, amount } : []
  })
  const unnamed = blocks.filter((_, at) => !names[at]).map(([first]) => ({ rate: first, amount: first }))
  return { offers, unnamed }
}
