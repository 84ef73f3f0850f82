/** Which rows under a header hold data. Empty rows, titles, repeated headers and totals do not. */
import { fold } from '../../auction/names'
import { counted, listed, quoted } from '../../auction/words'
import { isAmount, readTick } from '../cells/numbers'
import type { Notes } from '../notes'
import { isUnitRow } from './header'
import { columnsWith, type Shape } from './shape'
import { columnLetters, filledColumns, isEmpty, textOf, type Row } from './table'

const TOTAL =
  /^((grand|sub|overall)[- ]?)?(totals?|sum|summe|gesamt(summe|betrag)?|insgesamt|zwischensumme|somme|totaux|suma|totales|average|count|σ|∑)( (of )?(all )?(bids?|offers|lots|price|amount|value|cost|général|general))?\s*[:=]?$|^(sous-total|total \(.*\))\s*:?$/i

/** Rows that break the table's form are reported, and left out. */
export function dataRows(shape: Shape, notes: Notes): number[] {
  const { table, header } = shape
  const { rows } = table
  const width = header.columns.length
  const usualLength = commonestLength(rows, header.body)
  const isTotal = totalsTest(shape)
  const named = header.columns.filter(({ name }) => name !== '')
  const isRepeat = (row: Row): boolean =>
    named.length > 0 && named.every(({ at }) => fold(textOf(row[at])) === fold(textOf(rows[header.row][at])))
  const kept: number[] = []
  let afterHeader = -1

  for (let at = header.body; at < rows.length; at++) {
    const row = rows[at]
    const filled = filledColumns(row)
    if (filled.length === 0) continue
    if (isRepeat(row)) afterHeader = at + 1
    else if ((at === afterHeader && isUnitRow(row)) || isTotal(row)) continue
    else if (filled.length === 1 && isTitle(shape, row, filled[0]))
      notes.warn(
        `${table.name}, row ${at + 1} holds only ${quoted(textOf(row[filled[0]]))}, and was read as a title or a note.`,
        'such rows'
      )
    else if (filled[filled.length - 1] >= width || isShifted(shape, row, usualLength)) {
      const last = filled[filled.length - 1]
      const advice = table.separator
        ? ` A value that holds ${quoted(table.separator)} needs quotation marks around it.`
        : ''
      notes.badRow(
        table,
        at,
        `the row has more cells than the header's ${width}, and ends in ${quoted(textOf(row[last]))}.${advice}`,
        header.columns.at(last) ?? { at: last, name: '' }
      )
    } else kept.push(at)
  }
  // Totals come last, but for notes under them.
  const endsInTotals = shape.layout === 'grid' || shape.layout === 'matrix' || shape.kind === 'lots'
  for (let at = kept.length - 1; endsInTotals && at >= 0; at--) {
    if (isLastTotal(shape, rows[kept[at]])) kept.length = at
    else if (filledColumns(rows[kept[at]]).length > 1) break
  }
  warnOfUnseen(shape, kept, notes)
  return kept
}

/** A label such as Total, or Excel's "Adams Total" under Adams's rows, in a row with no lots. */
function totalsTest(shape: Shape): (row: Row) => boolean {
  if (shape.kind !== 'bids' || shape.layout === 'grid') return () => false
  const lots = [...columnsWith(shape, 'lots'), ...columnsWith(shape, 'bundle')]
  const ticks = columnsWith(shape, 'one-lot')
  const bidder = columnsWith(shape, 'bidder').at(0)?.at ?? -1
  let lastBidder = ''
  return (row) => {
    const name = textOf(row[bidder])
    const hasLots =
      lots.some(({ at }) => !isEmpty(row[at]) && (name !== '' || !TOTAL.test(textOf(row[at])))) ||
      ticks.some(({ at }) => readTick(row[at]) !== 0)
    if (hasLots) {
      lastBidder = name
      return false
    }
    const rest = name.replace(lastBidder, '').trim()
    return name === '' ? row.some((cell) => TOTAL.test(textOf(cell))) : TOTAL.test(name) || TOTAL.test(rest)
  }
}

function isLastTotal(shape: Shape, row: Row): boolean {
  const [first] = filledColumns(row)
  if (!TOTAL.test(textOf(row[first])) || (shape.kind === 'lots' && filledColumns(row).length === 1))
    return false
  // In a matrix it could be a bidder of that name. A row of totals counts the ticks, or has no price.
  const isCounting = columnsWith(shape, 'one-lot').some(({ at }) => (readTick(row[at]) ?? 0) > 1)
  return (
    shape.layout !== 'matrix' || isCounting || columnsWith(shape, 'price').every(({ at }) => isEmpty(row[at]))
  )
}

/** A lone text in the first column, unless it is a whole bid written with another separator. */
function isTitle({ kind, layout, header, roles }: Shape, row: Row, column: number): boolean {
  // In a long table, a lot alone in its row may belong to the bid above.
  if (kind !== 'bids' || layout === 'grid' || (layout === 'long' && roles[column] === 'lots')) return false
  const first = header.columns.find(({ name }) => name !== '')?.at ?? 0
  return column <= first && !isAmount(row[column]) && !looksLikeBid(textOf(row[column]))
}

function looksLikeBid(text: string): boolean {
  return (/\d/.test(text) && /([;,\t|]).*\1/.test(text)) || /^\S+ +\S+ +\W?[\d.,]+$/.test(text)
}

/** An unquoted "1,200" pushes its end into the next column, where an empty or free-text cell hides it. */
function isShifted({ table, header, roles }: Shape, row: Row, usualLength: number): boolean {
  if (table.separator !== ',') return false
  const last = header.columns.length - 1
  if (row.length > Math.max(usualLength, last + 1) && roles[last] !== 'price' && isAmount(row[last]))
    return true
  return (
    roles[last - 1] === 'price' &&
    /note|comment|remark/i.test(header.columns[last].name) &&
    /^\D?\d{1,3},\d{3}(\.\d+)?$/.test(`${textOf(row[last - 1])},${textOf(row[last])}`)
  )
}

function commonestLength(rows: readonly Row[], from: number): number {
  const lengths = Int32Array.from(
    rows.slice(from, from + 200).filter((row) => row.length > 1),
    (row) => row.length
  ).sort()
  return lengths.at((lengths.length - 1) >> 1) ?? 0
}

/** What the user would not notice in the spreadsheet: hidden cells that count, and bids above the header. */
function warnOfUnseen({ table, header, roles }: Shape, kept: number[], notes: Notes): void {
  const hidden = new Set(table.hiddenRows)
  const rows = hidden.size > 0 ? kept.filter((row) => hidden.has(row)).map((row) => String(row + 1)) : []
  if (rows.length > 0)
    notes.guess(
      `${table.name} has ${counted(rows.length, 'hidden row')} (${listed(rows)}). Hidden rows count like any other: delete those that should not.`
    )
  const columns = (table.hiddenColumns ?? []).filter((at) => (roles.at(at) ?? 'ignored') !== 'ignored')
  if (columns.length > 0)
    notes.guess(
      `${table.name} has ${counted(columns.length, 'hidden column')} (${listed(columns.map(columnLetters))}). Hidden columns count like any other.`
    )
  if (table.isHidden) notes.guess(`${table.name} is hidden, and was read all the same.`)
  const above = table.rows
    .slice(0, header.row)
    .findIndex((row) => filledColumns(row).length > 2 && row.some(isAmount))
  if (above >= 0)
    notes.guess(
      `${table.name}: row ${header.row + 1} was taken as the header, so row ${above + 1} was not read.`
    )
}
