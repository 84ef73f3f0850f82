/**
 * The bids as columns, on their resources: the lots, then the groups, or under one-bid-per-bidder the bidders. Where
 * lots are split, a column counts how often its bid wins, and `terms/split.ts` has the groups.
 *
 * A reserve is the seller's own bid, so a bid's gain is what it brings beyond the reserves that it displaces, or in
 * `buy` what it saves against them.
 */
import { bidCount, bidderCount, canFit, lotCount, NO_RESERVE, type Auction } from '../auction/auction'
import type { Terms } from '../auction/terms'
import type { Family } from '../sets/family'
import { modelOfSets } from '../solver/problem/columns'
import type { IntegerModel } from '../solver/problem/model'

export interface BidColumns {
  readonly model: IntegerModel
  /** The reserves of each bid's lots, and the units that it asks for that have none. */
  readonly reserved: Float64Array
  readonly cover: Float64Array
}

export function bidColumns(auction: Auction, terms: Terms): BidColumns {
  const { bids, lots } = auction
  const [gain, reserved, cover] = [0, 1, 2].map(() => new Float64Array(bidCount(auction)))
  const { units, ...sets } = resourcesOf(auction, terms)
  const capacity = new Int32Array(sets.itemCount).fill(1)
  capacity.set(lots.quantity)
  const model = modelOfSets({ ...sets, weight: gain }, units, capacity)
  for (let bid = 0; bid < gain.length; bid++) {
    if (!canFit(auction, bid)) {
      model.upper[bid] = 0
      continue
    }
    if (auction.split) model.upper[bid] = auction.split.most[bid]
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++) {
      const reserve = lots.reserve[bids.lot[k]]
      if (reserve === NO_RESERVE) cover[bid] += bids.units[k]
      else reserved[bid] += reserve * bids.units[k]
    }
    gain[bid] = terms.direction === 'sell' ? bids.price[bid] - reserved[bid] : reserved[bid] - bids.price[bid]
  }
  return { model, reserved, cover }
}

export function resourceName(auction: Auction, terms: Terms, row: number): string {
  const lots = lotCount(auction)
  if (row < lots) return `lot${row + 1}`
  return `${terms.bids === 'xor' ? 'bidder' : 'group'}${row - lots + 1}`
}

function resourcesOf(auction: Auction, terms: Terms): Omit<Family, 'weight'> & { units: Int32Array } {
  const { bids } = auction
  const first = lotCount(auction)
  const isXor = terms.bids === 'xor'
  const itemCount = first + (isXor ? bidderCount(auction) : auction.groups.ends.length)
  if (itemCount === first || auction.split)
    return { itemCount: first, setStart: bids.lotStart, setItems: bids.lot, units: bids.units }

  const setStart = bids.lotStart.map((start, bid) => start + (isXor ? bid : bids.groupStart[bid]))
  const setItems = new Int32Array(setStart[bidCount(auction)])
  const units = new Int32Array(setItems.length).fill(1)
  for (let bid = 0, at = 0; bid < bidCount(auction); bid++) {
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++) {
      units[at] = bids.units[k]
      setItems[at++] = bids.lot[k]
    }
    if (isXor) setItems[at++] = first + bids.bidder[bid]
    else
      for (let k = bids.groupStart[bid]; k < bids.groupStart[bid + 1]; k++)
        setItems[at++] = first + bids.group[k]
  }
  return { itemCount, setStart, setItems, units }
}
