import Papa from 'papaparse'
import type { Kind, Report } from '../report'

/** A spreadsheet would run text that starts like a formula. An apostrophe before it keeps it text. */
function cell(text: string, kind: Kind = 'text'): string {
  return kind === 'text' && /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text
}

/** With the byte-order mark that makes Excel read it as UTF-8. Cells with ; are quoted for Excel in Europe. */
export function csvOf(rows: string[][]): string {
  return `\ufeff${Papa.unparse(rows, { newline: '\r\n', quotes: (text: string) => /[;\t]/.test(text) })}\r\n`
}

/** The summary, then each table under its title. */
export function reportCsv({ title, subtitle, headline, facts, statements, sections }: Report): string {
  return csvOf([
    ...[title, subtitle, headline, ...statements].map((line) => [cell(line)]),
    [],
    ...facts.map(([label, value, kind]) => [label, cell(value, kind)]),
    ...sections.flatMap(({ title: heading, note, columns, rows }) => [
      [],
      note ? [heading, note] : [heading],
      columns.map(([name]) => cell(name)),
      ...rows.map((row) => row.map((text, at) => cell(text, columns[at][1])))
    ])
  ])
}
