/** Tells what a file is from its bytes, whatever its name, and opens it. */
import { holdFileLimit } from '../../auction/limits'
import { Refusal } from '../../auction/refusal'
import { isCats } from '../layouts/cats'
import type { Notes } from '../notes'
import type { InputFile } from '../request'
import type { Table } from '../tables/table'
import { decode, startsWith } from './decode'
import { split } from './split'

export type Opened = { tables: Table[]; cats?: undefined } | { cats: string; tables?: undefined }

const ZIP = [0x50, 0x4b, 3, 4]
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0]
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
  if (startsWith(bytes, ZIP) || startsWith(bytes, COMPOUND_FILE))
    return { tables: (await import('./workbook')).readWorkbook(name, bytes) }

  const decoded = await decode(name, bytes, encoding)
  if (!/\S/.test(decoded.text)) throw new Refusal(`${name} is empty.`)
  if (isCats(decoded.text)) return { cats: decoded.text }
  if (decoded.isGuess)
    notes.guess(
      `${name} is not UTF-8, so its encoding was guessed to be ${decoded.encoding}. ` +
        'If names look wrong, set the encoding (--encoding).'
    )
  return { tables: [{ name, file: name, encoding: decoded.encoding, ...split(name, decoded.text) }] }
}
