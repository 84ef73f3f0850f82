import type { Diagnostic, Mark, TableView } from './request'
import type { Shape } from './tables/shape'
import { textOf } from './tables/table'

const FIRST_ROWS = 100
const MOST_MARKED_ROWS = 400
const MOST_COLUMNS = 200

/** A table's first rows, and further down those that are bad or corrected. */
export function viewOf(
  shape: Shape,
  decimal: Mark | undefined,
  marked: readonly Pick<Diagnostic, 'row'>[]
): TableView {
  const { table, header, kind, layout, roles } = shape
  const first = table.rows.slice(0, Math.max(FIRST_ROWS, header.body)).keys()
  const shown = new Set([...first, ...marked.slice(0, MOST_MARKED_ROWS).flatMap(({ row }) => row ?? [])])
  return {
    ...{ name: table.name, kind, layout, decimal, encoding: table.encoding },
    headerRow: header.row,
    columns: header.columns.slice(0, MOST_COLUMNS).map(({ at, name }) => ({ name, role: roles[at] })),
    rowCount: table.rows.length,
    rows: [...shown]
      .filter((row) => row < table.rows.length)
      .sort((a, b) => a - b)
      .map((row) => ({ row, cells: Array.from(table.rows[row].slice(0, MOST_COLUMNS), textOf) }))
  }
}
