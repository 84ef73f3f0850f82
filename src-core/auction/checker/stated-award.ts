/** Holds the winners and totals that a result states against the bids. */
import type { Auction } from '../auction'
import { amountOf, askedBy, entry, nameKey, positionOf, showAmount, type Amount } from './reading'
import { recount, type CountedTerms, type Recount } from './recount'
import type { Result, StatedWinner } from './result'

export interface Counted extends Recount {
  /** The stated winners that are among the bids. */
  winners: number[]
  times: number[]
}

export function countAward(
  auction: Auction,
  terms: CountedTerms,
  stated: Pick<Result, 'winners' | 'total' | 'objective'>
): Counted {
  const faults: string[] = []
  const winners: number[] = []
  const times: number[] = []
  for (const winner of stated.winners) {
    const bid = positionOf(auction.bids.id, winner.bid)
    if (bid === undefined) faults.push(`There is no bid ${winner.bid}.`)
    else {
      winners.push(bid)
      times.push(winner.units ?? 1)
      faults.push(...winnerFaults(auction, bid, winner))
    }
  }
  const counted = recount(auction, terms, { winners, times })
  const sums = (['total', 'objective'] as const).flatMap((field) => {
    const sum = amountOf(auction, counted[field])
    return stated[field] === sum
      ? []
      : `The ${field} is ${showAmount(sum)}, not ${showStated(stated[field])}.`
  })
  return { ...counted, winners, times, faults: [...faults, ...counted.faults, ...sums] }
}

const showStated = (amount?: Amount | null): string =>
  typeof amount === 'bigint' ? showAmount(amount) : 'missing'

function winnerFaults(auction: Auction, bid: number, stated: StatedWinner): string[] {
  const { bids, bidders } = auction
  const faults: string[] = []
  const bidder = entry(bidders, bids.bidder[bid])
  if (nameKey(stated.bidder) !== nameKey(bidder))
    faults.push(`Bid ${stated.bid} is from ${bidder}, not ${stated.bidder}.`)
  const asked = new Map(askedBy(auction, bid).map(({ lot, units }) => [lot, units]))
  if (!areSameUnits(auction, asked, stated.lots)) {
    const lots = [...asked].map(
      ([lot, units]) => entry(auction.lots.name, lot) + (units > 1 ? `*${units}` : '')
    )
    faults.push(`Bid ${stated.bid} is for ${lots.join('; ')}, and the result lists other lots.`)
  }
  const price = amountOf(auction, bids.price[bid]) * BigInt(stated.units ?? 1)
  if (stated.price !== price)
    faults.push(`Bid ${stated.bid} has the price ${showAmount(price)}, not ${showAmount(stated.price)}.`)
  for (const field of ['size', 'rate', 'quoted'] as const) {
    const column = bids[field]
    if (stated[field] !== undefined && stated[field] !== (column && entry(column, bid)))
      faults.push(`Bid ${stated.bid} does not have "${stated[field]}" as its ${field}.`)
  }
  return faults
}

/** Whether `names`, which has each lot once per unit, or once where lots are split, lists exactly these units. */
function areSameUnits(
  auction: Auction,
  units: ReadonlyMap<number, number>,
  names: readonly string[]
): boolean {
  const listed = new Map<number | undefined, number>()
  for (const name of names) {
    const lot = positionOf(auction.lots.name, name)
    listed.set(lot, (listed.get(lot) ?? 0) + 1)
  }
  return (
    listed.size === units.size &&
    [...units].every(([lot, count]) => listed.get(lot) === (auction.split ? 1 : count))
  )
}

/** `left` has the units of each lot that the winners leave. */
export function unawardedFaults(auction: Auction, left: readonly number[], result: Result): string[] {
  const faults: string[] = []
  const units = new Map([...left.entries()].filter(([, count]) => count > 0))
  if (result.unawarded && !areSameUnits(auction, units, result.unawarded))
    faults.push('The list of unawarded lots is not what the winners leave.')
  if (!result.unawardedReasons) return faults

  const hasBids = new Set(auction.bids.lot)
  const reasonOf = (lot: number): string => {
    if (!hasBids.has(lot)) return 'no bid'
    return auction.lots.reserve[lot] > 0 ? 'reserve' : 'blocked'
  }
  const expected = [...units].map(([lot, count]) => [lot, count, reasonOf(lot)].join())
  const stated = result.unawardedReasons.map(({ lot, units: count, reason }) =>
    [positionOf(auction.lots.name, lot), count, reason].join()
  )
  if (expected.sort().join('\n') !== stated.sort().join('\n'))
    faults.push('The reasons for unawarded lots do not fit what the winners leave.')
  return faults
}
