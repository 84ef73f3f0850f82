/**
 * The textbook rows for regions, shares, capacities, switching costs and discounts.
 *
 * A flag says whether a bidder wins in a region, and is tied to its bids lot by lot. An all-units discount is the
 * multiple-choice formulation: a flag for each tier, and a continuous copy of the bidder's spend that only that flag opens.
 */
import { groupBy, sum } from './lists'
import { counted, limitRow, rangeRows, usesOf, type Column, type Row, type Term } from './lp'
import { centsOf, lotsByName, percentIn, type Bid, type Discount, type Lot, type Tender } from './tender'

/** A bidder and its columns. */
export interface Party {
  name: string
  bids: Column[]
  /** Continuous: the sum of its winning prices. */
  spend: string
  indicator?: string
}

interface Part {
  /** Binary columns. */
  flags: string[]
  /** Of continuous columns. */
  costs: Term[]
  rows: Row[]
}

const ALL_SPEND = 'spend'

function loadTerms(bids: Column[], lots: Map<string, Lot>): Term[] {
  return bids.map((bid) => {
    const loads = Object.entries(bid.lots).map(([lot, units]) => units * (lots.get(lot)?.loads ?? 0))
    return [sum(loads), bid.column]
  })
}

/** The share caps that hold for each winner, in percent. */
function sharesOf({ rules }: Tender): number[] {
  return rules.flatMap((rule) => (rule.type === 'amount' && !rule.bidders ? (percentIn(rule.max) ?? []) : []))
}

/** Defines the spends, where a share or a discount needs them. */
export function spendRows(tender: Tender, parties: Party[]): Row[] {
  const hasShare = tender.rules.some((rule) => rule.type === 'amount' && percentIn(rule.max) !== undefined)
  if (!hasShare && !tender.discounts) return []
  const own = parties.map(({ bids, spend }) => {
    const prices = bids.map(({ price, column }): Term => [price, column])
    return limitRow(prices, '=', 1, spend)
  })
  const spends = parties.map(({ spend }): Term => [1, spend])
  return [...own, limitRow(spends, '=', 1, ALL_SPEND)]
}

export function shareRows(parties: Party[], percent: number, named?: string[]): Row[] {
  const subjects = named ? [parties.filter(({ name }) => named.includes(name))] : parties.map((one) => [one])
  return subjects.map((subject) => {
    const spends = subject.map(({ spend }): Term => [1, spend])
    return limitRow(spends, '<=', percent / 100, ALL_SPEND)
  })
}

export function capacityRows(tender: Tender, parties: Party[]): Row[] {
  const lots = lotsByName(tender)
  return parties.flatMap(({ name, bids, indicator }) => {
    const max = tender.bidders?.find(({ bidder }) => bidder === name)?.capacity
    return rangeRows(loadTerms(bids, lots), { max }, indicator)
  })
}

/** In cents, what the rules add for a bid that wins. */
export function bidAdjustment(tender: Tender): (bid: Bid) => number {
  const lots = lotsByName(tender)
  const rules = tender.rules.filter((rule) => rule.type === 'adjust')
  return (bid) => {
    const isSwitch = Object.keys(bid.lots).some((lot) => lots.get(lot)?.incumbent !== bid.bidder)
    const picking = rules.filter(({ where }) => !where || (where.is[0] === 'no') === isSwitch)
    return sum(picking.map(({ amount = 0 }) => centsOf(amount)))
  }
}

export function setupCost({ rules, bidders }: Tender, name: string): number {
  const charges = rules.filter((rule) => rule.type === 'adjust' && rule.once).length
  return charges * (bidders?.find(({ bidder }) => bidder === name)?.setup ?? 0)
}

export function regionPart(tender: Tender, parties: Party[]): Part {
  const part: Part = { flags: [], costs: [], rows: [] }
  const rules = tender.rules.filter((rule) => rule.type === 'winners').filter(({ per }) => per)
  if (rules.length === 0) return part
  const placed = tender.lots.filter(({ region }) => region !== undefined)
  const uses = parties.map(({ bids }) => usesOf(bids))
  for (const lots of groupBy(placed, ({ region = '' }) => region).values()) {
    const winners: Term[] = []
    for (const [at, { bids, indicator }] of parties.entries()) {
      const inside = bids.filter((bid) => lots.some(({ lot }) => lot in bid.lots))
      if (inside.length === 0) continue
      const flag = `region${part.flags.length}`
      part.flags.push(flag)
      winners.push([1, flag])
      for (const { lot, quantity } of lots) {
        const terms = uses[at].get(lot)
        if (terms) part.rows.push(limitRow(terms, '<=', quantity, flag))
      }
      part.rows.push(limitRow(counted(inside), '>=', 1, flag), limitRow([[1, flag]], '<=', 1, indicator))
    }
    for (const rule of rules) part.rows.push(...rangeRows(winners, rule))
  }
  return part
}

/** No award from these bids costs more: each unit at the dearest price that any of them puts on it. */
function dearest(bids: Bid[], lots: Map<string, Lot>): number {
  const weightOf = (lot: string): number => lots.get(lot)?.loads || 1
  const unitPrices = new Map<string, number>()
  for (const bid of bids) {
    const weight = sum(Object.entries(bid.lots).map(([lot, units]) => units * weightOf(lot)))
    for (const lot of Object.keys(bid.lots))
      unitPrices.set(lot, Math.max(unitPrices.get(lot) ?? 0, (bid.price * weightOf(lot)) / weight))
  }
  return Math.ceil(sum([...unitPrices].map(([lot, price]) => price * (lots.get(lot)?.quantity ?? 0))))
}

function addDiscount(part: Part, discount: Discount, party: Party, most: number, loads: Term[]): void {
  const { measure, tiers } = discount
  const flags = tiers.map((_, at) => `tier${part.flags.length + at}`)
  const copies = flags.map((flag) => `${flag}spend`)
  part.flags.push(...flags)
  for (const [at, { from, percent }] of tiers.entries()) {
    const next = measure === 'amount' ? tiers.at(at + 1)?.from : undefined
    const limits = { min: measure === 'amount' ? from : undefined, max: Math.min(next ?? most, most) }
    part.costs.push([-percent / 100, copies[at]])
    part.rows.push(...rangeRows([[1, copies[at]]], limits, flags[at]))
  }
  const ones = (columns: string[]): Term[] => columns.map((column) => [1, column])
  part.rows.push(
    limitRow(ones(flags), '<=', 1, party.indicator),
    limitRow(ones(copies), '<=', 1, party.spend)
  )
  if (measure === 'amount') return
  const thresholds = tiers.map(({ from }, at): Term => [-from, flags[at]])
  part.rows.push(limitRow([...loads, ...thresholds], '>=', 0))
}

export function discountPart(tender: Tender, parties: Party[]): Part {
  const part: Part = { flags: [], costs: [], rows: [] }
  if (!tender.discounts) return part
  const lots = lotsByName(tender)
  const mostOfAll = Math.ceil((dearest(tender.bids, lots) * Math.min(100, ...sharesOf(tender))) / 100)
  for (const party of parties) {
    const most = Math.min(mostOfAll, dearest(party.bids, lots))
    for (const discount of tender.discounts.filter(({ bidder }) => bidder === party.name))
      addDiscount(part, discount, party, most, loadTerms(party.bids, lots))
  }
  return part
}
