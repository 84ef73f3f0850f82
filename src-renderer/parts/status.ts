import { showMoney } from '../../src-core/auction/money'
import { hasWinners, type Award } from '../../src-core/award/award'
import { auctionOf, type Run } from '../../src-core/project/project'

export function totalOf(run: Run): string {
  return hasWinners(run.award) ? showMoney(run.award.total, auctionOf(run)) : 'No award'
}

/** The class that colours a status. */
export function toneOf({ status }: Award): 'good' | 'warn' | 'bad' {
  return status === 'optimal' ? 'good' : status === 'infeasible' ? 'bad' : 'warn'
}
