/** The account of a table, as data. */
import { shownText, textOf } from '../cells/cell'
import type { ColumnAccount, RowsAccount, TableAccount, TableView } from '../result'
import { filledColumns, rowText } from '../tables/table'
import type { RowAccount } from './rows/row-account'
import type { Shape } from './shape'

const FIRST_ROWS = 100
const LAST_ROWS = 10
const MOST_MARKED_ROWS = 400
const MOST_COLUMNS = 200

export function accountOf(shape: Shape, rows: RowAccount, reason?: string): TableAccount {
  const { table, kind, layout, isTabulation } = shape
  if (kind === 'unused') return { name: table.name, kind, reason, columns: [], rows: [] }
  return {
    name: table.name,
    kind,
    ...(layout && { layout }),
    ...(isTabulation && { isTabulation }),
    columns: columnsOf(shape),
    rows: rowsOf(shape, rows)
  }
}

function columnsOf({ sheet, roles, details }: Shape): ColumnAccount[] {
  const columns = sheet.columns
    .filter(({ name, isEmpty }) => name !== '' || !isEmpty)
    .map(({ at, name, isEmpty }): ColumnAccount => {
      const role = roles[at] ?? 'ignored'
      const detail = details[at] ?? (role === 'ignored' && isEmpty ? 'it is empty' : undefined)
      return { at, name, role, ...(detail && { detail }) }
    })
  const beside = new Set<number>()
  const { sideColumn, written, header } = sheet
  for (const row of sideColumn === undefined ? [] : written.rows.slice(Math.max(0, header.row)))
    for (const at of filledColumns(row)) if (at >= (sideColumn ?? 0)) beside.add(at)
  const nameAt = (at: number): string => textOf(written.rows.at(header.labelRow)?.[at])
  const aside = [...beside]
    .sort((a, b) => a - b)
    .map((at): ColumnAccount => ({ at, name: nameAt(at), role: 'ignored', detail: 'it is beside the table' }))
  return [...columns, ...aside]
}

function rowsOf({ sheet, kind, isTabulation, offers }: Shape, account: RowAccount): RowsAccount[] {
  const { header, written, table } = sheet
  const spans: RowsAccount[] = []
  const add = (row: number, use: RowsAccount['use'], detail: string): void => {
    const last = spans.at(-1)
    if (last?.use === use && last.detail === detail) last.to = row
    else spans.push({ from: row, to: row, use, detail })
  }
  const content = isTabulation ? 'lines' : kind
  const own = account.estimates.size > 0 ? `${content}, with the estimate's kept as their baseline` : content
  for (let row = 0, next = 0; row < written.rows.length; row++) {
    const other = account.others.get(row)
    const isData = account.data[next] === row
    if (isData) next++
    if (other) add(row, other.use, other.detail)
    else if (isData) add(row, 'used', own)
    else if (filledColumns(written.rows[row]).length === 0) continue
    else if (row >= header.body)
      add(
        row,
        'aside',
        filledColumns(table.rows[row]).length > 0 ? 'the table could not be read' : 'it is beside the table'
      )
    else if (row >= header.row) add(row, 'used', 'the header')
    else if (offers.some(({ named }) => named.row === row)) add(row, 'used', "the bidders' names")
    else add(row, 'aside', 'above the header')
  }
  return spans
}

export function viewOf(
  shape: Shape,
  account: TableAccount,
  rows: RowAccount,
  decimal: TableView['decimal'],
  marked: readonly number[]
): TableView {
  const { written, header } = shape.sheet
  const count = written.rows.length
  const first = written.rows.slice(0, Math.max(FIRST_ROWS, header.body)).keys()
  const last = Array.from({ length: LAST_ROWS }, (_, k) => count - 1 - k)
  const special = [
    ...marked.slice(0, MOST_MARKED_ROWS),
    ...[...rows.others.keys()].slice(0, MOST_MARKED_ROWS)
  ]
  const hidden = new Set(written.hiddenRows)
  const shown = [...new Set([...first, ...last, ...special])]
    .filter((row) => row >= 0 && row < count && filledColumns(written.rows[row]).length > 0)
    .sort((a, b) => a - b)
    .map((row) => ({
      row,
      cells: Array.from(written.rows[row].slice(0, MOST_COLUMNS), shownText),
      text: rowText(written.rows[row]),
      struck: written.struck?.get(row),
      isHidden: hidden.has(row)
    }))
  return {
    ...account,
    file: written.file,
    headerRow: header.row,
    bodyRow: header.body,
    width: header.names.length,
    isCut: count > FIRST_ROWS + LAST_ROWS,
    encoding: written.encoding,
    decimal,
    rowCount: count,
    shown
  }
}
