/** The host's `IntegerModel`, whose file says what each field means. Lower bounds are left to a `Domain`. */
import { copyOf, Flags, flags, Floats, floats, Ints } from './arrays'

export const NONE = -1

export class Model {
  readonly columnCount: i32
  readonly rowCount: i32
  readonly entryCount: i32

  constructor(
    readonly offset: f64,
    readonly resourceCount: i32,
    readonly objective: Floats,
    readonly upper: Floats,
    readonly rowLower: Floats,
    readonly rowUpper: Floats,
    readonly columnStart: Ints,
    readonly entryRow: Ints,
    readonly entryAmount: Floats,
    readonly slack: Ints,
    readonly indicator: Ints
  ) {
    this.columnCount = objective.length
    this.rowCount = rowUpper.length
    this.entryCount = entryRow.length
  }

  get size(): i32 {
    return this.entryCount + this.columnCount + this.rowCount
  }

  valueOf(solution: Floats): f64 {
    const objective = this.objective
    let sum: f64 = 0
    for (let column = 0; column < this.columnCount; column++) sum += objective[column] * solution[column]
    return this.offset + sum
  }

  /** For each row, whether it has room for just one unit of one column. */
  exclusiveRows(): Flags {
    const rowUpper = this.rowUpper
    const entryRow = this.entryRow
    const entryAmount = this.entryAmount
    const isExclusive = flags(this.rowCount)
    for (let row = 0; row < this.rowCount; row++) isExclusive[row] = rowUpper[row] < Infinity
    for (let k = 0; k < this.entryCount; k++)
      if (entryAmount[k] < 0 || 2 * entryAmount[k] <= rowUpper[entryRow[k]]) isExclusive[entryRow[k]] = false
    return isExclusive
  }
}

export class Domain {
  constructor(
    readonly lower: Floats,
    readonly upper: Floats
  ) {}

  /** All of a model whose lower bounds are 0. */
  static whole(model: Model): Domain {
    return new Domain(floats(model.columnCount), copyOf(model.upper))
  }

  copy(): Domain {
    return new Domain(copyOf(this.lower), copyOf(this.upper))
  }

  openCount(): i32 {
    const lower = this.lower
    const upper = this.upper
    let count = 0
    for (let column = lower.length - 1; column >= 0; column--) count += i32(lower[column] < upper[column])
    return count
  }
}
