/**
 * An auction under its terms, as a program. Bids are its sets and bidders its owners. Its items are the lots,
 * then the groups, or under one-bid-per-bidder the bidders.
 *
 * A reserve is the seller's own bid, so a bid's gain is what it brings beyond the reserves that it displaces,
 * or in `buy` what it saves against them. There, covering units that have no reserve ranks before any gain.
 */
import {
  bidCount,
  bidderCount,
  canFit,
  lotCount,
  NO_RESERVE,
  sharesOf,
  type Auction
} from '../auction/auction'
import { whyNotWhole } from '../auction/contracts'
import { Refusal } from '../auction/refusal'
import { bindRules, type BoundRule } from '../auction/rules'
import type { Terms } from '../auction/terms'
import { indicesWhere } from '../common/indices'
import { type Packing } from '../sets/family'
import { BANNED, REQUIRED, type Limit, type Program } from '../solver/program/program'

export interface Model {
  readonly auction: Auction
  readonly terms: Terms
  readonly rules: readonly BoundRule[]
  readonly program: Program
  /** In order of rank. The last is `gain`. */
  readonly objectives: readonly Float64Array[]
  readonly gain: Float64Array
  /** The reserves of each bid's lots, and the units that it asks for that have none. */
  readonly reserved: Float64Array
  readonly cover: Float64Array
  readonly allReserves: number
  readonly allUnreserved: number
  /** +1 in `sell` and -1 in `buy`: objective = allReserves + sign × gain. */
  readonly sign: 1 | -1
}

/** Leaves one side of the amount rules open for one bidder. */
export interface Leeway {
  bidder: number
  side: 'least' | 'most'
}

const IMPOSSIBLE: Limit = { sets: new Int32Array(), amounts: new Float64Array(), least: 1, most: Infinity }

export function modelOf(auction: Auction, terms: Terms, leeway?: Leeway): Model {
  if (terms.awardBy === 'whole' && !auction.packages) throw new Refusal(whyNotWhole(auction))
  const { bids, lots } = auction
  const sign = terms.direction === 'sell' ? 1 : -1
  const [gain, reserved, cover] = [0, 1, 2].map(() => new Float64Array(bidCount(auction)))
  const state = new Uint8Array(gain.length)
  for (let bid = 0; bid < gain.length; bid++) {
    if (!canFit(auction, bid)) {
      state[bid] = BANNED
      continue
    }
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++) {
      const reserve = lots.reserve[bids.lot[k]]
      if (reserve === NO_RESERVE) cover[bid] += bids.units[k]
      else reserved[bid] += reserve * bids.units[k]
    }
    gain[bid] = sign > 0 ? bids.price[bid] - reserved[bid] : reserved[bid] - bids.price[bid]
  }

  const rules = bindRules(auction, terms.rules)
  const owners = { least: 0, most: Infinity }
  const limits: Limit[] = []
  for (const rule of rules) {
    if (rule.type === 'winners')
      Object.assign(owners, {
        least: Math.max(owners.least, rule.min),
        most: Math.min(owners.most, rule.max)
      })
    if (rule.type === 'exclude')
      for (const bid of indicesWhere(
        gain.length,
        (one) => rule.bids?.has(one) === true || rule.bidders?.has(bids.bidder[one]) === true
      ))
        state[bid] = BANNED
    if (rule.type === 'lots' || rule.type === 'amount')
      for (const limit of limitsOf(auction, rule, leeway)) limits.push(limit)
  }
  for (const bid of rules.flatMap((rule) => (rule.type === 'require' ? [...(rule.bids ?? [])] : []))) {
    if (state[bid] === BANNED) limits.push(IMPOSSIBLE)
    else state[bid] = REQUIRED
  }
  const program = {
    ...itemsOf(auction, terms),
    weight: gain,
    state,
    owner: bids.bidder,
    ownerCount: bidderCount(auction),
    owners,
    limits
  }
  const sum = (worth: (reserve: number) => number): number =>
    lots.reserve.reduce((total, reserve, lot) => total + worth(reserve) * lots.quantity[lot], 0)
  return {
    ...{ auction, terms, rules, program, gain, reserved, cover, sign },
    objectives: sign > 0 ? [gain] : [cover, gain],
    allReserves: sum((reserve) => Math.max(reserve, 0)),
    allUnreserved: sum((reserve) => Number(reserve === NO_RESERVE))
  }
}

function itemsOf(
  auction: Auction,
  terms: Terms
): Pick<Program, 'itemCount' | 'capacity' | 'setStart' | 'setItems' | 'setUnits'> {
  const { bids, lots } = auction
  const first = lotCount(auction)
  const isXor = terms.bids === 'xor'
  const itemCount = first + (isXor ? bidderCount(auction) : auction.groups.ends.length)
  const capacity = new Int32Array(itemCount).fill(1)
  capacity.set(lots.quantity)
  if (itemCount === first)
    return { itemCount, capacity, setStart: bids.lotStart, setItems: bids.lot, setUnits: bids.units }

  const setStart = bids.lotStart.map((start, bid) => start + (isXor ? bid : bids.groupStart[bid]))
  const setItems = new Int32Array(setStart[bidCount(auction)])
  const setUnits = new Int32Array(setItems.length).fill(1)
  for (let bid = 0, at = 0; bid < bidCount(auction); bid++) {
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++) {
      setUnits[at] = bids.units[k]
      setItems[at++] = bids.lot[k]
    }
    if (isXor) setItems[at++] = first + bids.bidder[bid]
    else
      for (let k = bids.groupStart[bid]; k < bids.groupStart[bid + 1]; k++)
        setItems[at++] = first + bids.group[k]
  }
  return { itemCount, capacity, setStart, setItems, setUnits }
}

/** One limit for the rule's bidders together, or one for each bidder. Those that cannot bind are left out. */
function limitsOf(auction: Auction, rule: BoundRule, leeway?: Leeway): Limit[] {
  const { bidder, price } = auction.bids
  const parties = new Map<number | undefined, number[]>(rule.bidders ? [[undefined, []]] : [])
  bidder.forEach((who, bid) => {
    if (rule.bidders && !rule.bidders.has(who)) return
    const party = rule.bidders ? undefined : who
    if (!parties.get(party)?.push(bid)) parties.set(party, [bid])
  })
  const amountOf = (bid: number): number =>
    rule.type === 'amount'
      ? price[bid]
      : sharesOf(auction, bid).reduce(
          (sum, { lot, units }) => sum + (rule.among?.has(lot) === false ? 0 : units),
          0
        )

  return [...parties].flatMap(([owner, members]) => {
    const all = Int32Array.from(members)
    const sets = all.filter((bid) => amountOf(bid) > 0)
    const amounts = Float64Array.from(sets, amountOf)
    const hasFloor = rule.min > 0 && (owner === undefined || all.some((bid) => amountOf(bid) < rule.min))
    const hasCap = amounts.reduce((sum, amount) => sum + amount, 0) > rule.max
    const limit = {
      sets,
      amounts,
      owner,
      least: hasFloor ? rule.min : -Infinity,
      most: hasCap ? rule.max : Infinity
    }
    if (leeway && rule.type === 'amount' && (owner === leeway.bidder || rule.bidders?.has(leeway.bidder)))
      return { ...limit, [leeway.side]: leeway.side === 'least' ? -Infinity : Infinity }
    return hasFloor || hasCap ? limit : []
  })
}
