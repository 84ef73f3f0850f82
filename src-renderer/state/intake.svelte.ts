/** An import that the user is looking over. Each choice reads the files again. */
import type {
  ImportOptions,
  ImportRequest,
  ImportResult,
  InputFile,
  Mapping
} from '../../src-core/import/request'
import type { Revision } from '../../src-core/project/project'
import type { JobRunner } from './jobs.svelte'

export class Intake {
  request: ImportRequest
  result: ImportResult
  /** The request that `result` answers. */
  private answered: ImportRequest

  /** With `revises`, accepting it changes the bids of the open auction and keeps the scenarios. */
  constructor(
    private readonly jobs: JobRunner,
    request: ImportRequest,
    result: ImportResult,
    readonly revises: boolean
  ) {
    this.request = $state.raw(request)
    this.result = $state.raw(result)
    this.answered = $state.raw(request)
  }

  static async read(jobs: JobRunner, request: ImportRequest, revises: boolean): Promise<Intake> {
    return new Intake(
      jobs,
      request,
      await jobs.run({ kind: 'import', request }, { label: 'Reading' }),
      revises
    )
  }

  /** Undefined while there are errors, or a change has not been read yet. */
  get revision(): Revision | undefined {
    const { auction, errors, provenance, outliers } = this.result
    return auction && errors.length === 0 && this.answered === this.request
      ? { auction, provenance, outliers }
      : undefined
  }

  /** Whether the files hold lots or bundles, and no bids. */
  get lacksBids(): boolean {
    const { tables } = this.result
    return (
      tables.some(({ kind }) => kind !== 'unused') &&
      tables.every(({ kind }) => kind !== 'bids') &&
      !this.result.auction?.bids.price.length
    )
  }

  /** The request, with a note on each file that holds only lots or only bundles, so that a re-import keeps it. */
  get source(): ImportRequest {
    const files = this.request.files.map((file): InputFile => {
      const kind = this.result.tables.find(({ name }) => name === file.name)?.kind
      return {
        name: file.name,
        bytes: file.bytes,
        holds: kind === 'lots' || kind === 'bundles' ? kind : undefined
      }
    })
    return { ...this.request, files }
  }

  setOptions(changes: ImportOptions): Promise<void> {
    return this.change({ options: { ...this.request.options, ...changes } })
  }

  map(table: string, changes: Mapping): Promise<void> {
    return this.change({
      mappings: { ...this.request.mappings, [table]: { ...this.mappingOf(table), ...changes } }
    })
  }

  mappingOf(table: string): Mapping {
    return new Map(Object.entries(this.request.mappings ?? {})).get(table) ?? {}
  }

  correct(table: string, row: number, column: number, text: string): Promise<void> {
    const others = (this.mappingOf(table).corrections ?? []).filter(
      (one) => one.row !== row || one.column !== column
    )
    return this.map(table, { corrections: [...others, { row, column, text }] })
  }

  async change(changes: Partial<ImportRequest>): Promise<void> {
    const request = (this.request = { ...this.request, ...changes })
    try {
      const result = await this.jobs.run({ kind: 'import', request }, { label: 'Reading' })
      if (this.request === request) [this.result, this.answered] = [result, request]
    } catch (error) {
      if (this.request === request) this.request = this.answered
      throw error
    }
  }
}

/** The files, with those of the same name replaced. Corrections to a replaced file no longer point at its cells. */
export function withFiles(
  request: ImportRequest,
  added: readonly InputFile[],
  replacesBids = false
): ImportRequest {
  const isReplaced = (file: InputFile): boolean => added.some(({ name }) => name === file.name)
  const dropsBids = replacesBids && !request.files.some(isReplaced)
  const kept = request.files.filter((file) => !isReplaced(file) && !(dropsBids && !file.holds))
  const isKept = (table: string): boolean =>
    kept.some(({ name }) => table === name || table.startsWith(`${name}, sheet `))
  const mappings = Object.entries(request.mappings ?? {}).map(([table, mapping]): [string, Mapping] => [
    table,
    isKept(table) ? mapping : { ...mapping, corrections: [] }
  ])
  return {
    ...request,
    files: [...kept, ...added.map(({ name, bytes }) => ({ name, bytes }))],
    mappings: Object.fromEntries(mappings)
  }
}
