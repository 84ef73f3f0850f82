/** Tells what a file is from its bytes, whatever its name, and opens it. */
import { holdFileLimit } from '../../auction/limits'
import { Refusal } from '../../auction/refusal'
import type { Notes } from '../notes'
import type { InputFile } from '../request'
import type { Table } from '../tables/table'
import { decode, startsWith } from './decode'
import { split } from './split'

export type Opened = { tables: Table[]; cats?: undefined } | { cats: string; tables?: undefined }

const WORKBOOKS: ['zip' | 'compound' | 'biff', number[]][] = [
  ['zip', [0x50, 0x4b, 3, 4]],
  ['compound', [0xd0, 0xcf, 0x11, 0xe0]],
  // The record that starts BIFF: its type in each version, and its length.
  ...[0, 2, 4, 8].flatMap((version) =>
    [4, 6, 8, 16].map((length): ['biff', number[]] => ['biff', [9, version, length, 0]])
  )
]
const NOT_SHEETS: [string, number[]][] = [
  ['a picture', [0x89, 0x50, 0x4e, 0x47]],
  ['a picture', [0xff, 0xd8, 0xff]],
  ['a picture', [0x47, 0x49, 0x46, 0x38]],
  ['a PDF document', [0x25, 0x50, 0x44, 0x46]],
  ['a compressed file', [0x1f, 0x8b]]
]

export async function openFile(
  { name, bytes }: InputFile,
  encoding: string | undefined,
  notes: Notes
): Promise<Opened> {
  holdFileLimit(name, bytes.length)
  const other = NOT_SHEETS.find(([, start]) => startsWith(bytes, start))
  if (other) throw new Refusal(`${name} is ${other[0]}, not a bid sheet. Open a CSV, xlsx, xls or ods file.`)
  const form = WORKBOOKS.find(([, start]) => startsWith(bytes, start))?.[0]
  if (form) return { tables: await (await import('./workbook')).readWorkbook(name, { form, bytes }) }

  const decoded = await decode(name, bytes, encoding ?? declaredEncoding(bytes))
  if (!/\S/.test(decoded.text)) throw new Refusal(`${name} is empty.`)
  if (isCats(decoded.text)) return { cats: decoded.text }
  if (decoded.isGuess)
    notes.guess(
      'encoding',
      `${name} is not UTF-8, so its encoding was guessed to be ${decoded.encoding}. If names look wrong, set the encoding.`,
      { flag: '--encoding' }
    )
  const tables = await tablesOf(name, decoded.text)
  return { tables: tables.map((table) => ({ ...table, encoding: decoded.encoding })) }
}

/** Enough of a page to hold its declarations. */
const HEAD_LENGTH = 4096

/** The legacy encoding that a web page or an XML file says it has. Unicode is told from the bytes. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_LENGTH))
  const declared = /^\s*<[^]*?(?:charset|encoding)=["']?([\w-]+)/i.exec(head)?.[1]
  return declared && !/^(utf|unicode)/i.test(declared) ? declared : undefined
}

async function tablesOf(name: string, text: string): Promise<Table[]> {
  const head = text.slice(0, HEAD_LENGTH)
  if (/^\s*<[^]*<(\w+:)?Workbook[\s>]/.test(head) || /^\s*<Workbook[\s>]/.test(head))
    return (await import('./workbook')).readWorkbook(name, { form: 'xml', text })
  if (/^\s*<(!|\?xml|(html|head|meta|body|table|div|style|h\d|p)[\s>])/i.test(head))
    return (await import('./web-page')).readWebPage(name, text)
  return [{ name, file: name, ...split(name, text) }]
}

function isCats(text: string): boolean {
  const first = /^[ \t]*[^%\s].*/m.exec(text)?.[0] ?? ''
  return /^\s*(goods|bids|dummy)\s+\d+\s*(%.*)?$/i.test(first)
}
