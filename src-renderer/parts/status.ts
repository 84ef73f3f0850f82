import { showMoney } from '../../src-core/auction/money'
import { hasWinners, type Award } from '../../src-core/award/award'
import type { Run } from '../../src-core/project/project'

export function totalOf({ award, revision }: Run): string {
  return hasWinners(award) ? showMoney(award.total, revision.auction) : 'No award'
}

/** The class that colours a status. */
export function toneOf({ status }: Award): 'good' | 'warn' | 'bad' {
  return status === 'optimal' ? 'good' : status === 'infeasible' ? 'bad' : 'warn'
}
