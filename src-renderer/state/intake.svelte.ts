/** An import that the user is looking over. Each choice reads the files again. */
import type { Direction } from '../../src-core/auction/terms'
import { withAnswer } from '../../src-core/import/answers'
import type { ImportOptions, ImportRequest, InputFile, Mapping, RowMark } from '../../src-core/import/request'
import type { Answer, ImportResult } from '../../src-core/import/result'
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

  /** Any scenario may add rules later, so a doubtful bid is asked about even if it is outbid. */
  static async read(jobs: JobRunner, wanted: ImportRequest, revises: boolean): Promise<Intake> {
    const request = { ...wanted, losersMatter: true }
    return new Intake(
      jobs,
      request,
      await jobs.run({ kind: 'import', request }, { label: 'Reading' }),
      revises
    )
  }

  /** Undefined while there are errors or questions, or a change has not been read yet. */
  get revision(): Revision | undefined {
    const { auction, errors, questions, provenance, outliers } = this.result
    const isSettled = errors.length + questions.length === 0 && !this.lacksDirection && !this.isReading
    return auction && isSettled ? { auction, provenance, outliers } : undefined
  }

  get isReading(): boolean {
    return this.answered !== this.request
  }

  get readDirection(): Direction | undefined {
    return this.answered.options.direction
  }

  /** A newly opened sheet is always asked whether it sells or buys. */
  get lacksDirection(): boolean {
    return !this.revises && this.request.options.direction === undefined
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

  async setDirection(direction: Direction): Promise<void> {
    if (direction === 'buy' || !this.lacksDirection || this.isReading) return this.setOptions({ direction })
    // With no direction the files were read as a sale, so only the reminder goes.
    const { provenance } = this.result
    const warnings = provenance.warnings.filter(({ kind }) => kind !== 'direction')
    this.result = { ...this.result, provenance: { ...provenance, warnings } }
    this.request = { ...this.request, options: { ...this.request.options, direction } }
    this.answered = this.request
  }

  answer({ options }: Answer): Promise<void> {
    return this.change({ options: withAnswer(this.request.options, options) })
  }

  /** Takes back an answer. Rates of exchange go with their currency. */
  forget(key: keyof ImportOptions): Promise<void> {
    const keys: string[] = key === 'currency' ? [key, 'exchange'] : [key]
    return this.change({
      options: Object.fromEntries(Object.entries(this.request.options).filter(([one]) => !keys.includes(one)))
    })
  }

  /** Counts a row or leaves it out, whatever was guessed or said before. */
  setRow(mark: RowMark, counts: boolean): Promise<void> {
    const { ignoreRows = [], keepRows = [] } = this.request.options
    const isOther = (choice: RowMark | string): boolean =>
      typeof choice === 'string' || choice.row !== mark.row || choice.text !== mark.text
    const [ignored, kept] = [ignoreRows.filter(isOther), keepRows.filter(isOther)]
    return this.setOptions(
      counts
        ? { ignoreRows: ignored, keepRows: [...kept, mark] }
        : { ignoreRows: [...ignored, mark], keepRows: kept }
    )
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
    const request = { ...this.request, ...changes }
    this.request = request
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
