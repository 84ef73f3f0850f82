/**
 * Split awards. A bid's column counts its units, so it needs an indicator to have a minimum, or to be one of several of
 * which at most one wins: in a group, among price breaks, or under one bid per bidder.
 */
import { bidCount, bidId, groupsOf, isSplitBid } from '../../auction/auction'
import { addCap } from '../sums'
import type { Site } from '../term'

export function addSplit(site: Site, least: Int32Array): void {
  const { draft } = site
  for (let bid = 0; bid < least.length; bid++) {
    if (least[bid] <= 1) continue
    const sum = { columns: Int32Array.of(bid, winsOf(site, bid)), amounts: [-1n, BigInt(least[bid])] }
    addCap(draft, `x${bid + 1}_least`, sum, 0n)
  }
  for (const [name, bids] of alternatives(site)) {
    if (bids.length < 2) continue
    const columns = Int32Array.from(bids, (bid) => winsOf(site, bid))
    draft.rows.push({ name, columns, least: -Infinity, most: 1 })
  }
}

/** The column that is 1 if the bid wins. */
function winsOf({ draft, indicators }: Site, bid: number): number {
  if (draft.upperOf(bid) === 1) return bid
  const meaning = (quote: (text: string) => string): string => `bid ${quote(bidId(draft.auction, bid))} wins`
  return indicators.anyOf(Int32Array.of(bid), { name: `w${bid + 1}`, meaning })
}

/** By the name of their row. */
function alternatives({ draft: { auction, terms } }: Site): Map<string, number[]> {
  const { bidder, lot, lotStart } = auction.bids
  const sets = new Map<string, number[]>()
  for (let bid = 0; bid < bidCount(auction); bid++) {
    const own = `bidder${bidder[bid] + 1}`
    const breaks = isSplitBid(auction, bid) ? [`${own}_lot${lot[lotStart[bid]] + 1}`] : []
    const groups = Array.from(groupsOf(auction, bid), (group) => `group${group + 1}`)
    for (const name of terms.bids === 'xor' ? [own] : [...breaks, ...groups]) {
      const bids = sets.get(name) ?? []
      bids.push(bid)
      sets.set(name, bids)
    }
  }
  return sets
}
