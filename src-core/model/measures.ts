/** What bids count for on some lots, in whole numbers. */
import { bidCount, bidderCount, lotCount, type Auction } from '../auction/auction'
import { add, atScale, decimal, multiply, type Decimal } from '../auction/decimal'
import type { Measure } from '../auction/rules'
import { greatestSum } from '../auction/scale'
import { centsOn } from '../auction/shares'
import { allIndices } from '../common/indices'
import { commonDivisor } from './whole-numbers'

/** Each time that `bids[k]` wins counts `amounts[k]` times `unit`. */
export interface Measured {
  readonly bids: Int32Array
  readonly amounts: readonly bigint[]
  readonly unit: Decimal
}

export class Measurer {
  private byBidder?: Int32Array[]
  private byLot?: Int32Array[]
  private readonly isIn: Uint8Array

  constructor(private readonly auction: Auction) {
    this.isIn = new Uint8Array(lotCount(auction))
  }

  /** Ascending, as all lists of bids here are. */
  bidsOf(bidder: number): Int32Array {
    this.byBidder ??= placesByKey(this.auction.bids.bidder, bidderCount(this.auction))
    return this.byBidder[bidder]
  }

  /** The bids that have any of these lots. Without `lots`, all. */
  bidsOn(lots?: Int32Array): Int32Array {
    if (!lots) return allIndices(bidCount(this.auction))
    this.byLot ??= bidsByLot(this.auction)
    const bids = new Set<number>()
    for (const lot of lots) for (const bid of this.byLot[lot]) bids.add(bid)
    return Int32Array.from(bids).sort()
  }

  /** For each bidder of these bids, in order, where in `bids` its own are. */
  placesByBidder(bids: Int32Array): [bidder: number, places: number[]][] {
    const places = new Map<number, number[]>()
    for (const [at, bid] of bids.entries()) {
      const own = places.get(this.auction.bids.bidder[bid]) ?? []
      own.push(at)
      places.set(this.auction.bids.bidder[bid], own)
    }
    return [...places].sort(([a], [b]) => a - b)
  }

  /** Each of `bids` has one of `lots`. The unit is as large as it can be. */
  measure(measure: Measure, bids: Int32Array, lots?: Int32Array): Measured {
    for (const lot of lots ?? []) this.isIn[lot] = 1
    const isIn = (lot: number): boolean => !lots || this.isIn[lot] === 1
    const exact = Array.from(bids, (bid) => this.worthOf(measure, bid, isIn))
    for (const lot of lots ?? []) this.isIn[lot] = 0
    const scale = exact.reduce((most, own) => Math.max(most, own.scale), 0)
    const whole = exact.map((own) => atScale(own, scale))
    const divisor = commonDivisor(whole)
    const amounts = divisor === 1n ? whole : whole.map((amount) => amount / divisor)
    return { bids, amounts, unit: decimal(divisor, scale) }
  }

  /** No award has a greater sum. It is exact below 2^53. */
  greatest({ bids, amounts }: Pick<Measured, 'bids' | 'amounts'>): bigint {
    const sum = greatestSum(this.auction, bids, amounts.map(Number))
    return BigInt(sum <= Number.MAX_SAFE_INTEGER ? sum : sum * (1 + 1e-9))
  }

  private worthOf(measure: Measure, bid: number, isIn: (lot: number) => boolean): Decimal {
    const { bids, decimals } = this.auction
    if (measure.kind === 'bid') return measure.values[bid] ?? ZERO
    let units = 0
    let isWhole = true
    let sum = ZERO
    for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++) {
      const lot = bids.lot[k]
      isWhole &&= isIn(lot)
      if (!isIn(lot)) continue
      units += bids.units[k]
      const value = measure.kind === 'lot' ? measure.values[lot] : undefined
      if (value) sum = add(sum, multiply(value, decimal(BigInt(bids.units[k]), 0)))
    }
    if (measure.kind === 'lot') return sum
    if (measure.kind === 'lots') return { digits: BigInt(units), scale: 0 }
    return isWhole
      ? { digits: BigInt(bids.price[bid]), scale: decimals }
      : decimal(centsOn(this.auction, bid, isIn), 2)
  }
}

const ZERO = decimal(0n, 0)

/** The measure of the bids at these places. */
export function partOf({ bids, amounts, unit }: Measured, places: readonly number[]): Measured {
  return { bids: Int32Array.from(places, (at) => bids[at]), amounts: places.map((at) => amounts[at]), unit }
}

/** For each key, the places that hold it. */
function placesByKey(keys: Int32Array, count: number): Int32Array[] {
  const start = new Int32Array(count + 1)
  for (const key of keys) start[key + 1]++
  for (let key = 1; key <= count; key++) start[key] += start[key - 1]
  const next = start.slice()
  const places = new Int32Array(keys.length)
  for (let at = 0; at < keys.length; at++) places[next[keys[at]]++] = at
  return Array.from({ length: count }, (_, key) => places.subarray(start[key], start[key + 1]))
}

function bidsByLot(auction: Auction): Int32Array[] {
  const { lot, lotStart } = auction.bids
  const bidAt = new Int32Array(lot.length)
  for (let bid = 0; bid < bidCount(auction); bid++) bidAt.fill(bid, lotStart[bid], lotStart[bid + 1])
  return placesByKey(lot, lotCount(auction)).map((places) => places.map((k) => bidAt[k]))
}
