/**
 * Set functions on n items. A set is a bit mask, with item i at bit i, and a function is its 2^n values.
 * It is defined on all sets, or on a family that holds every singleton.
 */

export interface SetFunction {
  readonly n: number
  /** By mask. 0 at the empty set, and outside the family. */
  readonly values: Float64Array
  /** 1 at the members of the family. Left out in the full-dimensional case. */
  readonly family?: Uint8Array
}

/** The largest n of each exponential routine. */
const MOST_ITEMS = { transforms: 22, covers: 16, partitions: 9, approximation: 12, core: 8 } as const

export function holdSize(n: number, routine: keyof typeof MOST_ITEMS): void {
  if (!Number.isInteger(n) || n < 1 || n > MOST_ITEMS[routine])
    throw new RangeError(`This takes from 1 to ${MOST_ITEMS[routine]} items, and was given ${n}.`)
}

export function maskOf(items: Iterable<number>): number {
  let mask = 0
  for (const item of items) mask |= 1 << item
  return mask
}

export function itemsIn(mask: number): number[] {
  const items: number[] = []
  for (let rest = mask; rest > 0; rest &= rest - 1) items.push(lowestItem(rest))
  return items
}

export function lowestItem(mask: number): number {
  return 31 - Math.clz32(mask & -mask)
}

export function sizeOfSet(mask: number): number {
  let size = 0
  for (let rest = mask; rest > 0; rest &= rest - 1) size++
  return size
}

export function isMember({ family }: SetFunction, set: number): boolean {
  return set > 0 && (!family || family[set] === 1)
}

/** Sets that are not listed are worth 0, or with `onFamily` are not in the family. Singletons always are. */
export function setFunction(
  n: number,
  entries: Iterable<readonly [items: readonly number[], value: number]>,
  onFamily = false
): SetFunction {
  holdSize(n, 'transforms')
  const values = new Float64Array(2 ** n)
  const family = new Uint8Array(onFamily ? 2 ** n : 0)
  for (let item = 0; item < n; item++) family[1 << item] = 1
  for (const [items, value] of entries) {
    if (
      items.length === 0 ||
      items.some((item) => !Number.isInteger(item) || item < 0 || item >= n) ||
      !Number.isFinite(value)
    )
      throw new RangeError(`Each entry needs items from 0 to ${n - 1}, and a finite value.`)
    values[maskOf(items)] = value
    family[maskOf(items)] = 1
  }
  return onFamily ? { n, values, family } : { n, values }
}

function sweep(values: Float64Array, sign: number): Float64Array {
  for (let bit = 1; bit < values.length; bit *= 2)
    for (let set = bit; set < values.length; set = (set + 1) | bit) values[set] += sign * values[set ^ bit]
  return values
}

/** μ(A) = w(A) − Σ μ(B) over the members B strictly inside A. n·2ⁿ steps, or on a family its size squared. */
export function mobius(w: SetFunction): SetFunction {
  holdSize(w.n, 'transforms')
  if (!w.family) return { n: w.n, values: sweep(w.values.slice(), -1) }
  const values = w.values.slice()
  const members: number[] = []
  for (let set = 1; set < values.length; set++) {
    if (!w.family[set]) continue
    for (const inner of members) if ((inner & set) === inner) values[set] -= values[inner]
    members.push(set)
  }
  return { ...w, values }
}

/** The inverse of `mobius`: w(A) = Σ μ(B) over the members B inside A. */
export function zeta(mu: SetFunction): SetFunction {
  holdSize(mu.n, 'transforms')
  return { ...mu, values: sweep(mu.values.slice(), 1).map((value, set) => (isMember(mu, set) ? value : 0)) }
}

/** f(x) = Σ_B μ(B) Π_{i∈B} x_i, which agrees with w at the corners of the cube that are members. */
export function multilinearExtension(w: SetFunction, x: readonly number[]): number {
  if (x.length !== w.n) throw new RangeError(`The point needs ${w.n} coordinates.`)
  const { values } = mobius(w)
  for (let item = w.n - 1; item >= 0; item--)
    for (let set = 0; set < 1 << item; set++) values[set] += x[item] * values[set | (1 << item)]
  return values[0]
}

/** Whether two functions give every partition the same worth: their singleton sums and larger μ agree. */
export function areEquivalent(a: SetFunction, b: SetFunction, tolerance = 1e-9): boolean {
  if (a.n !== b.n) return false
  const other = mobius(b).values
  let singletons = 0
  const agree = mobius(a).values.every((value, set) => {
    if (sizeOfSet(set) === 1) singletons += value - other[set]
    return sizeOfSet(set) === 1 || Math.abs(value - other[set]) <= tolerance
  })
  return agree && Math.abs(singletons) <= tolerance
}
