/** Greedy rounding: raise the columns in some order, each as far as the rows' upper bounds let it. Linear time. */
import { descending } from '../../common/order'
import { reliefOf } from '../problem/derived'
import { DECISION, NONE, rolesOf, type IntegerModel, type Solution } from '../problem/model'
import { activityOf, completed, netGains } from '../problem/solution'

/** The decisions that gain anything, by their gain for each unit of resources. */
export function greedyOrder(model: IntegerModel): Int32Array {
  const { columnStart, entryRow, entryAmount, resourceCount } = model
  const gains = netGains(model)
  const role = rolesOf(model)
  const rates = gains.map((gain, column) => {
    let units = 0
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (entryRow[k] < resourceCount) units += entryAmount[k]
    return gain / Math.max(1, units)
  })
  // A slack's penalty would leave single precision too few digits to tell the rates apart.
  const top = rates.reduce(
    (most, rate, column) => (role[column] === DECISION ? Math.max(most, rate) : most),
    0
  )
  return descending(rates.map((rate) => rate - top)).filter((j) => role[j] === DECISION && gains[j] > 0)
}

/** It keeps every upper bound that `start` keeps, and may miss a lower one. */
export function fillInOrder(model: IntegerModel, order: Int32Array, start: Solution = model.lower): Solution {
  return completed(model, raiseInOrder(model, order, start))
}

/** As `fillInOrder`, with slacks left at 0. `order` may have indicators too. */
export function raiseInOrder(model: IntegerModel, order: Int32Array, start: Solution): Float64Array {
  const filling = new Filling(model, start)
  for (const column of order) filling.fill(column)
  return filling.values
}

class Filling {
  readonly values: Float64Array
  private readonly activity: Float64Array
  private readonly relief: Float64Array
  /** Pairs of a column and its units, since the present column was begun. */
  private readonly log: number[] = []

  constructor(
    private readonly model: IntegerModel,
    start: Solution
  ) {
    this.values = completed(model, start)
    for (const column of model.slack) if (column !== NONE) this.values[column] = 0
    this.activity = activityOf(model, this.values)
    this.relief = reliefOf(model)
  }

  /** Raises a column as far as there is room, unless there is none for what follows from it. */
  fill(column: number): void {
    const { log } = this
    const units = this.roomFor(column)
    if (units <= 0) return
    log.length = 0
    const hasRoom = this.raise(column, units)
    for (let at = 0; !hasRoom && at < log.length; at += 2) this.shift(log[at], -log[at + 1])
  }

  private roomFor(column: number): number {
    const { columnStart, entryRow, entryAmount, rowUpper, upper } = this.model
    let room = upper[column] - this.values[column]
    for (let k = columnStart[column]; k < columnStart[column + 1] && room > 0; k++) {
      const row = entryRow[k]
      if (entryAmount[k] <= 0 || this.relief[row] > 0) continue
      room = Math.min(room, Math.floor((rowUpper[row] - this.activity[row]) / entryAmount[k]))
    }
    return room
  }

  /** Returns false if a column that must follow has no room. */
  private raise(column: number, units: number): boolean {
    const { columnStart, entryRow, rowUpper, indicator, defines } = this.model
    this.shift(column, units)
    this.log.push(column, units)
    const owner = indicator[column]
    let hasRoom = owner === NONE || this.follow(owner, 1 - this.values[owner])
    for (let k = columnStart[column]; defines && hasRoom && k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      if (this.relief[row] === 0 || defines[row] === column) continue
      hasRoom = this.follow(defines[row], Math.ceil((this.activity[row] - rowUpper[row]) / this.relief[row]))
    }
    return hasRoom
  }

  private follow(column: number, units: number): boolean {
    if (units <= 0) return true
    return this.roomFor(column) < units ? false : this.raise(column, units)
  }

  private shift(column: number, units: number): void {
    const { columnStart, entryRow, entryAmount } = this.model
    this.values[column] += units
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      this.activity[entryRow[k]] += entryAmount[k] * units
  }
}
