import type { Auction, Winning } from './auction'

const known = new WeakMap<Int32Array, { auction: Auction; asWon: Auction }>()

/** The auction in which each split bid that wins is for just the units that it won, at their whole price. */
export function asWon(auction: Auction, { winners, times }: Winning): Auction {
  if (!times) return auction
  const last = known.get(times)
  if (last?.auction === auction || last?.asWon === auction) return last.asWon
  const price = auction.bids.price.slice()
  const units = auction.bids.units.slice()
  for (const [at, bid] of winners.entries()) {
    price[bid] *= times[at]
    units[auction.bids.lotStart[bid]] *= times[at]
  }
  const won = { ...auction, bids: { ...auction.bids, price, units } }
  known.set(times, { auction, asWon: won })
  return won
}
