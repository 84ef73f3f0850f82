/**
 * The knapsacks inside the Lagrangian relaxation: the fractional one by selection in linear time, and the 0-1 one by
 * dynamic programming over the few items that the fractional answer leaves in doubt (Dembo and Hammer, 1980).
 */
import { knapsackTable } from './knapsack-table'

/** Arrays by column, which all the knapsacks of a model share. */
export interface Items {
  readonly worth: Float64Array
  readonly size: Float64Array
  readonly upper: Float64Array
  /** Where answers are written. It must be 0 for the items of a knapsack before that is solved. */
  readonly taken: Float64Array
}

/** What it costs at least to have each column above 0, and to have it below its upper bound. */
export interface Losses {
  readonly raise: Float64Array
  readonly drop: Float64Array
}

export class Knapsacks {
  /** After a solve: the worth per unit of size of the best item that is not wholly taken, or 0. */
  marginalRate = 0
  /** Cells of tables filled so far. */
  cells = 0

  constructor(private readonly items: Items) {}

  /** `list[from .. to)` are the items of positive worth, and are overwritten. Returns the best worth. */
  solveFractional(list: Int32Array, from: number, to: number, capacity: number): number {
    const { worth, size, upper, taken } = this.items
    const critical = this.partition(list, from, to, capacity)
    const rate = critical < to ? worth[list[critical]] / size[list[critical]] : 0
    let left = capacity
    for (let at = from; at < critical; at++) {
      taken[list[at]] = upper[list[at]]
      left -= size[list[at]] * upper[list[at]]
    }
    if (critical < to) taken[list[critical]] = left / size[list[critical]]
    // Counted as the dual, which is a bound whatever the rate.
    let best = rate * capacity
    for (let at = from; at < to; at++) {
      const item = list[at]
      best += Math.max(0, worth[item] - rate * size[item]) * upper[item]
    }
    this.marginalRate = rate
    return best
  }

  /** As `solveFractional`, for items of size 1 and room for one. */
  solveSingle(list: Int32Array, from: number, to: number): number {
    const { worth, taken } = this.items
    let best = list[from]
    for (let at = from + 1; at < to; at++) if (worth[list[at]] > worth[best]) best = list[at]
    taken[best] = 1
    return worth[best]
  }

  /** As `solveFractional`, for 0-1 items of whole sizes that are taken whole. */
  solveWhole(list: Int32Array, from: number, to: number, capacity: number): number {
    const { worth, size, taken } = this.items
    const relaxed = this.solveFractional(list, from, to, capacity)
    const rate = this.marginalRate
    if (rate === 0) return relaxed
    const doubt = relaxed - this.roundDown(list, from, to, capacity) + ROUNDING * relaxed
    const table = knapsackTable()
    let sure = 0
    let room = capacity
    let count = 0
    for (let at = from; at < to; at++) {
      const item = list[at]
      const surplus = worth[item] - rate * size[item]
      taken[item] = surplus > doubt ? 1 : 0
      sure += taken[item] * worth[item]
      room -= taken[item] * size[item]
      if (Math.abs(surplus) > doubt) continue
      list[from + count] = item
      table.size[count] = size[item]
      table.worth[count] = worth[item]
      count++
    }
    const best = sure + table.pack(count, room)
    for (let at = 0; at < count; at++) taken[list[from + at]] = table.isTaken[at]
    this.cells += count * room
    return best
  }

  /** Writes the losses of `members`, a fractional knapsack whose answer is in `taken`. */
  fractionalLosses(members: Int32Array, capacity: number, { raise, drop }: Losses): void {
    const { worth, size, upper, taken } = this.items
    // Any rate from `low` to `high` proves the same bound.
    let low = 0
    let high = Infinity
    let left = capacity
    for (let at = 0; at < members.length; at++) {
      const item = members[at]
      if (worth[item] <= 0) continue
      const rate = worth[item] / size[item]
      if (taken[item] < upper[item]) low = Math.max(low, rate)
      else {
        high = Math.min(high, rate)
        left -= size[item] * upper[item]
      }
    }
    if (left > 0 || high === Infinity) high = low
    this.marginalRate = low
    for (let at = 0; at < members.length; at++) {
      const item = members[at]
      raise[item] = Math.max(0, high * size[item] - worth[item])
      drop[item] = Math.max(0, worth[item] - low * size[item])
    }
  }

  /** Writes the losses of `members`, a 0-1 knapsack, from the best worths of the items before and after each. */
  wholeLosses(members: Int32Array, capacity: number, { raise, drop }: Losses): void {
    const { worth, size } = this.items
    const table = knapsackTable()
    let count = 0
    for (let at = 0; at < members.length; at++) {
      if (worth[members[at]] <= 0) continue
      table.size[count] = size[members[at]]
      table.worth[count] = worth[members[at]]
      count++
    }
    table.weigh(count, capacity)
    const corner = (count + 1) * (capacity + 1) - 1
    const best = table.cells[corner]
    for (let at = 0, place = 0; at < members.length; at++) {
      const item = members[at]
      const isWeighed = worth[item] > 0
      const bestWith = isWeighed ? table.bestWith[place] : worth[item] + table.cells[corner - size[item]]
      raise[item] = Math.max(0, best - bestWith)
      drop[item] = isWeighed ? Math.max(0, best - table.bestWithout[place]) : 0
      if (isWeighed) place++
    }
    this.cells += 3 * corner
  }

  /** Orders the items so that those before the returned place fit and beat the rest, and the one at it does not fit. */
  private partition(list: Int32Array, from: number, to: number, capacity: number): number {
    const { worth, size, upper } = this.items
    let demand = 0
    for (let at = from; at < to; at++) demand += size[list[at]] * upper[list[at]]
    if (demand <= capacity) return to
    let left = capacity
    let low = from
    let high = to
    for (;;) {
      const middle = list[(low + high) >> 1]
      const pivot = worth[middle] / size[middle]
      let better = low
      let worse = high
      let betterDemand = 0
      for (let at = low; at < worse;) {
        const item = list[at]
        const rate = worth[item] / size[item]
        if (rate < pivot) {
          worse--
          list[at] = list[worse]
          list[worse] = item
          continue
        }
        if (rate > pivot) {
          list[at] = list[better]
          list[better] = item
          better++
          betterDemand += size[item] * upper[item]
        }
        at++
      }
      if (betterDemand > left) {
        high = better
        continue
      }
      left -= betterDemand
      for (let at = better; at < worse; at++) {
        const own = size[list[at]] * upper[list[at]]
        if (own > left) return at
        left -= own
      }
      low = worse
    }
  }

  /** The worth of the wholly taken items, and of each other one that still fits. */
  private roundDown(list: Int32Array, from: number, to: number, capacity: number): number {
    const { worth, size } = this.items
    let left = capacity
    let sum = 0
    for (let at = from; at < to; at++) {
      if (size[list[at]] > left) continue
      left -= size[list[at]]
      sum += worth[list[at]]
    }
    return sum
  }
}

/** An item stays in doubt by this share of the knapsack's worth more, so that rounding never decides it. */
const ROUNDING = 2 ** -30
