import { bidCount } from '../../src-core/auction/auction'
import { plainMoney } from '../../src-core/auction/money'
import { gapOf, hasWinners, type Award } from '../../src-core/award/award'
import type { Platform, SolveRequest } from '../../src-core/award/solve'
import { runJob } from '../../src-core/jobs/dispatch'
import { headline } from '../../src-core/report/wording'
import type { Flags } from './options'
import { say, showProgress, terminalColumns } from './terminal'

/** Finds the award, shows its progress and warnings, and sets the exit status. */
export async function search(
  platform: Platform,
  request: SolveRequest,
  { method, threads, work, progress }: Flags,
  signal: AbortSignal
): Promise<Award> {
  const { auction, terms } = request
  const emit = (fields: object): void => say(JSON.stringify({ uptime: performance.now() / 1000, ...fields }))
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
