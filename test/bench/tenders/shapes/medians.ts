/** The p-median problem. Each town has a depot, which quotes every town by its demand and distance, and p may win. */
import { Random } from '../../../../src-core/common/random'
import { range } from '../lists'
import type { Tender } from '../tender'
import { anywhere, asBids, distance, nameOf, neededLots, oneOfEach, wholeBetween } from './parts'

export interface MedianOptions {
  towns: number
  mostWinners: number
}

/** Keeps a depot's price for its own town above 0. */
const HANDLING = 5
/** Roads are up to this much longer than the straight line. With none, the relaxation is nearly always whole. */
const MOST_DETOUR = 1.8

export function medians(seed: number, { towns, mostWinners }: MedianOptions): Tender {
  const random = new Random(seed)
  const places = range(towns).map(() => anywhere(random))
  const demands = range(towns).map(() => wholeBetween(random, 1, 5))
  const offers = places.flatMap((site, depot) =>
    places.map((place, town) => {
      const road = 100 * distance(site, place) * random.between(1, MOST_DETOUR)
      return {
        bidder: nameOf('Depot', depot),
        lots: oneOfEach('Town', [town]),
        price: Math.round(demands[town] * (HANDLING + road))
      }
    })
  )
  return {
    direction: 'buy',
    lots: neededLots('Town', towns),
    bids: asBids(offers),
    rules: [{ type: 'winners', max: mostWinners }]
  }
}
