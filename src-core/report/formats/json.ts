/** The JSON of `lotwise solve` and `lotwise check`. Its fields are a promise: add to them, and change none. */
import {
  bidCount,
  bidderName,
  bidderOf,
  bidId,
  groupsOf,
  lotCount,
  lotName,
  reserveOf,
  sharesOf,
  type Auction,
  type Share
} from '../../auction/auction'
import { plainMoney } from '../../auction/money'
import { ruleSentence } from '../../auction/rule-sentence'
import type { Rule, Terms } from '../../auction/terms'
import { textAt } from '../../auction/text-column'
import { gapOf, hasWinners, isProvisional, type Award } from '../../award/award'
import { remarkText } from '../../import/answers'
import type { Provenance } from '../../import/result'
import { VERSION } from '../../version'
import type { ReportInput } from '../input'
import { unawardedLots, type Unawarded } from '../figures'

export interface BidJson {
  bid: string
  bidder: string
  /** Each lot once per unit. */
  lots: string[]
  price: string
}

/** With what its price was made of, where it has a size and a rate or was converted. */
export interface WinnerJson extends BidJson {
  size?: string
  rate?: string
  quoted?: string
}

export interface AuctionJson {
  lots: { lot: string; quantity: number; reserve: string | null }[]
  bids: (BidJson & { groups?: string[] })[]
}

export interface ResultJson extends Pick<Provenance, 'skipped' | 'rounded' | 'changes' | 'inputs'> {
  status: Award['status']
  /** Null when there is no award. */
  total: string | null
  objective: string | null
  bound: string | null
  gap: number | null
  /** In a tender, the unawarded units that have no reserve, and the fewest that any award could leave. */
  uncovered?: { units: number; least: number }
  provisional: boolean
  winners: WinnerJson[]
  unawarded: string[]
  unawardedReasons: { lot: string; units: number; reason: Unawarded['reason'] }[]
  payments: { bidder: string; amount: string; flag?: string }[] | null
  whyNoPayments?: string
  tie: Award['tie']
  runnerUp?: { total: string; objective: string; winners: WinnerJson[] }
  conflict?: { number: number; rule: Rule; sentence: string }[]
  warnings: string[]
  seconds: number
  settings: Terms
  version: string
}

function perUnit(auction: Auction, shares: readonly Share[]): string[] {
  const names: string[] = []
  // Not `flatMap`, which is slow on millions of units.
  for (const { lot, units } of shares) {
    const name = lotName(auction, lot)
    for (let unit = 0; unit < units; unit++) names.push(name)
  }
  return names
}

export function bidJson(auction: Auction, bid: number): BidJson {
  return {
    bid: bidId(auction, bid),
    bidder: bidderOf(auction, bid),
    lots: perUnit(auction, sharesOf(auction, bid)),
    price: plainMoney(auction.bids.price[bid], auction.decimals)
  }
}

export function winnerJson(auction: Auction, bid: number): WinnerJson {
  const json: WinnerJson = bidJson(auction, bid)
  for (const key of ['size', 'rate', 'quoted'] as const) {
    const column = auction.bids[key]
    if (column && textAt(column, bid) !== '') json[key] = textAt(column, bid)
  }
  return json
}

export function auctionJson(auction: Auction): AuctionJson {
  return {
    lots: Array.from({ length: lotCount(auction) }, (_, lot) => {
      const reserve = reserveOf(auction, lot)
      return {
        lot: lotName(auction, lot),
        quantity: auction.lots.quantity[lot],
        reserve: reserve === undefined ? null : plainMoney(reserve, auction.decimals)
      }
    }),
    bids: Array.from({ length: bidCount(auction) }, (_, bid) => {
      const groups = Array.from(groupsOf(auction, bid), (group) => textAt(auction.groups, group))
      return { ...bidJson(auction, bid), ...(groups.length > 0 && { groups }) }
    })
  }
}

export function resultJson({ auction, provenance, terms, award }: Omit<ReportInput, 'title'>): ResultJson {
  const plain = (amount: number): string => plainMoney(amount, auction.decimals)
  const bids = (winners: Int32Array): WinnerJson[] => Array.from(winners, (bid) => winnerJson(auction, bid))
  const isDecided = hasWinners(award)
  const unawarded = unawardedLots(auction, award)
  const { runnerUp, conflict } = award
  return {
    status: award.status,
    total: isDecided ? plain(award.total) : null,
    objective: isDecided ? plain(award.objective) : null,
    bound: award.status === 'infeasible' ? null : plain(award.bound),
    gap: isDecided ? gapOf(terms.direction, award) : null,
    ...(isDecided &&
      terms.direction === 'buy' && { uncovered: { units: award.uncovered, least: award.leastUncovered } }),
    provisional: isDecided && isProvisional(award),
    winners: bids(award.winners),
    unawarded: perUnit(auction, unawarded),
    unawardedReasons: unawarded.map(({ lot, units, reason }) => ({
      lot: lotName(auction, lot),
      units,
      reason
    })),
    payments:
      award.payments?.map(({ bidder, ...rest }) => ({ bidder: bidderName(auction, bidder), ...rest })) ??
      null,
    ...(award.whyNoPayments && { whyNoPayments: award.whyNoPayments }),
    tie: award.tie,
    ...(runnerUp && {
      runnerUp: {
        total: plain(runnerUp.total),
        objective: plain(runnerUp.objective),
        winners: bids(runnerUp.winners)
      }
    }),
    ...(conflict && {
      conflict: conflict.rules.map((at) => ({
        number: at + 1,
        rule: terms.rules[at],
        sentence: ruleSentence(terms.rules[at])
      }))
    }),
    warnings: [
      ...provenance.skipped.map((why) => `Skipped: ${why}`),
      ...provenance.warnings.map(remarkText),
      ...award.warnings,
      ...(conflict?.isMinimal === false
        ? ['Time ran out while narrowing down the conflict, so some of its rules may not be needed.']
        : [])
    ],
    seconds: Math.round(award.seconds * 1000) / 1000,
    skipped: provenance.skipped,
    rounded: provenance.rounded,
    changes: provenance.changes,
    settings: terms,
    inputs: provenance.inputs,
    version: VERSION
  }
}
