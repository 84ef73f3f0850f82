/** The worth of an award, from its winning bids and the tender's data alone. It shares no code with Lotwise. */
import { groupBy, sum } from './lists'
import { centsOf, type Bid, type Rule, type Tender } from './tender'

export interface Count {
  /** In cents: the winning prices, plus the reserves of unawarded units. */
  objective: number
  /** In `buy`, the unawarded units that have no reserve. An award with none is full. */
  uncovered: number
}

export interface Recount extends Count {
  /** Why this is no award at all. */
  faults: string[]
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

/** The sets of winning bids that a rule holds for: the named bidders' together, or else each winner's. */
function subjectsOf(winners: Bid[], bidders?: string[]): Bid[][] {
  if (bidders) return [winners.filter(({ bidder }) => bidders.includes(bidder))]
  return [...byBidder(winners).values()]
}

function holds(rule: Rule, winners: Bid[]): boolean {
  switch (rule.type) {
    case 'winners':
      return isWithin(byBidder(winners).size, rule.min, rule.max)
    case 'lots':
      return subjectsOf(winners, rule.bidders).every((bids) =>
        isWithin(unitsOf(bids, rule.among), rule.min, rule.max)
      )
    case 'amount': {
      const least = rule.min === undefined ? undefined : centsOf(rule.min)
      const most = rule.max === undefined ? undefined : centsOf(rule.max)
      return subjectsOf(winners, rule.bidders).every((bids) => isWithin(amountOf(bids), least, most))
    }
    case 'exclude':
      return !winners.some(({ bid, bidder }) => rule.bids?.includes(bid) || rule.bidders?.includes(bidder))
    case 'require':
      return rule.bids.every((id) => winners.some(({ bid }) => bid === id))
  }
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
    if (!holds(rule, winners)) faults.push(`the rule ${JSON.stringify(rule)} is broken`)

  let objective = amountOf(winners)
  let uncovered = 0
  for (const { lot, reserve } of tender.lots) {
    const units = left.get(lot) ?? 0
    if (reserve !== undefined) objective += units * centsOf(reserve)
    else if (tender.direction === 'buy') uncovered += units
  }
  return { objective, uncovered, faults }
}
