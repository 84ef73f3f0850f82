/**
 * Truckload freight. A lane runs between two cities. Carriers quote single lanes, more cheaply near their depots, and
 * discount tours, in which each lane starts where the last ended. Every third carrier is national and quotes all lanes.
 */
import { Random } from '../../../../src-core/common/random'
import { range, sum } from '../lists'
import type { Rule, Tender } from '../tender'
import {
  anywhere,
  asBids,
  distance,
  nameOf,
  neededLots,
  oneOf,
  oneOfEach,
  toCent,
  wholeBetween,
  type Offer,
  type Place
} from './parts'

export interface FreightOptions {
  lanes: number
  carriers: number
  mostWinners?: number
  /** A cap on each winner's amount, as a share of the cost of all lanes at the market rate. */
  mostShare?: number
  /** A floor on each winner's lots. */
  leastLots?: number
}

interface Lane {
  from: Place
  to: Place
  marketRate: number
}

const LANES_PER_CITY = 8
const NATIONAL_EVERY = 3
const TOURS_PER_QUOTE = 0.25
const LONGEST_TOUR = 5
const DISCOUNT_PER_LEG = 0.025

function network(random: Random, count: number): Lane[] {
  const cities = range(2 + Math.floor(count / LANES_PER_CITY)).map(() => anywhere(random))
  return range(count).map(() => {
    const from = oneOf(random, cities)
    const others = cities.filter((city) => city !== from)
    const to = oneOf(random, others)
    const loads = 4 + Math.floor(60 * random.next() ** 2)
    return { from, to, marketRate: loads * (250 + 900 * distance(from, to)) }
  })
}

/** One carrier's prices, by lane. */
function quotesOf(random: Random, lanes: Lane[], isNational: boolean): Map<number, number> {
  const depot = anywhere(random)
  const radius = isNational ? Infinity : random.between(0.25, 0.55)
  const efficiency = random.between(0.9, 1)
  const quotes = new Map<number, number>()
  for (const [lane, { from, marketRate }] of lanes.entries()) {
    const emptyRun = distance(depot, from)
    if (emptyRun > radius) continue
    const noise = random.between(0.87, 1.13)
    quotes.set(lane, marketRate * (efficiency + 0.2 * emptyRun) * noise)
  }
  return quotes
}

function tourOf(random: Random, lanes: Lane[], quoted: number[]): number[] {
  const legs = wholeBetween(random, 2, LONGEST_TOUR)
  const tour = [oneOf(random, quoted)]
  while (tour.length < legs) {
    const { to } = lanes[tour[tour.length - 1]]
    const onward = quoted.filter((lane) => lanes[lane].from === to && !tour.includes(lane))
    if (onward.length === 0) break
    tour.push(oneOf(random, onward))
  }
  return tour
}

function offersOf(random: Random, lanes: Lane[], carrier: number): Offer[] {
  const quotes = quotesOf(random, lanes, carrier % NATIONAL_EVERY === 0)
  const quoted = [...quotes.keys()]
  const singles = quoted.map((lane) => [lane])
  const tours = range(Math.floor(TOURS_PER_QUOTE * quoted.length)).map(() => tourOf(random, lanes, quoted))
  return [...singles, ...tours].map((legs) => {
    const apart = sum(legs.map((lane) => quotes.get(lane) ?? 0))
    const discount = DISCOUNT_PER_LEG * (legs.length - 1)
    return {
      bidder: nameOf('Carrier', carrier),
      lots: oneOfEach('Lane', legs),
      price: toCent(apart * (1 - discount))
    }
  })
}

function rulesOf({ mostWinners, mostShare, leastLots }: FreightOptions, marketCost: number): Rule[] {
  const rules: Rule[] = []
  if (mostWinners !== undefined) rules.push({ type: 'winners', max: mostWinners })
  if (mostShare !== undefined) rules.push({ type: 'amount', max: (mostShare * marketCost).toFixed(2) })
  if (leastLots !== undefined) rules.push({ type: 'lots', min: leastLots })
  return rules
}

export function freight(seed: number, options: FreightOptions): Tender {
  const random = new Random(seed)
  const lanes = network(random, options.lanes)
  const offers = range(options.carriers).flatMap((carrier) => offersOf(random, lanes, carrier))
  const marketCost = sum(lanes.map(({ marketRate }) => marketRate))
  return {
    direction: 'buy',
    lots: neededLots('Lane', lanes.length),
    bids: asBids(offers),
    rules: rulesOf(options, marketCost)
  }
}
