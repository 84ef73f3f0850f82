/**
 * The volume algorithm (Barahona and Anbil, 2000) moves the prices of a Lagrangian relaxation toward its least value.
 * It steps from the best prices so far along what a running average of the relaxed solutions leaves of each row. That
 * average is also an estimate of the linear relaxation's solution, which dives and branching go by.
 *
 * Rows count lots, money and loads, so each price moves on a scale of its own.
 */
import { copyOf, Floats, floats, greater, lesser } from '../problem/arrays'
import { Model, NONE } from '../problem/model'
import { Lagrangian } from './lagrangian'

/** The step grows after a gain and shrinks otherwise, and holds steady when two steps in seven gain. */
const GROWTH = 1.3
const SHRINKAGE = 0.9
/** The greatest step: as a length, and as a share of the way to a target. */
const MOST_STEP = 1e12
const MOST_AIMED_STEP = 2.0
/** A new solution gets at least this share of the greatest blend, so that the average never stands still. */
const LEAST_BLEND = 0.3

export class Volume {
  /** The best prices so far, and the relaxation's value there. */
  price: Floats
  value: f64 = 0
  /** Whether the average breaks no row and leaves no priced one unused, so that no step is left to take. */
  isStationary: bool = false
  /** The best relaxed solution so far that was feasible and worth `wanted`, which then rose past it. */
  found: Floats | null = null

  private readonly model: Model
  private trial: Floats
  private readonly least: Floats
  private readonly most: Floats
  private meanActivity: Floats
  private readonly heading: Floats
  /** The average solution is `weighted` divided by `weight`, so that an update touches only what was chosen. */
  private readonly weighted: Floats
  private weight: f64 = 1
  /** The squared length of the subgradient at the best prices. */
  private usualNorm: f64 = 0

  /** `blend` is the most weight that a new solution gets in the average. */
  constructor(
    readonly lagrangian: Lagrangian,
    start: Floats,
    private readonly scale: Floats,
    public step: f64,
    private readonly blend: f64,
    public wanted: f64
  ) {
    const model = lagrangian.model
    const rows = model.rowCount
    this.model = model
    this.least = floats(rows)
    this.most = floats(rows)
    this.price = floats(rows)
    this.trial = floats(rows)
    this.heading = floats(rows)
    this.weighted = floats(model.columnCount)
    this.meanActivity = lagrangian.activity
    for (let row = 0; row < rows; row++) {
      if (lagrangian.isKept[row]) continue
      this.least[row] = leastPrice(model, row)
      this.most[row] = model.rowUpper[row] < Infinity ? Infinity : 0
      this.price[row] = greater(this.least[row], lesser(this.most[row], start[row]))
    }
    this.value = this.evaluate(this.price)
    this.meanActivity = copyOf(lagrangian.activity)
    this.record(1)
  }

  /** The estimate of the linear relaxation's solution. */
  average(): Floats {
    const count = this.model.columnCount
    const average = floats(count)
    for (let column = 0; column < count; column++) average[column] = this.weighted[column] / this.weight
    return average
  }

  /** One step, of the length `step`. Returns false if none is left. */
  move(): bool {
    const norm = this.head()
    if (norm > 0) this.advance(this.step, norm, MOST_STEP)
    return norm > 0
  }

  /** As `move`, where `step` is a share of the length that would reach `target` (Polyak's rule). */
  moveToward(target: f64): bool {
    const norm = this.head()
    if (norm > 0) this.advance((this.step * (this.value - target)) / norm, norm, MOST_AIMED_STEP)
    return norm > 0
  }

  /** Sets the heading, and returns its squared length. */
  private head(): f64 {
    const rows = this.model.rowCount
    let norm: f64 = 0
    for (let row = 0; row < rows; row++) {
      const excess = this.excess(row, this.meanActivity[row])
      this.heading[row] = excess
      norm += this.scale[row] * excess * excess
    }
    this.isStationary = !(norm > 0)
    return norm
  }

  private advance(length: f64, norm: f64, mostStep: f64): void {
    const rows = this.model.rowCount
    const price = this.price
    const trial = this.trial
    const heading = this.heading
    const scale = this.scale
    for (let row = 0; row < rows; row++) {
      const moved = price[row] + length * scale[row] * heading[row]
      trial[row] = greater(this.least[row], lesser(this.most[row], moved))
    }
    const value = this.evaluate(trial)
    const activity = this.lagrangian.activity
    let agreement: f64 = 0
    let freshNorm: f64 = 0
    for (let row = 0; row < rows; row++) {
      const fresh = this.excess(row, activity[row])
      agreement += scale[row] * fresh * heading[row]
      freshNorm += scale[row] * fresh * fresh
    }
    const hasGained = value < this.value
    if (hasGained) this.usualNorm = freshNorm
    // The blend that leaves the shortest heading, within limits.
    const shortest = (norm - agreement) / (norm - 2 * agreement + freshNorm)
    const blend = shortest > 0 ? min(shortest, this.blend) : 0
    // A step too far can choose thousands of columns, and would throw the average off for long.
    const usualNorm = this.usualNorm > 0 ? this.usualNorm : norm
    this.blendIn(max(blend, LEAST_BLEND * this.blend * min(1, usualNorm / freshNorm)))
    this.step = min(mostStep, this.step * (hasGained ? GROWTH : SHRINKAGE))
    if (hasGained) {
      this.value = value
      this.price = trial
      this.trial = price
    }
    this.lagrangian.work += 12.0 * rows
  }

  private evaluate(price: Floats): f64 {
    const value = this.lagrangian.evaluate(price)
    const solution = this.wanted < Infinity ? this.lagrangian.feasibleSolution() : null
    if (solution === null) return value
    const worth = this.model.valueOf(solution)
    if (worth < this.wanted) return value
    this.found = solution
    this.wanted = worth + 1
    return value
  }

  /** By how much `sum` is past the bound that the row's price is for, unless the price cannot move that way. */
  @inline
  private excess(row: i32, sum: f64): f64 {
    const price = this.price[row]
    const rowLower = this.model.rowLower[row]
    const rowUpper = this.model.rowUpper[row]
    const low = price > 0 ? rowUpper : rowLower
    const high = price < 0 ? rowLower : rowUpper
    const over = price < this.most[row] ? greater(0, sum - high) : 0
    const under = price > this.least[row] ? lesser(0, sum - low) : 0
    return over + under
  }

  private blendIn(blend: f64): void {
    const meanActivity = this.meanActivity
    const activity = this.lagrangian.activity
    const rows = this.model.rowCount
    for (let row = 0; row < rows; row++) meanActivity[row] += blend * (activity[row] - meanActivity[row])
    this.weight /= 1 - blend
    this.record(blend * this.weight)
    if (this.weight < 1e100) return
    for (let column = 0; column < this.model.columnCount; column++) this.weighted[column] /= this.weight
    this.weight = 1
  }

  private record(weight: f64): void {
    const lagrangian = this.lagrangian
    for (let at = 0; at < lagrangian.chosenCount; at++)
      this.weighted[lagrangian.chosen[at]] += weight * lagrangian.chosenAmount[at]
  }
}

/** No price is worth trying below what it costs to leave the whole row to its slack. */
function leastPrice(model: Model, row: i32): f64 {
  if (model.rowLower[row] === -Infinity) return 0
  const slack = model.slack[row]
  const takesAll = slack !== NONE && model.upper[slack] >= model.rowUpper[row] && row < model.resourceCount
  return takesAll ? model.objective[slack] : -Infinity
}
