/** The sentences that the window, the CLI and the reports all say about an award. */
import { asWon } from '../auction/as-won'
import { bidId, isSplitBid, reserveOf, sharesOf, type Auction } from '../auction/auction'
import { money, plainMoney, showMoney } from '../auction/money'
import { ruleSentence } from '../auction/rule-sentence'
import type { Direction, Terms } from '../auction/terms'
import { counted, listed, showCount } from '../auction/words'
import { gapOf, hasWinners, mayCoverMore, type Allocation, type Award } from '../award/award'
import type { Decided } from './input'
import { awardedUnits, winnerCount } from './figures'
import { showAmount, unitNoun } from './numbers'
import { hasAdjustments } from './sourcing-figures'

export const LABELS = {
  sell: {
    total: 'Revenue',
    objective: 'Revenue plus reserves of unsold lots',
    payment: 'Pays',
    bound: 'No award can exceed',
    unawarded: 'Unawarded lots'
  },
  buy: {
    total: 'Cost',
    objective: 'Cost plus reserves of unawarded lots',
    payment: 'Is paid',
    bound: 'No award that covers as much costs less than',
    unawarded: 'Uncovered lots'
  }
} satisfies Record<Direction, Record<string, string>>

/** What the objective is made of, under these rules. */
export function objectiveLabel({ lots }: Auction, terms: Pick<Terms, 'direction' | 'rules'>): string {
  const { total, objective } = LABELS[terms.direction]
  if (!hasAdjustments(terms)) return objective
  const hasReserves = lots.reserve.some((reserve) => reserve > 0)
  return hasReserves ? objective.replace(' plus ', ' plus adjustments and ') : `${total} plus adjustments`
}

/** The end of a sentence on a difference of objectives, where that is no difference of money. */
function countingAdjustments(terms: Terms): string {
  return hasAdjustments(terms) ? ', counting adjustments' : ''
}

export const PRICING_NAMES: Record<Terms['pricing'], string> = {
  bid: 'Pay as bid',
  vcg: 'VCG (second price)',
  core: 'Core, nearest to VCG'
}

export const STATUS_NAMES: Record<Award['status'], string> = {
  optimal: 'Proved best',
  feasible: 'Best found, not proved',
  infeasible: 'No award obeys the rules',
  unknown: 'No award found in time'
}

const ENGINE_NAMES: Record<string, string> = {
  greedy: 'Quick first pass',
  'near-boolean': 'Near-Boolean search',
  local: 'Local search',
  neighbourhood: 'Exact search of a region',
  branch: 'Exhaustive search',
  mip: 'HiGHS',
  reduction: 'Elimination of beaten bids',
  earlier: 'The earlier award'
}

export function engineName(engine: string): string {
  return Object.hasOwn(ENGINE_NAMES, engine) ? ENGINE_NAMES[engine] : 'Search'
}

/** Rounded up, so that it never understates. */
export function showGap(direction: Direction, award: Parameters<typeof gapOf>[1]): string {
  if (mayCoverMore(direction, award)) return 'open, since more may be covered'
  const percent = 100 * gapOf(direction, award)
  const digits = percent >= 10 ? 0 : percent >= 0.1 ? 1 : 2
  return percent === 0
    ? '0%'
    : `${(Math.ceil(percent * 10 ** digits - 1e-9 * percent) / 10 ** digits).toFixed(digits)}%`
}

export function headline({ auction, terms, award }: Decided): string {
  if (award.status === 'infeasible') return 'No award can obey all the rules.'
  if (award.status === 'unknown')
    return award.ending === 'running'
      ? 'Looking for an award that obeys the rules…'
      : `No award that obeys the rules was found${award.ending === 'exhausted' ? '' : ' in time'}. One may still exist.`
  const { awarded, all, noun } = awardedUnits(auction, award)
  const what = `${terms.direction === 'buy' ? 'a cost of ' : ''}${showMoney(award.total, auction)} from ${counted(winnerCount(auction, award), 'bidder')}, ${showCount(awarded)} of ${counted(all, noun)}.`
  if (award.status === 'optimal') return `Best possible award: ${what}`
  const lead = `Best found${award.ending === 'running' ? ' so far' : ''}: ${what}`
  const basis = gapBasis({ auction, terms, award })
  const gap = showDistance({ auction, terms, award })
  if (terms.direction === 'sell') return `${lead} At most ${gap} below the best possible${basis}.`
  const more = award.uncovered - award.leastUncovered
  return more > 0
    ? `${lead} Another award may cover up to ${counted(more, `more ${noun}`)}.`
    : `${lead} The best possible is at most ${gap} cheaper${basis}.`
}

function gapBasis({ auction, terms, award }: Decided): string {
  if (!hasAdjustments(terms))
    return award.objective === award.total ? '' : ', counting the reserves of what is unawarded'
  const hasReserves = auction.lots.reserve.some((reserve) => reserve > 0)
  return `${countingAdjustments(terms)}${hasReserves ? ' and the reserves of what is unawarded' : ''}`
}

/** To the bound. A share of an amount below 0 would say nothing, so then it is money. */
function showDistance({ auction, terms, award }: Decided): string {
  const { objective, bound } = award
  if (objective >= 0 && bound >= 0) return showGap(terms.direction, award)
  return showAmount(plainMoney(Math.abs(bound - objective), auction.decimals), auction)
}

export function statusSentence({ terms, award }: Decided): string {
  if (award.status === 'infeasible')
    return `These rules cannot ${award.conflict?.rules.length === 1 ? 'hold' : 'all hold'}: ${(award.conflict?.rules ?? [...terms.rules.keys()]).map((at) => `(${at + 1}) ${ruleSentence(terms.rules[at])}`).join(' ')}`
  if (award.status === 'optimal')
    return 'Every other combination of bids is ruled out: none does better under these terms.'
  if (award.ending === 'running')
    return hasWinners(award)
      ? 'The search is still on, so these winners are provisional.'
      : 'The search is still on.'
  const why =
    award.ending === 'stopped'
      ? 'The search was stopped'
      : award.ending === 'time'
        ? 'The time limit was reached'
        : 'The search ended'
  return hasWinners(award)
    ? `${why} before the award was proved best, so its winners are provisional.`
    : `${why}. ${award.ending === 'exhausted' ? 'Use the auto method with no budget of work' : 'Allow more time'}, or loosen a rule.`
}

export function tieSentence({ auction, terms, award }: Decided): string | undefined {
  if (award.status !== 'optimal') return undefined
  if (award.tie === 'unchecked')
    return `Ties were not checked${award.ending === 'running' ? ' yet' : ''}, so the winners are provisional: another award may do exactly as well.`
  if (award.tie === 'none')
    return `No other award ties with this one.${award.runnerUp ? ` ${runnerUpSentence(auction, terms, award, award.runnerUp)}` : ''}`
  const other = award.runnerUp
    ? ` One award that tied has ${differences(auction, award, award.runnerUp)}.`
    : ''
  return `There was a tie. It went to the award that leaves the least to reserves, and then by the draw with seed ${terms.seed}.${other}`
}

function runnerUpSentence(auction: Auction, terms: Terms, award: Award, second: Allocation): string {
  const { direction } = terms
  const less = direction === 'buy' ? second.uncovered - award.uncovered : 0
  const margin = showMoney(money(Math.abs(award.objective - second.objective)), auction)
  const loss =
    less > 0
      ? `leaves ${counted(less, `more ${unitNoun(auction)}`)} uncovered`
      : direction === 'sell'
        ? `brings ${margin} less${countingAdjustments(terms)}`
        : `costs ${margin} more${countingAdjustments(terms)}`
  return `The runner-up ${loss}, with ${differences(auction, award, second)}.`
}

/** A split bid that wins in both, but not the same units, is named on both sides. */
function differences(auction: Auction, award: Allocation, other: Allocation): string {
  const only = (some: Allocation, rest: Allocation): string => {
    const shared = new Map(Array.from(rest.winners, (bid, at) => [bid, rest.times?.[at] ?? 1]))
    const ids = [...some.winners].flatMap((bid, at) => {
      const times = some.times?.[at] ?? 1
      if (shared.get(bid) === times) return []
      return isSplitBid(auction, bid)
        ? `${bidId(auction, bid)} (${counted(times, 'unit')})`
        : bidId(auction, bid)
    })
    return ids.length > 0 ? `${ids.length > 1 ? 'bids' : 'bid'} ${listed(ids, 8)}` : ''
  }
  const [added, dropped] = [only(other, award), only(award, other)]
  return added && dropped
    ? `${added} in place of ${dropped}`
    : added
      ? `${added} as well`
      : `${dropped} left out`
}

/** What allowing packages earned. */
export function packagesSentence({ auction, terms, award }: Decided): string | undefined {
  const { singles } = award
  if (!singles) return undefined
  const isBuying = terms.direction === 'buy'
  if (isBuying && singles.uncovered < award.uncovered)
    return 'Single-lot bids alone would cover more than this award.'
  if (isBuying && singles.uncovered > award.uncovered)
    return 'Single-lot bids alone would cover less, so the two costs cannot be compared.'
  const gain = (isBuying ? -1 : 1) * (award.objective - singles.objective)
  const amount = showMoney(money(Math.abs(gain)), auction)
  const basis = countingAdjustments(terms)
  if (gain < 0) return `Single-lot bids alone would do better than this award, by ${amount}${basis}.`
  if (gain === 0)
    return `Single-lot bids alone would do as well${award.status === 'optimal' ? '' : ' as this award'}${basis}.`
  return `Allowing packages ${isBuying ? 'saved' : 'earned'} ${amount} against single-lot bids alone${basis}.`
}

/** In `buy`, what the award saves against getting its lots at their reserves, if all of them have one. */
export function savingsSentence({ auction, terms, award }: Decided): string | undefined {
  if (terms.direction === 'sell' || award.winners.length === 0) return undefined
  const won = asWon(auction, award)
  const reserves = [...award.winners]
    .flatMap((bid) => sharesOf(won, bid))
    .reduce((sum, { lot, units }) => sum + units * (reserveOf(auction, lot) ?? NaN), 0)
  if (Number.isNaN(reserves)) return undefined
  const amount = showMoney(money(Math.abs(reserves - award.total)), auction)
  return `It ${reserves >= award.total ? `saves ${amount} against` : `costs ${amount} more than`} getting these lots at their reserves.`
}
