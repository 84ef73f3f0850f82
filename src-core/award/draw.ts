/** The numbers that break ties. The recipe is a promise to bidders, and `docs/ties-and-payments.md` states it. */
import { sha256 } from '@noble/hashes/sha2.js'
import { bidderOf, lotName, sharesOf, unitsOf, type Auction } from '../auction/auction'
import { plainMoney } from '../auction/money'
import { fold } from '../auction/names'

const encoder = new TextEncoder()

/** A bid with nothing in it that depends on the file: `["baker",[["t1",1]],"95000.5"]`. */
export function contentOf(auction: Auction, bid: number): [string, [string, number][], string] {
  const lots = sharesOf(auction, bid).map(({ lot, units }): [string, number] => [
    fold(lotName(auction, lot)),
    units
  ])
  lots.sort(([a], [b]) => (a < b ? -1 : 1))
  return [fold(bidderOf(auction, bid)), lots, plainMoney(auction.bids.price[bid], auction.decimals)]
}

/** The sum of the bid's numbers: one from 1 to 2^24 for each unit that it asks for, eight to a digest. */
export function drawOf(auction: Auction, bid: number, seed: number): number {
  const content = contentOf(auction, bid)
  const units = unitsOf(auction, bid)
  let sum = 0
  for (let block = 0; 8 * block < units; block++) {
    const digest = sha256(encoder.encode(JSON.stringify([seed, ...content, block])))
    for (let k = 0; k < 8 && 8 * block + k < units; k++)
      sum += 1 + (digest[4 * k] << 16) + (digest[4 * k + 1] << 8) + digest[4 * k + 2]
  }
  return sum
}
