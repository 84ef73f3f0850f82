/** What changed between two readings of the bids, and where the rules on single bids go. */
import {
  bidCount,
  bidderOf,
  bidId,
  describeLots,
  groupsOf,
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
import { counted } from '../auction/words'
import { contentOf } from '../award/draw'
import { matchBids, type Matching } from './match'

export interface Changes extends Matching {
  /** Sentences on the first changes. */
  lines: string[]
  /** How many bids were added, removed or altered, and how many lots have another quantity or reserve. */
  bids: number
  lots: number
}

const MOST_LINES = 500

export function describeBid(auction: Auction, bid: number): string {
  return `${bidderOf(auction, bid)}, ${describeLots(auction, bid)}, ${showMoney(priceOf(auction, bid), auction)}`
}

export function changesSentence({ bids, lots }: Changes): string {
  const parts = [bids > 0 && counted(bids, 'bid'), lots > 0 && counted(lots, 'lot')].filter(Boolean)
  return parts.length > 0 ? `${parts.join(' and ')} changed.` : 'No bid or lot changed.'
}

export function compareBids(before: Auction, after: Auction): Changes {
  const matching = matchBids(before, after)
  const isMatched = new Uint8Array(bidCount(after))
  const [altered, removed, added]: (() => string)[][] = [[], [], []]
  matching.successor.forEach((bid, old) => {
    if (bid < 0) {
      removed.push(() => `Removed: ${describeBid(before, old)}.`)
      return
    }
    isMatched[bid] = 1
    const sentence = alteration(before, old, after, bid)
    if (sentence) altered.push(() => sentence)
  })
  for (const [bid, matched] of isMatched.entries())
    if (!matched) added.push(() => `Added: ${describeBid(after, bid)}.`)
  const bids = [...altered, ...removed, ...added]
  const lots = lotChanges(before, after)
  const lines = [...bids.slice(0, MOST_LINES).map((line) => line()), ...lots.slice(0, MOST_LINES)]
  return { ...matching, lines, bids: bids.length, lots: lots.length }
}

function alteration(before: Auction, old: number, after: Auction, bid: number): string | undefined {
  const [[oldBidder, oldLots, oldPrice], [bidder, lots, price]] = [
    contentOf(before, old),
    contentOf(after, bid)
  ]
  const [oldGroups, groups] = [groupsText(before, old), groupsText(after, bid)]
  if (oldBidder !== bidder || oldLots.join() !== lots.join() || oldGroups !== groups)
    return `Altered: ${describeBid(before, old)}${oldGroups} is now ${describeBid(after, bid)}${groups}.`
  return oldPrice === price
    ? undefined
    : `Repriced: ${describeBid(before, old)} is now ${showMoney(priceOf(after, bid), after)}.`
}

function groupsText(auction: Auction, bid: number): string {
  return Array.from(groupsOf(auction, bid), (group) => `, group ${textAt(auction.groups, group)}`)
    .sort()
    .join('')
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
  const gone = namesOf(before).filter((name) => findName(after.lots.name, name) === undefined)
  return [...namesOf(after), ...gone].flatMap((name) => {
    const [then, now] = [termsOf(before, name), termsOf(after, name)]
    return then === now ? [] : `Lot ${name}: ${then} is now ${now}.`
  })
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
