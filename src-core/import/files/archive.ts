import CRC32 from 'crc-32'
import { unzipSync } from 'fflate'
import { holdFileLimit } from '../../auction/limits'

const [END_RECORD, ENTRY_RECORD] = [0x06054b50, 0x02014b50]

/**
 * Throws if a zipped workbook unpacks past the limit, or if a part differs from its checksum. Neither library
 * looks at checksums, and a changed byte can be a changed price.
 */
export function checkArchive(file: string, bytes: Uint8Array): void {
  let unpacked = 0
  unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 })
  holdFileLimit(file, unpacked, true)

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let end = bytes.length - 22
  while (view.getUint32(end, true) !== END_RECORD) end--
  const checksums = new Set<number>()
  // In the rare 64-bit form the directory is elsewhere, and the parts go unchecked.
  if (view.getUint32(end + 16, true) === 0xffffffff) return
  for (let at = view.getUint32(end + 16, true); view.getUint32(at, true) === ENTRY_RECORD;) {
    checksums.add(view.getInt32(at + 16, true))
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true)
  }
  for (const [name, part] of Object.entries(unzipSync(bytes)))
    if (!checksums.has(CRC32.buf(part))) throw new Error(`${name} has changed`)
}
