/** Finds a table's header among its title rows, and folds a second header row or a row of units into it. */
import { isEmpty, textOf, type Cell } from '../cells/cell'
import { isCurrency } from '../cells/currency'
import { isAmount, isTick } from '../cells/numbers'
import { filledColumns, type Row } from './table'
import { readHeading } from './vocabulary'

const SEARCHED_ROWS = 60
const MOST_HEADER_ROWS = 4
/** Of a very wide row, this many cells at each end are enough to recognise it by. */
const SAMPLED_CELLS = 30

export interface Header {
  /** Its first row, or -1 if the table has none. */
  row: number
  /** The row of the columns' own labels, which is its last but for one of units. */
  labelRow: number
  /** The first row after the header and its units. */
  body: number
  names: string[]
  /** For each column, what a row of units under the header says of it. */
  units: string[]
}

/** How many different things the row's cells name, weak words counting half. */
export function headerScore(row: Row): number {
  const scores = new Map<string, number>()
  const filled = filledColumns(row)
  for (const column of filled.filter((_, k) => k < SAMPLED_CELLS || k >= filled.length - SAMPLED_CELLS)) {
    const { meaning, isExact, isWeak } = readHeading(textOf(row[column]))
    if (!meaning || !isExact) continue
    scores.set(meaning, Math.max(scores.get(meaning) ?? 0, isWeak || meaning === 'other' ? 0.5 : 1))
  }
  return [...scores.values()].reduce((sum, score) => sum + score, 0)
}

/** -1 if the table is empty. */
export function findHeaderRow(rows: readonly Row[]): number {
  const seen: { at: number; width: number }[] = []
  for (let at = 0; at < rows.length && seen.length < SEARCHED_ROWS; at++) {
    const width = filledColumns(rows[at]).length
    if (width > 0) seen.push({ at, width })
  }
  const widest = Math.max(...seen.map(({ width }) => width))
  const margin = Math.min(...seen.map(({ at }) => filledColumns(rows[at])[0]))
  let best = { at: -1, merit: -Infinity }
  let dataRows = 0
  for (const { at, width } of seen) {
    const score = headerScore(rows[at])
    const hasAmounts = rows[at].slice(0, SAMPLED_CELLS).some(isAmount)
    // A label and its value, as in the form above a table.
    const hasCorner = isEmpty(rows[at][margin]) && !hasAmounts
    const isForm = width === 2 && width < widest && !hasCorner
    // A row far down must not pass for the header, since the bids above it would be lost.
    const merit =
      score + (1.5 * width) / widest - ((hasAmounts || isForm) && score < 2 ? 0.9 : 0) - 0.5 * dataRows
    if (merit > best.merit + 0.2) best = { at, merit }
    if (hasAmounts && width > 2) dataRows++
  }
  return best.at
}

export function readHeader(rows: readonly Row[], chosen?: number): Header {
  let row = Math.min(chosen ?? findHeaderRow(rows), rows.length - 1)
  if (row < 0) return { row: 0, labelRow: 0, body: 0, names: [], units: [] }
  if (chosen === undefined && isData(rows, row))
    return { row: -1, labelRow: -1, body: row, names: Array.from(rows[row], () => ''), units: [] }
  const hasUpper = chosen === undefined && row > 0 && filledColumns(rows[row - 1]).length > 1
  if (hasUpper && isSubheader(rows[row - 1], rows[row])) row--
  let names = Array.from(rows[row], textOf)
  let labelRow = row
  for (let next = row + 1; next < Math.min(rows.length, row + MOST_HEADER_ROWS); next++) {
    const mayJoin = next === row + 1 || !rows[next].some(isAmount)
    if (!mayJoin || isUnitRow(rows[next]) || !isSubheader(rows[row], rows[next])) break
    const [upper, lower] = [names, Array.from(rows[next], ownText)]
    names = Array.from(
      { length: Math.max(upper.length, lower.length) },
      (_, at) => lower[at] || (upper[at] ?? '')
    )
    labelRow = next
  }
  let body = labelRow + 1
  while (body < rows.length && filledColumns(rows[body]).length === 0) body++
  const units = body < rows.length && isUnitRow(rows[body]) ? Array.from(rows[body], ownText) : []
  while (names.at(-1) === '') names.pop()
  return { row, labelRow, body: units.length > 0 ? body + 1 : body, names, units }
}

/** Whether the likeliest header is a bid like those under it: no word of it is known, and it has amounts where they do. */
function isData(rows: readonly Row[], row: number): boolean {
  const pattern = (cells: Row = []): string =>
    filledColumns(cells)
      .map((at) => (isAmount(cells[at]) ? 'n' : 't'))
      .join('')
  const own = pattern(rows[row])
  return (
    headerScore(rows[row]) === 0 &&
    /^t.*n/.test(own) &&
    !/^tnn+$/.test(own) &&
    own === pattern(rows.at(row + 1))
  )
}

/** Empty for a cell that is merged with the one above. */
export function ownText(cell: Cell | undefined): string {
  return typeof cell === 'object' && cell.kind === 'merged' ? '' : textOf(cell)
}

const UNIT =
  /^([([].*[)\]]|(in |en )?\S{0,4} ?(\/|per |pro |par |por ).+|acres?|ac|ha|hectares?|m2|m²|sq ?ft|loads?|units?|pcs|each|tons?|t|kg|lbs?|km|mi|miles|days|%|text|name|id|list|number|no\.?|#|currency|date|[-–—=]+)$/i

export function isUnitRow(row: Row): boolean {
  const texts = Array.from(row, ownText).filter(Boolean)
  const isUnit = (text: string): boolean => UNIT.test(text) || isCurrency(text.replace(/^(in|en) /i, ''))
  return texts.length > 0 && texts.every((text) => isUnit(text) && !/\d{2}|^\W*\d/.test(text))
}

/** Whether `lower` names the columns that a cell of `upper` spans, and is blank under the first column. */
function isSubheader(upper: Row, lower: Row): boolean {
  const [first] = filledColumns(upper)
  const own = filledColumns(lower).filter((column) => ownText(lower[column]) !== '')
  if (own.length < 2 || own[0] <= first) return false
  const repeatsNames = own.some((column) => textOf(upper[column]) === textOf(upper[column - 1]))
  const hasGaps = own.some((column) => isEmpty(upper[column]))
  // Or the bidders' names stand under labels that repeat.
  const labels = new Set(own.map((column) => textOf(upper[column])))
  const namesBidders =
    labels.size === 1 &&
    new Set(own.map((column) => textOf(lower[column]))).size === own.length &&
    own.every((column) => !isTick(lower[column]))
  if (!hasGaps && !((repeatsNames || namesBidders) && !lower.some(isAmount))) return false
  return !own.some((column) => {
    const { meaning, isOffer } = readHeading(textOf(upper[column]))
    return (meaning === 'price' || isOffer) && isAmount(lower[column])
  })
}
