/**
 * The sealed round of a spectrum sale. Each band has several equal blocks with a reserve. An operator bids on
 * variations of the holding that it aims for, and wins one bid at most. Each further block of a band is worth less.
 */
import { Random } from '../../../../src-core/common/random'
import { range, sum } from '../lists'
import type { Tender } from '../tender'
import { asBids, nameOf, wholeBetween, type Offer } from './parts'

export interface SpectrumOptions {
  bands: number
  operators: number
  /** Drawn for each operator. Repeats are dropped. */
  packages: number
}

interface Band {
  blocks: number
  /** Of a first block, to a typical operator. */
  worth: number
}

const RESERVE_SHARE = 0.3
/** How many bands of the holding aimed for are drawn again in a package. */
const CHANGED_BANDS = 6
/** A block is worth this share of the one before. */
const DECAY = 0.93
const PREMIUM_PER_BAND = 0.008

function toThousand(money: number): number {
  return 1000 * Math.round(money / 1000)
}

function demandIn(random: Random, { blocks }: Band): number {
  return wholeBetween(random, 0, Math.ceil(blocks / 2))
}

function offersOf(random: Random, bands: Band[], bidder: string, packages: number): Offer[] {
  const worths = bands.map(({ worth }) => worth * random.between(0.65, 1.35))
  const aim = bands.map((band) => demandIn(random, band))
  return range(packages).flatMap((): Offer[] => {
    const holding = [...aim]
    for (let change = 0; change < CHANGED_BANDS; change++) {
      const band = random.below(bands.length)
      holding[band] = demandIn(random, bands[band])
    }
    const held = range(bands.length).filter((band) => holding[band] > 0)
    if (held.length === 0) return []
    const apart = sum(held.map((band) => (worths[band] * (1 - DECAY ** holding[band])) / (1 - DECAY)))
    const premium = PREMIUM_PER_BAND * (held.length - 1)
    const noise = random.between(0.975, 1.025)
    const lots = Object.fromEntries(held.map((band) => [nameOf('Band', band), holding[band]]))
    return [{ bidder, lots, price: toThousand(apart * (1 + premium) * noise) }]
  })
}

export function spectrum(seed: number, options: SpectrumOptions): Tender {
  const random = new Random(seed)
  const bands = range(options.bands).map((): Band => {
    const blocks = wholeBetween(random, 4, 12)
    const worth = random.between(2e6, 4e7)
    return { blocks, worth }
  })
  const offers = range(options.operators).flatMap((operator) =>
    offersOf(random, bands, nameOf('Operator', operator), options.packages)
  )
  const lots = bands.map(({ blocks, worth }, band) => ({
    lot: nameOf('Band', band),
    quantity: blocks,
    reserve: toThousand(RESERVE_SHARE * worth)
  }))
  return { direction: 'sell', xor: true, lots, bids: asBids(offers), rules: [] }
}
