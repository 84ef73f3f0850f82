/**
 * Set partitioning, as in airline crew scheduling. Flights are numbered in order of departure, and each connects to a
 * few later ones. A bid is a pairing: a chain of connections, paid for flying, waiting and a fixed amount. One exact
 * cover is planted, priced like the rest and shuffled among them.
 */
import { Random } from '../../../../src-core/common/random'
import { range, sum } from '../lists'
import type { Tender } from '../tender'
import { asBids, nameOf, neededLots, oneOf, oneOfEach, wholeBetween } from './parts'

export interface CrewOptions {
  flights: number
  /** Drawn beside the planted ones. Repeats are dropped. */
  pairings: number
}

const FEWEST_LEGS = 2
const MOST_LEGS = 8
/** A flight connects to some of this many that follow it. */
const HORIZON = 24
const CONNECTIONS = 6
const FIXED_PAY = 300
const PAY_PER_WAIT = 6

function following(flight: number, flights: number): number[] {
  const count = Math.min(HORIZON, flights - flight - 1)
  return range(count).map((step) => flight + step + 1)
}

function chainFrom(random: Random, first: number, onwardOf: (flight: number) => number[]): number[] {
  const legs = wholeBetween(random, FEWEST_LEGS, MOST_LEGS)
  const chain = [first]
  while (chain.length < legs) {
    const onward = onwardOf(chain[chain.length - 1])
    if (onward.length === 0) break
    chain.push(oneOf(random, onward))
  }
  return chain
}

function exactCover(random: Random, connections: number[][]): number[][] {
  const covered = new Set<number>()
  const uncoveredAfter = (flight: number): number[] =>
    connections[flight].filter((next) => !covered.has(next))
  const chains: number[][] = []
  for (const first of connections.keys()) {
    if (covered.has(first)) continue
    const chain = chainFrom(random, first, uncoveredAfter)
    for (const flight of chain) covered.add(flight)
    chains.push(chain)
  }
  return chains
}

export function crews(seed: number, { flights, pairings }: CrewOptions): Tender {
  const random = new Random(seed)
  const flyingPay = range(flights).map(() => wholeBetween(random, 60, 240))
  const connections = range(flights).map((flight) => {
    const later = following(flight, flights)
    random.shuffle(later)
    return later.slice(0, CONNECTIONS)
  })
  const planted = exactCover(random, connections)
  const drawn = range(pairings).map(() => {
    const first = random.below(flights)
    return chainFrom(random, first, (flight) => connections[flight])
  })
  const chains = [...planted, ...drawn]
  random.shuffle(chains)
  const distinct = new Map(chains.map((chain) => [chain.join(), chain]))
  const offers = [...distinct.values()].map((chain, pairing) => {
    const flying = sum(chain.map((flight) => flyingPay[flight]))
    const waiting = PAY_PER_WAIT * (chain[chain.length - 1] - chain[0])
    const expenses = random.below(FIXED_PAY)
    return {
      bidder: nameOf('Crew', pairing),
      lots: oneOfEach('Flight', chain),
      price: FIXED_PAY + flying + waiting + expenses
    }
  })
  return { direction: 'buy', lots: neededLots('Flight', flights), bids: asBids(offers), rules: [] }
}
