/**
 * The state of a local search: values for the columns, with the running totals that make a move cost only the
 * entries that it touches, and a log to take moves back.
 *
 * Rows may be broken. Each unit over or under a row costs that row's penalty, and so does each unit left to a slack,
 * whose true cost would wall the search in. Slacks follow by themselves. Indicators, derived columns and totals follow
 * at each `settle`, since a chain of moves often ends where they were.
 */
import { followedValue, reliefOf } from '../problem/derived'
import { columnCount, isTotal, NONE, rowCount, type IntegerModel } from '../problem/model'
import { rowIndexOf, type RowIndex } from '../problem/rows'

export class Assignment {
  /** The slacks of resources stay 0 here. */
  readonly values: Float64Array
  /** Each row's sum, without its own slack. */
  readonly activity: Float64Array
  readonly overPenalty: Float64Array
  readonly underPenalty: Float64Array
  readonly index: RowIndex
  /** The model's, but a row that keeps a total has none. */
  readonly rowLower: Float64Array
  /** The objective less the penalties, but for a constant. */
  score = 0
  /** The true objective, less the model's offset. */
  value = 0
  /** How many rows are past their bounds, and how many of those no slack makes up for. */
  missed = 0
  broken = 0
  /** Entries touched so far. */
  work = 0

  /** Row `i` holds the entries `holder[index.start[i] ..]`, `holderCount[i]` of them, whose columns are above 0. */
  readonly holderCount: Int32Array
  private readonly holder: Int32Array
  private readonly placeOfEntry: Int32Array
  private readonly columnOfEntry: Int32Array
  private readonly membersOn: Int32Array
  /** The least sum that a row's slack can make up for, and what each unit of that costs. */
  private readonly hardLower: Float64Array
  private readonly slackCost: Float64Array
  private readonly log: number[] = []
  /** For each row, the derived column or the total that follows from it, or `NONE`. */
  private readonly follower: Int32Array
  private readonly relief: Float64Array
  /** The row of each total, by its column. */
  private readonly totalRows = new Map<number, number>()
  /** The columns that may have to follow, each listed once. */
  private readonly unsettled: number[] = []
  private readonly isUnsettled: Uint8Array

  /** The lower bounds of `model` must be 0. It starts with every decision at 0, and no penalties. */
  constructor(readonly model: IntegerModel) {
    const rows = rowCount(model)
    this.values = new Float64Array(columnCount(model))
    this.activity = new Float64Array(rows)
    this.overPenalty = new Float64Array(rows)
    this.underPenalty = new Float64Array(rows)
    this.index = rowIndexOf(model)
    this.holderCount = new Int32Array(rows)
    this.holder = new Int32Array(model.entryRow.length)
    this.placeOfEntry = new Int32Array(model.entryRow.length)
    this.columnOfEntry = new Int32Array(model.entryRow.length)
    for (let column = 0; column < this.values.length; column++)
      this.columnOfEntry.fill(column, model.columnStart[column], model.columnStart[column + 1])
    this.membersOn = new Int32Array(this.values.length)
    this.isUnsettled = new Uint8Array(this.values.length)
    const { slack, upper, objective, defines } = model
    this.relief = reliefOf(model)
    this.follower = slack.map((own, row) => (isTotal(model, row) ? own : (defines?.[row] ?? NONE)))
    this.rowLower = model.rowLower.map((least, row) => (isTotal(model, row) ? -Infinity : least))
    this.hardLower = this.rowLower.map((least, row) => least - (slack[row] === NONE ? 0 : upper[slack[row]]))
    this.slackCost = model.rowLower.map((_, row) => (slack[row] === NONE ? 0 : objective[slack[row]]))
    for (let row = 0; row < rows; row++) this.account(row, 0, 1)
    for (let row = 0; row < rows; row++) this.spread(row, this.under(row, 0))
    for (let row = 0; row < rows; row++) if (isTotal(model, row)) this.totalRows.set(slack[row], row)
    for (const column of this.follower) this.unsettle(column)
    for (const [column, way] of model.follows?.entries() ?? []) if (way !== 0) this.unsettle(column)
    this.settle()
  }

  /** One of the columns that are above 0 in a row, counting from 0 to its `holderCount`. */
  holderOf(row: number, which: number): number {
    return this.columnOfEntry[this.holder[this.index.start[row] + which]]
  }

  amountOf(row: number, which: number): number {
    return this.model.entryAmount[this.holder[this.index.start[row] + which]]
  }

  /** About what `shift` would add to the score. */
  gainOf(column: number, units: number): number {
    const { columnStart, entryRow, entryAmount, objective, indicator } = this.model
    let gain = objective[column] * units
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      const before = this.activity[row]
      const after = before + entryAmount[k] * units
      const follower = this.follower[row]
      if (follower === NONE) gain += this.penaltyAt(row, before) - this.penaltyAt(row, after)
      else if (follower !== column) gain += this.followingGain(row, before, after)
    }
    this.work += columnStart[column + 1] - columnStart[column]
    const owner = indicator[column]
    return owner !== NONE && this.values[owner] === 0 ? gain + this.gainOf(owner, 1) : gain
  }

  /** Brings the columns that follow up to date, and with them the totals above. */
  settle(): void {
    const { model, values, activity, unsettled } = this
    for (let at = 0; at < unsettled.length; at++) {
      const column = unsettled[at]
      const totalRow = this.totalRows.get(column)
      if (totalRow !== undefined) this.retotal(column, totalRow)
      else {
        const value = followedValue(
          model,
          column,
          values[column],
          activity,
          Math.min(1, this.membersOn[column])
        )
        if (value !== values[column]) this.apply(column, value - values[column])
      }
      this.isUnsettled[column] = 0
      this.work += model.columnStart[column + 1] - model.columnStart[column]
    }
    unsettled.length = 0
  }

  /** Adds `units`, which may be negative, to a decision. */
  shift(column: number, units: number): void {
    this.log.push(column, units)
    this.apply(column, units)
  }

  /** Keeps the shifts made so far. */
  commit(): void {
    this.log.length = 0
  }

  /** Takes back the shifts made since the last commit. */
  undo(): void {
    const { log } = this
    for (let at = log.length - 2; at >= 0; at -= 2) this.apply(log[at], -log[at + 1])
    log.length = 0
    this.settle()
  }

  /** What it would add to raise the column that a row defines, as far as the row's new sum asks. */
  private followingGain(row: number, before: number, after: number): number {
    const excess = after - Math.max(before, this.model.rowUpper[row])
    const relief = this.relief[row]
    return excess > 0 && relief > 0 ? this.gainOf(this.follower[row], Math.ceil(excess / relief)) : 0
  }

  private unsettle(column: number): void {
    if (column === NONE || this.isUnsettled[column]) return
    this.isUnsettled[column] = 1
    this.unsettled.push(column)
  }

  private retotal(column: number, own: number): void {
    const { columnStart, entryRow, entryAmount, rowUpper } = this.model
    const change = rowUpper[own] - this.activity[own] - this.values[column]
    if (change === 0) return
    this.values[column] += change
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (entryRow[k] !== own) this.move(entryRow[k], entryAmount[k] * change)
  }

  private apply(column: number, units: number): void {
    const { columnStart, entryRow, entryAmount, objective, indicator } = this.model
    const wasOn = this.values[column] > 0
    this.values[column] += units
    const isOn = this.values[column] > 0
    this.value += objective[column] * units
    this.score += objective[column] * units
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      this.move(entryRow[k], entryAmount[k] * units)
      if (isOn && !wasOn) this.hold(k)
      if (wasOn && !isOn) this.release(k)
    }
    this.work += 4 * (columnStart[column + 1] - columnStart[column])
    const owner = indicator[column]
    if (owner === NONE || isOn === wasOn) return
    this.membersOn[owner] += isOn ? 1 : -1
    if (this.membersOn[owner] === (isOn ? 1 : 0)) this.unsettle(owner)
  }

  private move(row: number, change: number): void {
    const before = this.activity[row]
    const after = before + change
    this.activity[row] = after
    this.account(row, before, -1)
    this.account(row, after, 1)
    this.spread(row, this.under(row, after) - this.under(row, before))
    this.unsettle(this.follower[row])
  }

  /** Adds a row at this sum to the totals, or takes it off. */
  private account(row: number, sum: number, sign: number): void {
    const { rowLower } = this
    const { rowUpper } = this.model
    if (sum > rowUpper[row]) {
      this.score -= sign * this.overPenalty[row] * (sum - rowUpper[row])
      this.missed += sign
      this.broken += sign
    } else if (sum < rowLower[row]) {
      this.score -= sign * this.underPenalty[row] * (rowLower[row] - sum)
      this.value += sign * this.slackCost[row] * (rowLower[row] - sum)
      this.missed += sign
      if (sum < this.hardLower[row]) this.broken += sign
    }
  }

  /** Passes a change of a row's slack on to the other rows that it is in. */
  private spread(row: number, change: number): void {
    const { columnStart, entryRow, entryAmount } = this.model
    const slack = this.model.slack[row]
    if (slack === NONE || change === 0) return
    for (let k = columnStart[slack]; k < columnStart[slack + 1]; k++)
      if (entryRow[k] !== row) this.move(entryRow[k], entryAmount[k] * change)
  }

  private under(row: number, sum: number): number {
    return Math.max(0, this.rowLower[row] - sum)
  }

  private penaltyAt(row: number, sum: number): number {
    const { rowLower } = this
    const { rowUpper } = this.model
    if (sum > rowUpper[row]) return this.overPenalty[row] * (sum - rowUpper[row])
    return sum < rowLower[row] ? this.underPenalty[row] * (rowLower[row] - sum) : 0
  }

  private hold(entry: number): void {
    const row = this.model.entryRow[entry]
    const place = this.index.start[row] + this.holderCount[row]
    this.holder[place] = entry
    this.placeOfEntry[entry] = place
    this.holderCount[row]++
  }

  private release(entry: number): void {
    const row = this.model.entryRow[entry]
    this.holderCount[row]--
    const last = this.holder[this.index.start[row] + this.holderCount[row]]
    this.holder[this.placeOfEntry[entry]] = last
    this.placeOfEntry[last] = this.placeOfEntry[entry]
  }
}
