/** The commands that solve: `solve` and `explain`. */
import type { Command } from 'commander'
import { bidCount, bidId, lotName, sharesOf } from '../../src-core/auction/auction'
import { plainMoney } from '../../src-core/auction/money'
import { Refusal } from '../../src-core/auction/refusal'
import { findName, unknownName } from '../../src-core/auction/lookup'
import { gapOf, hasWinners, type Award } from '../../src-core/award/award'
import { winningSentence } from '../../src-core/award/explain'
import type { Platform, SolveRequest } from '../../src-core/award/solve'
import { runJob } from '../../src-core/jobs/dispatch'
import { describeBid } from '../../src-core/project/revise'
import { briefReport } from '../../src-core/report/award-report'
import { bidJson, resultJson, winnerJson } from '../../src-core/report/formats/json'
import { REPORT_FORMATS } from '../../src-core/report/formats/names'
import { forTerminal, reportText } from '../../src-core/report/formats/text'
import { showAmount } from '../../src-core/report/numbers'
import { headline } from '../../src-core/report/wording'
import { writeAtomically } from '../node/files'
import { formatOf, load } from './load'
import { collect, example, withSearch, withSolving, type Flags } from './options'
import { interruptibly, print, printJson, say, showProgress, terminalColumns } from './terminal'

/** Of the time that the search leaves, this much may go to pricing the losing bids of each report. */
const MOST_REPORT_SECONDS = 10

export function addSolving(program: Command, platform: Platform): void {
  async function search(
    request: SolveRequest,
    { method, threads, work, progress }: Flags,
    signal: AbortSignal
  ): Promise<Award> {
    const { auction, terms } = request
    const emit = (fields: object): void =>
      say(JSON.stringify({ uptime: performance.now() / 1000, ...fields }))
    let line = ''
    if (progress) emit({ bids: bidCount(auction) })
    const award = await runJob({ kind: 'solve', request: { ...request, method, threads, work } }, platform, {
      signal,
      onStep: (step) => showProgress(`${step}… ${line}`),
      onAward(best) {
        const [objective, bound] = [best.objective, best.bound].map((amount) =>
          plainMoney(amount, auction.decimals)
        )
        if (progress && hasWinners(best))
          emit({
            seconds: best.seconds,
            objective,
            bound,
            uncovered: best.uncovered,
            gap: gapOf(terms.direction, best),
            engine: best.history.at(-1)?.engine
          })
        else if (terminalColumns() > 0) {
          line = headline({ auction, terms, award: best })
          showProgress(line)
        }
      }
    })
    showProgress('')
    for (const warning of award.warnings) say(`Warning: ${warning}`)
    process.exitCode = hasWinners(award) ? 0 : 1
    return award
  }

  const solve = withSolving(program.command('solve').description('find the best award'))
    .option(
      '--out <file>',
      'write a .html, .xlsx, .csv or .json report, or a .zip of notices to bidders; may be repeated',
      collect
    )
    .action(async (paths: string[], flags: Flags & { out?: string[] }) => {
      const inputs = [...paths, flags.lots, flags.bundles, flags.rules]
      const outs = await Promise.all(
        (flags.out ?? []).map(async (out) => ({ out, format: await formatOf(out, REPORT_FORMATS, inputs) }))
      )
      const loaded = await load(paths, flags)
      const deadline = performance.now() + 1000 * loaded.terms.timeLimit
      await interruptibly(async (signal) => {
        const withSingles = outs.some(({ format }) => format !== 'json' && format !== 'zip')
        const decided = { ...loaded, award: await search({ ...loaded, withSingles }, flags, signal) }
        if (flags.json) printJson(resultJson(decided))
        else print(reportText(briefReport(decided)))
        for (const { out, format } of outs) {
          const seconds = Math.max(0, Math.min(MOST_REPORT_SECONDS, (deadline - performance.now()) / 1000))
          const request = { input: decided, format, seconds, threads: flags.threads }
          await writeAtomically(
            out,
            await runJob({ kind: 'report', request }, platform, { signal, onStep: showProgress })
          )
          say(`Wrote ${out}`)
        }
      })
    })
  example(solve, 'solve bids.csv --lots lots.csv --out report.html')

  const explain = withSearch(
    program.command('explain').description('say why a bid lost, and at what price it would have won')
  )
    .requiredOption('--bid <id>', "the bid's id, or its row number if it has none")
    .action(async (paths: string[], flags: Flags & { bid: string }) => {
      const { auction, terms: stated } = await load(paths, flags)
      const terms = { ...stated, pricing: 'bid' as const }
      const bid = findName(auction.bids.id, flags.bid)
      if (bid === undefined)
        throw new Refusal(`${paths[0]}: ${unknownName(auction.bids.id, 'bid', flags.bid)}`)
      await interruptibly(async (signal) => {
        const award = await search({ auction, terms }, flags, signal)
        const won = award.winners.includes(bid)
        const request = {
          auction,
          award,
          terms: { ...terms, timeLimit: terms.timeLimit - award.seconds },
          bids: hasWinners(award) && !won ? [bid] : [],
          threads: flags.threads
        }
        const why = (await runJob({ kind: 'explain', request }, platform, { signal })).at(0)
        const sentences = why
          ? [why.reason, winningSentence(auction, terms, award, why)].filter(Boolean)
          : hasWinners(award)
            ? []
            : [headline({ auction, terms, award })]
        const verdict = `Bid ${bidId(auction, bid)} (${describeBid(auction, bid)}) ${won ? 'won' : 'did not win'}${award.status === 'feasible' ? ' in the best award found' : ''}.`
        const split = won
          ? await runJob({ kind: 'split', request: { auction, terms, bid } }, platform)
          : undefined
        const lotPrices = split?.amounts.map((amount, at) => ({
          lot: lotName(auction, sharesOf(auction, bid)[at].lot),
          amount: plainMoney(amount, split.decimals, 2)
        }))
        if (lotPrices && lotPrices.length > 1)
          sentences.push(
            `Its price by lot${split?.isSampled ? ', sampled' : ''}: ${lotPrices.map(({ lot, amount }) => `${lot} ${showAmount(amount, auction)}`).join('; ')}.`
          )
        if (!flags.json) return print(forTerminal([verdict, ...sentences].join('\n')))
        printJson({
          ...winnerJson(auction, bid),
          status: award.status,
          won,
          blockers: why?.blockers.map((blocker) => bidJson(auction, blocker)) ?? [],
          rules: why?.rules.map((at) => at + 1) ?? [],
          winningPrice:
            why?.winning.kind === 'price' ? plainMoney(why.winning.price, auction.decimals) : null,
          ...(split && { lotPrices, lotPricesSampled: split.isSampled }),
          explanation: [verdict, ...sentences].join(' ')
        })
      })
    })
  example(explain, 'explain bids.csv --bid 5')
}
