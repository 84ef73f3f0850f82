/** What a schema cannot say of saved work: that its columns fit each other, and its awards still add up. */
import { bidCount, bidderCount, lotCount, NO_RESERVE, type Auction } from '../auction/auction'
import { recount } from '../auction/checker/recount'
import { auctionUnder } from '../auction/contracts'
import type { TextColumn } from '../auction/text-column'
import { hasWinners, type Allocation } from '../award/award'
import type { Run } from './project'

export function isSoundAuction(auction: Auction): boolean {
  const { lots, bids, bidders, groups } = auction
  const count = bidCount(auction)
  const isColumn = ({ text, ends }: TextColumn, length = ends.length): boolean =>
    ends.length === length &&
    ends.every((end, at) => end >= (at > 0 ? ends[at - 1] : 0)) &&
    (ends.at(-1) ?? 0) === text.length
  const areLists = (start: Int32Array, members: Int32Array, limit: number, least: number): boolean => {
    if (start.length !== count + 1 || start[0] !== 0 || start[count] !== members.length) return false
    for (let bid = 0; bid < count; bid++) {
      if (start[bid + 1] - start[bid] < least) return false
      for (let k = start[bid]; k < start[bid + 1]; k++)
        if (!(members[k] < limit && members[k] > (k > start[bid] ? members[k - 1] : -1))) return false
    }
    return true
  }
  const isAmount = (amount: number): boolean => Number.isSafeInteger(amount) && amount >= 0
  return (
    isColumn(bids.id, count) &&
    isColumn(lots.name, lotCount(auction)) &&
    [lots.size, lots.contract, ...lots.attributes.map(({ values }) => values)].every(
      (column) => !column || isColumn(column, lotCount(auction))
    ) &&
    [bids.statedId, bids.size, bids.rate, bids.quoted, ...bids.attributes.map(({ values }) => values)].every(
      (column) => !column || isColumn(column, count)
    ) &&
    isColumn(bidders) &&
    isColumn(groups) &&
    areLists(bids.lotStart, bids.lot, lotCount(auction), 1) &&
    areLists(bids.groupStart, bids.group, groups.ends.length, 0) &&
    bids.bidder.length === count &&
    bids.units.length === bids.lot.length &&
    lots.reserve.length === lotCount(auction) &&
    bids.bidder.every((bidder) => bidder >= 0 && bidder < bidderCount(auction)) &&
    [bids.units, lots.quantity].every((units) => units.every((one) => one > 0)) &&
    bids.price.every(isAmount) &&
    lots.reserve.every((reserve) => reserve === NO_RESERVE || isAmount(reserve))
  )
}

export function isSoundRun({ revision, terms, award }: Run): boolean {
  const auction = auctionUnder(revision.auction, terms)
  const addsUp = ({ winners, times, total, objective }: Allocation): boolean => {
    const counted = recount(auction, terms, { winners, times })
    return (
      counted.faults.length === 0 &&
      counted.total === BigInt(total) &&
      counted.objective === BigInt(objective)
    )
  }
  return !hasWinners(award) || (addsUp(award) && (!award.runnerUp || addsUp(award.runnerUp)))
}
