/** Remarks outside the bids' own rows, on any sheet, that say a bid or a bidder is out: footnotes, notes and headers. */
import { fold } from '../../../auction/names'
import { quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { readTick } from '../../cells/numbers'
import { answersWithdrawn, saysWithdrawn } from '../../evidence/status'
import { cellName, filledColumns, markOf, quote } from '../../tables/table'
import { columnsOf, type Shape } from '../shape'
import { bidderQuestion, type PendingWarning, type RowAccount } from './row-account'

/** A sheet longer than this holds data, and only its ends are searched. */
const SEARCHED_ROWS = 1000

interface Accounted {
  shape: Shape
  account: RowAccount
}

const wordsOf = (text: string): string =>
  ` ${fold(text)
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()} `

/** The bidders that a text names in full, or else by a first word that only one has. */
function biddersIn(text: string, bidders: readonly string[]): string[] {
  const words = wordsOf(text)
  const isName = (name: string): boolean =>
    words === wordsOf(name) || (/\p{L}{3}/u.test(name) && words.includes(wordsOf(name)))
  const full = bidders.filter(isName)
  if (full.length > 0)
    return full.filter(
      (name) => !full.some((other) => other !== name && wordsOf(other).includes(wordsOf(name)))
    )
  const firstOf = (name: string): string => wordsOf(name).split(' ')[1]
  const isCapitalised = (word: string): boolean =>
    word.length > 3 && words.includes(` ${word} `) && !text.includes(word)
  return bidders.filter(
    (name) =>
      isCapitalised(firstOf(name)) && bidders.filter((other) => firstOf(other) === firstOf(name)).length === 1
  )
}

export function findRemarks(
  tables: readonly Accounted[],
  bidders: readonly string[],
  leftOut: readonly string[]
): PendingWarning[] {
  const settled = new Set<string | undefined>(leftOut.map(fold))
  const warnings = tables
    .flatMap((table) => remarksIn(table, [...bidders, ...leftOut]))
    .filter(({ bidder }) => !settled.has(bidder))
  return warnings.filter(
    ({ bidder }, at) => bidder === undefined || warnings.findIndex((other) => other.bidder === bidder) === at
  )
}

function remarksIn({ shape, account }: Accounted, bidders: readonly string[]): PendingWarning[] {
  const { sheet } = shape
  const { table, written } = sheet
  const isData = new Set(shape.kind === 'bids' ? account.data : [])
  const warnings: PendingWarning[] = []
  for (let row = 0; row < written.rows.length; row++) {
    if (row === SEARCHED_ROWS) row = Math.max(row, written.rows.length - SEARCHED_ROWS)
    if (account.choices.kept.has(row) || account.choices.ignored.has(row)) continue
    const cells = written.rows[row]
    const columns = filledColumns(cells).filter(
      (at) => !isData.has(row) || at >= (sheet.sideColumn ?? Infinity)
    )
    for (const column of columns) {
      const text = textOf(cells[column])
      const [rowLabel, columnLabel] = [textOf(cells[columns[0]]), sheet.header.names.at(column) ?? '']
      const mayBeAnswer = text.length < 6 && row >= sheet.header.body
      const asked = mayBeAnswer
        ? [rowLabel, columnLabel].find((label) => answersWithdrawn(label, text))
        : undefined
      const isQuestion =
        column === columns[0] &&
        columns.length > 1 &&
        columns.slice(1).every((at) => readTick(cells[at]) !== undefined)
      if (asked === undefined && (!saysWithdrawn(text, true) || isQuestion)) continue

      const note = sheet.footnotes.find((one) => one.row === row)
      const own = (note?.marked ?? []).filter(
        (place) => shape.kind === 'bids' && place.row >= sheet.header.body
      )
      const open = own.filter(
        (place) => isData.has(place.row) && !account.isIgnoredCell(place.row, place.column)
      )
      if (open.length > 0) warnings.push(markedBids(shape, row, text, open))
      const places = [{ row, column }, ...(note?.marked ?? []).filter((place) => !own.includes(place))]
      const names = new Set(
        places.flatMap((place) => biddersAt(shape, place, bidders, isData.has(place.row)))
      )
      for (const bidder of own.length > 0 ? [] : names) {
        const said = asked === undefined ? text : `${asked}: ${text}`
        const message = `row ${row + 1} says of ${bidder}: ${quoted(said)}. Do its bids count?`
        const rows = [...places.slice(1).map((place) => place.row), row]
        const question = bidderQuestion(message, bidder, written, [row], quote(written, rows))
        warnings.push({ question, table, bidder: fold(bidder) })
      }
    }
  }
  return warnings
}

/** Whom a cell speaks of: the bidder that it names, or in whose column it stands, or the one in its row. */
function biddersAt(
  shape: Shape,
  { row, column }: { row: number; column: number },
  bidders: readonly string[],
  isBeside: boolean
): string[] {
  const { table, header } = shape.sheet
  const written = shape.sheet.written.rows[row]
  const named = biddersIn(textOf(table.rows[row][column] ?? written[column]), bidders)
  if (named.length > 0) return named
  const offer = shape.offers.find((one) => !one.isEstimate && columnsOf(one).some(({ at }) => at === column))
  if (offer) return [offer.bidder]
  // In a grid of bids, a row or a header names every bidder or none.
  if (shape.layout === 'grid') return []
  const keys = new Set(
    [...Array.from(isBeside ? table.rows[row] : written, textOf), header.names.at(column) ?? ''].map(wordsOf)
  )
  const inRow = bidders.filter(
    (name) => keys.has(wordsOf(name)) && (/\p{L}/u.test(name) || shape.kind !== 'lots')
  )
  return inRow.length === 1 ? inRow : []
}

/** A footnote whose sign stands on cells of the bids. */
function markedBids(
  shape: Shape,
  noteRow: number,
  text: string,
  marked: readonly { row: number; column: number }[]
): PendingWarning {
  const { written, table } = shape.sheet
  const isSpread = ({ column }: { column: number }): boolean =>
    (shape.layout === 'turned' && shape.roles[column] === 'one-lot') ||
    shape.offers.flatMap(columnsOf).some(({ at }) => at === column)
  const rows = [...new Set(marked.map(({ row }) => row))]
  const answers = [
    {
      label: 'Leave out what it marks',
      options: {
        ignoreRows: marked.map((place) =>
          markOf(written, place.row, isSpread(place) ? place.column : undefined)
        )
      }
    },
    { label: 'Count it', options: { keepRows: [markOf(written, noteRow)] } }
  ]
  const message = `${table.name}: a footnote says ${quoted(text)}. Does what it marks count?`
  return {
    question: { kind: 'row', message, cells: quote(written, [...rows.slice(0, 5), noteRow]), answers },
    table,
    rows: new Set(marked.filter((place) => !isSpread(place)).map(({ row }) => row)),
    cells: new Set(marked.filter(isSpread).map(({ row, column }) => cellName(row, column)))
  }
}
