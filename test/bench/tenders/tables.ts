/** The benchmark's Markdown: a row for each tender, then a summary. */
import { printRow, show } from '../processes'
import type { Answer } from './answer'
import type { Audit } from './audit'
import { sum } from './lists'
import type { LotwiseAnswer } from './run-lotwise'

export interface Outcome extends Audit {
  name: string
  bids: number
  answers: Map<string, Answer>
  /** Also among `answers`. Undefined if Lotwise did not run or failed. */
  lotwise?: LotwiseAnswer
}

export const LOTWISE = 'Lotwise'
/** A stated gap under this is small enough for a buyer to act on. */
const SMALL_GAP = 0.015

function printHead(...titles: string[]): void {
  printRow(...titles)
  printRow(...titles.map((_, at) => (at === 0 ? '---' : '---:')))
}

/** Undefined if the solver has no full award. */
function percentOff({ counts, best }: Outcome, solver: string): number | undefined {
  const count = counts.get(solver)
  if (count?.uncovered !== 0 || best === undefined) return undefined
  return count.objective === best ? 0 : (100 * Math.abs(count.objective - best)) / best
}

function proofSeconds({ answers, counts }: Outcome, solver: string): number | undefined {
  const answer = answers.get(solver)
  return answer?.proof === 'optimal' && counts.has(solver) ? answer.seconds : undefined
}

function cellsOf(outcome: Outcome, solver: string): string[] {
  const off = percentOff(outcome, solver)
  const cells = [off === undefined ? 'no award' : show(off), show(proofSeconds(outcome, solver))]
  if (solver !== LOTWISE) return cells
  const { gap = NaN, firstFull, megabytes } = outcome.lotwise ?? {}
  return [...cells, show(100 * gap), show(firstFull), show(megabytes, 0)]
}

export function printTenderHead(solvers: string[]): void {
  const titles = solvers.flatMap((solver) => {
    const more = solver === LOTWISE ? ['Stated gap, %', 'First full award, s', 'MB'] : []
    return [`${solver}, % off`, 'Proof, s', ...more]
  })
  printHead('Tender', 'Bids', ...titles)
}

export function printTender(outcome: Outcome, solvers: string[]): void {
  const cells = solvers.flatMap((solver) => cellsOf(outcome, solver))
  printRow(outcome.name, outcome.bids.toLocaleString('en'), ...cells)
}

function printSolver(outcomes: Outcome[], solver: string): void {
  const proved = outcomes.filter((outcome) => proofSeconds(outcome, solver) !== undefined)
  const offs = outcomes.flatMap((outcome) => percentOff(outcome, solver) ?? [])
  const worst = offs.length > 0 ? Math.max(...offs) : undefined
  printRow(solver, proved.length, outcomes.length - offs.length, show(worst), show(sum(offs) / offs.length))
}

export function printSummary(outcomes: Outcome[], solvers: string[]): void {
  printHead('Solver', 'Proofs', 'No full award', 'Worst, % off', 'Mean, % off')
  for (const solver of solvers) printSolver(outcomes, solver)
  console.log('\nThe worst and the mean are over the tenders on which the solver has a full award.')
  for (const solver of solvers) {
    const missed = outcomes.filter((outcome) => percentOff(outcome, solver) === undefined)
    if (missed.length > 0)
      console.log(`${solver} has no full award on ${missed.map(({ name }) => name).join(', ')}.`)
  }
  if (!solvers.includes(LOTWISE)) return
  const close = outcomes.filter(
    ({ lotwise, counts }) => counts.has(LOTWISE) && (lotwise?.gap ?? 1) < SMALL_GAP
  )
  console.log(`Lotwise's stated gap is under ${100 * SMALL_GAP}% on ${close.length} of ${outcomes.length}.`)
}
