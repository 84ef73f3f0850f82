/** Has Lotwise solve a tender, through its CLI. */
import { solve } from '../processes'
import type { Answer } from './answer'
import { argumentsOf } from './folder'
import type { Tender } from './tender'

export interface LotwiseAnswer extends Answer {
  /** Seconds from the start of the search to its first full award. */
  firstFull?: number
  megabytes?: number
}

export interface Search {
  seconds: number
  threads: number
  seed: number
}

/** Discounts leave fractions of a cent. */
function centsOf(money: string): number {
  return Number(`${money}e2`)
}

/** The tender's sheets are in `home`. */
export async function runLotwise(
  tender: Tender,
  home: string,
  { seconds, threads, seed }: Search
): Promise<LotwiseAnswer> {
  const [bids, ...terms] = argumentsOf(tender, home)
  const flags = [...terms, '--threads', String(threads), '--seed', String(seed)]
  const { result, progress, megabytes } = await solve(bids, seconds, flags)
  const { status, objective, bound } = result
  const winners = result.winners.map(({ bid }) => bid)
  const uncovered = result.uncovered?.units ?? 0
  const firstFull = progress.find((event) => event.objective !== undefined && !event.uncovered)
  const isFull = objective !== null && uncovered === 0
  return {
    award: objective === null ? undefined : { winners, objective: centsOf(objective), uncovered },
    proof: status === 'optimal' || status === 'infeasible' ? status : undefined,
    bound: bound === null ? undefined : centsOf(bound),
    leastUncovered: result.uncovered?.least,
    gap: result.gap ?? undefined,
    tolerance: 0,
    seconds: result.seconds,
    firstFull: isFull ? (firstFull?.seconds ?? result.seconds) : undefined,
    megabytes
  }
}
