/**
 * The knapsacks inside the Lagrangian relaxation: the fractional one by selection in linear time, and the 0-1 one by
 * dynamic programming over the few items that the fractional answer leaves in doubt (Dembo and Hammer, 1980).
 */
import { Floats, floats, greater, Ints, lesser } from '../problem/arrays'
import { table } from './table'

/** An item stays in doubt by 2^−30 of the knapsack's worth more, so that rounding never decides it. */
const ROUNDING: f64 = 1.0 / 1073741824.0

/** What it costs at least to have each column above 0, and to have it below its upper bound. */
export class Losses {
  readonly raise: Floats
  readonly drop: Floats

  constructor(count: i32) {
    this.raise = floats(count)
    this.drop = floats(count)
  }
}

/** Its arrays are by column, and all the knapsacks of a model share them. */
export class Knapsacks {
  /** After a solve: the worth per unit of size of the best item that is not wholly taken, or 0. */
  marginalRate: f64 = 0
  /** Cells of tables filled so far. */
  cells: f64 = 0

  /** Answers are written to `taken`, which must be 0 for the items of a knapsack before that is solved. */
  constructor(
    private readonly worth: Floats,
    private readonly size: Floats,
    private readonly upper: Floats,
    private readonly taken: Floats
  ) {}

  /** `list[from .. to)` are the items of positive worth, and are overwritten. Returns the best worth. */
  solveFractional(list: Ints, from: i32, to: i32, capacity: f64): f64 {
    const worth = this.worth
    const size = this.size
    const upper = this.upper
    const critical = this.partition(list, from, to, capacity)
    const rate = critical < to ? worth[list[critical]] / size[list[critical]] : 0
    let left = capacity
    for (let at = from; at < critical; at++) {
      const item = list[at]
      this.taken[item] = upper[item]
      left -= size[item] * upper[item]
    }
    if (critical < to) this.taken[list[critical]] = left / size[list[critical]]
    // Counted as the dual, which is a bound whatever the rate.
    let best = rate * capacity
    for (let at = from; at < to; at++) {
      const item = list[at]
      best += greater(0, worth[item] - rate * size[item]) * upper[item]
    }
    this.marginalRate = rate
    return best
  }

  /** As `solveFractional`, for items of size 1 and room for one. */
  solveSingle(list: Ints, from: i32, to: i32): f64 {
    const worth = this.worth
    let best = list[from]
    for (let at = from + 1; at < to; at++) if (worth[list[at]] > worth[best]) best = list[at]
    this.taken[best] = 1
    return worth[best]
  }

  /** As `solveFractional`, for 0-1 items of whole sizes that are taken whole. */
  solveWhole(list: Ints, from: i32, to: i32, capacity: f64): f64 {
    const worth = this.worth
    const size = this.size
    const taken = this.taken
    const relaxed = this.solveFractional(list, from, to, capacity)
    const rate = this.marginalRate
    if (rate === 0) return relaxed
    const doubt = relaxed - this.roundDown(list, from, to, capacity) + ROUNDING * relaxed
    let sure: f64 = 0
    let room = capacity
    let count = 0
    for (let at = from; at < to; at++) {
      const item = list[at]
      const surplus = worth[item] - rate * size[item]
      taken[item] = f64(surplus > doubt)
      sure += taken[item] * worth[item]
      room -= taken[item] * size[item]
      if (abs(surplus) > doubt) continue
      list[from + count] = item
      table.size[count] = <i32>size[item]
      table.worth[count] = worth[item]
      count++
    }
    const best = sure + table.pack(count, <i32>room)
    for (let at = 0; at < count; at++) taken[list[from + at]] = f64(table.isTaken[at])
    this.cells += count * room
    return best
  }

  /** Writes the losses of `members[from .. to)`, a fractional knapsack whose answer is in `taken`. */
  fractionalLosses(members: Ints, from: i32, to: i32, capacity: f64, losses: Losses): void {
    const worth = this.worth
    const size = this.size
    // Any rate from `low` to `high` proves the same bound.
    let low: f64 = 0
    let high: f64 = Infinity
    let left = capacity
    for (let at = from; at < to; at++) {
      const item = members[at]
      if (worth[item] <= 0) continue
      const rate = worth[item] / size[item]
      if (this.taken[item] < this.upper[item]) low = greater(low, rate)
      else {
        high = lesser(high, rate)
        left -= size[item] * this.upper[item]
      }
    }
    if (left > 0 || high === Infinity) high = low
    this.marginalRate = low
    for (let at = from; at < to; at++) {
      const item = members[at]
      losses.raise[item] = greater(0, high * size[item] - worth[item])
      losses.drop[item] = greater(0, worth[item] - low * size[item])
    }
  }

  /** As `fractionalLosses`, for a 0-1 knapsack, from the best worths of the items before and after each. */
  wholeLosses(members: Ints, from: i32, to: i32, capacity: i32, losses: Losses): void {
    const worth = this.worth
    const size = this.size
    let count = 0
    for (let at = from; at < to; at++) {
      const item = members[at]
      if (worth[item] <= 0) continue
      table.size[count] = <i32>size[item]
      table.worth[count] = worth[item]
      count++
    }
    table.weigh(count, capacity)
    const corner = (count + 1) * (capacity + 1) - 1
    const best = table.cells[corner]
    for (let at = from, place = 0; at < to; at++) {
      const item = members[at]
      const isWeighed = worth[item] > 0
      const bestWith = isWeighed ? table.bestWith[place] : worth[item] + table.cells[corner - <i32>size[item]]
      losses.raise[item] = greater(0, best - bestWith)
      losses.drop[item] = isWeighed ? greater(0, best - table.bestWithout[place]) : 0
      if (isWeighed) place++
    }
    this.cells += 3 * corner
  }

  /** Orders the items so that those before the returned place fit and beat the rest, and the one at it does not fit. */
  private partition(list: Ints, from: i32, to: i32, capacity: f64): i32 {
    const worth = this.worth
    const size = this.size
    const upper = this.upper
    let demand: f64 = 0
    for (let at = from; at < to; at++) demand += size[list[at]] * upper[list[at]]
    if (demand <= capacity) return to
    let left = capacity
    let low = from
    let high = to
    while (low < high) {
      const middle = list[(low + high) >> 1]
      const pivot = worth[middle] / size[middle]
      let better = low
      let worse = high
      let betterDemand: f64 = 0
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
    return low
  }

  /** The worth of the wholly taken items, and of each other one that still fits. */
  private roundDown(list: Ints, from: i32, to: i32, capacity: f64): f64 {
    let left = capacity
    let sum: f64 = 0
    for (let at = from; at < to; at++) {
      const item = list[at]
      if (this.size[item] > left) continue
      left -= this.size[item]
      sum += this.worth[item]
    }
    return sum
  }
}
