/** Counts the bids of a very large xlsx or ods workbook from its XML, before any cell is built. */
import { LIMITS } from '../../auction/limits'
import { partText, type Parts } from './archive'
import { sheetPaths } from './marks/xlsx'
import { occurrences, SizeCounter } from './size-check'

/** A cell of xlsx takes this many bytes at least, and a lot of a bid two. */
const LEAST_CELL_BYTES = 15
/** A repeat longer than this is the unused rest of the sheet. */
const LONGEST_REPEAT = 16_384

type TextRow = (string | undefined)[]

const withoutTags = (xml: string): string => (xml.includes('<') ? xml.replace(/<[^>]*>/g, '') : xml)

function* xlsxRows(xml: string, strings: readonly string[]): Generator<TextRow> {
  let row: TextRow = []
  for (const [, letters, attributes, content] of xml.matchAll(
    /<c(?: r="([A-Z]+)\d+")?([^>]*?)(?:\/>|>(?:<v>)?(.*?)(?:<\/v>)?<\/c>)|<\/row>/gs
  ) as Iterable<(string | undefined)[]>) {
    if (attributes === undefined) {
      yield row
      row = []
      continue
    }
    let column = letters ? -1 : row.length
    for (const letter of letters ?? '') column = 26 * (column + 1) + letter.charCodeAt(0) - 65
    const text = withoutTags(content?.replace(/^<f.*?(<\/f>|\/>)/s, '') ?? '')
    row[column] = attributes.includes('t="s"') ? strings[Number(text)] : text
  }
}

function* odsRows(xml: string): Generator<TextRow> {
  let row: TextRow = []
  let times = 1
  const repeats = (attributes: string): number => Number(/-repeated="(\d+)"/.exec(attributes)?.[1] ?? 1)
  const pattern =
    /<table:(?:covered-)?table-cell([^>]*?)(?:\/>|>(.*?)<\/table:(?:covered-)?table-cell>)|<table:table-row([^>]*)>|<\/table:table-row>/gs
  for (const [, cell, content, opening] of xml.matchAll(pattern) as Iterable<(string | undefined)[]>) {
    if (opening !== undefined) [row, times] = [[], repeats(opening)]
    else if (cell === undefined) for (let k = 0; k < times && row.some(Boolean); k++) yield row
    else
      for (let k = Math.min(repeats(cell), LONGEST_REPEAT); k > 0; k--) row.push(withoutTags(content ?? ''))
  }
}

function count(rows: Iterable<TextRow>, counter: SizeCounter): void {
  for (const row of rows) {
    const goesOn = counter.add(row)
    if (!goesOn) return
  }
}

export function checkWorkbookSize(parts: Parts): void {
  const sizeOf = (path: string): number => parts.get(path)?.length ?? 0
  const isLarge = (path: string): boolean => sizeOf(path) > LEAST_CELL_BYTES * LIMITS.bids
  if (parts.has('content.xml')) {
    const xml = partText(parts, 'content.xml')
    // A few bytes may repeat a filled row a million times.
    if (isLarge('content.xml') || /rows-repeated="\d{4,}"[^>]*><table:table-cell[^>]*value-type/.test(xml))
      for (const sheet of xml.split('</table:table>')) count(odsRows(sheet), new SizeCounter())
    return
  }
  const strings = partText(parts, 'xl/sharedStrings.xml').split('</si>')
  // One shared string may list many lots, for any number of rows.
  const longest = strings.reduce((most, text, at) => (at > 0 ? Math.max(most, text.length) : most), 0)
  for (const path of sheetPaths(parts)) {
    const xml = partText(parts, path)
    const rows = occurrences(xml, '</row>')
    const mayPassPairs = Math.max(rows * longest, xml.length) > 2 * LIMITS['bid-lot pairs']
    if (!isLarge(path) && !mayPassPairs) continue
    const counter = new SizeCounter((hasRowPerBid) => !hasRowPerBid || mayPassPairs || rows > LIMITS.bids)
    count(
      xlsxRows(
        xml,
        strings.map((text) => withoutTags(text).trim())
      ),
      counter
    )
  }
}
