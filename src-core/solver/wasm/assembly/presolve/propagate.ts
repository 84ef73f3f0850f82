/**
 * Bound propagation: a column cannot take a value that a row could not make up for, even with every other column
 * at its most helpful. A member above 0 turns its indicator on, and an indicator that is off holds its members at
 * 0. No solution is lost. Each round is linear in the entries of the columns that may still be above 0.
 */
import { clear, Floats, floats, Ints, ints } from '../problem/arrays'
import { Domain, Model, NONE } from '../problem/model'

/** Long chains of deductions are left to the next call. */
const MOST_ROUNDS = 8
/** A sum of 2^53 may have been rounded, so nothing is deduced from it. */
const INEXACT: f64 = 9007199254740992

enum Outcome {
  Same,
  Narrowed,
  Empty
}

export class Propagation {
  /** The columns that may be above 0, ascending. */
  readonly live: Ints
  liveCount: i32 = 0
  /** Four sums a row, each of one sign: its positive and its negative entries, at lower and at upper bounds. */
  private readonly sums: Floats
  /** How far each row's least possible sum is below its upper bound, and its greatest above its lower bound. */
  private readonly up: Floats
  private readonly down: Floats

  constructor(
    private readonly model: Model,
    private readonly domain: Domain
  ) {
    this.live = ints(model.columnCount)
    this.sums = floats(4 * model.rowCount)
    this.up = floats(model.rowCount)
    this.down = floats(model.rowCount)
  }

  /** Narrows the domain. Returns false if it holds no solution. */
  run(): bool {
    if (!this.listLive()) return false
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      if (!this.followIndicators()) return false
      this.dropZeros()
      this.sumRows()
      if (!this.findLeeway()) return false
      if (round === MOST_ROUNDS) break
      const outcome = this.narrow()
      if (outcome !== Outcome.Narrowed) return outcome === Outcome.Same
    }
    return true
  }

  /** Returns false if a column has no value left. */
  private listLive(): bool {
    const lower = this.domain.lower
    const upper = this.domain.upper
    const live = this.live
    const columns = live.length
    let count = 0
    for (let column = 0; column < columns; column++) {
      if (lower[column] > upper[column]) return false
      live[count] = column
      count += i32(upper[column] > 0)
    }
    this.liveCount = count
    return true
  }

  private dropZeros(): void {
    const upper = this.domain.upper
    const live = this.live
    let kept = 0
    for (let at = 0; at < this.liveCount; at++) {
      const column = live[at]
      live[kept] = column
      kept += i32(upper[column] > 0)
    }
    this.liveCount = kept
  }

  private followIndicators(): bool {
    const indicator = this.model.indicator
    const lower = this.domain.lower
    const upper = this.domain.upper
    for (let at = 0; at < this.liveCount; at++) {
      const column = this.live[at]
      const owner = indicator[column]
      if (owner === NONE) continue
      if (upper[owner] === 0 && lower[column] > 0) return false
      if (upper[owner] === 0) upper[column] = 0
      if (lower[column] > 0) lower[owner] = 1
    }
    return true
  }

  private sumRows(): void {
    const columnStart = this.model.columnStart
    const entryRow = this.model.entryRow
    const entryAmount = this.model.entryAmount
    const sums = this.sums
    clear(sums)
    for (let at = 0; at < this.liveCount; at++) {
      const column = this.live[at]
      const bounds = f64x2(this.domain.lower[column], this.domain.upper[column])
      for (let k = columnStart[column], end = columnStart[column + 1]; k < end; k++) {
        const amount = entryAmount[k]
        const pair = changetype<usize>(sums) + 32 * entryRow[k] + (amount > 0 ? 0 : 16)
        v128.store(pair, f64x2.add(v128.load(pair), f64x2.mul(f64x2.splat(amount), bounds)))
      }
    }
  }

  /** Returns false if a row cannot be met. */
  private findLeeway(): bool {
    const model = this.model
    const sums = this.sums
    for (let row = 0; row < model.rowCount; row++) {
      const positiveLow = sums[4 * row]
      const positiveHigh = sums[4 * row + 1]
      const negativeLow = sums[4 * row + 2]
      const negativeHigh = sums[4 * row + 3]
      const isLeastExact = positiveLow < INEXACT && negativeHigh > -INEXACT
      const isMostExact = positiveHigh < INEXACT && negativeLow > -INEXACT
      const up = isLeastExact ? model.rowUpper[row] - (positiveLow + negativeHigh) : Infinity
      const down = isMostExact ? positiveHigh + negativeLow - model.rowLower[row] : Infinity
      if (up < 0 || down < 0) return false
      this.up[row] = up < INEXACT ? up : Infinity
      this.down[row] = down < INEXACT ? down : Infinity
    }
    return true
  }

  private narrow(): Outcome {
    const columnStart = this.model.columnStart
    const entryRow = this.model.entryRow
    const entryAmount = this.model.entryAmount
    const lower = this.domain.lower
    const upper = this.domain.upper
    const up = this.up
    const down = this.down
    let outcome = Outcome.Same
    for (let at = 0; at < this.liveCount; at++) {
      const column = this.live[at]
      const range = upper[column] - lower[column]
      if (range === 0) continue
      let mayRise = range
      let mayFall = range
      for (let k = columnStart[column], end = columnStart[column + 1]; k < end; k++) {
        const row = entryRow[k]
        const amount = entryAmount[k]
        const size = abs(amount)
        const forRising = amount > 0 ? up[row] : down[row]
        const forFalling = amount > 0 ? down[row] : up[row]
        if (size * mayRise > forRising) mayRise = floor(forRising / size)
        if (size * mayFall > forFalling) mayFall = floor(forFalling / size)
      }
      if (mayRise + mayFall < range) return Outcome.Empty
      if (mayRise === range && mayFall === range) continue
      const low = lower[column]
      lower[column] = upper[column] - mayFall
      upper[column] = low + mayRise
      outcome = Outcome.Narrowed
    }
    return outcome
  }
}
