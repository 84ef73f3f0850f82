/** From the command line to an auction and its terms. */
import { parse } from 'node:path'
import { whyNotWhole } from '../../src-core/auction/contracts'
import { fold } from '../../src-core/auction/names'
import { Refusal } from '../../src-core/auction/refusal'
import { DEFAULT_TERMS, type Terms } from '../../src-core/auction/terms'
import { listed, quoted } from '../../src-core/auction/words'
import { remarkText } from '../../src-core/import/answers'
import { decode } from '../../src-core/import/files/decode'
import type { ImportOptions } from '../../src-core/import/request'
import type { Warning, WarningKind } from '../../src-core/import/result'
import { isProjectFile, revisionUnder, type Revision } from '../../src-core/project/project'
import type { ReportInput } from '../../src-core/report/input'
import { isSameFile, readInput } from '../node/files'
import { readSheets, UnsettledSheets } from '../node/sheets'
import type { Flags } from './options'
import { say, showProgress } from './terminal'

export type Loaded = Omit<ReportInput, 'award'>

export async function readText(path: string): Promise<string> {
  const { name, bytes } = await readInput(path)
  return (await decode(name, bytes)).text
}

function stated<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined)
  ) as Partial<Values>
}

function readingOptions(flags: Flags): ImportOptions {
  return stated({
    layout: flags.layout,
    decimal: flags.decimal,
    encoding: flags.encoding,
    lotsSheet: flags.lotsSheet,
    prices: flags.prices,
    pricePer: flags.pricePer,
    lotNames: flags.lotNames,
    rounds: flags.rounds,
    currency: flags.currency,
    exchange: flags.exchange,
    split: flags.split,
    baseline: flags.baseline,
    skipBadRows: flags.skipBadRows,
    sheets: flags.sheet,
    columns: flags.column,
    ignoreColumns: flags.ignoreColumn,
    ignoreRows: flags.ignoreRow,
    keepRows: flags.keepRow,
    ignoreBidders: flags.ignoreBidder,
    sections: flags.section
  })
}

/** The auction is the one that is solved: under `--award-by whole`, that of the packages. */
export async function load(paths: string[], flags: Flags): Promise<Loaded> {
  const { direction, bids, awardBy, pricing, ties, seed, timeLimit } = flags
  const rules =
    flags.rules === undefined
      ? undefined
      : (await import('../../src-core/auction/terms-schema')).parseRules(
          flags.rules,
          await readText(flags.rules)
        )
  const { revision, ...loaded } = paths.some(isProjectFile)
    ? await loadProject(paths, flags)
    : await loadSheets(paths, flags)
  const terms: Terms = {
    ...loaded.terms,
    ...stated({ direction, bids, awardBy, pricing, ties, seed, timeLimit, rules })
  }
  const { auction, provenance } = revisionUnder(revision, terms)
  if (terms.awardBy === 'whole' && !auction.packages) throw new Refusal(whyNotWhole(auction))
  for (const why of provenance.skipped) say(`Skipped: ${why}`)
  provenance.warnings.forEach(sayWarning)
  return { ...loaded, auction, provenance, terms }
}

type Source = Pick<Loaded, 'title' | 'scenario' | 'terms'> & { revision: Revision }

function sayWarning(warning: Warning): void {
  say(`Warning: ${remarkText(warning)}`)
}

/** The warnings that may explain an error or a question. */
const EXPLAINING: WarningKind[] = ['encoding', 'layout', 'direction']

async function loadSheets(paths: string[], flags: Flags): Promise<Source> {
  if (flags.scenario !== undefined) throw new Refusal('--scenario needs a saved .lotwise file.')
  const { lots, bundles, bidders, discounts, direction, awardBy, rules, bids, pricing = 'bid' } = flags
  if (discounts !== undefined && direction !== 'buy')
    throw new Refusal('Discounts count only when buying. Add --direction buy, or leave out --discounts.')
  const options = { ...readingOptions(flags), ...stated({ direction, awardBy }) }
  const losersMatter = rules !== undefined || bids === 'xor' || pricing !== 'bid'
  try {
    const revision = await readSheets(
      { bids: paths, lots, bundles, bidders, discounts },
      { options, losersMatter },
      showProgress
    )
    return { title: parse(paths[0]).name, revision, terms: DEFAULT_TERMS }
  } catch (error) {
    if (!(error instanceof UnsettledSheets)) throw error
    error.warnings.filter(({ kind }) => EXPLAINING.includes(kind)).forEach(sayWarning)
    const advice = [
      error.canSkip && 'Mend these rows, or add --skip-bad-rows to go on without them.',
      error.questions.length > 0 && 'Run it again with the flags of one answer to each question.'
    ].filter((line) => line !== false)
    throw new Refusal(
      advice.length > 0 ? `${error.message}\nNothing was solved. ${advice.join(' ')}` : error.message,
      { cause: error }
    )
  }
}

async function loadProject([path, ...others]: string[], flags: Flags): Promise<Source> {
  if (others.length > 0) throw new Refusal('Open a saved file on its own, without other files.')
  if (
    Object.keys(readingOptions(flags)).length > 0 ||
    [flags.lots, flags.bundles, flags.bidders, flags.discounts].some((path) => path !== undefined)
  )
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
    revision,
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
