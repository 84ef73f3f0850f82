/**
 * The textbook 0-1 model of a tender, as an LP file for the peers. It minimises, and column `xN` is the bid at position
 * N. A lot that must be covered is an equality, so every solution is a full award.
 *
 * Where winners are counted or have floors, column `yN` says whether the N-th bidder wins. It is tied to the bids lot
 * by lot, as in the strong formulation of facility location, and it scales the bidder's caps and floors.
 */
import { groupBy, sum } from './lists'
import { centsOf, costSign, type Bid, type Rule, type Tender } from './tender'

export interface Model {
  lp: string
  /** In cents, the tender's objective at a value of the model's. */
  objectiveAt(value: number): number
  /** The ids of the bids among these columns. */
  bidsOf(columns: string[]): string[]
}

type Term = [coefficient: number, column: string]

interface Row {
  terms: Term[]
  sense: '<=' | '=' | '>='
  side: number
}

interface Column extends Bid {
  column: string
}

interface Bidder {
  bids: Column[]
  indicator?: string
}

type LimitRule = Extract<Rule, { type: 'lots' | 'amount' }>

function counted(bids: Column[]): Term[] {
  return bids.map(({ column }) => [1, column])
}

/** For each lot, the units that each of these bids takes. */
function usesOf(bids: Column[]): Map<string, Term[]> {
  const uses = new Map<string, Term[]>()
  for (const { lots, column } of bids)
    for (const [lot, units] of Object.entries(lots)) {
      const terms = uses.get(lot) ?? []
      terms.push([units, column])
      uses.set(lot, terms)
    }
  return uses
}

/** Compares the terms with a limit, which is 0 for a bidder whose indicator is. */
function limitRow(terms: Term[], sense: Row['sense'], limit: number, indicator?: string): Row {
  if (indicator === undefined) return { terms, sense, side: limit }
  return { terms: [...terms, [-limit, indicator]], sense, side: 0 }
}

function rangeRows(
  terms: Term[],
  limits: { min?: number | string; max?: number | string },
  indicator?: string
): Row[] {
  const rows: Row[] = []
  if (limits.min !== undefined) rows.push(limitRow(terms, '>=', Number(limits.min), indicator))
  if (limits.max !== undefined) rows.push(limitRow(terms, '<=', Number(limits.max), indicator))
  return rows
}

function needsIndicators(rule: Rule): boolean {
  if (rule.type === 'winners') return true
  return (rule.type === 'lots' || rule.type === 'amount') && !rule.bidders && rule.min !== undefined
}

function lotRows(tender: Tender, bids: Column[]): Row[] {
  const uses = usesOf(bids)
  return tender.lots.map(({ lot, quantity, reserve }) => {
    const mustBeCovered = tender.direction === 'buy' && reserve === undefined
    return limitRow(uses.get(lot) ?? [], mustBeCovered ? '=' : '<=', quantity)
  })
}

function bidderRows(tender: Tender, { bids, indicator }: Bidder, quantities: Map<string, number>): Row[] {
  if (indicator === undefined) return tender.xor && bids.length > 1 ? [limitRow(counted(bids), '<=', 1)] : []
  // With one bid at most, this row implies all the others.
  if (tender.xor) return [limitRow(counted(bids), '=', 1, indicator)]

  const rows = [...usesOf(bids)].map(([lot, terms]) =>
    limitRow(terms, '<=', quantities.get(lot) ?? 0, indicator)
  )
  for (const bid of bids) {
    const takesWholeLot = Object.entries(bid.lots).some(([lot, units]) => units === quantities.get(lot))
    // Part of a lot would need only that part of the indicator.
    if (!takesWholeLot) rows.push(limitRow(counted([bid]), '<=', 1, indicator))
  }
  const hasFewestWinners = tender.rules.some((rule) => rule.type === 'winners' && rule.min !== undefined)
  if (hasFewestWinners) rows.push(limitRow(counted(bids), '>=', 1, indicator))
  return rows
}

function measured(rule: LimitRule, bids: Column[]): Term[] {
  return bids.map(({ lots, price, column }) => {
    if (rule.type === 'amount') return [price, column]
    const within = Object.keys(lots).filter((lot) => rule.among?.includes(lot) ?? true)
    return [sum(within.map((lot) => lots[lot])), column]
  })
}

function ruleRows(rule: Rule, bids: Column[], bidders: Bidder[]): Row[] {
  switch (rule.type) {
    case 'winners': {
      const indicators = bidders.flatMap(({ indicator }): Term[] => (indicator ? [[1, indicator]] : []))
      return rangeRows(indicators, rule)
    }
    case 'lots':
    case 'amount': {
      if (!rule.bidders)
        return bidders.flatMap((one) => rangeRows(measured(rule, one.bids), rule, one.indicator))
      const theirs = bids.filter(({ bidder }) => rule.bidders?.includes(bidder))
      return rangeRows(measured(rule, theirs), rule)
    }
    case 'exclude': {
      const barred = bids.filter(
        ({ bid, bidder }) => rule.bids?.includes(bid) || rule.bidders?.includes(bidder)
      )
      return [limitRow(counted(barred), '=', 0)]
    }
    case 'require': {
      const required = bids.filter(({ bid }) => rule.bids.includes(bid))
      return required.map((bid) => limitRow(counted([bid]), '=', 1))
    }
  }
}

/** A term to a line, since readers limit a line's length. An empty sum is written as 0 times a column. */
function sumText(terms: Term[]): string {
  if (terms.length === 0) return '0 x0'
  return terms
    .map(([factor, column]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${column}`)
    .join('\n  ')
}

function lpText(costs: Term[], rows: Row[]): string {
  const constraints = rows.map(({ terms, sense, side }, at) => {
    const nonzero = terms.filter(([factor]) => factor !== 0)
    return ` r${at}: ${sumText(nonzero)} ${sense} ${side}`
  })
  const binaries = costs.map(([, column]) => ` ${column}`)
  return [
    'Minimize',
    ` cost: ${sumText(costs)}`,
    'Subject To',
    ...constraints,
    'Binary',
    ...binaries,
    'End\n'
  ].join('\n')
}

export function textbookModel(tender: Tender): Model {
  const sign = costSign(tender)
  const quantities = new Map(tender.lots.map(({ lot, quantity }) => [lot, quantity]))
  const reserves = new Map(tender.lots.map(({ lot, reserve }) => [lot, centsOf(reserve ?? 0)]))
  const reservesOf = (units: Iterable<[string, number]>): number =>
    sum([...units].map(([lot, count]) => count * (reserves.get(lot) ?? 0)))

  const bids = tender.bids.map((bid, at): Column => ({ ...bid, column: `x${at}` }))
  const hasIndicators = tender.rules.some(needsIndicators)
  const bidders = [...groupBy(bids, ({ bidder }) => bidder).values()].map((own, at): Bidder => ({
    bids: own,
    indicator: hasIndicators ? `y${at}` : undefined
  }))

  const bidCosts = bids.map(({ price, lots, column }): Term => {
    const aboveReserves = centsOf(price) - reservesOf(Object.entries(lots))
    return [(sign * aboveReserves) / 100, column]
  })
  const indicatorCosts = bidders.flatMap(({ indicator }): Term[] => (indicator ? [[0, indicator]] : []))
  const rows = [
    ...lotRows(tender, bids),
    ...bidders.flatMap((bidder) => bidderRows(tender, bidder, quantities)),
    ...tender.rules.flatMap((rule) => ruleRows(rule, bids, bidders))
  ]

  const allReserves = reservesOf(quantities)
  const ids = new Map(bids.map(({ column, bid }) => [column, bid]))
  return {
    lp: lpText([...bidCosts, ...indicatorCosts], rows),
    objectiveAt: (value) => allReserves + 100 * sign * value,
    bidsOf: (columns) => columns.flatMap((column) => ids.get(column) ?? [])
  }
}
