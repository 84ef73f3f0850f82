/** A sheet per table. Text is stored as text, so `007` survives and `=1+1` is no formula. */
import writeXlsxFile, { type Cell, type Sheet } from 'write-excel-file/universal'
import type { Coinage } from '../../auction/money'
import { printable } from '../markup'
import { columnCoinage, showCell } from '../numbers'
import type { Kind, Report, Section } from '../report'

const MOST_CHARACTERS = 32_767
const WIDEST = 66
const HEADER = { fontWeight: 'bold', backgroundColor: '#eef5f2', bottomBorderStyle: 'thin' } as const

/** A spreadsheet would read `_x0041_` as a character's code. */
function storedText(text: string): string {
  return printable(text)
    .slice(0, MOST_CHARACTERS)
    .replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_')
}

function cell(text: string, kind: Kind, coinage: Coinage): Cell {
  // A spreadsheet keeps 15 digits of a number, so a longer amount stays exact only as text.
  if (kind === 'text' || text.replace(/^[-0.]+|\./g, '').length > 15) {
    const value = storedText(text)
    // A spreadsheet does not make the row taller by itself.
    const lines = value
      .split('\n')
      .reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / WIDEST)), 0)
    return {
      type: String,
      value,
      format: '@',
      alignVertical: 'top',
      ...(lines > 1 && { wrap: true, height: Math.min(400, 15 * lines) })
    }
  }
  const value = text === '' ? undefined : Number(text)
  if (kind === 'number') return { type: Number, value, alignVertical: 'top' }
  const sign = coinage.currency && `"${coinage.currency}${/\p{L}$/u.test(coinage.currency) ? ' ' : ''}"`
  const format =
    kind === 'count'
      ? '#,##0'
      : `${sign}#,##0${coinage.decimals > 0 ? '.' : ''}${'0'.repeat(coinage.decimals)}`
  return { type: Number, value, format, alignVertical: 'top' }
}

function sheetOf({ title, columns, rows }: Section, coinage: Coinage, leastWidth = 8): Sheet<Blob> {
  const coinages = columns.map((_, at) => columnCoinage(rows, at, coinage))
  const widthOf = (at: number): number =>
    rows
      .slice(0, 2000)
      .reduce(
        (most, row) => Math.max(most, showCell(row[at], columns[at][1], coinages[at]).length),
        Math.max(leastWidth, columns[at][0].length)
      )
  return {
    sheet: title.slice(0, 31),
    stickyRowsCount: 1,
    orientation: 'landscape',
    columns: columns.map((_, at) => ({ width: Math.min(WIDEST, widthOf(at)) + 3 })),
    data: [
      columns.map(([name, kind]): Cell => ({
        type: String,
        value: storedText(name),
        align: kind === 'text' ? 'left' : 'right',
        ...HEADER
      })),
      ...rows.map((row) => row.map((text, at) => cell(text, columns[at][1], coinages[at])))
    ]
  }
}

async function workbook(sheets: Sheet<Blob>[]): Promise<Uint8Array> {
  return new Uint8Array(
    await (await writeXlsxFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob()).arrayBuffer()
  )
}

export function reportXlsx({
  title,
  subtitle,
  headline,
  facts,
  statements,
  sections,
  coinage
}: Report): Promise<Uint8Array> {
  const text = (line: string): Cell => cell(line, 'text', coinage)
  const summary: Sheet<Blob> = {
    sheet: 'Summary',
    columns: [{ width: 34 }, { width: WIDEST + 3 }],
    stickyRowsCount: 1,
    orientation: 'landscape',
    data: [
      [title, subtitle].map((line): Cell => ({ type: String, value: printable(line), ...HEADER })),
      [text('Result'), text(headline)],
      ...facts.map(([label, value, kind]) => [
        text(label),
        { ...(cell(value, kind, columnCoinage([[value]], 0, coinage)) as object), align: 'left' as const }
      ]),
      ...statements.map((statement) => [text('Note'), text(statement)]),
      ...sections.flatMap(({ title: heading, note }) => (note ? [[text(heading), text(note)]] : []))
    ]
  }
  return workbook([summary, ...sections.map((section) => sheetOf(section, coinage))])
}

/** Empty rows are formatted in advance, so that a name such as 1-2 is not turned into a date. */
export function templateXlsx(columns: Section['columns']): Promise<Uint8Array> {
  const rows = Array.from({ length: 500 }, () => columns.map(() => ''))
  return workbook([sheetOf({ title: 'Bids', columns, rows }, { decimals: 2, currency: '' }, 18)])
}
