/**
 * The price at which a losing bid would have tied for the award, all else unchanged: its own, moved by what
 * the best award that includes it falls short.
 *
 * Amount rules make that circular, since the price decides which awards are allowed. The side of them that
 * a better price makes easier is left open, the price is moved in steps that cannot overshoot, and each award
 * met is asked at what price it obeys the rules in full.
 */
import { money, type Money } from '../auction/money'
import type { Packing } from '../sets/family'
import { BANNED, fitsIn, REQUIRED, roomLeft, withState, type Program } from '../solver/program/program'
import { maximiseLexicographic, sumOver } from '../solver/lexicographic'
import type { Solver } from '../solver/solver'
import { modelOf, type Model } from '../model/model'
import { holdProof } from './refutation'

const MOST_STEPS = 60

export type WinningPrice = { kind: 'price'; price: Money } | { kind: 'never' } | { kind: 'unknown' }

/** `winners` must be proved best. */
export async function winningPrice(
  solver: Solver,
  model: Model,
  winners: Packing,
  bid: number
): Promise<WinningPrice> {
  const { auction, terms, sign, cover, gain } = model
  if (model.program.state[bid] === BANNED) return { kind: 'never' }
  const bidder = auction.bids.bidder[bid]
  const rules = model.rules.filter(({ type, bidders }) => type === 'amount' && bidders?.has(bidder) !== false)
  const stated = auction.bids.price[bid]
  const otherThan: Packing[] = []
  // Prices count as sign × price here, so that more is always keener.
  let floor = sign * stated
  let best = Infinity
  const answer = (): WinningPrice =>
    best === Infinity ? { kind: 'never' } : { kind: 'price', price: money(Math.abs(best)) }

  for (let step = 0; step < MOST_STEPS; step++) {
    const price = auction.bids.price.map((old, at) => (at === bid ? sign * floor : old))
    const { program, objectives } =
      rules.length === 0
        ? model
        : modelOf({ ...auction, bids: { ...auction.bids, price } }, terms, {
            bidder,
            side: sign > 0 ? 'least' : 'most'
          })
    const forced = { ...withState(program, REQUIRED, [bid]), otherThan: [...otherThan] }
    const { sets, ending, bounds } = await maximiseLexicographic(solver, forced, objectives, {
      start: startWith(program, winners, bid)
    })
    if (rules.length === 0) holdProof(model, winners, sets)
    if (sign < 0 && bounds[0] < sumOver(cover, winners)) return answer()
    if (ending !== 'proved') return { kind: 'unknown' }
    if (!sets) return answer()
    // Only under amount rules can a keener price let it cover more, and that wins whatever the cost.
    const coversMore = sign < 0 && sumOver(cover, sets) > sumOver(cover, winners)
    const needed = coversMore
      ? floor
      : Math.max(floor, sign * stated + sumOver(gain, winners) - sumOver(gain, sets))
    let [from, to] = [needed, sign > 0 ? Number.MAX_SAFE_INTEGER - model.allReserves : 0]
    if (needed > to) return answer()
    for (const { min, max, bidders } of rules) {
      const others = sumOver(
        auction.bids.price,
        sets.filter(
          (one) => one !== bid && (bidders?.has(program.owner[one]) ?? program.owner[one] === bidder)
        )
      )
      from = Math.max(from, sign > 0 ? min - others : others - max)
      to = Math.min(to, sign > 0 ? max - others : others - min)
    }
    if (from <= to) best = Math.min(best, from)
    if (best <= needed) return answer()
    floor = needed
    otherThan.push(sets)
  }
  return { kind: 'unknown' }
}

/** The bid, with the winners that still fit beside it. */
function startWith(program: Program, winners: Packing, bid: number): Packing {
  const { setStart, setItems, setUnits } = program
  const room = roomLeft(program, Int32Array.of(bid))
  const kept = winners.filter((s) => {
    if (!fitsIn(program, s, room)) return false
    for (let k = setStart[s]; k < setStart[s + 1]; k++) room[setItems[k]] -= setUnits[k]
    return true
  })
  return Int32Array.from([bid, ...kept])
}
