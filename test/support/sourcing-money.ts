/** Exact decimals for the sourcing brute force: a number is a BigInt of 10^-12. */
const PLACES = 12
export const ONE = 10n ** BigInt(PLACES)

/** An empty cell is 0. */
export function exact(figure) {
  const [, sign, whole, fraction = ''] = /^(-?)(\d*)(?:\.(\d+))?%?$/.exec(String(figure ?? ''))
  if (fraction.length > PLACES) throw new Error(`${figure} has too many decimals`)
  return BigInt(sign + whole + fraction.padEnd(PLACES, '0'))
}

/** With no trailing zeros. */
export function decimal(value) {
  if (value < 0n) return `-${decimal(-value)}`
  const fraction = String(value % ONE).padStart(PLACES, '0')
  return `${value / ONE}.${fraction}`.replace(/\.?0*$/, '')
}

export const total = (list, of = (one) => one) => list.reduce((sum, one) => sum + of(one), 0n)
export const least = (...values) => values.reduce((one, other) => (other < one ? other : one))
export const most = (...values) => values.reduce((one, other) => (other > one ? other : one))
export const compare = (one, other) => Number(one > other) - Number(one < other)

export function percentOf(value, percent) {
  const product = value * exact(percent)
  if (product % (100n * ONE) !== 0n) throw new Error(`${percent} of ${decimal(value)} is not exact`)
  return product / (100n * ONE)
}

/** The share `part` of `whole`, to the nearest cent, halves up. All of it is not rounded. */
export function shareOf(value, part, whole) {
  if (part === whole) return value
  const cent = ONE / 100n
  return ((2n * value * part + whole * cent) / (2n * whole * cent)) * cent
}
