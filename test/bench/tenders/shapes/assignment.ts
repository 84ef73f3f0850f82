/**
 * Generalised assignment. Every supplier quotes every job. A supplier's hours are a lot with a reserve of 0, so that
 * they limit its bids and cost nothing when left over.
 */
import { Random } from '../../../../src-core/common/random'
import { range, sum } from '../lists'
import type { Tender } from '../tender'
import { asBids, nameOf, neededLots, wholeBetween } from './parts'

export interface AssignmentOptions {
  jobs: number
  suppliers: number
  /** In the correlated kind a quote falls as its hours rise, so that the cheap quotes are those that do not fit. */
  kind: 'uncorrelated' | 'correlated'
}

interface Quote {
  hours: number
  price: number
}

/** A supplier has this share of the hours that an even split of the jobs would take. */
const TIGHTNESS = 0.8

function quoteOf(random: Random, kind: AssignmentOptions['kind']): Quote {
  if (kind === 'uncorrelated') {
    const hours = wholeBetween(random, 4, 24)
    const price = wholeBetween(random, 15, 60)
    return { hours, price }
  }
  const hours = wholeBetween(random, 1, 80)
  const noise = wholeBetween(random, -8, 8)
  return { hours, price: 100 - hours + noise }
}

/** Each supplier's hours when every job goes to whoever is quickest. Room for those makes a full award certain. */
function quickestLoads(quotes: Quote[][]): number[] {
  const loads = quotes.map(() => 0)
  for (const job of quotes[0].keys()) {
    const hours = quotes.map((own) => own[job].hours)
    const least = Math.min(...hours)
    loads[hours.indexOf(least)] += least
  }
  return loads
}

export function assignment(seed: number, { jobs, suppliers, kind }: AssignmentOptions): Tender {
  const random = new Random(seed)
  const quotes = range(suppliers).map(() => range(jobs).map(() => quoteOf(random, kind)))
  const loads = quickestLoads(quotes)
  const capacities = quotes.map((own, supplier) => {
    const evenSplit = sum(own.map(({ hours }) => hours)) / suppliers
    const quantity = Math.max(Math.ceil(TIGHTNESS * evenSplit), loads[supplier])
    return { lot: nameOf('Hours', supplier), quantity, reserve: 0 }
  })
  const offers = quotes.flatMap((own, supplier) => {
    const { lot, quantity } = capacities[supplier]
    const all = own.map(({ hours, price }, job) => ({
      bidder: nameOf('Supplier', supplier),
      lots: { [nameOf('Job', job)]: 1, [lot]: hours },
      price
    }))
    return all.filter(({ lots }) => lots[lot] <= quantity)
  })
  return {
    direction: 'buy',
    lots: [...neededLots('Job', jobs), ...capacities],
    bids: asBids(offers),
    rules: []
  }
}
