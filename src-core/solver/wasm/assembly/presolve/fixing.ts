/** Reduced-cost fixing: no solution that reaches a target can afford a loss greater than the bound is above it. */
import { copyOf, Floats, floats, Ints } from '../problem/arrays'
import { Domain, NONE } from '../problem/model'

/** A loss may have been rounded up by 2^−40 of itself. Other errors are in the ceiling. */
const ROUNDING: f64 = 1.0 / 1099511627776.0

/** What a solution may lose against `ceiling` and still be worth `needed`. Below 0 if none is worth that. */
export function allowanceFor(ceiling: f64, needed: f64): f64 {
  return (ceiling - needed) * (1 + ROUNDING)
}

/** The domain of the solutions that lose no more than `allowance`. */
export function affordable(
  ranges: Floats,
  indicator: Ints,
  raise: Floats,
  drop: Floats,
  allowance: f64
): Domain {
  const count = ranges.length
  const lower = floats(count)
  const upper = copyOf(ranges)
  for (let column = 0; column < count; column++) {
    const range = ranges[column]
    // Outside an indicator, each further unit loses as much again.
    const isLinear = range > 1 && indicator[column] === NONE
    if (raise[column] > allowance) upper[column] = 0
    else if (isLinear && raise[column] > 0) upper[column] = min(range, floor(allowance / raise[column]))
    if (drop[column] > allowance) lower[column] = range
    else if (isLinear && drop[column] > 0) lower[column] = max(0, range - floor(allowance / drop[column]))
  }
  return new Domain(lower, upper)
}
