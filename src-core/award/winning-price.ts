/**
 * The price at which a losing bid would have tied for the award, all else unchanged: its own, moved by what
 * the best award that includes it falls short.
 *
 * Amount rules make that circular, since the price decides which awards are allowed. The side of them that
 * a better price makes easier is left open, the price is moved in steps that cannot overshoot, and each award
 * met is asked at what price it obeys the rules in full.
 */
import { money, type Money } from '../auction/money'
import { modelOf } from '../model/compile'
import { winningBids, type Model } from '../model/model'
import { fillInOrder } from '../solver/heuristics/greedy'
import { maximiseLexicographic } from '../solver/lexicographic'
import { requiring } from '../solver/problem/model'
import { forbidding } from '../solver/problem/other-than'
import { dot, solutionWith } from '../solver/problem/solution'
import type { Solver } from '../solver/solver'
import { holdProof } from './refutation'

const MOST_STEPS = 60

export type WinningPrice = { kind: 'price'; price: Money } | { kind: 'never' } | { kind: 'unknown' }

/** `winners` must be proved best. */
export async function winningPrice(
  solver: Solver,
  model: Model,
  winners: Int32Array,
  bid: number
): Promise<WinningPrice> {
  const { auction, sign, coverage, gain } = model
  if (model.problem.upper[bid] === 0) return { kind: 'never' }
  const award = solutionWith(model.problem, winners)
  const bidder = auction.bids.bidder[bid]
  const rules = model.rules.filter(({ type, bidders }) => type === 'amount' && bidders?.has(bidder) !== false)
  const stated = auction.bids.price[bid]
  const met: Int32Array[] = []
  // Prices count as sign × price here, so that more is always keener.
  let floor = sign * stated
  let best = Infinity
  const answer = (): WinningPrice =>
    best === Infinity ? { kind: 'never' } : { kind: 'price', price: money(Math.abs(best)) }

  for (let step = 0; step < MOST_STEPS; step++) {
    const { problem, objectives } = rules.length === 0 ? model : repriced(model, bid, sign * floor)
    const required = requiring(problem, [bid])
    const earlier = met.map((bids) => solutionWith(problem, bids))
    const outcome = await maximiseLexicographic(solver, forbidding(required, earlier), objectives, {
      start: fillInOrder(required, winners)
    })
    if (rules.length === 0) holdProof(model, award, outcome.solution)
    if (sign < 0 && outcome.bounds[0] < dot(coverage, award)) return answer()
    if (outcome.ending !== 'proved') return { kind: 'unknown' }
    if (!outcome.solution) return answer()
    const bids = winningBids(model, outcome.solution)
    const found = solutionWith(model.problem, bids)
    // Only under amount rules can a keener price let it cover more, and that wins whatever the cost.
    const coversMore = dot(coverage, found) > dot(coverage, award)
    const needed = coversMore ? floor : Math.max(floor, sign * stated + dot(gain, award) - dot(gain, found))
    let from = needed
    let to = sign > 0 ? Number.MAX_SAFE_INTEGER - model.allReserves : 0
    if (needed > to) return answer()
    for (const { min, max, bidders = new Set([bidder]) } of rules) {
      const counted = bids.filter((one) => one !== bid && bidders.has(auction.bids.bidder[one]))
      const others = counted.reduce((sum, one) => sum + auction.bids.price[one], 0)
      from = Math.max(from, sign > 0 ? min - others : others - max)
      to = Math.min(to, sign > 0 ? max - others : others - min)
    }
    if (from <= to) best = Math.min(best, from)
    if (best <= needed) return answer()
    floor = needed
    met.push(bids)
  }
  return { kind: 'unknown' }
}

/** The model with one bid at another price, and the side of its amount rules open that a keener price eases. */
function repriced({ auction, terms, sign }: Model, bid: number, newPrice: number): Model {
  const price = auction.bids.price.map((old, at) => (at === bid ? newPrice : old))
  const leeway = { bidder: auction.bids.bidder[bid], side: sign > 0 ? 'min' : 'max' } as const
  return modelOf({ ...auction, bids: { ...auction.bids, price } }, terms, { leeway })
}
