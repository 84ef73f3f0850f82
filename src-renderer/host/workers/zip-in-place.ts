/**
 * Stands in for the zip step of write-excel-file. That one hands large parts to a worker from a `blob:` address,
 * which the content security policy bars, and then waits for ever. A job is in a worker already.
 */
import { zipSync } from 'fflate'

export default function zipInPlace(files: Record<string, Uint8Array>): Promise<ArrayBuffer> {
  return Promise.resolve(zipSync(files).buffer)
}
