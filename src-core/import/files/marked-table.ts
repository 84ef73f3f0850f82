import { isEmpty, textOf, type Cell } from '../cells/cell'
import type { Merge, Table } from '../tables/table'
import type { Marks } from './marks/marks'

interface Sheet {
  file: string
  sheet: string
  isOnlySheet: boolean
  rows: (Cell | undefined)[][]
  merges: Merge[]
}

/** Makes a table of a sheet's values and marks. The rows become the table's own. */
export function markedTable({ file, sheet, isOnlySheet, rows, merges }: Sheet, marks: Marks): Table {
  for (const [row, column] of marks.uncalculated) {
    while (rows.length <= row) rows.push([])
    const placeholder = rows[row][column]
    const currency = typeof placeholder === 'object' ? placeholder.currency : undefined
    rows[row][column] = { kind: 'formula', text: '=…', currency }
  }
  const struck = new Map<number, number[]>()
  for (const [row, column] of marks.struck)
    if (!isEmpty(rows.at(row)?.[column])) struck.set(row, [...(struck.get(row) ?? []), column])
  for (const { top, bottom, left } of merges) {
    const text = textOf(rows.at(top)?.[left])
    if (text === '') continue
    for (let row = top + 1; row <= Math.min(bottom, rows.length - 1); row++)
      rows[row][left] = { kind: 'merged', text }
  }
  const { isHidden, hiddenRows, hiddenColumns } = marks
  const name = isOnlySheet ? file : `${file}, sheet ${sheet}`
  return { name, file, sheet, rows, merges, struck, isHidden, hiddenRows, hiddenColumns }
}
