/** Whether what a result claims of its award, in its bound, gap, tie and runner-up, hangs together. */
import type { Auction } from '../auction'
import type { Terms } from '../terms'
import { amountOf, type Amount } from './reading'
import type { Result } from './result'
import { countAward, type Counted } from './stated-award'
import type { Verdict } from './verdict'

export function checkBound(
  auction: Auction,
  terms: Terms,
  counted: Counted,
  result: Result
): Partial<Verdict> {
  const { status, bound, gap, uncovered } = result
  if (bound === undefined) return { notChecked: ['The bound: the result has none.'] }
  if (bound === null) return { faults: ['The bound is missing.'] }
  const faults: string[] = []
  const isBuying = terms.direction === 'buy'
  const objective = amountOf(auction, counted.objective)
  const margin = isBuying ? objective - bound : bound - objective
  if (margin < 0n) faults.push('The award beats its own bound.')
  if (uncovered && (uncovered.units !== counted.uncovered || uncovered.least > uncovered.units))
    faults.push('The count of uncovered units does not fit the winners.')

  const mayCoverMore = uncovered !== undefined && uncovered.least < uncovered.units
  if (status === 'optimal' && (margin > 0n || mayCoverMore))
    faults.push('The status is optimal, but the bound leaves room for a better award.')
  const expected = mayCoverMore ? 1 : Math.min(1, share(margin, greaterSize(objective, bound)))
  if (gap === null || (gap !== undefined && Math.abs(gap - expected) > 1e-9))
    faults.push('The gap does not follow from the objective and the bound.')
  if (gap === 0 && status === 'feasible') faults.push('The gap is 0, but the award is not proved best.')
  return { faults, checked: ['The status, the bound and the gap agree with the objective.'] }
}

function greaterSize(...amounts: Amount[]): Amount {
  return amounts.map((amount) => (amount < 0n ? -amount : amount)).reduce((a, b) => (b > a ? b : a))
}

function share(part: Amount, whole: Amount): number {
  return whole > 0n ? Number((part * 10n ** 15n) / whole) / 1e15 : 0
}

export function checkTie(auction: Auction, terms: Terms, counted: Counted, result: Result): Partial<Verdict> {
  const { status, tie, provisional, runnerUp } = result
  const faults: string[] = []
  const isSettled = tie === 'none' || tie === 'broken'
  if (isSettled && status !== 'optimal')
    faults.push('Ties cannot be settled for an award that is not proved best.')
  if (provisional === isSettled) faults.push('"provisional" does not fit the status and the tie.')
  if (!runnerUp) return { faults }

  const second = countAward(auction, terms, runnerUp)
  faults.push(...second.faults.map((fault) => `In the runner-up: ${fault}`))
  const lead = leadOf(terms, counted, second)
  if (lead < 0) faults.push('The runner-up is better than the award.')
  if (keyOf(second) === keyOf(counted)) faults.push('The runner-up is the award itself.')
  if (isSettled && (tie === 'broken') !== (lead === 0))
    faults.push(`The tie is "${tie}", but the runner-up ${lead === 0 ? 'ties' : 'does not tie'}.`)
  return { faults, checked: ['The runner-up is another award that obeys the rules, and is no better.'] }
}

function keyOf({ winners, times }: Counted): string {
  return winners
    .map((bid, at) => `${bid}*${times[at]}`)
    .sort()
    .join()
}

/** Above 0 if the first is the better award, and 0 if they tie. */
function leadOf({ direction }: Terms, first: Counted, second: Counted): number {
  const more = Number(first.objective - second.objective)
  return direction === 'sell' ? more : second.uncovered - first.uncovered || -more
}
