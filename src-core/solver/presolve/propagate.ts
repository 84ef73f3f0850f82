/**
 * Bound propagation: a column cannot take a value that a row could not make up for, even with every other column
 * at its most helpful. A member above 0 turns its indicator on, and an indicator that is off holds its members at
 * 0. No solution is lost. Each round is linear in the entries of the columns that may still be above 0.
 */
import { columnCount, NONE, rowCount, type Domain, type IntegerModel } from '../problem/model'

/** Long chains of deductions are left to the next call. */
const MOST_ROUNDS = 8
/** A sum of this size may have been rounded, so nothing is deduced from it. */
const INEXACT = 2 ** 53

/** How far each row's least possible sum is below its upper bound, and its greatest above its lower bound. */
interface Leeway {
  readonly up: Float64Array
  readonly down: Float64Array
}

/** Narrows `domain`. Returns false if it holds no solution. */
export function propagate(model: IntegerModel, domain: Domain): boolean {
  const { upper } = domain
  const live = new Int32Array(columnCount(model))
  let liveCount = listLive(domain, live)
  if (liveCount < 0) return false
  for (let round = 1; ; round++) {
    if (!followIndicators(model, domain, live, liveCount)) return false
    liveCount = dropZeros(upper, live, liveCount)
    const leeway = leewayOf(model, rowSums(model, domain, live, liveCount))
    if (!leeway) return false
    if (round === MOST_ROUNDS) return true
    const outcome = narrow(model, domain, live, liveCount, leeway)
    if (outcome !== 'narrowed') return outcome === 'same'
  }
}

/** Returns how many columns may be above 0, or −1 if one has no value left. */
function listLive({ lower, upper }: Domain, live: Int32Array): number {
  let count = 0
  for (let column = 0; column < live.length; column++) {
    if (lower[column] > upper[column]) return -1
    if (upper[column] > 0) live[count++] = column
  }
  return count
}

function dropZeros(upper: Float64Array, live: Int32Array, count: number): number {
  let kept = 0
  for (let at = 0; at < count; at++) if (upper[live[at]] > 0) live[kept++] = live[at]
  return kept
}

function followIndicators(
  { indicator }: IntegerModel,
  { lower, upper }: Domain,
  live: Int32Array,
  count: number
): boolean {
  for (let at = 0; at < count; at++) {
    const column = live[at]
    const owner = indicator[column]
    if (owner === NONE) continue
    if (upper[owner] === 0 && lower[column] > 0) return false
    if (upper[owner] === 0) upper[column] = 0
    if (lower[column] > 0) lower[owner] = 1
  }
  return true
}

/** Four sums a row, each of one sign: its positive and its negative entries, at lower and at upper bounds. */
function rowSums(
  model: IntegerModel,
  { lower, upper }: Domain,
  live: Int32Array,
  count: number
): Float64Array {
  const { columnStart, entryRow, entryAmount } = model
  const sums = new Float64Array(4 * rowCount(model))
  for (let at = 0; at < count; at++) {
    const column = live[at]
    const low = lower[column]
    const high = upper[column]
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const amount = entryAmount[k]
      const place = 4 * entryRow[k] + (amount > 0 ? 0 : 2)
      sums[place] += amount * low
      sums[place + 1] += amount * high
    }
  }
  return sums
}

/** Undefined if a row cannot be met. */
function leewayOf({ rowLower, rowUpper }: IntegerModel, sums: Float64Array): Leeway | undefined {
  const rows = rowUpper.length
  const up = new Float64Array(rows)
  const down = new Float64Array(rows)
  for (let row = 0; row < rows; row++) {
    const positiveLow = sums[4 * row]
    const positiveHigh = sums[4 * row + 1]
    const negativeLow = sums[4 * row + 2]
    const negativeHigh = sums[4 * row + 3]
    const isLeastExact = positiveLow < INEXACT && negativeHigh > -INEXACT
    const isMostExact = positiveHigh < INEXACT && negativeLow > -INEXACT
    up[row] = isLeastExact ? rowUpper[row] - (positiveLow + negativeHigh) : Infinity
    down[row] = isMostExact ? positiveHigh + negativeLow - rowLower[row] : Infinity
    if (up[row] < 0 || down[row] < 0) return undefined
    if (up[row] >= INEXACT) up[row] = Infinity
    if (down[row] >= INEXACT) down[row] = Infinity
  }
  return { up, down }
}

function narrow(
  { columnStart, entryRow, entryAmount }: IntegerModel,
  { lower, upper }: Domain,
  live: Int32Array,
  count: number,
  { up, down }: Leeway
): 'same' | 'narrowed' | 'empty' {
  let outcome: 'same' | 'narrowed' = 'same'
  for (let at = 0; at < count; at++) {
    const column = live[at]
    const range = upper[column] - lower[column]
    if (range === 0) continue
    let mayRise = range
    let mayFall = range
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      const amount = entryAmount[k]
      const size = Math.abs(amount)
      const forRising = amount > 0 ? up[row] : down[row]
      const forFalling = amount > 0 ? down[row] : up[row]
      if (size * mayRise > forRising) mayRise = Math.floor(forRising / size)
      if (size * mayFall > forFalling) mayFall = Math.floor(forFalling / size)
    }
    if (mayRise + mayFall < range) return 'empty'
    if (mayRise === range && mayFall === range) continue
    const low = lower[column]
    lower[column] = upper[column] - mayFall
    upper[column] = low + mayRise
    outcome = 'narrowed'
  }
  return outcome
}
