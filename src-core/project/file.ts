/**
 * The `.lotwise` file: a zip archive that holds `project.json`, and beside it each long array as raw
 * little-endian bytes with its SHA-256. The auction is stored as read, so a later version opens the same
 * bids even if it would read the sheets differently.
 *
 * A change to what is stored needs a new `FORMAT_VERSION`, a step in `migrations.ts`, and a fixture of the old one.
 */
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { strFromU8, strToU8, unzipSync, zipSync, type Zippable } from 'fflate'
import * as z from 'zod'
import { Refusal } from '../auction/refusal'
import { termsSchema } from '../auction/terms-schema'
import { migrate } from './migrations'
import type { Project, Revision } from './project'
import { awardSchema, importSchema, index, revisionSchema } from './schema'
import { isSoundAuction, isSoundRun } from './soundness'

const FORMAT_VERSION = 2
const MOST_UNPACKED_BYTES = 2 ** 31

const ARRAYS = { bytes: Uint8Array, int32: Int32Array, float64: Float64Array }
const reference = z.strictObject({ array: z.enum(['bytes', 'int32', 'float64']), sha256: z.string() })

const contentSchema = z.object({
  title: z.string(),
  source: importSchema,
  /** The first is the present one. */
  revisions: z.array(revisionSchema).min(1),
  scenarios: z
    .array(
      z.object({
        name: z.string(),
        terms: termsSchema,
        runs: z.array(
          z.object({
            at: z.string(),
            revision: index,
            terms: termsSchema,
            award: awardSchema,
            unconstrained: awardSchema.optional()
          })
        )
      })
    )
    .min(1)
})

export function packProject({ title, source, revision, scenarios }: Project): Uint8Array {
  const revisions = [
    ...new Set([revision, ...scenarios.flatMap(({ runs }) => runs.map((run) => run.revision))])
  ]
  const numbered = scenarios.map((scenario) => ({
    ...scenario,
    runs: scenario.runs.map((run) => ({ ...run, revision: revisions.indexOf(run.revision) }))
  }))
  const entries: Zippable = {}
  const content = {
    format: 'lotwise',
    version: FORMAT_VERSION,
    title,
    source,
    revisions,
    scenarios: numbered
  }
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

export function unpackProject(name: string, file: Uint8Array): Project {
  try {
    return read(name, file)
  } catch (error) {
    if (error instanceof Refusal) throw error
    throw new Refusal(`${name} is damaged, or was not saved by Lotwise. It has been left as it is.`, {
      cause: error
    })
  }
}

function read(name: string, file: Uint8Array): Project {
  let unpacked = 0
  const entries = unzipSync(file, {
    filter: ({ originalSize }) => (unpacked += originalSize) < MOST_UNPACKED_BYTES
  })
  const intact = (path: string, digest: string): Uint8Array => {
    if (bytesToHex(sha256(entries[path])) !== digest) throw new Error(`${path} has changed`)
    return entries[path]
  }
  const { version } = z
    .object({ format: z.literal('lotwise'), version: index.min(1) })
    .parse(JSON.parse(strFromU8(entries['project.json'])))
  if (version > FORMAT_VERSION)
    throw new Refusal(
      `${name} was saved by a newer version of Lotwise. Update Lotwise to open it. The file has been left as it is.`
    )
  const revived: unknown = JSON.parse(
    strFromU8(intact('project.json', strFromU8(entries['project.sha256']))),
    (_, value: unknown) => {
      if (typeof value !== 'object' || value === null || !('array' in value)) return value
      const { array, sha256: digest } = reference.parse(value)
      return new ARRAYS[array](intact(`arrays/${digest}`, digest).slice().buffer)
    }
  )
  const { title, source, scenarios, ...content } = contentSchema.parse(migrate(revived, version))
  const revisions: Revision[] = content.revisions
  const project = {
    title,
    source,
    revision: revisions[0],
    scenarios: scenarios.map((scenario) => ({
      ...scenario,
      runs: scenario.runs.map((run) => ({ ...run, revision: revisions[run.revision] }))
    }))
  }
  if (
    !revisions.every(({ auction }) => isSoundAuction(auction)) ||
    !project.scenarios.every(({ runs }) => runs.every(isSoundRun))
  )
    throw new Error('The auction or an award does not add up')
  return project
}
