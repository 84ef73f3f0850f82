/**
 * Split awards. Until here each draft has a unit price, and names each of its lots once. A lot's size is its
 * quantity, which may be stated after a package that takes all of it, so the two only meet now.
 */
import { isSplitBid, type Auction } from '../../auction/auction'
import { roughDecimal } from '../../auction/decimal'
import { quoted, showCount } from '../../auction/words'
import type { Context } from './context'
import type { Drafts } from './drafts'

/** Reports the bids that do not agree with the sizes of their lots, and returns them. */
export function bidsOfOtherSizes({ drafts, catalogue, sources, options, notes }: Context): Set<number> {
  const hasSizes = options.pricePer !== undefined || sources.some(({ shape }) => shape.one('size'))
  const faultOf = (bid: number): string | undefined => {
    const lots = drafts.lotsOf(bid)
    const lacking = hasSizes
      ? lots.find((lot) => catalogue.facts.get(lot)?.quantity === undefined)
      : undefined
    if (lacking !== undefined)
      return `the lot ${quoted(catalogue.lots.spelled[lacking])} has no size, so there are no units to share.`
    const stated = drafts.details.get(bid)?.size
    const size = lots.reduce((sum, lot) => sum + catalogue.quantity(lot), 0)
    if (!stated || roughDecimal(stated) === size) return undefined
    const [own, whole] = [roughDecimal(stated), size].map(showCount)
    return lots.length > 1
      ? `the price is for a size of ${own}, but a package takes all ${whole} units of its lots.`
      : `the price is for a size of ${own}, but ${quoted(catalogue.lots.spelled[lots[0]])} has ${whole} units elsewhere. If that is the most that the bidder offers, give its column the role max.`
  }
  const faulty = new Set<number>()
  drafts.ids.forEach((id, bid) => {
    const fault = faultOf(bid)
    if (fault === undefined) return
    faulty.add(bid)
    const { table, row } = drafts.originOf(bid)
    if (table < 0) notes.error(`Bid ${id}: ${fault}`)
    else notes.badRow(sources[table].shape.table, row, fault)
  })
  return faulty
}

/** Gives each bid on one lot its limits, and each package all of its lots. */
export function withSplit(auction: Auction, drafts: Drafts): Auction {
  const { lots, bids } = auction
  const least = new Int32Array(drafts.ids.length).fill(1)
  const most = least.slice()
  const units = bids.units.slice()
  const split = { ...auction, bids: { ...bids, units }, split: { least, most } }
  for (let bid = 0; bid < least.length; bid++) {
    const [from, to] = [bids.lotStart[bid], bids.lotStart[bid + 1]]
    if (isSplitBid(split, bid)) {
      const { min = 1, max = Infinity } = drafts.details.get(bid)?.limits ?? {}
      least[bid] = min
      most[bid] = Math.max(min, Math.min(max, lots.quantity[bids.lot[from]]))
    } else for (let k = from; k < to; k++) units[k] = lots.quantity[bids.lot[k]]
  }
  return split
}
