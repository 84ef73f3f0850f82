/** The command `solve`. */
import type { Command } from 'commander'
import type { Platform } from '../../src-core/award/solve'
import { runJob } from '../../src-core/jobs/dispatch'
import { briefReport } from '../../src-core/report/award-report'
import { resultJson } from '../../src-core/report/formats/json'
import { REPORT_FORMATS } from '../../src-core/report/formats/names'
import { reportText } from '../../src-core/report/formats/text'
import { writeAtomically } from '../node/files'
import { formatOf, load } from './load'
import { collect, example, inputsOf, withSolving, type Flags } from './options'
import { search } from './search'
import { interruptibly, print, printJson, say, showProgress } from './terminal'

/** Of the time that the search leaves, this much may go to pricing the losing bids of each report. */
const MOST_REPORT_SECONDS = 10

export function addSolving(program: Command, platform: Platform): void {
  const solve = withSolving(program.command('solve').description('find the best award'))
    .option(
      '--out <file>',
      'write a .html, .xlsx, .csv or .json report, or a .zip of notices to bidders; may be repeated',
      collect
    )
    .action(async (paths: string[], flags: Flags & { out?: string[] }) => {
      const inputs = [...paths, ...inputsOf(flags)]
      const outs = await Promise.all(
        (flags.out ?? []).map(async (out) => ({ out, format: await formatOf(out, REPORT_FORMATS, inputs) }))
      )
      const loaded = await load(paths, flags)
      const deadline = performance.now() + 1000 * loaded.terms.timeLimit
      await interruptibly(async (signal) => {
        const withSingles = outs.some(({ format }) => format !== 'json' && format !== 'zip')
        const decided = {
          ...loaded,
          award: await search(platform, { ...loaded, withSingles }, flags, signal)
        }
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
}
