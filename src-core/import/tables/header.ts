/** Finds a table's header among its title rows, and folds a second header row or a row of units into it. */
import { fold } from '../../auction/names'
import { currencyIn, isCurrency } from '../cells/currency'
import { isAmount } from '../cells/numbers'
import { filledColumns, isEmpty, textOf, type Cell, type Row } from './table'
import { readHeading, type Heading } from './vocabulary'

const SEARCHED_ROWS = 60
/** Of a very wide row, this many cells at each end are enough to recognise it by. */
const SAMPLED_CELLS = 30

export interface Column {
  at: number
  name: string
  heading: Heading
  currency?: string
}

export interface Header {
  row: number
  /** The first row after the header and its units. */
  body: number
  columns: Column[]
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
  let best = { at: -1, merit: -Infinity }
  let dataRows = 0
  for (const { at, width } of seen) {
    const score = headerScore(rows[at])
    const hasAmounts = rows[at].slice(0, SAMPLED_CELLS).some(isAmount)
    // A label and its value, as in the form above a table.
    const isForm = width === 2 && width < widest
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
  if (row < 0) return { row: 0, body: 0, columns: [] }
  if (
    chosen === undefined &&
    row > 0 &&
    filledColumns(rows[row - 1]).length > 1 &&
    isSubheader(rows[row - 1], rows[row])
  )
    row--
  let names = Array.from(rows[row], textOf)
  let body = row + 1
  if (body < rows.length && !isUnitRow(rows[body]) && isSubheader(rows[row], rows[body]))
    names = joinHeaders(names, Array.from(rows[body++], ownText))
  while (body < rows.length && filledColumns(rows[body]).length === 0) body++
  const units = body < rows.length && isUnitRow(rows[body]) ? Array.from(rows[body++], ownText) : []
  while (names.at(-1) === '') names.pop()
  const columns = names.map((name, at) => {
    const full = units[at] ? `${name} (${units[at].replace(/[()[\]]/g, '')})` : name
    return { at, name, heading: readHeading(full), currency: currencyIn(full) }
  })
  return { row, body, columns }
}

function ownText(cell: Cell | undefined): string {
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
  if (own.length < 2 || own[0] <= first || !own.some((column) => isEmpty(upper[column]))) return false
  return !own.some((column) => {
    const { meaning, isOffer } = readHeading(textOf(upper[column]))
    return (meaning === 'price' || isOffer) && isAmount(lower[column])
  })
}

/** Under "Ace", the columns "Rate" and "Days" become "Ace" and "Ace Days". Names that differ stand alone. */
function joinHeaders(upper: string[], lower: string[]): string[] {
  const counts = new Map<string, number>()
  for (const name of lower) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1)
  let spanning = ''
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    spanning = upper[at] || spanning
    if (!lower[at]) return upper[at] ?? ''
    if (counts.get(fold(lower[at])) === 1) return lower[at]
    const { meaning, isOffer } = readHeading(lower[at])
    return meaning === 'price' || isOffer ? spanning : lower[at]
  })
}
