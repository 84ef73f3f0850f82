/** Cuts a submodel from its parent in linear time. The host's `presolve/submodel.ts` says what one is. */
import { copyOf, Floats, floats, Ints, ints } from '../problem/arrays'
import { Domain, Model, NONE } from '../problem/model'
import { Propagation } from './propagate'

export class Submodel {
  constructor(
    readonly model: Model,
    readonly columnOrigin: Ints,
    readonly rowOrigin: Ints,
    readonly base: Floats
  ) {}

  /** The parent's solution for one of the submodel. */
  lift(solution: Floats): Floats {
    const lifted = copyOf(this.base)
    for (let column = 0; column < this.model.columnCount; column++)
      lifted[this.columnOrigin[column]] += solution[column]
    return lifted
  }
}

/** Null if propagation shows that `domain` holds no solution. The submodel takes `domain` for its own. */
export function submodelOf(parent: Model, domain: Domain): Submodel | null {
  const propagation = new Propagation(parent, domain)
  const mayHoldOne = propagation.run()
  return mayHoldOne ? new Cut(parent, domain, propagation.live, propagation.liveCount).make() : null
}

/** Each row has four sums: at the lower bounds, how far it can rise and fall from there, and its open entries. */
const TAKEN = 0
const RISE = 1
const FALL = 2
const ENTRIES = 3

class Cut {
  private readonly sums: Floats
  /** For each of the parent's columns and rows, its index in the submodel or `NONE`. */
  private readonly columnAt: Ints
  private readonly rowAt: Ints

  constructor(
    private readonly parent: Model,
    private readonly domain: Domain,
    private readonly live: Ints,
    private readonly liveCount: i32
  ) {
    this.sums = floats(4 * parent.rowCount)
    this.columnAt = ints(parent.columnCount).fill(NONE)
    this.rowAt = ints(parent.rowCount).fill(NONE)
  }

  make(): Submodel {
    const offset = this.sumRows()
    const columnOrigin = this.placeColumns()
    const rowOrigin = this.placeRows()
    const columns = columnOrigin.length
    const rows = rowOrigin.length
    let entries = 0
    let resources = 0
    for (let row = 0; row < rows; row++) {
      entries += <i32>this.sums[4 * rowOrigin[row] + ENTRIES]
      resources += i32(rowOrigin[row] < this.parent.resourceCount)
    }
    const model = new Model(
      offset,
      resources,
      floats(columns),
      floats(columns),
      floats(rows),
      floats(rows),
      ints(columns + 1),
      ints(entries),
      floats(entries),
      ints(rows),
      ints(columns)
    )
    this.copyColumns(model, columnOrigin)
    this.copyRows(model, rowOrigin)
    return new Submodel(model, columnOrigin, rowOrigin, this.domain.lower)
  }

  /** Returns the value at the lower bounds. */
  private sumRows(): f64 {
    const columnStart = this.parent.columnStart
    const entryRow = this.parent.entryRow
    const entryAmount = this.parent.entryAmount
    const sums = this.sums
    let value: f64 = 0
    for (let at = 0; at < this.liveCount; at++) {
      const column = this.live[at]
      const low = this.domain.lower[column]
      const range = this.domain.upper[column] - low
      const isOpen = f64(range > 0)
      value += this.parent.objective[column] * low
      for (let k = columnStart[column], end = columnStart[column + 1]; k < end; k++) {
        const place = 4 * entryRow[k]
        const amount = entryAmount[k]
        sums[place + TAKEN] += amount * low
        sums[place + (amount > 0 ? RISE : FALL)] += amount * range
        sums[place + ENTRIES] += isOpen
      }
    }
    return this.parent.offset + value
  }

  private placeColumns(): Ints {
    const live = this.live
    let count = 0
    for (let at = 0; at < this.liveCount; at++) {
      const column = live[at]
      if (this.domain.lower[column] === this.domain.upper[column]) continue
      this.columnAt[column] = count
      live[count++] = column
    }
    return live.slice<Ints>(0, count)
  }

  private placeRows(): Ints {
    const origin = ints(this.parent.rowCount)
    let count = 0
    for (let row = 0; row < this.parent.rowCount; row++) {
      if (!this.hasFloor(row) && !this.hasCap(row)) continue
      this.rowAt[row] = count
      origin[count++] = row
    }
    return origin.slice<Ints>(0, count)
  }

  private hasFloor(row: i32): bool {
    return this.sums[4 * row + FALL] < this.parent.rowLower[row] - this.sums[4 * row + TAKEN]
  }

  private hasCap(row: i32): bool {
    return this.sums[4 * row + RISE] > this.parent.rowUpper[row] - this.sums[4 * row + TAKEN]
  }

  private copyColumns(model: Model, columnOrigin: Ints): void {
    const parent = this.parent
    const entryRow = parent.entryRow
    const entryAmount = parent.entryAmount
    const rowAt = this.rowAt
    const ownRow = model.entryRow
    const ownAmount = model.entryAmount
    let length = 0
    for (let column = 0; column < model.columnCount; column++) {
      const origin = columnOrigin[column]
      const owner = parent.indicator[origin]
      model.objective[column] = parent.objective[origin]
      model.upper[column] = this.domain.upper[origin] - this.domain.lower[origin]
      model.indicator[column] = owner === NONE ? NONE : this.columnAt[owner]
      for (let k = parent.columnStart[origin], end = parent.columnStart[origin + 1]; k < end; k++) {
        const row = rowAt[entryRow[k]]
        if (row === NONE) continue
        ownRow[length] = row
        ownAmount[length] = entryAmount[k]
        length++
      }
      model.columnStart[column + 1] = length
    }
  }

  /** A bound that cannot be broken goes, except that an equation stays one and a resource keeps its size. */
  private copyRows(model: Model, rowOrigin: Ints): void {
    const parent = this.parent
    for (let row = 0; row < model.rowCount; row++) {
      const origin = rowOrigin[row]
      const least = parent.rowLower[origin] - this.sums[4 * origin + TAKEN]
      const most = parent.rowUpper[origin] - this.sums[4 * origin + TAKEN]
      const keepsFloor = least === most || this.hasFloor(origin)
      const keepsCap = least === most || row < model.resourceCount || this.hasCap(origin)
      model.rowLower[row] = keepsFloor ? least : -Infinity
      model.rowUpper[row] = keepsCap ? most : Infinity
      model.slack[row] = parent.slack[origin] === NONE ? NONE : this.columnAt[parent.slack[origin]]
    }
  }
}
