/** Writes sheets as other programs do. */
import * as xlsx from '@e965/xlsx'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { utils } from '@e965/xlsx/dist/cpexcel.full.mjs'

/** `encoding` is a name, or the number of a code page. */
export function encode(text, encoding) {
  if (typeof encoding === 'number') return Uint8Array.from(utils.encode(encoding, text, 'arr'))
  const marked = encoding.endsWith('with mark') ? `\ufeff${text}` : text
  if (encoding.startsWith('utf-8')) return new TextEncoder().encode(marked)
  const bytes = Buffer.from(marked, 'utf16le')
  return new Uint8Array(encoding.startsWith('utf-16be') ? bytes.swap16() : bytes)
}

/** `sheets` maps names to rows. `touch` may change each sheet before it is written. */
export function workbook(sheets, bookType = 'xlsx', touch = undefined) {
  const book = xlsx.utils.book_new()
  for (const [name, rows] of Object.entries(sheets)) {
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name)
    touch?.(book.Sheets[name])
  }
  return new Uint8Array(xlsx.write(book, { type: 'buffer', bookType }))
}

/** The zipped workbook, with the text of some of its parts changed. */
export function patched(bytes, changes) {
  const parts = unzipSync(bytes)
  for (const [path, change] of Object.entries(changes)) parts[path] = strToU8(change(strFromU8(parts[path])))
  return zipSync(parts)
}
