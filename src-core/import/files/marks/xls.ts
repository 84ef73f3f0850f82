/** Strike-through in BIFF5 and BIFF8: a cell names a format, which names a font. See [MS-XLS] 2.3 and 2.4. */
import { CFB } from '@e965/xlsx'
import { noMarks, type Marks } from './marks'

const RECORD = { font: 0x31, format: 0xe0, sheet: 0x85, numbers: 0xbd, start: 0x809, end: 0x0a }
/** Formula, RString, LabelSst, Number, Label and RK, which all begin with a row, a column and a format. */
const CELL_RECORDS = new Set([0x06, 0xd6, 0xfd, 0x203, 0x204, 0x27e])
const STRIKE_OUT = 8
/** No font has the index 4. */
const SKIPPED_FONT = 4

const container = CFB as {
  read(bytes: Uint8Array, options: { type: 'array' }): unknown
  find(file: unknown, path: string): { content: ArrayLike<number> } | null
}

interface BiffRecord {
  type: number
  /** Where its data starts and ends. */
  from: number
  to: number
}

/** The records of the substream that starts at `start`, without those of charts within it. */
function* records(view: DataView, start: number): Generator<BiffRecord> {
  let depth = 0
  for (let at = start; at + 4 <= view.byteLength;) {
    const type = view.getUint16(at, true)
    const from = at + 4
    at = from + view.getUint16(at + 2, true)
    if (type === RECORD.start) depth++
    if (type === RECORD.end) depth--
    if (depth === 0) return
    if (depth === 1) yield { type, from, to: at }
  }
}

export function xlsMarks(bytes: Uint8Array): Marks[] {
  const file = container.read(bytes, { type: 'array' })
  const stream = container.find(file, '/Workbook') ?? container.find(file, '/Book')
  const view = new DataView(new Uint8Array(stream?.content ?? []).buffer)
  const word = (at: number): number => view.getUint16(at, true)
  const fonts: boolean[] = []
  const formats: boolean[] = []
  const sheetStarts: number[] = []
  for (const { type, from } of records(view, 0)) {
    if (type === RECORD.font && fonts.length === SKIPPED_FONT) fonts.push(false)
    if (type === RECORD.font) fonts.push((word(from + 2) & STRIKE_OUT) > 0)
    if (type === RECORD.format) formats.push(fonts[word(from)])
    if (type === RECORD.sheet) sheetStarts.push(view.getUint32(from, true))
  }
  if (!formats.includes(true)) return []
  return sheetStarts.map((start) => {
    const marks = noMarks()
    for (const { type, from, to } of records(view, start)) {
      const count = type === RECORD.numbers ? (to - from - 6) / 6 : Number(CELL_RECORDS.has(type))
      for (let k = 0; k < count; k++)
        if (formats[word(from + 4 + 6 * k)]) marks.struck.push([word(from), word(from + 2) + k])
    }
    return marks
  })
}
