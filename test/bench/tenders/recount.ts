/** The worth of an award, from its winning bids and the tender's data alone. It shares no code with Lotwise. */
import { groupBy, sum } from './lists'
import { centsOf, lotsByName, percentIn, type Bid, type Lot, type Rule, type Tender } from './tender'

export interface Count {
  /** In cents: the winning prices less discounts, plus adjustments and the reserves of unawarded units. */
  objective: number
  /** In `buy`, the unawarded units that have no reserve. An award with none is full. */
  uncovered: number
}

export interface Recount extends Count {
  /** Why this is no award at all. */
  faults: string[]
}

/** A percentage has two decimals at most, so it is a whole number of these parts. */
const PARTS = 10_000n

function partsOf(percent: number): bigint {
  return BigInt(centsOf(percent))
}

function isWithin(value: number, least = -Infinity, most = Infinity): boolean {
  return value >= least && value <= most
}

function byBidder(winners: Bid[]): Map<string, Bid[]> {
  return groupBy(winners, ({ bidder }) => bidder)
}

function amountOf(bids: Bid[]): number {
  return sum(bids.map(({ price }) => centsOf(price)))
}

function unitsOf(bids: Bid[], among?: string[]): number {
  const taken = bids.flatMap(({ lots }) => Object.entries(lots))
  const counted = taken.filter(([lot]) => among?.includes(lot) ?? true)
  return sum(counted.map(([, units]) => units))
}

function loadsOf(bids: Bid[], lots: Map<string, Lot>): number {
  const taken = bids.flatMap((bid) => Object.entries(bid.lots))
  return sum(taken.map(([lot, units]) => units * (lots.get(lot)?.loads ?? 0)))
}

/** For each region, the winning bids with a lot in it. */
function byRegion(tender: Tender, winners: Bid[]): Bid[][] {
  const placed = tender.lots.filter(({ region }) => region !== undefined)
  const regions = groupBy(placed, ({ region = '' }) => region)
  return [...regions.values()].map((lots) => winners.filter((bid) => lots.some(({ lot }) => lot in bid.lots)))
}

/** The sets of winning bids that a rule holds for: the named bidders' together, or else each winner's. */
function subjectsOf(winners: Bid[], bidders?: string[]): Bid[][] {
  if (bidders) return [winners.filter(({ bidder }) => bidders.includes(bidder))]
  return [...byBidder(winners).values()]
}

function mostCents(limit: number | string, winners: Bid[]): number {
  const percent = percentIn(limit)
  if (percent === undefined) return centsOf(limit)
  return Number((BigInt(amountOf(winners)) * partsOf(percent)) / PARTS)
}

function holds(rule: Rule, winners: Bid[], tender: Tender): boolean {
  switch (rule.type) {
    case 'winners': {
      const scopes = rule.per ? byRegion(tender, winners) : [winners]
      return scopes.every((bids) => isWithin(byBidder(bids).size, rule.min, rule.max))
    }
    case 'lots':
      return subjectsOf(winners, rule.bidders).every((bids) =>
        isWithin(unitsOf(bids, rule.among), rule.min, rule.max)
      )
    case 'amount': {
      const least = rule.min === undefined ? undefined : centsOf(rule.min)
      const most = rule.max === undefined ? undefined : mostCents(rule.max, winners)
      return subjectsOf(winners, rule.bidders).every((bids) => isWithin(amountOf(bids), least, most))
    }
    case 'sum': {
      const lots = lotsByName(tender)
      const won = byBidder(winners)
      const bidders = tender.bidders ?? []
      return bidders.every(({ bidder, capacity }) => loadsOf(won.get(bidder) ?? [], lots) <= capacity)
    }
    case 'adjust':
      return true
    case 'exclude':
      return !winners.some(({ bid, bidder }) => rule.bids?.includes(bid) || rule.bidders?.includes(bidder))
    case 'require':
      return rule.bids.every((id) => winners.some(({ bid }) => bid === id))
  }
}

/** In cents. */
function adjustmentOf(rule: Rule, winners: Bid[], tender: Tender): number {
  if (rule.type !== 'adjust') return 0
  const lots = lotsByName(tender)
  const picked = winners.filter((bid) => {
    const holdsAll = Object.keys(bid.lots).every((lot) => lots.get(lot)?.incumbent === bid.bidder)
    return !rule.where || rule.where.is[0] === (holdsAll ? 'yes' : 'no')
  })
  if (!rule.once) return picked.length * centsOf(rule.amount ?? 0)
  const won = byBidder(picked)
  const takenOn = (tender.bidders ?? []).filter(({ bidder }) => won.has(bidder))
  return sum(takenOn.map(({ setup }) => centsOf(setup)))
}

/** In parts of a cent. */
function discountsOf(tender: Tender, winners: Bid[]): bigint {
  const lots = lotsByName(tender)
  const won = byBidder(winners)
  let total = 0n
  for (const { bidder, measure, tiers } of tender.discounts ?? []) {
    const bids = won.get(bidder) ?? []
    const reached = tiers.filter(({ from }) =>
      measure === 'amount' ? amountOf(bids) >= centsOf(from) : loadsOf(bids, lots) >= from
    )
    total += BigInt(amountOf(bids)) * partsOf(reached.at(-1)?.percent ?? 0)
  }
  return total
}

function unitsLeft(tender: Tender, winners: Bid[]): Map<string, number> {
  const left = new Map(tender.lots.map(({ lot, quantity }) => [lot, quantity]))
  for (const { lots } of winners)
    for (const [lot, units] of Object.entries(lots)) left.set(lot, (left.get(lot) ?? 0) - units)
  return left
}

export function recount(tender: Tender, ids: readonly string[]): Recount {
  const faults: string[] = []
  const chosen = new Set(ids)
  const winners = tender.bids.filter(({ bid }) => chosen.has(bid))
  const found = new Set(winners.map(({ bid }) => bid))
  if (chosen.size < ids.length) faults.push('a bid wins twice')
  for (const id of chosen) if (!found.has(id)) faults.push(`there is no bid ${id}`)

  const left = unitsLeft(tender, winners)
  for (const [lot, units] of left) if (units < 0) faults.push(`${lot} is given out beyond its quantity`)
  for (const [bidder, bids] of byBidder(winners))
    if (tender.xor && bids.length > 1) faults.push(`${bidder} wins more than one bid`)
  for (const rule of tender.rules)
    if (!holds(rule, winners, tender)) faults.push(`the rule ${JSON.stringify(rule)} is broken`)

  let cents = amountOf(winners) + sum(tender.rules.map((rule) => adjustmentOf(rule, winners, tender)))
  let uncovered = 0
  for (const { lot, reserve } of tender.lots) {
    const units = left.get(lot) ?? 0
    if (reserve !== undefined) cents += units * centsOf(reserve)
    else if (tender.direction === 'buy') uncovered += units
  }
  const parts = BigInt(cents) * PARTS - discountsOf(tender, winners)
  // Read as text, it is the same number as a solver's exact decimal.
  return { objective: Number(`${parts}e-4`), uncovered, faults }
}
