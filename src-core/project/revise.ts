/** What changed between two readings of the bids, and where the rules on single bids go. */
import {
  bidCount,
  bidderOf,
  bidId,
  bidsPerLot,
  contractOf,
  describeLots,
  groupsOf,
  isSplitBid,
  lotCount,
  lotName,
  priceOf,
  reserveOf,
  type Auction
} from '../auction/auction'
import { plainMoney, showMoney, shownDecimals, withMarks } from '../auction/money'
import { findName, isFlaggedId } from '../auction/lookup'
import type { Rule } from '../auction/terms'
import { textAt } from '../auction/text-column'
import { counted, listed, showCount } from '../auction/words'
import { contentOf } from '../award/draw'
import { matchBids, type Matching } from './match'
import { attributeChanges, termChanges } from './term-changes'

export interface Changes extends Matching {
  /** Sentences on the first changes. */
  lines: string[]
  /** How many bids were added, removed or altered, and how many lots were altered. */
  bids: number
  lots: number
  /** How many discounts, bidders, columns and the like were. */
  terms: number
}

const MOST_LINES = 500

export function describeBid(auction: Auction, bid: number): string {
  return `${bidderOf(auction, bid)}, ${describeLots(auction, bid)}, ${showMoney(priceOf(auction, bid), auction)}`
}

export function changesSentence({ bids, lots, terms }: Changes): string {
  const parts = Object.entries({ bid: bids, lot: lots, term: terms }).flatMap(([noun, count]) =>
    count > 0 ? counted(count, noun) : []
  )
  return parts.length > 0 ? `${listed(parts)} changed.` : 'No bid or lot changed.'
}

export function compareBids(before: Auction, after: Auction): Changes {
  const matching = matchBids(before, after)
  const isMatched = new Uint8Array(bidCount(after))
  const [altered, removed, added]: (() => string)[][] = [[], [], []]
  const changesOf = attributeChanges(before, after, 'bid')
  matching.successor.forEach((bid, old) => {
    if (bid < 0) {
      removed.push(() => `Removed: ${describeBid(before, old)}.`)
      return
    }
    isMatched[bid] = 1
    const sentence = alteration(before, old, after, bid)
    const details = changesOf(old, bid)
    const detail = (): string =>
      `${sentence ? 'Its' : `Altered: ${describeBid(after, bid)}. Its`} ${details.join('; its ')}.`
    if (details.length > 0) altered.push(() => (sentence ? `${sentence} ${detail()}` : detail()))
    else if (sentence) altered.push(() => sentence)
  })
  for (const [bid, matched] of isMatched.entries())
    if (!matched) added.push(() => `Added: ${describeBid(after, bid)}.`)
  const bids = [...altered, ...removed, ...added]
  const lots = lotChanges(before, after)
  const terms = termChanges(before, after)
  const lines = [
    bids.slice(0, MOST_LINES).map((line) => line()),
    lots.slice(0, MOST_LINES),
    terms.slice(0, MOST_LINES)
  ].flat()
  return { ...matching, lines, bids: bids.length, lots: lots.length, terms: terms.length }
}

function alteration(before: Auction, old: number, after: Auction, bid: number): string | undefined {
  const [[oldBidder, oldLots, oldPrice], [bidder, lots, price]] = [
    contentOf(before, old),
    contentOf(after, bid)
  ]
  const [oldGroups, groups] = [conditionsText(before, old), conditionsText(after, bid)]
  if (oldBidder !== bidder || oldLots.join() !== lots.join() || oldGroups !== groups)
    return `Altered: ${describeBid(before, old)}${oldGroups} is now ${describeBid(after, bid)}${groups}.`
  return oldPrice === price
    ? undefined
    : `Repriced: ${describeBid(before, old)} is now ${showMoney(priceOf(after, bid), after)}.`
}

/** Its limits and its groups. */
function conditionsText(auction: Auction, bid: number): string {
  const { split } = auction
  const limits =
    split && isSplitBid(auction, bid)
      ? `, ${showCount(split.least[bid])} to ${counted(split.most[bid], 'unit')}`
      : ''
  const groups = Array.from(groupsOf(auction, bid), (group) => `, group ${textAt(auction.groups, group)}`)
  return limits + groups.sort().join('')
}

/** A lot that comes or goes with its bids is not listed, unless it has a reserve or a quantity. */
function lotChanges(before: Auction, after: Auction): string[] {
  const termsOf = (auction: Auction, name: string): string => {
    const lot = findName(auction.lots.name, name)
    const reserve = lot === undefined ? undefined : reserveOf(auction, lot)
    const units = counted(lot === undefined ? 1 : auction.lots.quantity[lot], 'unit')
    // Shown with the finer decimals of the two, or a new price in cents would seem to change every reserve.
    const decimals = Math.max(before.decimals, after.decimals)
    if (reserve === undefined) return `${units} with no reserve`
    return `${units} with a reserve of ${withMarks(plainMoney(reserve, auction.decimals, shownDecimals(decimals)), auction.currency)}`
  }
  const namesOf = (auction: Auction): string[] =>
    Array.from({ length: lotCount(auction) }, (_, lot) => lotName(auction, lot))
  const changesOf = attributeChanges(before, after, 'lot')
  const [bidsBefore, bidsAfter] = [bidsPerLot(before), bidsPerLot(after)]
  const gone = namesOf(before).filter((name) => findName(after.lots.name, name) === undefined)
  return [...namesOf(after), ...gone].flatMap((name) => {
    const [then, now] = [termsOf(before, name), termsOf(after, name)]
    const [old, lot] = [findName(before.lots.name, name), findName(after.lots.name, name)]
    const changes = then === now ? [] : [`${then} is now ${now}`]
    if (old !== undefined && lot !== undefined)
      changes.push(...placeChanges(before, old, after, lot), ...changesOf(old, lot))
    else if (lot !== undefined && bidsAfter[lot] === 0) changes.unshift('it is new, and has no bid')
    else if (old !== undefined && bidsBefore[old] === 0) changes.unshift('it is gone, and had no bid')
    return changes.length > 0 ? `Lot ${name}: ${changes.join('; ')}.` : []
  })
}

/** A lot's size and its contract. */
function placeChanges(before: Auction, old: number, after: Auction, lot: number): string[] {
  const factsOf = (auction: Auction, at: number): string[] => [
    auction.lots.size ? textAt(auction.lots.size, at) : '',
    contractOf(auction, at)
  ]
  const [then, now] = [factsOf(before, old), factsOf(after, lot)]
  return ['size', 'contract'].flatMap((fact, at) =>
    then[at] === now[at] ? [] : `its ${fact} was ${then[at] || 'none'} and is now ${now[at] || 'none'}`
  )
}

/**
 * The rule with each bid under its new id. One that is gone or in doubt gets a name that no bid has, so the
 * scenario cannot be solved until the user has looked at it.
 */
export function followBids(
  rule: Rule,
  before: Auction,
  after: Auction,
  { successor, isDoubtful }: Matching
): Rule {
  if (!('bids' in rule) || !rule.bids) return rule
  const bids = rule.bids.map((id) => {
    const old = findName(before.bids.id, id)
    if (old === undefined) return isFlaggedId(id) ? id : `${id} (gone)`
    const bid = successor[old]
    const guess = bid < 0 ? '' : `; it may now be bid ${bidId(after, bid)}`
    if (isDoubtful[old]) return `${id} (in doubt: ${describeBid(before, old)}${guess})`
    return bid < 0 ? `${id} (gone: ${describeBid(before, old)})` : bidId(after, bid)
  })
  return { ...rule, bids }
}

export function isFlagged(rule: Rule): boolean {
  return 'bids' in rule && rule.bids?.some(isFlaggedId) === true
}
