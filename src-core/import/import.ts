/** Files to an auction. Bad input never throws: the result holds every error found, and what could be read. */
import { bidCount } from '../auction/auction'
import { fold, nearest } from '../auction/names'
import { Refusal } from '../auction/refusal'
import { textsOf } from '../auction/text-column'
import { counted, listed, quoted } from '../auction/words'
import { buildAuction } from './bids/build'
import { Catalogue } from './bids/catalogue'
import { CurrencyCheck } from './bids/currency-check'
import { warnOfOddBids } from './warnings/bids'
import { warnOfCombinations, warnOfNearNames } from './warnings/names'
import { findOutliers } from './warnings/outliers'
import { Drafts } from './bids/drafts'
import { Edits } from './bids/edits'
import { gather, type Gathered } from './gather'
import { readCats } from './layouts/cats'
import { readTable } from './layouts/read-table'
import type { Context } from './layouts/reader'
import { Notes } from './notes'
import type { ImportRequest, ImportResult, InputFile, TableView } from './request'
import { viewOf } from './views'

export async function importAuction(
  request: ImportRequest,
  tell: (step: string) => void = () => {}
): Promise<ImportResult> {
  const notes = new Notes()
  const tables: TableView[] = []
  let read: ReturnType<typeof readAll> | undefined
  try {
    read = readAll(request, await gather(request, notes, tell), notes, tables, tell)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    notes.error(error.message)
  }
  const { badRows } = notes
  const order = new Map(tables.map(({ name }, at) => [name, at]))
  const place = (table = ''): number => order.get(table) ?? 0
  badRows.sort(
    (a, b) =>
      place(a.table) - place(b.table) || (a.row ?? 0) - (b.row ?? 0) || (a.column ?? 0) - (b.column ?? 0)
  )
  const skips = request.options.skipBadRows === true
  const hasBids = read !== undefined && bidCount(read.auction) > 0
  if (!hasBids && notes.errors.length === 0 && (skips || badRows.length === 0))
    notes.error(`There are no bids in ${listed(request.files.map(({ name }) => name))}.`)
  const errors = [...notes.errors, ...(skips && hasBids ? [] : badRows)]
  return {
    auction: read?.auction,
    errors,
    canSkip: notes.errors.length === 0 && errors.length > 0 && hasBids,
    needsReview: notes.hasGuessed || tables.some(({ layout }) => layout !== undefined && layout !== 'list'),
    provenance: {
      inputs: errors.length > 0 ? [] : await Promise.all(request.files.map(fingerprint)),
      options: describeOptions(request),
      warnings: notes.warnings(),
      skipped: skips ? badRows.map(({ message }) => message) : [],
      changes: notes.changes,
      rounded: read?.rounded ?? []
    },
    tables,
    outliers: read?.outliers ?? []
  }
}

function readAll(
  request: ImportRequest,
  gathered: Gathered,
  notes: Notes,
  views: TableView[],
  tell: (step: string) => void
): ReturnType<typeof buildAuction> & { outliers: number[] } {
  const { options } = request
  const catalogue = new Catalogue(notes)
  const edits = new Edits(request.edits ?? [], catalogue, notes)
  const drafts = new Drafts((draft) => edits.revise(draft))
  const bidTables = gathered.tables.filter(({ kind }) => kind === 'bids').map(({ survey }) => survey.table)
  const hasSeveral = bidTables.length + gathered.cats.length > 1
  const context: Context = {
    options,
    notes,
    catalogue,
    drafts,
    currencies: new CurrencyCheck(notes),
    hasSeveral
  }
  const canRead = checkColumnNames(request, gathered, notes)

  for (const wanted of ['lots', 'bundles', 'bids', 'unused'])
    for (const { survey, kind } of gathered.tables.filter((entry) => entry.kind === wanted)) {
      const { table, mapping } = survey
      tell(`Reading ${table.name}`)
      const shape = survey.shape(kind, catalogue)
      shape.sharesFile = bidTables.some((other) => other !== table && other.file === table.file)
      const faults = notes.badRows.length
      const mark =
        kind === 'unused' || !canRead
          ? undefined
          : readTable(shape, context, mapping.decimal ?? options.decimal)
      // Without a lot or a bundle, the bids that name it would be misread. Such a row cannot be skipped.
      if (kind !== 'bids') for (const fault of notes.badRows.splice(faults)) notes.errors.push(fault)
      const marked = [
        ...(mapping.corrections ?? []),
        ...[...notes.errors, ...notes.badRows].filter((one) => one.table === table.name)
      ]
      views.push(viewOf(shape, mark, marked))
    }
  for (const { file, text } of gathered.cats) readCats(file, text, context)
  for (const draft of edits.additions()) drafts.append(draft)

  tell('Checking the bids')
  const { auction, rounded } = buildAuction(drafts, catalogue, context.currencies.currency)
  if (rounded.length > 0)
    notes.warn(
      `${counted(rounded.length, 'amount')} had to be rounded to ${counted(auction.decimals, 'decimal')}, so that totals stay exact.`
    )
  warnOfOddBids(auction, notes)
  // A program wrote a CATS file, so it has no typing errors to look for.
  if (bidTables.length === 0) return { auction, rounded, outliers: [] }
  warnOfNearNames(drafts.bidders.spelled, 'bidders', notes)
  if (!catalogue.isClosed) warnOfNearNames(textsOf(auction.lots.name), 'lots', notes)
  warnOfCombinations(textsOf(auction.lots.name), notes)
  return { auction, rounded, outliers: findOutliers(auction, notes) }
}

/** An option that names no column would otherwise do nothing, unnoticed. */
function checkColumnNames({ options }: ImportRequest, { tables }: Gathered, notes: Notes): boolean {
  const names = tables.flatMap(({ survey, kind }) =>
    kind === 'unused' ? [] : survey.header.columns.map(({ name }) => name)
  )
  const keys = new Set(names.map(fold))
  const wanted = [
    ...(options.ignoreColumns ?? []),
    ...(options.pricePer === undefined ? [] : [options.pricePer])
  ]
  const unknown = notes.errors.length > 0 ? [] : wanted.filter((name) => !keys.has(fold(name)))
  for (const name of unknown) {
    const near = nearest(name, names)
    notes.error(
      `No table has a column ${quoted(name)}.${near ? ` The nearest name is ${quoted(near)}.` : ''}`
    )
  }
  return unknown.length === 0
}

function describeOptions({ options, mappings = {} }: ImportRequest): string[] {
  const { layout, decimal, encoding, sheet, pricePer, ignoreColumns = [], skipBadRows } = options
  const named = Object.entries({ layout, 'decimal mark': decimal, encoding, sheet, 'prices per': pricePer })
  const mapped = Object.entries(mappings).flatMap(([table, { corrections: _listedAsChanges, ...choices }]) =>
    Object.keys(choices).length > 0 ? `${table} read with ${JSON.stringify(choices)}` : []
  )
  return [
    ...named.flatMap(([name, value]) => (value === undefined ? [] : `${name} ${quoted(value)}`)),
    ...ignoreColumns.map((name) => `column ${quoted(name)} ignored`),
    ...(skipBadRows ? ['bad rows skipped'] : []),
    ...mapped
  ]
}

async function fingerprint({ name, bytes }: InputFile): Promise<{ name: string; sha256: string }> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>))
  return { name, sha256: Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('') }
}
