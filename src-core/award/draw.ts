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

/** Where lots are split: the first number of a bid for one unit of each of its lots at its unit price, for each unit. */
export function splitDrawOf(auction: Auction, bid: number, seed: number): bigint {
  const [bidder, lots] = contentOf(auction, bid)
  const units = BigInt(unitsOf(auction, bid))
  const unitPrice = plainMoney(BigInt(auction.bids.price[bid]) / units, auction.decimals)
  const digest = sha256(
    encoder.encode(JSON.stringify([seed, bidder, lots.map(([lot]) => [lot, 1]), unitPrice, 0]))
  )
  return BigInt(numberIn(digest, 0)) * units
}

function numberIn(digest: Uint8Array, k: number): number {
  return 1 + (digest[4 * k] << 16) + (digest[4 * k + 1] << 8) + digest[4 * k + 2]
}

/** About a millisecond's work. */
const BLOCKS_AT_ONCE = 512

/** The bid's numbers, summed a batch at a time: one from 1 to 2^24 for each unit that it asks for, eight to a digest. */
export function* drawOf(auction: Auction, bid: number, seed: number): Generator<number> {
  const units = unitsOf(auction, bid)
  // The text of every block begins the same, and is hashed once.
  const opening = sha256
    .create()
    .update(encoder.encode(`${JSON.stringify([seed, ...contentOf(auction, bid)]).slice(0, -1)},`))
  let sum = 0
  for (let block = 0; 8 * block < units; block++) {
    const digest = opening
      .clone()
      .update(encoder.encode(`${block}]`))
      .digest()
    for (let k = 0; k < 8 && 8 * block + k < units; k++) sum += numberIn(digest, k)
    if ((block + 1) % BLOCKS_AT_ONCE > 0) continue
    yield sum
    sum = 0
  }
  yield sum
}
