/**
 * The volume algorithm (Barahona and Anbil, 2000) moves the prices of a Lagrangian relaxation toward its least value.
 * It steps from the best prices so far along what a running average of the relaxed solutions leaves of each row. That
 * average is also an estimate of the linear relaxation's solution, which dives and branching go by.
 *
 * Rows count lots, money and loads, so each price moves on a scale of its own.
 */
import type { Steps } from '../../common/steps'
import { columnCount, NONE, rowCount, type IntegerModel, type Solution } from '../problem/model'
import type { Lagrangian } from './lagrangian'

/** The step grows after a gain and shrinks otherwise, and holds steady when two steps in seven gain. */
const [GROWTH, SHRINKAGE] = [1.3, 0.9]
/** A new solution gets at least this share of the greatest blend, so that the average never stands still. */
const LEAST_BLEND = 0.3

/** Prices that may be handed on to a submodel. */
export interface Prices {
  readonly price: Float64Array
  /** How far a row's price moves for one unit of its sum, against the other rows. */
  readonly scale: Float64Array
}

export interface Pace {
  /** The first step. With a target, it is a share of the step that would reach that (Polyak's rule). */
  readonly step: number
  /** The most weight that a new solution gets in the average. */
  readonly blend: number
}

export class Volume implements Prices {
  /** The best prices so far, and the relaxation's value there. */
  price: Float64Array
  value: number
  readonly scale: Float64Array
  step: number
  blend: number
  /** Whether the average breaks no row and leaves no priced one unused, so that no step is left to take. */
  isStationary = false

  private readonly model: IntegerModel
  private trial: Float64Array
  private readonly least: Float64Array
  private readonly most: Float64Array
  private readonly meanActivity: Float64Array
  private readonly heading: Float64Array
  /** The average solution is `weighted` divided by `weight`, so that an update touches only what was chosen. */
  private readonly weighted: Float64Array
  private weight = 1
  /** The squared length of the subgradient at the best prices. */
  private usualNorm = 0

  constructor(
    readonly lagrangian: Lagrangian,
    start: Prices,
    pace: Pace,
    private readonly onSolution?: (solution: Solution) => void
  ) {
    const { model, isKept } = lagrangian
    const rows = rowCount(model)
    this.model = model
    this.scale = start.scale
    this.step = pace.step
    this.blend = pace.blend
    this.least = new Float64Array(rows)
    this.most = new Float64Array(rows)
    this.price = new Float64Array(rows)
    for (let row = 0; row < rows; row++) {
      if (isKept[row]) continue
      this.least[row] = leastPrice(model, row)
      this.most[row] = model.rowUpper[row] < Infinity ? Infinity : 0
      this.price[row] = Math.max(this.least[row], Math.min(this.most[row], start.price[row]))
    }
    this.trial = new Float64Array(rows)
    this.heading = new Float64Array(rows)
    this.weighted = new Float64Array(columnCount(model))
    this.value = this.evaluate(this.price)
    this.meanActivity = lagrangian.activity.slice()
    this.record(1)
  }

  /** The estimate of the linear relaxation's solution. */
  average(): Float64Array {
    const average = new Float64Array(this.weighted.length)
    for (let column = 0; column < average.length; column++)
      average[column] = this.weighted[column] / this.weight
    return average
  }

  /** Takes up to `count` steps, and ends early once the value is below `enough`. */
  *descend(count: number, enough = -Infinity): Steps {
    for (let done = 0; done < count && this.value >= enough; done++) {
      const hasMoved = this.move()
      if (this.lagrangian.work > 1e5) yield this.spent()
      if (!hasMoved) return
    }
  }

  /** The work done since this was last asked. */
  spent(): number {
    const { work } = this.lagrangian
    this.lagrangian.work = 0
    return work
  }

  /** One step. Returns false if none is left. */
  move(target?: number): boolean {
    const { price, trial, heading, scale, least, most, meanActivity, lagrangian } = this
    let norm = 0
    for (let row = 0; row < price.length; row++) {
      heading[row] = this.excess(row, meanActivity[row])
      norm += scale[row] * heading[row] * heading[row]
    }
    this.isStationary = norm === 0
    if (this.isStationary) return false
    const length = target === undefined ? this.step : (this.step * (this.value - target)) / norm
    for (let row = 0; row < price.length; row++) {
      const moved = price[row] + length * scale[row] * heading[row]
      trial[row] = moved < least[row] ? least[row] : moved > most[row] ? most[row] : moved
    }
    const value = this.evaluate(trial)
    const { activity } = lagrangian
    let agreement = 0
    let freshNorm = 0
    for (let row = 0; row < price.length; row++) {
      const fresh = this.excess(row, activity[row])
      agreement += scale[row] * fresh * heading[row]
      freshNorm += scale[row] * fresh * fresh
    }
    // The blend that leaves the shortest heading, within limits.
    const shortest = (norm - agreement) / (norm - 2 * agreement + freshNorm)
    const blend = shortest > 0 ? Math.min(shortest, this.blend) : 0
    if (value < this.value) this.usualNorm = freshNorm
    // A step too far can choose thousands of columns, and would throw the average off for long.
    const floor = LEAST_BLEND * this.blend * Math.min(1, (this.usualNorm || norm) / freshNorm)
    this.blendIn(Math.max(blend, floor))
    this.step = Math.min(
      target === undefined ? 1e12 : 2,
      this.step * (value < this.value ? GROWTH : SHRINKAGE)
    )
    if (value < this.value) {
      this.value = value
      this.price = trial
      this.trial = price
    }
    lagrangian.work += 20 * price.length
    return true
  }

  private evaluate(price: Float64Array): number {
    const value = this.lagrangian.evaluate(price)
    const solution = this.onSolution && this.lagrangian.feasibleSolution()
    if (solution) this.onSolution?.(solution)
    return value
  }

  /** By how much `sum` is past the bound that the row's price is for, unless the price cannot move that way. */
  private excess(row: number, sum: number): number {
    const price = this.price[row]
    const low = price > 0 ? this.model.rowUpper[row] : this.model.rowLower[row]
    const high = price < 0 ? this.model.rowLower[row] : this.model.rowUpper[row]
    if (sum > high) return price < this.most[row] ? sum - high : 0
    if (sum < low) return price > this.least[row] ? sum - low : 0
    return 0
  }

  private blendIn(blend: number): void {
    const { meanActivity, weighted } = this
    const { activity } = this.lagrangian
    for (let row = 0; row < activity.length; row++)
      meanActivity[row] += blend * (activity[row] - meanActivity[row])
    this.weight /= 1 - blend
    this.record(blend * this.weight)
    if (this.weight < 1e100) return
    for (let column = 0; column < weighted.length; column++) weighted[column] /= this.weight
    this.weight = 1
  }

  private record(weight: number): void {
    const { chosen, chosenAmount, chosenCount } = this.lagrangian
    for (let at = 0; at < chosenCount; at++) this.weighted[chosen[at]] += weight * chosenAmount[at]
  }
}

/** No price is worth trying below what it costs to leave the whole row to its slack. */
function leastPrice(model: IntegerModel, row: number): number {
  if (model.rowLower[row] === -Infinity) return 0
  const slack = model.slack[row]
  const takesAll = slack !== NONE && model.upper[slack] >= model.rowUpper[row] && row < model.resourceCount
  return takesAll ? model.objective[slack] : -Infinity
}
