/** From an auction and its terms to the model. The columns are the bids, the lots' slacks, and bidders' presences. */
import { bidCount, bidderName, bidderOf, bidId, lotName, NO_RESERVE, type Auction } from '../auction/auction'
import { whyNotWhole } from '../auction/contracts'
import { Refusal } from '../auction/refusal'
import { bindRules, type BoundRule } from '../auction/rules'
import type { Terms } from '../auction/terms'
import { padded } from '../solver/problem/columns'
import { columnCount } from '../solver/problem/model'
import { bidColumns, resourceName } from './bids'
import { coverageOf, lotsToCover, withUncovered } from './coverage'
import { Draft } from './draft'
import type { Model, Names } from './model'
import { addLimit, type Leeway } from './terms/limits'
import { addExclusion, addRequirement } from './terms/picks'
import { addWinners } from './terms/winners'

/** Changes to the model that a question about an award needs. */
export interface Variation {
  leeway?: Leeway
  /** Bidders that must have a presence column. */
  watched?: Iterable<number>
}

type AddTerm = (draft: Draft, rule: BoundRule, name: string, leeway?: Leeway) => void

const TERMS: Record<BoundRule['type'], AddTerm> = {
  winners: addWinners,
  lots: addLimit,
  amount: addLimit,
  exclude: addExclusion,
  require: addRequirement
}

export function modelOf(auction: Auction, terms: Terms, { leeway, watched = [] }: Variation = {}): Model {
  if (terms.awardBy === 'whole' && !auction.packages) throw new Refusal(whyNotWhole(auction))
  const rules = bindRules(auction, terms.rules)
  const bids = bidColumns(auction, terms)
  const covered = lotsToCover(auction, terms)
  const draft = new Draft(auction, withUncovered(bids.model, covered))
  for (const [at, rule] of rules.entries()) TERMS[rule.type](draft, rule, `rule${at + 1}`, leeway)
  for (const bidder of watched) draft.presenceOf(bidder)
  const problem = draft.finish()

  const others = columnCount(problem) - bidCount(auction)
  const gain = problem.objective
  const coverage = coverageOf(problem, covered)
  const sign = terms.direction === 'sell' ? 1 : -1
  const { reserve, quantity } = auction.lots
  const overLots = (worth: (reserve: number) => number): number =>
    reserve.reduce((total, own, lot) => total + worth(own) * quantity[lot], 0)
  return {
    auction,
    terms,
    rules,
    problem,
    names: namesOf(draft, terms, covered, problem.resourceCount),
    objectives: sign > 0 ? [gain] : [coverage, gain],
    gain,
    coverage,
    reserved: padded(bids.reserved, others, 0),
    cover: padded(bids.cover, others, 0),
    presence: draft.presence,
    allReserves: overLots((own) => Math.max(own, 0)),
    allUnreserved: overLots((own) => Number(own === NO_RESERVE)),
    sign
  }
}

function namesOf(
  { auction, present, rows }: Draft,
  terms: Terms,
  covered: Int32Array,
  resources: number
): Names {
  const firstSlack = bidCount(auction)
  const firstPresence = firstSlack + covered.length
  const rowNames = rows.map(({ name }) => name)
  return {
    column(column): string {
      if (column < firstSlack) return `x${column + 1}`
      return column < firstPresence
        ? `u${covered[column - firstSlack] + 1}`
        : `y${present[column - firstPresence] + 1}`
    },
    meaning(column, quote): string {
      if (column < firstSlack)
        return `bid ${quote(bidId(auction, column))} of ${quote(bidderOf(auction, column))} wins`
      return column < firstPresence
        ? `uncovered units of ${quote(lotName(auction, covered[column - firstSlack]))}`
        : `${quote(bidderName(auction, present[column - firstPresence]))} wins something`
    },
    row: (row) => (row < resources ? resourceName(auction, terms, row) : rowNames[row - resources])
  }
}
