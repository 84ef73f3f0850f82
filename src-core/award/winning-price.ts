/**
 * The price at which a losing bid would have tied for the award, all else unchanged: its own, moved by what
 * the best award that includes it falls short.
 *
 * Amount rules make that circular, since the price decides which awards are allowed. The side of them that
 * a better price makes easier is left open, the price is moved in steps that cannot overshoot, and each award
 * met is asked at what price it obeys the rules in full. Where the price counts in still other ways, it is searched for.
 */
import { isSplitBid, type Winning } from '../auction/auction'
import { decimal } from '../auction/decimal'
import { money } from '../auction/money'
import { discountsUnder } from '../auction/scale'
import { modelOf } from '../model/compile'
import { solutionOf, winningOf, type Model } from '../model/model'
import { unitsReaching, unitsWithin } from '../model/whole-numbers'
import { fillInOrder } from '../solver/heuristics/greedy'
import { maximiseLexicographic } from '../solver/lexicographic'
import { padded } from '../solver/problem/columns'
import { columnCount, requiring } from '../solver/problem/model'
import { forbidding } from '../solver/problem/other-than'
import { dot } from '../solver/problem/solution'
import type { Solver } from '../solver/solver'
import { searchPrice, type WinningPrice } from './price-search'
import { holdProof } from './refutation'

const MOST_STEPS = 60

/** An amount rule of the plainest kind, as it bears on one bidder. */
interface AmountRule {
  min: number
  max: number
  counts(bidder: number): boolean
}

/** Undefined if the bid's price bears on the award in any further way. */
function amountRulesOn({ auction, terms, rules }: Model, bid: number): AmountRule[] | undefined {
  const own = auction.bids.bidder[bid]
  const isDiscounted = discountsUnder(auction, terms).some(({ bidder }) => bidder === own)
  const isAdjusted = rules.some((rule) => rule.type === 'adjust' && rule.rate && rule.picks[bid])
  if (isSplitBid(auction, bid) || isDiscounted || isAdjusted) return undefined
  const unit = decimal(1n, auction.decimals)
  const plain: AmountRule[] = []
  for (const rule of rules) {
    if (rule.type !== 'limits' || rule.measure.kind !== 'amount') continue
    const { scope, isEach, min, max } = rule
    if (scope.lots || scope.bids || rule.isPer || min?.share || max?.share) return undefined
    if (scope.bidders?.[own] === 0) continue
    const [least, most] = [min?.figureFor(own), max?.figureFor(own)]
    plain.push({
      min: least ? Number(unitsReaching(least, unit)) : -Infinity,
      max: most ? Number(unitsWithin(most, unit)) : Infinity,
      counts: (bidder) => (isEach ? bidder === own : scope.bidders?.[bidder] !== 0)
    })
  }
  return plain
}

/** `winning` must be proved best. */
export async function winningPrice(
  solver: Solver,
  model: Model,
  winning: Winning,
  bid: number
): Promise<WinningPrice> {
  const { auction, sign, coverage, gain } = model
  if (model.problem.upper[bid] === 0) return { kind: 'never' }
  const award = solutionOf(model, winning)
  const rules = amountRulesOn(model, bid)
  if (!rules) return searchPrice(solver, model, winning, bid)
  const stated = auction.bids.price[bid]
  const met: Winning[] = []
  // Prices count as sign × price here, so that more is always keener.
  let floor = sign * stated
  let best = Infinity
  const answer = (): WinningPrice =>
    best === Infinity ? { kind: 'never' } : { kind: 'price', price: money(Math.abs(best)) }

  for (let step = 0; step < MOST_STEPS; step++) {
    const trial = rules.length === 0 ? model : repriced(model, bid, sign * floor)
    const { problem, objectives } = trial
    const required = requiring(problem, [bid])
    const earlier = met.map((other) => solutionOf(trial, other))
    const fresh = forbidding(required, earlier)
    const widened = objectives.map((objective) => padded(objective, columnCount(fresh) - objective.length, 0))
    const outcome = await maximiseLexicographic(solver, fresh, widened, {
      start: fillInOrder(required, winning.winners)
    })
    if (rules.length === 0) holdProof(model, award, outcome.solution)
    if (sign < 0 && outcome.bounds[0] < dot(coverage, award))
      return step === 0 && outcome.solution ? { kind: 'never', coversLess: true } : answer()
    if (outcome.ending !== 'proved') return { kind: 'unknown' }
    if (!outcome.solution) return answer()
    const other = winningOf(model, outcome.solution)
    const found = solutionOf(model, other)
    // Only under amount rules can a keener price let it cover more, and that wins whatever the cost.
    const coversMore = dot(coverage, found) > dot(coverage, award)
    const needed = coversMore ? floor : Math.max(floor, sign * stated + dot(gain, award) - dot(gain, found))
    let from = needed
    let to = sign > 0 ? Number.MAX_SAFE_INTEGER - model.allReserves : 0
    if (needed > to) return answer()
    for (const rule of rules) {
      const { min, max } = rule
      const counted = other.winners.filter((one) => one !== bid && rule.counts(auction.bids.bidder[one]))
      const others = counted.reduce((sum, one) => sum + auction.bids.price[one] * found[one], 0)
      from = Math.max(from, sign > 0 ? min - others : others - max)
      to = Math.min(to, sign > 0 ? max - others : others - min)
    }
    if (from <= to) best = Math.min(best, from)
    if (best <= needed) return answer()
    floor = needed
    met.push(other)
  }
  return { kind: 'unknown' }
}

/** The model with one bid at another price, and the side of its amount rules open that a keener price eases. */
function repriced({ auction, terms, sign }: Model, bid: number, newPrice: number): Model {
  const price = auction.bids.price.map((old, at) => (at === bid ? newPrice : old))
  const leeway = { bidder: auction.bids.bidder[bid], side: sign > 0 ? 'min' : 'max' } as const
  return modelOf({ ...auction, bids: { ...auction.bids, price } }, terms, { leeway })
}
