/**
 * The Lagrangian relaxation of a submodel. Each row that is not kept gets a price, and columns pay for what they
 * use. What is left falls apart into two levels of knapsacks: an indicator is worth what its members can then earn,
 * and the indicators and the other columns compete in theirs. In a tender, that is each bidder's saving at the lots'
 * prices, and then the best few bidders. One evaluation is linear in the entries.
 *
 * Any prices give a bound, so nothing here rests on how they were found. `certify` also counts every rounding error
 * against the bound.
 */
import { columnCount, entryCount, NONE, rowCount, type IntegerModel, type Solution } from '../problem/model'
import { blocksOf, type Blocks } from './blocks'
import { Knapsacks, type Losses } from './knapsack'

/** Twice the most by which one operation on doubles can be off, as a share of its result. */
const EPSILON = 2 ** -52

/** What some prices prove. */
export interface DualBound extends Losses {
  /** No solution is worth more than the model's offset plus this. It need not be whole. */
  readonly ceiling: number
  /** Losses of columns add up if this differs for them. */
  readonly component: Int32Array
  /** Each row's price, with the marginal rates of the kept ones. */
  readonly rowPrice: Float64Array
}

export class Lagrangian {
  /** After an evaluation: each row's sum in the relaxed solution. */
  readonly activity: Float64Array
  /** That solution: `chosenAmount[at]` of `chosen[at]`, for `at` below `chosenCount`. */
  readonly chosen: Int32Array
  readonly chosenAmount: Float64Array
  chosenCount = 0
  /** Done so far, in about nanoseconds. */
  work = 0

  readonly blocks: Blocks
  /** Reduced costs. An indicator's includes what its members earn. */
  private readonly worth: Float64Array
  /** A member's is what it takes if its indicator is on. */
  private readonly taken: Float64Array
  private readonly knapsacks: Knapsacks
  /** The columns of positive worth: all of them, and by knapsack. */
  private readonly positive: Int32Array
  private positiveCount = 0
  private readonly listed: Int32Array
  private readonly listEnd: Int32Array
  private readonly isIndicator: Uint8Array
  private readonly indicators: number[] = []

  /** The lower bounds of `model` must be 0. */
  constructor(
    readonly model: IntegerModel,
    readonly isKept: Uint8Array
  ) {
    const count = columnCount(model)
    this.blocks = blocksOf(model, isKept)
    this.activity = new Float64Array(rowCount(model))
    this.chosen = new Int32Array(count)
    this.chosenAmount = new Float64Array(count)
    this.worth = new Float64Array(count)
    this.taken = new Float64Array(count)
    this.positive = new Int32Array(count)
    this.listed = new Int32Array(this.blocks.member.length)
    this.listEnd = new Int32Array(this.blocks.count)
    this.isIndicator = new Uint8Array(count)
    for (let column = 0; column < count; column++) {
      const owner = model.indicator[column]
      if (owner === NONE || this.isIndicator[owner]) continue
      this.isIndicator[owner] = 1
      this.indicators.push(owner)
    }
    const { worth, taken } = this
    this.knapsacks = new Knapsacks({ worth, taken, size: this.blocks.size, upper: model.upper })
  }

  /** The relaxation's value, less the model's offset. Kept rows must have the price 0. */
  evaluate(price: Float64Array): number {
    reduceCosts(this.model, price, this.worth)
    const value = this.rent(price) + this.choose()
    this.collect()
    return value
  }

  /** The relaxed solution of the last evaluation, if that is whole and breaks no row. */
  feasibleSolution(): Solution | undefined {
    const { rowLower, rowUpper } = this.model
    const { activity, chosen, chosenAmount, chosenCount } = this
    for (let row = 0; row < activity.length; row++)
      if (activity[row] < rowLower[row] || activity[row] > rowUpper[row]) return undefined
    for (let at = 0; at < chosenCount; at++) if (!Number.isInteger(chosenAmount[at])) return undefined
    const solution = new Float64Array(chosen.length)
    for (let at = 0; at < chosenCount; at++) solution[chosen[at]] = chosenAmount[at]
    return solution
  }

  /** What these prices prove, with the losses of all columns. */
  dualBound(price: Float64Array): DualBound {
    const ceiling = this.certify(price)
    return { ceiling, ...this.losses(price) }
  }

  /** As `evaluate`, and never too low. */
  certify(price: Float64Array): number {
    const { model, worth } = this
    // From here on, errors are those of sums with at most a term for each row and column.
    let size = reduceCostsUpward(model, price, worth)
    for (const owner of this.indicators) size += Math.abs(worth[owner])
    for (let row = 0; row < price.length; row++) size += Math.abs(rentOf(model, row, price[row]))
    const value = this.rent(price) + this.choose()
    const error = 4 * EPSILON * size * (this.positiveCount + this.indicators.length + price.length + 8)
    this.work += 4 * entryCount(model) + 30 * worth.length
    return value + error
  }

  private rent(price: Float64Array): number {
    let sum = 0
    for (let row = 0; row < price.length; row++) sum += rentOf(this.model, row, price[row])
    return sum
  }

  /** Solves both levels for the reduced costs in `worth`. */
  private choose(): number {
    const { worth, taken, positive, blocks, listEnd, knapsacks } = this
    for (let at = 0; at < this.positiveCount; at++) taken[positive[at]] = 0
    this.positiveCount = 0
    for (let block = 0; block < blocks.count; block++) listEnd[block] = blocks.start[block]
    let value = this.enterMembers()
    if (this.indicators.length > 0) {
      for (let block = 0; block < blocks.count; block++) {
        const owner = this.ownerOf(block)
        if (owner !== NONE) worth[owner] += this.solve(block)
      }
      for (const owner of this.indicators) if (worth[owner] > 0) value += this.enter(owner)
    }
    for (let block = 0; block < blocks.count; block++)
      if (this.ownerOf(block) === NONE) value += this.solve(block)
    this.work +=
      500 + 2 * entryCount(this.model) + 4 * worth.length + 40 * this.positiveCount + knapsacks.cells
    knapsacks.cells = 0
    return value
  }

  private enterMembers(): number {
    const { worth, isIndicator } = this
    let value = 0
    for (let column = 0; column < worth.length; column++)
      if (worth[column] > 0 && isIndicator[column] === 0) value += this.enter(column)
    return value
  }

  /** Lists a column in its knapsack, or takes it if it has none. Returns what that adds at the top level. */
  private enter(column: number): number {
    const { model, worth } = this
    this.positive[this.positiveCount++] = column
    const block = this.blocks.blockOf[column]
    if (block !== NONE) {
      this.listed[this.listEnd[block]++] = column
      return 0
    }
    this.taken[column] = model.upper[column]
    const earned = worth[column] * model.upper[column]
    const owner = model.indicator[column]
    if (owner === NONE) return earned
    worth[owner] += earned
    return 0
  }

  private ownerOf(block: number): number {
    return this.model.indicator[this.blocks.member[this.blocks.start[block]]]
  }

  private solve(block: number): number {
    const { blocks, knapsacks, listed } = this
    const from = blocks.start[block]
    const to = this.listEnd[block]
    const capacity = blocks.capacity[block]
    if (from === to) return 0
    if (capacity === 1) return knapsacks.solveSingle(listed, from, to)
    return blocks.isLumpy[block]
      ? knapsacks.solveWhole(listed, from, to, capacity)
      : knapsacks.solveFractional(listed, from, to, capacity)
  }

  private collect(): void {
    const { columnStart, entryRow, entryAmount, indicator } = this.model
    const { activity, positive, taken, chosen, chosenAmount } = this
    activity.fill(0)
    let count = 0
    for (let at = 0; at < this.positiveCount; at++) {
      const column = positive[at]
      const amount = taken[column] * (indicator[column] === NONE ? 1 : taken[indicator[column]])
      if (amount === 0) continue
      chosen[count] = column
      chosenAmount[count] = amount
      count++
      for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
        activity[entryRow[k]] += entryAmount[k] * amount
    }
    this.chosenCount = count
  }

  private losses(price: Float64Array): Omit<DualBound, 'ceiling'> {
    const { blocks, knapsacks, worth } = this
    const { indicator } = this.model
    const losses = { raise: new Float64Array(worth.length), drop: new Float64Array(worth.length) }
    const { raise, drop } = losses
    const component = new Int32Array(worth.length)
    for (let column = 0; column < worth.length; column++) {
      raise[column] = Math.max(0, -worth[column])
      drop[column] = Math.max(0, worth[column])
      const block = blocks.blockOf[column]
      component[column] = block === NONE ? column : blocks.member[blocks.start[block]]
    }
    const rowPrice = price.slice()
    for (let block = 0; block < blocks.count; block++) {
      const members = blocks.member.subarray(blocks.start[block], blocks.start[block + 1])
      knapsacks.fractionalLosses(members, blocks.capacity[block], losses)
      rowPrice[blocks.row[block]] = knapsacks.marginalRate / blocks.unit[block]
      if (blocks.isLumpy[block]) knapsacks.wholeLosses(members, blocks.capacity[block], losses)
    }
    // A member is above 0 only with its indicator on, and is dropped also by turning that off.
    for (let column = 0; column < worth.length; column++) {
      const owner = indicator[column]
      if (owner === NONE) continue
      raise[column] += raise[owner]
      drop[column] = Math.min(drop[owner], drop[column] + raise[owner])
      component[column] = component[owner]
    }
    return { raise, drop, component, rowPrice }
  }
}

function reduceCosts(model: IntegerModel, price: Float64Array, worth: Float64Array): void {
  const { objective, columnStart, entryRow, entryAmount } = model
  for (let column = 0, k = 0; column < worth.length; column++) {
    let left = objective[column]
    for (const end = columnStart[column + 1]; k < end; k++) left -= price[entryRow[k]] * entryAmount[k]
    worth[column] = left
  }
}

/** Each is raised by its own rounding error. Returns what the positive ones could earn together. */
function reduceCostsUpward(model: IntegerModel, price: Float64Array, worth: Float64Array): number {
  const { objective, columnStart, entryRow, entryAmount, upper } = model
  let earnings = 0
  for (let column = 0; column < worth.length; column++) {
    let left = objective[column]
    let size = Math.abs(left)
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const charge = price[entryRow[k]] * entryAmount[k]
      left -= charge
      size += Math.abs(charge)
    }
    worth[column] = left + EPSILON * size * (columnStart[column + 1] - columnStart[column] + 4)
    earnings += Math.max(0, worth[column]) * upper[column]
  }
  return earnings
}

/** What a row brings at this price. A price above 0 is for its upper bound, and one below for its lower. */
function rentOf({ rowLower, rowUpper }: IntegerModel, row: number, price: number): number {
  if (price === 0) return 0
  return price * (price > 0 ? rowUpper[row] : rowLower[row])
}
