/**
 * A yearly freight tender under a buyer's usual terms: two to four winners in each region, a cap on each one's share of
 * the spend, capacities, switching costs and volume discounts.
 *
 * A lane belongs to the region where it starts, and some end in a neighbouring one, so some tours cross regions. Every
 * fifth carrier is national, and the others serve the regions nearest to their depots. Nobody quotes every lane. The
 * incumbents quote the lanes that they hold, and the limits leave room for them, so last year's award is a full one.
 */
import { Random } from '../../../../src-core/common/random'
import { groupBy, range, sum } from '../lists'
import type { Bidder, Discount, Lot, Rule, Tender } from '../tender'
import {
  anywhere,
  asBids,
  distance,
  nameOf,
  oneOf,
  oneOfEach,
  toCent,
  wholeBetween,
  type Offer,
  type Place
} from './parts'

export interface SourcingOptions {
  lanes: number
  carriers: number
  regions: number
  /** The cap on each winner's share of the spend. It is raised if an incumbent's is more. */
  mostPercent: number
}

interface City extends Place {
  region: number
}

interface Lane {
  from: City
  to: City
  loads: number
  marketRate: number
}

interface Carrier {
  name: string
  depot: Place
  isNational: boolean
  regions: number[]
}

const LANES_PER_CITY = 12
const REGION_RADIUS = 0.12
const CROSSING_LANES = 0.2
const NATIONAL_EVERY = 5
const REGIONS_SERVED = { least: 3, most: 5 }
const QUOTED_LANES = 0.9
const INCUMBENTS_PER_REGION = 3
/** The share of carriers that may hold lanes. The others are new. */
const KNOWN_CARRIERS = 0.4
const TOURS_PER_QUOTE = 0.33
const LONGEST_TOUR = 5
const DISCOUNT_PER_LEG = 0.015
/** Capacities, as multiples of the share cap. The cap then stops some national carriers, and capacity the others. */
const FLEET = { national: { least: 0.7, most: 1.6 }, regional: { least: 0.3, most: 0.7 } }
/** Where the tiers start, as shares of the most that a carrier can expect to win. */
const TIER_STARTS = [0.3, 0.55, 0.8]
/** As shares of the market rate: of a mean lane for a bid that moves lanes, and of a mean region for a new carrier. */
const SWITCH_COST = 0.02
const SETUP_COST = { least: 0.004, most: 0.012 }

function nearestFirst(centres: Place[], place: Place): number[] {
  const away = centres.map((centre) => distance(centre, place))
  return range(centres.length).sort((one, other) => away[one] - away[other])
}

function network(random: Random, centres: Place[], count: number): Lane[] {
  const perRegion = 2 + Math.floor(count / centres.length / LANES_PER_CITY)
  const near = (middle: number): number => middle + random.between(-REGION_RADIUS, REGION_RADIUS)
  const cities = centres.map(({ x, y }, region) =>
    range(perRegion).map((): City => ({ x: near(x), y: near(y), region }))
  )
  return range(count).map((lane) => {
    const region = lane % centres.length
    const from = oneOf(random, cities[region])
    const neighbours = nearestFirst(centres, centres[region]).slice(1, 4)
    const crosses = neighbours.length > 0 && random.next() < CROSSING_LANES
    const ends = cities[crosses ? oneOf(random, neighbours) : region].filter((city) => city !== from)
    const to = oneOf(random, ends)
    const loads = 10 + Math.floor(140 * random.next() ** 2)
    return { from, to, loads, marketRate: loads * (250 + 2000 * distance(from, to)) }
  })
}

function carrierOf(random: Random, centres: Place[], index: number): Carrier {
  const depot = anywhere(random)
  const isNational = index % NATIONAL_EVERY === 0
  const served = isNational ? centres.length : wholeBetween(random, REGIONS_SERVED.least, REGIONS_SERVED.most)
  const regions = nearestFirst(centres, depot).slice(0, served)
  return { name: nameOf('Carrier', index), depot, isNational, regions }
}

/** By lane. Each region is shared by the known carriers that serve it and hold the fewest regions so far. */
function incumbentsOf(random: Random, lanes: Lane[], carriers: Carrier[], regions: number): Carrier[] {
  const known = carriers.slice(0, Math.max(INCUMBENTS_PER_REGION, KNOWN_CARRIERS * carriers.length))
  const held = new Map(known.map((carrier) => [carrier, 0]))
  const holders = range(regions).map((region) => {
    const rank = (carrier: Carrier): number =>
      (held.get(carrier) ?? 0) + (carrier.regions.includes(region) ? 0 : 1.5)
    const ranked = random.shuffle([...known]).sort((one, other) => rank(one) - rank(other))
    const chosen = ranked.slice(0, INCUMBENTS_PER_REGION)
    for (const carrier of chosen) held.set(carrier, (held.get(carrier) ?? 0) + 1)
    return chosen
  })
  return lanes.map(
    ({ from }, lane) => holders[from.region][Math.floor(lane / regions) % INCUMBENTS_PER_REGION]
  )
}

/** One carrier's prices, by lane. */
function quotesOf(
  random: Random,
  lanes: Lane[],
  carrier: Carrier,
  incumbents: Carrier[]
): Map<number, number> {
  const efficiency = random.between(0.92, 1.02)
  const emptyRunCost = carrier.isNational ? 0.04 : 0.15
  const quotes = new Map<number, number>()
  for (const [lane, { from, marketRate }] of lanes.entries()) {
    const wants = random.next() < QUOTED_LANES && carrier.regions.includes(from.region)
    if (!wants && incumbents[lane] !== carrier) continue
    const level = efficiency + emptyRunCost * distance(carrier.depot, from)
    quotes.set(lane, toCent(marketRate * level * random.between(0.88, 1.12)))
  }
  return quotes
}

function offersOf(random: Random, lanes: Lane[], bidder: string, quotes: Map<number, number>): Offer[] {
  const quoted = [...quotes.keys()]
  const keyOf = ({ x, y }: City): string => `${x} ${y}`
  const leaving = groupBy(quoted, (lane) => keyOf(lanes[lane].from))
  const tours = range(Math.floor(TOURS_PER_QUOTE * quoted.length)).map(() => {
    const legs = wholeBetween(random, 2, LONGEST_TOUR)
    const tour = [oneOf(random, quoted)]
    while (tour.length < legs) {
      const { to } = lanes[tour[tour.length - 1]]
      const onward = (leaving.get(keyOf(to)) ?? []).filter((lane) => !tour.includes(lane))
      if (onward.length === 0) break
      tour.push(oneOf(random, onward))
    }
    return tour
  })
  return [...quoted.map((lane) => [lane]), ...tours].map((legs) => {
    const apart = sum(legs.map((lane) => quotes.get(lane) ?? 0))
    const price = toCent(apart * (1 - DISCOUNT_PER_LEG * (legs.length - 1)))
    return { bidder, lots: oneOfEach('Lane', legs), price }
  })
}

/** `reach` is the most of the measure that the carrier can expect to win. */
function tiersOf(random: Random, reach: number): Discount['tiers'] {
  let percent = 0
  return TIER_STARTS.map((start) => {
    percent += wholeBetween(random, 2, 4) / 2
    const from = Number((reach * start * random.between(0.9, 1.1)).toPrecision(3))
    return { from: Math.ceil(from), percent }
  })
}

function rulesOf(mostPercent: number, switchCost: number): Rule[] {
  return [
    { type: 'winners', per: 'region', min: 2, max: 4 },
    { type: 'amount', max: `${mostPercent}%` },
    { type: 'sum', column: 'loads', max: { column: 'capacity' } },
    { type: 'adjust', where: { column: 'incumbent', is: ['no'] }, amount: String(switchCost) },
    { type: 'adjust', once: { column: 'setup' } }
  ]
}

export function sourcing(seed: number, options: SourcingOptions): Tender {
  const random = new Random(seed)
  const centres = range(options.regions).map(() => anywhere(random))
  const lanes = network(random, centres, options.lanes)
  const carriers = range(options.carriers).map((index) => carrierOf(random, centres, index))
  const incumbents = incumbentsOf(random, lanes, carriers, options.regions)
  const quotes = carriers.map((carrier) => quotesOf(random, lanes, carrier, incumbents))
  const offers = carriers.flatMap(({ name }, at) => offersOf(random, lanes, name, quotes[at]))

  const held = carriers.map((carrier) => range(lanes.length).filter((lane) => incumbents[lane] === carrier))
  const heldSpend = held.map((own, at) => sum(own.map((lane) => quotes[at].get(lane) ?? 0)))
  const mostPercent = Math.max(
    options.mostPercent,
    Math.ceil((100 * Math.max(...heldSpend)) / sum(heldSpend))
  )
  const all = {
    loads: sum(lanes.map(({ loads }) => loads)),
    amount: sum(lanes.map(({ marketRate }) => marketRate))
  }

  const bidders = carriers.map(({ name, isNational }, at): Bidder => {
    const { least, most } = isNational ? FLEET.national : FLEET.regional
    const fleet = (mostPercent / 100) * random.between(least, most)
    const heldLoads = sum(held[at].map((lane) => lanes[lane].loads))
    const setup = (all.amount / options.regions) * random.between(SETUP_COST.least, SETUP_COST.most)
    return {
      bidder: name,
      capacity: Math.max(heldLoads, Math.round(fleet * all.loads)),
      setup: held[at].length > 0 ? 0 : Math.round(setup)
    }
  })
  const discounts = bidders.map(({ bidder, capacity }): Discount => {
    const measure = oneOf(random, ['amount', 'loads'] as const)
    const share = Math.min(capacity / all.loads, mostPercent / 100)
    return { bidder, measure, tiers: tiersOf(random, share * all[measure]) }
  })
  const lots = lanes.map(({ from, loads }, lane): Lot => ({
    lot: nameOf('Lane', lane),
    quantity: 1,
    region: nameOf('Region', from.region),
    loads,
    incumbent: incumbents[lane].name
  }))
  const rules = rulesOf(mostPercent, Math.round((SWITCH_COST * all.amount) / lanes.length))
  return { direction: 'buy', lots, bids: asBids(offers), bidders, discounts, rules }
}
