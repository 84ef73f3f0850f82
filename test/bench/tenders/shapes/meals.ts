/**
 * School meals. Districts lie along a long country. A firm bids on packages of districts near each other, with a
 * discount for volume, and wins one at most. The first firms' bids include one division of the whole country.
 */
import { Random } from '../../../../src-core/common/random'
import { range, sum } from '../lists'
import type { Tender } from '../tender'
import { asBids, nameOf, neededLots, oneOfEach, wholeBetween, type Offer } from './parts'

export interface MealsOptions {
  districts: number
  firms: number
  /** Drawn for each firm. Repeats are dropped. */
  packages: number
}

const LARGEST_PACKAGE = 8
/** A package is drawn from this many districts in a row. */
const STRETCH = 13
/** Cost grows as volume to this power. */
const RETURNS_TO_SCALE = 0.96

function packageOf(random: Random, districts: number, largest: number): number[] {
  const length = Math.min(STRETCH, districts)
  const start = random.below(districts - length + 1)
  const stretch = range(length).map((step) => start + step)
  random.shuffle(stretch)
  const size = wholeBetween(random, 1, largest)
  return stretch.slice(0, size)
}

export function meals(seed: number, { districts, firms, packages }: MealsOptions): Tender {
  const random = new Random(seed)
  const pupils = range(districts).map(() => wholeBetween(random, 2000, 9000))
  const plantedSize = Math.ceil(districts / firms)
  const offers = range(firms).flatMap((firm): Offer[] => {
    const rate = random.between(170, 185)
    const costs = pupils.map((count) => count * rate * random.between(0.9, 1.1))
    const largest = wholeBetween(random, 3, LARGEST_PACKAGE)
    const planted = range(districts).slice(firm * plantedSize, (firm + 1) * plantedSize)
    const drawn = range(packages).map(() => packageOf(random, districts, largest))
    const served = [planted, ...drawn].filter((some) => some.length > 0)
    return served.map((some) => {
      const apart = sum(some.map((district) => costs[district]))
      const discount = some.length ** (RETURNS_TO_SCALE - 1)
      const noise = random.between(0.985, 1.015)
      return {
        bidder: nameOf('Firm', firm),
        lots: oneOfEach('District', some),
        price: Math.round(apart * discount * noise)
      }
    })
  })
  return {
    direction: 'buy',
    xor: true,
    lots: neededLots('District', districts),
    bids: asBids(offers),
    rules: []
  }
}
