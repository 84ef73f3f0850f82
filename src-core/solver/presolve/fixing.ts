/** Reduced-cost fixing: no solution that reaches a target can afford a loss greater than the bound is above it. */
import type { DualBound } from '../bounds/lagrangian'
import { domainOf, NONE, type Domain, type IntegerModel } from '../problem/model'

/** A loss may have been rounded up by this share of itself. Other errors are in the ceiling. */
const ROUNDING = 2 ** -40

/** What a solution may lose against the bound and still be worth `target`. Below 0 if none is worth that. */
export function allowanceFor(model: IntegerModel, { ceiling }: DualBound, target: number): number {
  return (ceiling - (target - model.offset)) * (1 + ROUNDING)
}

/** No solution is worth more. */
export function boundOf(model: IntegerModel, { ceiling }: Pick<DualBound, 'ceiling'>): number {
  return Math.min(Number.MAX_SAFE_INTEGER, model.offset + Math.floor(ceiling))
}

/** The domain of the solutions that lose no more than `allowance`. */
export function affordable(model: IntegerModel, { raise, drop }: DualBound, allowance: number): Domain {
  const domain = domainOf(model)
  const { lower, upper } = domain
  for (let column = 0; column < upper.length; column++) {
    const range = upper[column]
    // Outside an indicator, each further unit loses as much again.
    const isLinear = range > 1 && model.indicator[column] === NONE
    if (raise[column] > allowance) upper[column] = 0
    else if (isLinear && raise[column] > 0)
      upper[column] = Math.min(range, Math.floor(allowance / raise[column]))
    if (drop[column] > allowance) lower[column] = range
    else if (isLinear && drop[column] > 0)
      lower[column] = Math.max(0, range - Math.floor(allowance / drop[column]))
  }
  return domain
}
