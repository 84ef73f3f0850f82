/**
 * A winning price by trial, for a bid whose price also moves a percentage, a discount, a share or its own units. Each
 * trial solves the auction with the bid required at another price, so the bid does win at the price that is given.
 *
 * The trials halve the range between a price that loses and one that wins, and jump to where the last award met would
 * tie. Under an amount rule, or a discount that goes by amount, a keener price may do worse. A price that is less keen
 * than the one given may then win too, and finding none does not show that there is none.
 */
import type { Auction, Winning } from '../auction/auction'
import { recount } from '../auction/checker/recount'
import { money, priceDecimals, type Money } from '../auction/money'
import { atDecimals, discountsUnder, scaledFor } from '../auction/scale'
import { modelOf } from '../model/compile'
import { solutionOf, winningOf, type Model } from '../model/model'
import { maximiseLexicographic } from '../solver/lexicographic'
import { requiring } from '../solver/problem/model'
import type { Solver } from '../solver/solver'

export type WinningPrice =
  | { kind: 'price'; price: Money }
  | { kind: 'never'; coversLess?: boolean }
  /** No price that was tried wins, and others are not ruled out. */
  | { kind: 'unfound' }
  | { kind: 'unknown' }

/** With nothing to go by, prices are tried that are keener by these shares of the way to the keenest. */
const LADDER = {
  buy: [1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1],
  sell: [2 ** -16, 2 ** -14, 2 ** -12, 2 ** -11, 2 ** -10, 2 ** -8, 2 ** -5, 1]
}
/** In a sale, the keenest price tried is this many times the bid's own, or the whole award's. */
const MOST_MULTIPLE = 1024

class Unproved extends Error {}

/** `award` must be proved best. */
export async function searchPrice(
  solver: Solver,
  model: Model,
  award: Winning,
  bid: number
): Promise<WinningPrice> {
  try {
    return await leastWinning(new Trials(solver, model, award, bid))
  } catch (error) {
    if (error instanceof Unproved) return { kind: 'unknown' }
    throw error
  }
}

/** It counts in ticks by which the price is keener than the bid's own. */
async function leastWinning(trials: Trials): Promise<WinningPrice> {
  const own = await trials.bestAt(0)
  if (own && trials.wins(own, 0)) return trials.priceAt(0)
  if (!trials.isTwoEdged && !own) return { kind: 'never' }
  if (!trials.isTwoEdged && own && trials.coversLess(own)) return { kind: 'never', coversLess: true }

  let loses = 0
  let wins: number | undefined
  const tryAt = async (ticks: number): Promise<void> => {
    const best = await trials.bestAt(ticks)
    if (best && trials.wins(best, ticks)) wins = trials.firstWin(best, loses, ticks)
    else if (wins !== undefined) loses = ticks
  }
  const guess = own && trials.tieOf(own)
  for (const ticks of [...(guess === undefined ? [] : [guess]), ...trials.ladder()])
    if (wins === undefined) await tryAt(ticks)
  if (wins === undefined)
    return trials.isTwoEdged || !trials.endsAtZero ? { kind: 'unfound' } : { kind: 'never' }
  for (let round = 0; wins - loses > 1; round++)
    await tryAt(round % 2 === 0 ? wins - 1 : Math.floor((wins + loses) / 2))
  return trials.priceAt(wins)
}

class Trials {
  /** Whether a keener price may break a rule, or lose a discount. */
  readonly isTwoEdged: boolean
  readonly endsAtZero: boolean
  private readonly keenest: number
  /** The auction with money fine enough for any price in whole ticks. Its prices are its own, and are changed. */
  private readonly auction: Auction
  /** A tick is a cent, or as near as the award's own money comes. Here it is in that money, and then in the trials'. */
  private readonly tick: number
  private readonly fineTick: number
  private readonly stated: number
  private readonly target: { objective: bigint; uncovered: number }

  constructor(
    private readonly solver: Solver,
    private readonly model: Model,
    award: Winning,
    private readonly bid: number
  ) {
    const { auction, terms, rules, sign } = model
    const decimals = Math.min(auction.decimals, Math.max(2, priceDecimals(auction)))
    const fine = scaledFor(atDecimals(auction.unscaled ?? auction, decimals), terms)
    this.auction = { ...fine, bids: { ...fine.bids, price: fine.bids.price.slice() } }
    this.tick = 10 ** (auction.decimals - decimals)
    this.fineTick = 10 ** (fine.decimals - decimals)
    this.stated = auction.bids.price[bid] / this.tick
    this.target = recount(this.auction, terms, award)
    const bidder = auction.bids.bidder[bid]
    this.isTwoEdged =
      rules.some((rule) => rule.type === 'limits' && rule.measure.kind === 'amount') ||
      discountsUnder(auction, terms).some((offer) => offer.bidder === bidder && offer.measure === 'amount')
    this.endsAtZero = sign < 0
    const whole = Math.abs(Number(this.target.objective)) / this.fineTick
    const mostExact = Number.MAX_SAFE_INTEGER / 8 / this.fineTick / model.problem.upper[bid]
    const highest = Math.min(mostExact, Math.max(MOST_MULTIPLE * (this.stated + 1), 2 * whole))
    this.keenest = sign < 0 ? this.stated : Math.max(0, Math.floor(highest) - this.stated)
  }

  priceAt(ticks: number): WinningPrice {
    return { kind: 'price', price: money((this.stated + this.model.sign * ticks) * this.tick) }
  }

  ladder(): number[] {
    return [...new Set(LADDER[this.model.terms.direction].map((share) => Math.ceil(share * this.keenest)))]
  }

  /** The best award that has the bid, if there is one. */
  async bestAt(ticks: number): Promise<Winning | undefined> {
    this.reprice(ticks)
    const trial = modelOf(this.auction, this.model.terms)
    const required = requiring(trial.problem, [this.bid])
    const start = solutionOf(trial, { winners: Int32Array.of(this.bid) })
    const { solution, ending } = await maximiseLexicographic(this.solver, required, trial.objectives, {
      start
    })
    if (ending !== 'proved') throw new Unproved()
    return solution && winningOf(trial, solution)
  }

  coversLess(other: Winning): boolean {
    return (
      this.model.sign < 0 && recount(this.auction, this.model.terms, other).uncovered > this.target.uncovered
    )
  }

  /** Whether it ties with the award or beats it, and with `mustObey`, is allowed. */
  wins(other: Winning, ticks: number, mustObey = true): boolean {
    const { terms, sign } = this.model
    this.reprice(ticks)
    const { objective, uncovered, faults } = recount(this.auction, terms, other)
    const coversMore = sign < 0 ? this.target.uncovered - uncovered : 0
    const lead = coversMore || sign * Number(objective - this.target.objective)
    return lead >= 0 && (faults.length === 0 || !mustObey)
  }

  /** Where it would tie, if the rules let it. */
  tieOf(other: Winning): number | undefined {
    return this.wins(other, this.keenest, false) ? this.firstWin(other, 0, this.keenest, false) : undefined
  }

  /** It wins at `to`. */
  firstWin(other: Winning, from: number, to: number, mustObey = true): number {
    let [loses, wins] = [from, to]
    while (wins - loses > 1) {
      const middle = Math.floor((loses + wins) / 2)
      if (this.wins(other, middle, mustObey)) wins = middle
      else loses = middle
    }
    return wins
  }

  private reprice(ticks: number): void {
    this.auction.bids.price[this.bid] = (this.stated + this.model.sign * ticks) * this.fineTick
  }
}
