/** From a report, or what one is made of, to the bytes of a file. */
import { strToU8, zipSync } from 'fflate'
import { bidCount, bidderCount, type Auction } from '../auction/auction'
import { Refusal } from '../auction/refusal'
import type { Terms } from '../auction/terms'
import { showCount } from '../auction/words'
import { hasWinners } from '../award/award'
import { explainBids } from '../award/explain'
import { modelOf } from '../model/compile'
import { modelCats } from '../model/export/cats'
import { modelLp } from '../model/export/lp'
import { modelMps } from '../model/export/mps'
import { indicesWhere } from '../common/indices'
import type { Solver } from '../solver/solver'
import { fullReport } from './award-report'
import type { ReportInput } from './input'
import { csvOf, reportCsv } from './formats/csv'
import { reportHtml } from './formats/html'
import { resultJson } from './formats/json'
import { noticesOf } from './notices'
import type { Report } from './report'
import { TEMPLATES, type Template } from './templates'
import type { ModelFormat, PageFormat, ReportFormat } from './formats/names'

const MOST_LOSERS: Record<PageFormat, number> = { html: 2000, csv: 50_000, xlsx: 50_000 }
/** Saying which rules a bid would break takes a recount for each. */
const MOST_LOSERS_UNDER_RULES = 10_000
const MOST_NOTICES = 20_000

export async function writeReport(report: Report, format: PageFormat): Promise<Uint8Array> {
  if (format === 'xlsx') return (await import('./formats/xlsx')).reportXlsx(report)
  return strToU8(format === 'csv' ? reportCsv(report) : reportHtml(report))
}

/** `solver` works out the prices at which losing bids would have won, for as long as it has time. */
export async function writeAward(
  input: ReportInput,
  format: ReportFormat,
  solver: Solver,
  tell: (step: string) => void
): Promise<Uint8Array> {
  const { auction, terms, award } = input
  if (format === 'json') return strToU8(`${JSON.stringify(resultJson(input), null, 2)}\n`)
  if (format === 'zip') {
    if (!hasWinners(award)) throw new Refusal('There is no award to give notice of.')
    if (bidderCount(auction) > MOST_NOTICES)
      throw new Refusal(`Notices are written for at most ${showCount(MOST_NOTICES)} bidders.`)
    return zipSync(
      Object.fromEntries(
        noticesOf(input).map(({ fileName, report }) => [`${fileName}.html`, strToU8(reportHtml(report))])
      )
    )
  }
  const winners = new Set(award.winners)
  const most = Math.min(MOST_LOSERS[format], terms.rules.length > 0 ? MOST_LOSERS_UNDER_RULES : Infinity)
  const losers = indicesWhere(hasWinners(award) ? bidCount(auction) : 0, (bid) => !winners.has(bid)).subarray(
    0,
    most
  )
  const explained = await explainBids(solver, input, losers, (done) =>
    tell(`Pricing losing bid ${showCount(done + 1)} of ${showCount(losers.length)}`)
  )
  tell('Writing the report')
  return writeReport(fullReport(input, explained), format)
}

export async function writeModel(
  auction: Auction,
  terms: Terms,
  format: ModelFormat,
  solver: Solver
): Promise<Uint8Array> {
  const model = modelOf(auction, terms)
  if (format === 'cats') return strToU8(modelCats(model))
  let uncovered = 0
  if (terms.direction === 'buy') {
    const { value, ending } = await solver.maximise({ ...model.problem, objective: model.coverage })
    if (ending !== 'proved')
      throw new Refusal(
        "A tender's model states how many lots can be covered, and that was not settled in time. Raise the time limit."
      )
    uncovered = value === -Infinity ? 0 : 0 - value
  }
  return strToU8(format === 'lp' ? modelLp(model, uncovered) : modelMps(model, uncovered))
}

export async function writeTemplate(layout: Template, format: 'csv' | 'xlsx'): Promise<Uint8Array> {
  if (format === 'xlsx') return (await import('./formats/xlsx')).templateXlsx(TEMPLATES[layout])
  return strToU8(csvOf([TEMPLATES[layout].map(([name]) => name)]))
}
