/** What changed between two readings of the bids. Ids may have moved with the rows, so bids are matched by content. */
import { bidCount, bidderOf, bidId, priceOf, describeLots, type Auction } from '../auction/auction'
import { showMoney } from '../auction/money'
import { findName } from '../auction/rules'
import type { Rule } from '../auction/terms'
import { contentOf } from '../award/draw'

export interface Changes {
  /** For each old bid, the new one that it became, or -1. */
  successor: Int32Array
  /** Sentences on the first bids that were added, removed or repriced, and how many there are in all. */
  lines: string[]
  count: number
}

const MOST_LINES = 500

export function describeBid(auction: Auction, bid: number): string {
  return `${bidderOf(auction, bid)}, ${describeLots(auction, bid)}, ${showMoney(priceOf(auction, bid), auction)}`
}

export function compareBids(before: Auction, after: Auction): Changes {
  const successor = new Int32Array(bidCount(before)).fill(-1)
  const isMatched = new Uint8Array(bidCount(after))
  const changes: Changes = { successor, lines: [], count: 0 }
  const note = (line: () => string): void => void (changes.count++ < MOST_LINES && changes.lines.push(line()))
  // The same bid first; then, among the rest, the only bid of a bidder on the same lots.
  for (const withPrice of [true, false]) {
    const keyOf = (auction: Auction, bid: number): string =>
      JSON.stringify(contentOf(auction, bid).slice(0, withPrice ? 3 : 2))
    const waiting = new Map<string, number[]>()
    for (let bid = isMatched.length - 1; bid >= 0; bid--) {
      const key = isMatched[bid] ? undefined : keyOf(after, bid)
      if (key && !waiting.get(key)?.push(bid)) waiting.set(key, [bid])
    }
    successor.forEach((known, old) => {
      const matches = known < 0 ? waiting.get(keyOf(before, old)) : undefined
      const bid = matches && (withPrice || matches.length === 1) ? matches.pop() : undefined
      if (bid === undefined) return
      successor[old] = bid
      isMatched[bid] = 1
      if (!withPrice)
        note(() => `Repriced: ${describeBid(before, old)} is now ${showMoney(priceOf(after, bid), after)}.`)
    })
  }
  successor.forEach((bid, old) => bid < 0 && note(() => `Removed: ${describeBid(before, old)}.`))
  isMatched.forEach((matched, bid) => matched || note(() => `Added: ${describeBid(after, bid)}.`))
  return changes
}

/** The rule with each bid under its new id. One that is gone gets a name that no bid has, so the rule is flagged. */
export function followBids(rule: Rule, before: Auction, after: Auction, { successor }: Changes): Rule {
  if (!('bids' in rule) || !rule.bids) return rule
  const bids = rule.bids.map((id) => {
    const old = findName(before.bids.id, id)
    if (old === undefined) return id.includes('(gone') ? id : `${id} (gone)`
    return successor[old] < 0 ? `${id} (gone: ${describeBid(before, old)})` : bidId(after, successor[old])
  })
  return { ...rule, bids }
}
