import { roughly, type Coinage } from '../../../src-core/auction/money'

/** To three digits. A product of many memberships can be very small. */
export function showDerivative(derivative: number, coinage: Coinage): string {
  const value = roughly(derivative, coinage)
  return Math.abs(value) < 0.001
    ? value.toPrecision(3)
    : value.toLocaleString('en-US', { maximumSignificantDigits: 3 })
}
