import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js/lib/zip-core.js'
import { holdFileLimit } from '../../auction/limits'

/** The parts of a zipped workbook, by their paths. */
export type Parts = ReadonlyMap<string, Uint8Array>

/** Throws if the workbook unpacks past the limit, or a part differs from its checksum: a changed byte can be a changed price. */
export async function unpack(file: string, bytes: Uint8Array): Promise<Parts> {
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkCrc32: true })
  const entries = await reader.getEntries()
  const unpacked = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0)
  holdFileLimit(file, unpacked, true)
  const parts = new Map<string, Uint8Array>()
  for (const entry of entries)
    if (!entry.directory)
      parts.set(entry.filename.replaceAll('\\', '/'), await entry.getData(new Uint8ArrayWriter()))
  return parts
}

/** Empty if there is no such part. */
export function partText(parts: Parts, path: string): string {
  return new TextDecoder().decode(parts.get(path))
}
