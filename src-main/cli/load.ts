/** From the command line to an auction and its terms. */
import { parse } from 'node:path'
import { fold } from '../../src-core/auction/names'
import { Refusal } from '../../src-core/auction/refusal'
import { DEFAULT_TERMS, type Terms } from '../../src-core/auction/terms'
import { listed, quoted } from '../../src-core/auction/words'
import { decode } from '../../src-core/import/files/decode'
import { importAuction } from '../../src-core/import/import'
import type { ImportOptions, InputFile } from '../../src-core/import/request'
import { isProjectFile } from '../../src-core/project/project'
import type { Dossier } from '../../src-core/report/dossier'
import { isSameFile, readInput } from '../node/files'
import type { Flags } from './options'
import { say, showProgress } from './terminal'

export type Loaded = Omit<Dossier, 'award'>

export async function readText(path: string): Promise<string> {
  const { name, bytes } = await readInput(path)
  return (await decode(name, bytes)).text
}

function stated<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined)
  ) as Partial<Values>
}

export async function load(path: string, flags: Flags): Promise<Loaded> {
  const { layout, decimal, encoding, sheet, ignoreColumn: ignoreColumns, pricePer, skipBadRows } = flags
  const { direction, bids, pricing, ties, seed, timeLimit } = flags
  const options = stated({ layout, decimal, encoding, sheet, ignoreColumns, pricePer, skipBadRows })
  const rules =
    flags.rules === undefined
      ? undefined
      : (await import('../../src-core/auction/terms-schema')).parseRules(
          flags.rules,
          await readText(flags.rules)
        )
  const loaded = isProjectFile(path)
    ? await loadProject(path, flags, options)
    : await loadSheets(path, flags, { ...options, direction })
  const { skipped, warnings } = loaded.provenance
  for (const line of [
    ...skipped.map((why) => `Skipped: ${why}`),
    ...warnings.map((warning) => `Warning: ${warning}`)
  ])
    say(line)
  const terms: Terms = {
    ...loaded.terms,
    ...stated({ direction, bids, pricing, ties, seed, timeLimit, rules })
  }
  return { ...loaded, terms }
}

async function loadSheets(path: string, flags: Flags, options: ImportOptions): Promise<Loaded> {
  if (flags.scenario !== undefined) throw new Refusal('--scenario needs a saved .lotwise file.')
  const files: InputFile[] = []
  for (const [holds, file] of [
    ['bids', path],
    ['lots', flags.lots],
    ['bundles', flags.bundles]
  ] as const) {
    if (file === undefined) continue
    const { name, bytes } = await readInput(file)
    files.push({
      name: files.some((other) => other.name === name) ? `${name} (${holds})` : name,
      bytes,
      holds
    })
  }
  const { auction, errors, canSkip, provenance } = await importAuction({ files, options }, showProgress)
  if (auction && errors.length === 0)
    return { title: parse(path).name, auction, provenance, terms: DEFAULT_TERMS }
  for (const warning of provenance.warnings.filter((one) => /was read as a|was guessed/.test(one)))
    say(`Warning: ${warning}`)
  const advice = canSkip
    ? ['Nothing was solved. Mend these rows, or add --skip-bad-rows to go on without them.']
    : []
  throw new Refusal([...errors.map(({ message }) => message), ...advice].join('\n'))
}

async function loadProject(path: string, flags: Flags, options: ImportOptions): Promise<Loaded> {
  if (Object.keys(options).length > 0 || flags.lots !== undefined || flags.bundles !== undefined)
    throw new Refusal(
      'A saved file holds its bids as they were read, so it takes no options for reading sheets.'
    )
  const { name, bytes } = await readInput(path)
  const { title, revision, scenarios } = (await import('../../src-core/project/file')).unpackProject(
    name,
    bytes
  )
  const scenario = scenarios.find(
    (one) => flags.scenario === undefined || fold(one.name) === fold(flags.scenario)
  )
  if (!scenario)
    throw new Refusal(
      `${name} has no scenario ${quoted(flags.scenario ?? '')}. It has ${listed(
        scenarios.map((one) => quoted(one.name)),
        50
      )}.`
    )
  if (flags.scenario === undefined && scenarios.length > 1)
    say(`Using the first scenario, ${quoted(scenario.name)}. Choose another with --scenario.`)
  return {
    title,
    scenario: scenario.name,
    auction: revision.auction,
    provenance: revision.provenance,
    terms: scenario.terms
  }
}

/** The format that an output's ending names. It is checked before any work, and may not be an input. */
export async function formatOf<Format extends string>(
  out: string,
  formats: readonly Format[],
  inputs: (string | undefined)[] = []
): Promise<Format> {
  const ending = parse(out).ext.slice(1).toLowerCase()
  const format = formats.find((one) => one === ending)
  if (!format)
    throw new Refusal(
      `${out}: the name must end in ${listed(
        formats.map((one) => `.${one}`),
        12,
        'or'
      )}.${ending === 'pdf' ? ' The app writes PDF; so does a browser, from the HTML.' : ''}`
    )
  for (const input of inputs)
    if (input !== undefined && (await isSameFile(out, input)))
      throw new Refusal(`${out} is one of the inputs, and will not be written over.`)
  return format
}
