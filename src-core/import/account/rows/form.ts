/** Rows that break the table's form: too many cells, or an amount cut in two by its own thousands mark. */
import { quoted } from '../../../auction/words'
import { isEmpty, textOf } from '../../cells/cell'
import { isAmount } from '../../cells/numbers'
import type { Row } from '../../tables/table'
import type { Shape } from '../shape'

/** Returns a function that reports a broken row, and says whether it was one. */
export function formCheck(shape: Shape): (row: number) => boolean {
  const { table, sheet, notes } = shape
  const { columns } = sheet
  const width = columns.length
  const usualLength = commonestLength(sheet.sample.map((row) => table.rows[row]))
  const isCommaFile = table.separator === ','
  const prices = isCommaFile
    ? shape.all('price', 'reserve').filter(({ at }) => shape.roles[at + 1] === 'attribute')
    : []
  const lastIsPrice = shape.roles[width - 1] === 'price'

  /** An unquoted "1,200" pushes its end into the next column, where an empty or free-text cell hides it. */
  const isCutInTwo = (cells: Row): boolean =>
    prices.some(({ at }) => {
      const tail = textOf(cells[at + 1])
      if (!/^\d{3}(\.\d+)?$/.test(tail) || !/^\D?\d{1,3}$/.test(textOf(cells[at]))) return false
      const next = columns[at + 1]
      return (
        next.heading.topic === 'note' ||
        !next.isMostlyAmounts ||
        (tail.startsWith('0') && next.cells.some((cell) => !isAmount(cell)))
      )
    })
  const isShifted = (cells: Row): boolean =>
    (isCommaFile &&
      cells.length > Math.max(usualLength, width) &&
      !lastIsPrice &&
      isAmount(cells[width - 1])) ||
    isCutInTwo(cells)

  return (row) => {
    const cells = table.rows[row]
    let last = cells.length - 1
    while (last > 0 && isEmpty(cells[last])) last--
    if (last < width && !isShifted(cells)) return false
    const advice = table.separator
      ? ` A value that holds ${quoted(table.separator)} needs quotation marks around it.`
      : ''
    const ending = quoted([cells[last - 1], cells[last]].map(textOf).join(table.separator ?? ' '))
    const fault =
      last < width ? 'has more cells than it seems to mean' : `has more cells than the header's ${width}`
    notes.badRow(
      table,
      row,
      `the row ${fault}, and ends in ${ending}.${advice}`,
      columns.at(last) ?? { at: last, name: '' }
    )
    return true
  }
}

function commonestLength(rows: readonly Row[]): number {
  const lengths = Int32Array.from(
    rows.filter((row) => row.length > 1),
    (row) => row.length
  ).sort()
  return lengths.at((lengths.length - 1) >> 1) ?? 0
}
