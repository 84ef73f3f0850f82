/**
 * The container of a `.lotwise` file: a zip archive that holds `project.json`, and beside it each long array as raw
 * little-endian bytes. Everything in it has its SHA-256.
 */
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { strFromU8, strToU8, unzipSync, zipSync, type Zippable } from 'fflate'
import * as z from 'zod'

const MOST_UNPACKED_BYTES = 2 ** 31

const ARRAYS = { bytes: Uint8Array, int32: Int32Array, float64: Float64Array }
const reference = z.strictObject({ array: z.enum(['bytes', 'int32', 'float64']), sha256: z.string() })

export function packArchive(content: object): Uint8Array {
  const entries: Zippable = {}
  const json = JSON.stringify(content, function (this: Record<string, unknown>, key, value: unknown) {
    // Taken from the holder, since Node's Buffer has turned itself into JSON by now.
    const original = this[key]
    if (!ArrayBuffer.isView(original)) return value
    const raw = new Uint8Array(original.buffer, original.byteOffset, original.byteLength)
    const digest = bytesToHex(sha256(raw))
    entries[`arrays/${digest}`] = raw
    return {
      array:
        original instanceof Int32Array ? 'int32' : original instanceof Float64Array ? 'float64' : 'bytes',
      sha256: digest
    }
  })
  const text = strToU8(json)
  return zipSync(
    { 'project.json': text, 'project.sha256': strToU8(bytesToHex(sha256(text))), ...entries },
    { level: 1 }
  )
}

/** `outline` is the JSON unchecked, which is enough to tell its version. `content` throws if anything has changed. */
export function openArchive(file: Uint8Array): { outline: unknown; content: () => unknown } {
  let unpacked = 0
  const entries = unzipSync(file, {
    filter: ({ originalSize }) => {
      unpacked += originalSize
      return unpacked < MOST_UNPACKED_BYTES
    }
  })
  const intact = (path: string, digest: string): Uint8Array => {
    if (bytesToHex(sha256(entries[path])) !== digest) throw new Error(`${path} has changed`)
    return entries[path]
  }
  const revive = (_: string, value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || !('array' in value && 'sha256' in value)) return value
    const { array, sha256: digest } = reference.parse(value)
    return new ARRAYS[array](intact(`arrays/${digest}`, digest).slice().buffer)
  }
  return {
    outline: JSON.parse(strFromU8(entries['project.json'])),
    content: (): unknown =>
      JSON.parse(strFromU8(intact('project.json', strFromU8(entries['project.sha256']))), revive)
  }
}
