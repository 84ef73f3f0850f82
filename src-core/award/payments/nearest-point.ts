/**
 * The point nearest to the origin that meets some linear demands, by the dual active-set method of Goldfarb and
 * Idnani (1983). It starts at the origin and meets the most violated demand in turn, letting go of those that
 * no longer bind. The binding rows are kept as a QR factorisation.
 *
 * The least-total face of the core has no interior, and many of its rows depend on others. General quadratic
 * solvers, HiGHS's among them, give up on some such problems. Here a dependent row only trades places.
 */

/** `row` · x must be `least` or more. */
export interface HalfSpace {
  row: Float64Array
  least: number
}

/** Of the largest demand. A violation this small is rounding. */
const TOLERANCE = 2 ** -46
/** One that cannot be mended is put down to rounding up to this size. */
const GIVE = 2 ** -32
/** Rows hold 0, 1 and -1, so a remainder this small is none. */
const ZERO = 1e-9

export function nearestPoint(size: number, spaces: readonly HalfSpace[]): Float64Array {
  const scale = spaces.reduce((most, { least }) => Math.max(most, least), 1)
  const point = new Float64Array(size)
  const binding = new Binding()
  const excused = new Set<HalfSpace>()
  const shortfall = ({ row, least }: HalfSpace): number => least - dot(row, point)

  for (let round = 0; round < 100 * (size + spaces.length); round++) {
    let worst: HalfSpace | undefined
    let most = TOLERANCE * scale
    for (const space of spaces) {
      const short = excused.has(space) || binding.has(space) ? 0 : shortfall(space)
      if (short > most) [worst, most] = [space, short]
    }
    if (!worst) return point
    if (most <= GIVE * scale && binding.bars(worst.row)) excused.add(worst)
    else meet(worst, point, binding)
  }
  throw new Error('The nearest point in the core was not found.')
}

function meet(space: HalfSpace, point: Float64Array, binding: Binding): void {
  let multiplier = 0
  for (;;) {
    const { direction, along, trade } = binding.split(space.row)
    const length = dot(direction, direction)
    const full = length > ZERO ? (space.least - dot(space.row, point)) / length : Infinity
    const { at, step: partial } = binding.firstReleased(trade)
    const step = Math.min(full, partial)
    if (step === Infinity) throw new Error('The demands of the core cannot all be met.')
    if (full < Infinity) addTo(point, step, direction)
    binding.shift(step, trade)
    multiplier += step
    if (full <= partial) return binding.add(space, multiplier, direction, along)
    binding.release(at)
  }
}

/** The rows that bind, as orthonormal `basis` times the upper triangle whose columns are `triangle`. */
class Binding {
  private readonly spaces: HalfSpace[] = []
  private readonly multipliers: number[] = []
  private readonly basis: Float64Array[] = []
  private readonly triangle: number[][] = []

  has(space: HalfSpace): boolean {
    return this.spaces.includes(space)
  }

  /** A row's part across the binding rows, and the rest of it in terms of the basis and of those rows. */
  split(row: Float64Array): { direction: Float64Array; along: number[]; trade: number[] } {
    const direction = row.slice()
    const along = this.basis.map(() => 0)
    // A second pass takes out what rounding left of the first.
    for (let pass = 0; pass < 2; pass++)
      for (const [at, unit] of this.basis.entries()) {
        const share = dot(unit, direction)
        along[at] += share
        addTo(direction, -share, unit)
      }
    const trade = [...along]
    for (let at = trade.length - 1; at >= 0; at--) {
      trade[at] /= this.triangle[at][at]
      for (let above = 0; above < at; above++) trade[above] -= trade[at] * this.triangle[at][above]
    }
    return { direction, along, trade }
  }

  /** Whether the binding rows leave no way to raise this one. */
  bars(row: Float64Array): boolean {
    const { direction, trade } = this.split(row)
    return dot(direction, direction) <= ZERO && this.firstReleased(trade).step === Infinity
  }

  /** The row whose multiplier reaches 0 first, and after how long a step. */
  firstReleased(trade: readonly number[]): { at: number; step: number } {
    let first = { at: -1, step: Infinity }
    for (const [at, rate] of trade.entries())
      if (rate > ZERO && this.multipliers[at] / rate < first.step)
        first = { at, step: this.multipliers[at] / rate }
    return first
  }

  shift(step: number, trade: readonly number[]): void {
    for (const [at, rate] of trade.entries())
      this.multipliers[at] = Math.max(0, this.multipliers[at] - step * rate)
  }

  add(space: HalfSpace, multiplier: number, direction: Float64Array, along: readonly number[]): void {
    const length = Math.sqrt(dot(direction, direction))
    this.spaces.push(space)
    this.multipliers.push(multiplier)
    this.basis.push(direction.map((one) => one / length))
    this.triangle.push([...along, length])
  }

  /** Rotations bring the later columns back into the triangle. */
  release(gone: number): void {
    for (const list of [this.spaces, this.multipliers, this.triangle]) list.splice(gone, 1)
    for (let at = gone; at < this.triangle.length; at++) {
      const [upper, lower] = this.triangle[at].slice(at)
      const length = Math.hypot(upper, lower)
      const rotate = (a: number, b: number): [number, number] => [
        (upper * a + lower * b) / length,
        (upper * b - lower * a) / length
      ]
      for (const column of this.triangle.slice(at))
        [column[at], column[at + 1]] = rotate(column[at], column[at + 1])
      const [first, second] = this.basis.slice(at, at + 2)
      for (let k = 0; k < first.length; k++) [first[k], second[k]] = rotate(first[k], second[k])
      this.triangle[at].pop()
    }
    this.basis.pop()
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k]
  return sum
}

function addTo(target: Float64Array, times: number, vector: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += times * vector[k]
}
