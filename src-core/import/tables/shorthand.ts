/** What people write for short: ditto marks, units after sizes, and signs that point to a footnote. All are resolved in place. */
import { isEmpty, textOf, type Cell } from '../cells/cell'
import type { Row } from './table'

const DITTO = /^(["“”„〃]|''|’’|,,|-+ ?["“”] ?-+|ditto\.?|dito|do\.|dto\.|idem|(same )?as above|wie oben)$/i
const LONGEST_DITTO = 16

export function isDitto(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && cell.length <= LONGEST_DITTO && DITTO.test(cell.trim())
}

/** Each ditto mark becomes the nearest filled cell above it. One with none above becomes empty. */
export function fillDittos(rows: Row[], body: number): void {
  for (let row = body; row < rows.length; row++) {
    if (!rows[row].some(isDitto)) continue
    rows[row] = rows[row].map((cell, column) => {
      if (!isDitto(cell)) return cell
      let above = row - 1
      while (above >= body && isEmpty(rows[above][column])) above--
      return above >= body ? rows[above][column] : ''
    })
  }
}

/** In these columns, "200.5 LF" becomes 200.5. */
export function dropUnits(rows: Row[], body: number, columns: readonly number[]): void {
  for (const column of columns)
    for (let row = body; row < rows.length; row++) {
      const cell = rows[row][column]
      const number =
        typeof cell === 'string' ? /^ *(\d[\d.,]*) ?\p{L}[\p{L}. ]{0,11}[23²³]? *$/u.exec(cell) : null
      if (number && !/^[km]$/.test(number[0].slice(number[1].length)))
        rows[row] = rows[row].map((other, at) => (at === column ? number[1] : other))
    }
}

export interface Footnote {
  row: number
  column: number
  /** The cells that carried its sign. */
  marked: { row: number; column: number }[]
}

const SIGN = /[*^†‡¹²³]+|\(\d\)|\[\d\]/.source
const NOTE = new RegExp(`^(${SIGN}) ?[-=:]? ?\\p{L}`, 'u')
const MARKED = new RegExp(`^(.*?[^*^†‡¹²³\\s]) ?(${SIGN})$`, 's')
/** Footnotes stand at the top or the foot, and are looked for within this many rows of either. */
const NOTE_ROWS = 100

/** Finds the footnotes, and takes their signs off the cells that carry them. */
export function takeFootnotes(rows: Row[]): Footnote[] {
  const notes = new Map<string, Footnote>()
  for (let row = 0; row < rows.length; row++) {
    if (row === NOTE_ROWS) row = Math.max(row, rows.length - NOTE_ROWS)
    const column = rows[row].findIndex((cell) => !isEmpty(cell))
    const sign = NOTE.exec(textOf(rows[row][column]))?.[1]
    if (sign && rows[row].slice(column + 1).every(isEmpty)) notes.set(sign, { row, column, marked: [] })
  }
  if (notes.size === 0) return []
  rows.forEach((cells, row) => {
    rows[row] = cells.map((cell, column) => {
      const [, rest, sign] = (typeof cell === 'string' ? MARKED.exec(cell.trim()) : null) ?? []
      const note = notes.get(sign ?? '')
      if (!note || note.row === row) return cell
      note.marked.push({ row, column })
      return rest
    })
  })
  return [...notes.values()]
}
