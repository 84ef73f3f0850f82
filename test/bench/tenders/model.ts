/**
 * The textbook 0-1 model of a tender, as an LP file for the peers. It minimises, and column `xN` is the bid at position
 * N. A lot that must be covered is an equality, so every solution is a full award.
 *
 * Where winners are counted or have floors, column `yN` says whether the N-th bidder wins. It is tied to the bids lot
 * by lot, as in the strong formulation of facility location, and it scales the bidder's caps and floors.
 */
import { groupBy, sum } from './lists'
import { counted, limitRow, lpText, rangeRows, usesOf, type Column, type Row, type Term } from './lp'
import {
  bidAdjustment,
  capacityRows,
  discountPart,
  regionPart,
  setupCost,
  shareRows,
  spendRows,
  type Party
} from './sourcing-model'
import { centsOf, costSign, lotsByName, percentIn, type Rule, type Tender } from './tender'

export interface Model {
  lp: string
  /** Whether a solution short of the best may leave a discount unclaimed, or pay to set up a bidder that wins nothing. */
  mayOverstate: boolean
  /** In cents, the tender's objective at a value of the model's. */
  objectiveAt(value: number): number
  /** The ids of the bids among these columns. */
  bidsOf(columns: string[]): string[]
}

type LimitRule = Extract<Rule, { type: 'lots' | 'amount' }>

function needsIndicators(rule: Rule): boolean {
  if (rule.type === 'winners') return true
  if (rule.type === 'adjust') return rule.once !== undefined
  return (rule.type === 'lots' || rule.type === 'amount') && !rule.bidders && rule.min !== undefined
}

function lotRows(tender: Tender, bids: Column[]): Row[] {
  const uses = usesOf(bids)
  return tender.lots.map(({ lot, quantity, reserve }) => {
    const mustBeCovered = tender.direction === 'buy' && reserve === undefined
    return limitRow(uses.get(lot) ?? [], mustBeCovered ? '=' : '<=', quantity)
  })
}

function bidderRows(tender: Tender, { bids, indicator }: Party, quantities: Map<string, number>): Row[] {
  if (indicator === undefined) return tender.xor && bids.length > 1 ? [limitRow(counted(bids), '<=', 1)] : []
  // With one bid at most, this row implies all the others.
  if (tender.xor) return [limitRow(counted(bids), '=', 1, indicator)]

  // A lot in a region is tied to the indicator through the region's.
  const isByRegion = tender.rules.some((rule) => rule.type === 'winners' && rule.per)
  const lots = lotsByName(tender)
  const untied = [...usesOf(bids)].filter(([lot]) => !isByRegion || lots.get(lot)?.region === undefined)
  const rows = untied.map(([lot, terms]) => limitRow(terms, '<=', quantities.get(lot) ?? 0, indicator))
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

function ruleRows(tender: Tender, rule: Rule, bids: Column[], bidders: Party[]): Row[] {
  switch (rule.type) {
    case 'winners': {
      if (rule.per) return []
      const indicators = bidders.flatMap(({ indicator }): Term[] => (indicator ? [[1, indicator]] : []))
      return rangeRows(indicators, rule)
    }
    case 'lots':
    case 'amount': {
      const percent = percentIn(rule.max)
      if (percent !== undefined) {
        const floors = ruleRows(tender, { ...rule, max: undefined }, bids, bidders)
        return [...floors, ...shareRows(bidders, percent, rule.bidders)]
      }
      if (!rule.bidders)
        return bidders.flatMap((one) => rangeRows(measured(rule, one.bids), rule, one.indicator))
      const theirs = bids.filter(({ bidder }) => rule.bidders?.includes(bidder))
      return rangeRows(measured(rule, theirs), rule)
    }
    case 'sum':
      return capacityRows(tender, bidders)
    case 'adjust':
      return []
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

export function textbookModel(tender: Tender): Model {
  const sign = costSign(tender)
  const quantities = new Map(tender.lots.map(({ lot, quantity }) => [lot, quantity]))
  const reserves = new Map(tender.lots.map(({ lot, reserve }) => [lot, centsOf(reserve ?? 0)]))
  const reservesOf = (units: Iterable<[string, number]>): number =>
    sum([...units].map(([lot, count]) => count * (reserves.get(lot) ?? 0)))

  const bids = tender.bids.map((bid, at): Column => ({ ...bid, column: `x${at}` }))
  const hasIndicators = tender.rules.some(needsIndicators)
  const bidders = [...groupBy(bids, ({ bidder }) => bidder)].map(([name, own], at): Party => ({
    name,
    spend: `spend${at}`,
    bids: own,
    indicator: hasIndicators ? `y${at}` : undefined
  }))

  const adjustmentOf = bidAdjustment(tender)
  const bidCosts = bids.map((bid): Term => {
    const aboveReserves = centsOf(bid.price) - reservesOf(Object.entries(bid.lots))
    return [(sign * (aboveReserves + adjustmentOf(bid))) / 100, bid.column]
  })
  const indicatorCosts = bidders.flatMap(({ name, indicator }): Term[] =>
    indicator ? [[sign * setupCost(tender, name), indicator]] : []
  )
  const regions = regionPart(tender, bidders)
  const discounts = discountPart(tender, bidders)
  const rows = [
    ...lotRows(tender, bids),
    ...bidders.flatMap((bidder) => bidderRows(tender, bidder, quantities)),
    ...tender.rules.flatMap((rule) => ruleRows(tender, rule, bids, bidders)),
    ...spendRows(tender, bidders),
    ...regions.rows,
    ...discounts.rows
  ]
  const flagCosts = [...regions.flags, ...discounts.flags].map((flag): Term => [0, flag])

  const allReserves = reservesOf(quantities)
  const ids = new Map(bids.map(({ column, bid }) => [column, bid]))
  return {
    lp: lpText([...bidCosts, ...indicatorCosts, ...flagCosts], discounts.costs, rows),
    mayOverstate: tender.discounts !== undefined || bidders.some(({ name }) => setupCost(tender, name) > 0),
    objectiveAt: (value) => allReserves + 100 * sign * value,
    bidsOf: (columns) => columns.flatMap((column) => ids.get(column) ?? [])
  }
}
