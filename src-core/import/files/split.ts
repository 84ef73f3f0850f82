/** Text to rows. The separator is the one under which a header is best recognised and the rows agree with it. */
import Papa from 'papaparse'
import { Refusal } from '../../auction/refusal'
import { checkSize } from './size-check'
import { findHeaderRow, headerScore } from '../tables/header'
import { filledColumns } from '../tables/table'

const USUAL_SEPARATORS = ['\t', ';', ',', '|']
const RARE_SEPARATORS = [':', '~', '^', '#', '!', '\x1f', ' ']
/** For a table of one column. Decoded text never holds it. */
const NO_SEPARATOR = '\0'
const SAMPLE_ROWS = 80

export function split(file: string, raw: string): { rows: string[][]; separator: string } {
  let text = raw.includes('\r') ? raw.replace(/\r\r?\n|\r/g, '\n') : raw
  // A spreadsheet does not show this line, so it does not count as a row.
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text)
  if (declared) text = text.slice(declared[0].length)
  // Pasted from a chat, a table comes between two of these lines.
  if (text.startsWith('```')) text = text.replace(/^```\w*$/gm, '')
  const separator = declared?.[1] ?? chooseSeparator(text.slice(0, 2 ** 18))
  checkSize(text, separator)
  const { data: rows, errors } = parse(text, separator, 0)
  const fault = errors.find((error) => error.type === 'Quotes')
  if (fault)
    throw new Refusal(
      `${file}, row ${(fault.row ?? 0) + 1}: a quotation mark opens a cell but does not close it at its end, ` +
        'so the rows from there on cannot be told apart. Close or remove it.'
    )
  if (text.includes('="'))
    for (const row of rows)
      row.forEach((cell, at) => {
        row[at] = unwrap(cell)
      })
  return { rows, separator }
}

function parse(text: string, delimiter: string, preview: number): Papa.ParseResult<string[]> {
  // Typed by hand, a quoted cell often has a space before it, and columns are lined up with runs of spaces.
  if (delimiter === ' ') text = text.replace(/("[^"]*")|^ +| +$|( ) +/gm, '$1$2')
  else if (text.includes(`${delimiter} "`) || text.includes(`${delimiter}  `))
    text = text.replace(
      new RegExp(`("[^"]*")|([${delimiter.replace(/[\\^\]]/, '\\$&')}]) +(?=")`, 'g'),
      '$1$2'
    )
  return Papa.parse<string[]>(quoteDittoMarks(text, delimiter), { delimiter, newline: '\n', preview })
}

/**
 * A cell that is one bare quotation mark is a ditto mark, and must not open a quoted cell that swallows the rows
 * under it. It does open one if that closes properly on the same line, or holds no further separator.
 */
function quoteDittoMarks(text: string, delimiter: string): string {
  if (!text.includes(`"${delimiter}`) && !text.includes('"\n') && !text.endsWith('"')) return text
  const mark = delimiter.replace(/[\\^\]]/, '\\$&')
  const [start, end] = [`(?<![^${mark}\\n])`, `(?![^${mark}\\n])`]
  if (!new RegExp(`${start}"${end}`).test(text)) return text
  const closesSoon = `"(?:[${mark}][^"\\n]*|\\n[^"${mark}]*)[^"${mark}\\n]"`
  const cells = new RegExp(`${start}(?:${closesSoon}|"|"[^"]*(?:""[^"]*)*")${end}`, 'g')
  return text.replace(cells, (cell) => (cell === '"' ? '""""' : cell))
}

/** `="007"` is how exports make a spreadsheet keep text as text. */
function unwrap(cell: string): string {
  return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell
}

function chooseSeparator(sample: string): string {
  let best = { separator: NO_SEPARATOR, merit: 0 }
  for (const separator of [...USUAL_SEPARATORS, ...RARE_SEPARATORS]) {
    if (!sample.includes(separator)) continue
    const rows = parse(sample, separator, SAMPLE_ROWS).data
    const at = findHeaderRow(rows)
    if (at < 0 || rows[at].length < 2) continue
    const body = rows.slice(at + 1).filter((row) => filledColumns(row).length > 0)
    const agreement = body.filter((row) => row.length === rows[at].length).length / (body.length || 1)
    const score = headerScore(rows[at])
    const isRare = RARE_SEPARATORS.includes(separator)
    if (isRare && (agreement < 0.5 || score < (separator === ' ' ? 2 : 1))) continue
    const merit = (isRare ? 0 : 1) + score + 2 * agreement
    if (merit > best.merit) best = { separator, merit }
  }
  return best.separator
}
