/**
 * The Lagrangian relaxation of a submodel. Each row that is not kept gets a price, and columns pay for what they
 * use. What is left falls apart into two levels of knapsacks: an indicator is worth what its members can then earn,
 * and the indicators and the other columns compete in theirs. In a tender, that is each bidder's saving at the lots'
 * prices, and then the best few bidders. One evaluation is linear in the entries.
 *
 * A row that keeps a total is priced so that its slack earns nothing, and the slack takes up what the row leaves. That
 * is as if the total were written out in each row that uses it.
 *
 * Any prices give a bound, so nothing here rests on how they were found. `certify` also counts every rounding error
 * against the bound.
 */
import { clear, copyOf, Flags, flags, Floats, floats, greater, Ints, ints, lesser } from '../problem/arrays'
import { Model, NONE } from '../problem/model'
import { Blocks } from './blocks'
import { Knapsacks, Losses } from './knapsack'

/** What some prices prove, as in the host's `DualBound`. */
export class DualBound {
  constructor(
    readonly ceiling: f64,
    readonly raise: Floats,
    readonly drop: Floats,
    /** Losses of columns add up if this differs for them. */
    readonly component: Ints,
    readonly rowPrice: Floats
  ) {}
}

export class Lagrangian {
  /** After an evaluation: each row's sum in the relaxed solution. */
  readonly activity: Floats
  /** That solution: `chosenAmount[at]` of `chosen[at]`, for `at` below `chosenCount`. */
  readonly chosen: Ints
  readonly chosenAmount: Floats
  chosenCount: i32 = 0
  /** Done so far, in about nanoseconds. */
  work: f64 = 0

  private readonly blocks: Blocks
  /** Reduced costs. An indicator's includes what its members earn. */
  private readonly worth: Floats
  /** A member's is what it takes if its indicator is on. */
  private readonly taken: Floats
  private readonly knapsacks: Knapsacks
  /** The columns of positive worth: all of them, and by knapsack. */
  private readonly positive: Ints
  private positiveCount: i32 = 0
  private readonly listed: Ints
  private readonly listEnd: Ints
  private readonly isIndicator: Flags
  private readonly indicators: i32[] = []
  private readonly totalRows: i32[] = []

  constructor(
    readonly model: Model,
    readonly isKept: Flags
  ) {
    const count = model.columnCount
    const blocks = new Blocks(model, isKept)
    const worth = floats(count)
    const taken = floats(count)
    this.blocks = blocks
    this.worth = worth
    this.taken = taken
    this.knapsacks = new Knapsacks(worth, blocks.size, model.upper, taken)
    this.activity = floats(model.rowCount)
    this.chosen = ints(count)
    this.chosenAmount = floats(count)
    this.positive = ints(count + 1)
    this.listed = ints(blocks.member.length)
    this.listEnd = ints(blocks.count)
    this.isIndicator = flags(count)
    for (let column = 0; column < count; column++) {
      const owner = model.indicator[column]
      if (owner === NONE || this.isIndicator[owner]) continue
      this.isIndicator[owner] = true
      this.indicators.push(owner)
    }
    for (let row = model.resourceCount; row < model.rowCount; row++)
      if (model.slack[row] !== NONE) this.totalRows.push(row)
  }

  /** The relaxation's value, less the model's offset. Kept rows must have the price 0. */
  evaluate(price: Floats): f64 {
    this.priceTotals(price)
    this.reduceCosts(price)
    for (let at = 0; at < this.totalRows.length; at++) this.worth[this.model.slack[this.totalRows[at]]] = 0
    const value = this.rent(price) + this.choose()
    this.collect()
    this.collectTotals()
    return value
  }

  /** The relaxed solution of the last evaluation, if that is whole and breaks no row. */
  feasibleSolution(): Floats | null {
    const model = this.model
    for (let row = 0; row < model.rowCount; row++)
      if (this.activity[row] < model.rowLower[row] || this.activity[row] > model.rowUpper[row]) return null
    for (let at = 0; at < this.chosenCount; at++) {
      const amount = this.chosenAmount[at]
      if (amount !== floor(amount) || amount < 0 || amount > model.upper[this.chosen[at]]) return null
    }
    const solution = floats(model.columnCount)
    for (let at = 0; at < this.chosenCount; at++) solution[this.chosen[at]] = this.chosenAmount[at]
    return solution
  }

  /** As `evaluate`, and never too low. */
  certify(price: Floats): f64 {
    const model = this.model
    this.priceTotals(price)
    // From here on, errors are those of sums with at most a term for each row and column.
    let size = this.reduceCostsUpward(price)
    for (let at = 0; at < this.indicators.length; at++) size += abs(this.worth[this.indicators[at]])
    for (let row = 0; row < model.rowCount; row++) size += abs(rentOf(model, row, price[row]))
    const value = this.rent(price) + this.choose()
    const terms = this.positiveCount + this.indicators.length + model.rowCount + 8
    this.work += 2.0 * model.entryCount + 10.0 * model.columnCount
    return value + 4 * f64.EPSILON * size * terms
  }

  /** What these prices prove, with the losses of all columns. */
  dualBound(price: Floats): DualBound {
    const ceiling = this.certify(price)
    const blocks = this.blocks
    const count = this.model.columnCount
    const losses = new Losses(count)
    const raise = losses.raise
    const drop = losses.drop
    const component = ints(count)
    for (let column = 0; column < count; column++) {
      raise[column] = greater(0, -this.worth[column])
      drop[column] = greater(0, this.worth[column])
      const block = blocks.blockOf[column]
      component[column] = block === NONE ? column : blocks.member[blocks.start[block]]
    }
    const rowPrice = copyOf(price)
    for (let block = 0; block < blocks.count; block++) {
      const from = blocks.start[block]
      const to = blocks.start[block + 1]
      const capacity = blocks.capacity[block]
      this.knapsacks.fractionalLosses(blocks.member, from, to, capacity, losses)
      rowPrice[blocks.row[block]] = this.knapsacks.marginalRate / blocks.unit[block]
      if (blocks.isLumpy[block]) this.knapsacks.wholeLosses(blocks.member, from, to, <i32>capacity, losses)
    }
    // A member is above 0 only with its indicator on, and is dropped also by turning that off.
    for (let column = 0; column < count; column++) {
      const owner = this.model.indicator[column]
      if (owner === NONE) continue
      raise[column] += raise[owner]
      drop[column] = lesser(drop[owner], drop[column] + raise[owner])
      component[column] = component[owner]
    }
    return new DualBound(ceiling, raise, drop, component, rowPrice)
  }

  private priceTotals(price: Floats): void {
    const model = this.model
    for (let at = 0; at < this.totalRows.length; at++) {
      const row = this.totalRows[at]
      const slack = model.slack[row]
      let left = model.objective[slack]
      for (let k = model.columnStart[slack]; k < model.columnStart[slack + 1]; k++)
        if (model.entryRow[k] !== row) left -= price[model.entryRow[k]] * model.entryAmount[k]
      price[row] = left
    }
  }

  private collectTotals(): void {
    const model = this.model
    for (let at = 0; at < this.totalRows.length; at++) {
      const row = this.totalRows[at]
      const slack = model.slack[row]
      const amount = model.rowUpper[row] - this.activity[row]
      this.chosen[this.chosenCount] = slack
      this.chosenAmount[this.chosenCount] = amount
      this.chosenCount++
      for (let k = model.columnStart[slack]; k < model.columnStart[slack + 1]; k++)
        this.activity[model.entryRow[k]] += model.entryAmount[k] * amount
    }
  }

  private reduceCosts(price: Floats): void {
    const objective = this.model.objective
    const columnStart = this.model.columnStart
    const entryRow = this.model.entryRow
    const entryAmount = this.model.entryAmount
    const worth = this.worth
    const count = worth.length
    for (let column = 0, k = 0; column < count; column++) {
      let left = objective[column]
      for (const end = columnStart[column + 1]; k < end; k++) left -= price[entryRow[k]] * entryAmount[k]
      worth[column] = left
    }
  }

  /** Each is raised by its own rounding error. Returns what the positive ones could earn together. */
  private reduceCostsUpward(price: Floats): f64 {
    const model = this.model
    const entryRow = model.entryRow
    const entryAmount = model.entryAmount
    let earnings: f64 = 0
    for (let column = 0; column < model.columnCount; column++) {
      const from = model.columnStart[column]
      const to = model.columnStart[column + 1]
      let left = model.objective[column]
      let size = abs(left)
      for (let k = from; k < to; k++) {
        const charge = price[entryRow[k]] * entryAmount[k]
        left -= charge
        size += abs(charge)
      }
      const worth = left + f64.EPSILON * size * (to - from + 4)
      this.worth[column] = worth
      earnings += greater(0, worth) * model.upper[column]
    }
    return earnings
  }

  private rent(price: Floats): f64 {
    const model = this.model
    let sum: f64 = 0
    for (let row = 0; row < model.rowCount; row++) sum += rentOf(model, row, price[row])
    return sum
  }

  /** Solves both levels for the reduced costs in `worth`. */
  private choose(): f64 {
    const blocks = this.blocks
    for (let at = 0; at < this.positiveCount; at++) this.taken[this.positive[at]] = 0
    for (let block = 0; block < blocks.count; block++) this.listEnd[block] = blocks.start[block]
    this.listPositiveMembers()
    let value: f64 = 0
    for (let at = 0; at < this.positiveCount; at++) value += this.enter(this.positive[at])
    if (this.indicators.length > 0) value += this.enterIndicators()
    for (let block = 0; block < blocks.count; block++)
      if (this.ownerOf(block) === NONE) value += this.solve(block)
    const size = 1.5 * this.model.entryCount + 3.0 * this.model.columnCount
    this.work += 200 + size + 30.0 * this.positiveCount + this.knapsacks.cells
    this.knapsacks.cells = 0
    return value
  }

  /** It has no branch, since the signs are as good as random. */
  private listPositiveMembers(): void {
    const worth = this.worth
    const positive = this.positive
    const isIndicator = this.isIndicator
    const columns = worth.length
    let count = 0
    for (let column = 0; column < columns; column++) {
      positive[count] = column
      count += i32(worth[column] > 0) & i32(!isIndicator[column])
    }
    this.positiveCount = count
  }

  private enterIndicators(): f64 {
    for (let block = 0; block < this.blocks.count; block++) {
      const owner = this.ownerOf(block)
      if (owner !== NONE) this.worth[owner] += this.solve(block)
    }
    let value: f64 = 0
    for (let at = 0; at < this.indicators.length; at++) {
      const owner = this.indicators[at]
      if (this.worth[owner] <= 0) continue
      this.positive[this.positiveCount++] = owner
      value += this.enter(owner)
    }
    return value
  }

  /** Lists a column in its knapsack, or takes it if it has none. Returns what that adds at the top level. */
  @inline
  private enter(column: i32): f64 {
    const block = this.blocks.blockOf[column]
    if (block !== NONE) {
      const end = this.listEnd[block]
      this.listed[end] = column
      this.listEnd[block] = end + 1
      return 0
    }
    const units = this.model.upper[column]
    const earned = this.worth[column] * units
    this.taken[column] = units
    const owner = this.model.indicator[column]
    if (owner === NONE) return earned
    this.worth[owner] += earned
    return 0
  }

  private ownerOf(block: i32): i32 {
    return this.model.indicator[this.blocks.member[this.blocks.start[block]]]
  }

  private solve(block: i32): f64 {
    const from = this.blocks.start[block]
    const to = this.listEnd[block]
    const capacity = this.blocks.capacity[block]
    if (from === to) return 0
    if (capacity === 1) return this.knapsacks.solveSingle(this.listed, from, to)
    return this.blocks.isLumpy[block]
      ? this.knapsacks.solveWhole(this.listed, from, to, capacity)
      : this.knapsacks.solveFractional(this.listed, from, to, capacity)
  }

  private collect(): void {
    const model = this.model
    const entryRow = model.entryRow
    const entryAmount = model.entryAmount
    const activity = this.activity
    const taken = this.taken
    clear(activity)
    let count = 0
    for (let at = 0; at < this.positiveCount; at++) {
      const column = this.positive[at]
      const owner = model.indicator[column]
      const amount = owner === NONE ? taken[column] : taken[column] * taken[owner]
      if (amount === 0) continue
      this.chosen[count] = column
      this.chosenAmount[count] = amount
      count++
      for (let k = model.columnStart[column], end = model.columnStart[column + 1]; k < end; k++)
        activity[entryRow[k]] += entryAmount[k] * amount
    }
    this.chosenCount = count
  }
}

/** What a row brings at this price. A price above 0 is for its upper bound, and one below for its lower. */
function rentOf(model: Model, row: i32, price: f64): f64 {
  if (price === 0) return 0
  return price * (price > 0 ? model.rowUpper[row] : model.rowLower[row])
}
