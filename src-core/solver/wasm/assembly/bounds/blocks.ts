/** The rows that the Lagrangian relaxation keeps, laid out as knapsacks. */
import { Flags, flags, Floats, floats, greater, Ints, ints, lesser } from '../problem/arrays'
import { Model, NONE } from '../problem/model'
import { fitsTable } from './table'

/** With room for more typical items than this, the fractional answer is nearly as tight and far cheaper. */
const MOST_TABLE_ITEMS = 40

export class Blocks {
  readonly count: i32
  readonly row: Ints
  /** Knapsack `b` holds `member[start[b] .. start[b + 1])`. */
  readonly start: Ints
  readonly member: Ints
  readonly capacity: Floats
  /** Whether it is solved in whole items. */
  readonly isLumpy: Flags
  /** The row's amounts are at least this many times the knapsack's sizes. */
  readonly unit: Floats
  /** For each column, its knapsack or `NONE`, and its size there. */
  readonly blockOf: Ints
  readonly size: Floats

  constructor(model: Model, isKept: Flags) {
    let count = 0
    for (let row = 0; row < model.rowCount; row++) count += i32(isKept[row])
    this.count = count
    this.row = ints(count)
    this.start = ints(count + 1)
    this.member = ints(count > 0 ? model.columnCount : 0)
    this.capacity = floats(count)
    this.isLumpy = flags(count)
    this.unit = floats(count)
    this.blockOf = ints(model.columnCount).fill(NONE)
    this.size = floats(count > 0 ? model.columnCount : 0)
    if (count > 0) this.placeMembers(model, isKept)
    for (let block = 0; block < count; block++) this.classify(model, block)
  }

  private placeMembers(model: Model, isKept: Flags): void {
    const start = this.start
    const blockOf = this.blockOf
    const blockAt = ints(model.rowCount).fill(NONE)
    for (let row = 0, block = 0; row < model.rowCount; row++) {
      if (!isKept[row]) continue
      blockAt[row] = block
      this.row[block++] = row
    }
    for (let column = 0; column < model.columnCount; column++)
      for (let k = model.columnStart[column + 1] - 1; k >= model.columnStart[column]; k--) {
        const block = blockAt[model.entryRow[k]]
        if (block === NONE) continue
        blockOf[column] = block
        this.size[column] = model.entryAmount[k]
        start[block + 1]++
        break
      }
    for (let block = 0; block < this.count; block++) start[block + 1] += start[block]
    const next = start.slice<Ints>()
    for (let column = 0; column < model.columnCount; column++) {
      const block = blockOf[column]
      if (block === NONE) continue
      this.member[next[block]] = column
      next[block]++
    }
  }

  /** A knapsack that holds the same number of items whichever they are just counts them. */
  private classify(model: Model, block: i32): void {
    const member = this.member
    const size = this.size
    const from = this.start[block]
    const to = this.start[block + 1]
    const capacity = model.rowUpper[this.row[block]]
    let least: f64 = Infinity
    let most: f64 = 0
    let total: f64 = 0
    let widest: f64 = 0
    for (let k = from; k < to; k++) {
      least = lesser(least, size[member[k]])
      most = greater(most, size[member[k]])
      total += size[member[k]]
      widest = greater(widest, model.upper[member[k]])
    }
    const places = floor(capacity / least)
    const onlyCounts = places === floor(capacity / most)
    this.unit[block] = onlyCounts ? least : 1
    this.capacity[block] = onlyCounts ? places : capacity
    if (onlyCounts) for (let k = from; k < to; k++) size[member[k]] = 1
    const typicalItems = (capacity * (to - from)) / total
    const isLumpy = !onlyCounts && widest === 1 && most <= capacity && typicalItems <= MOST_TABLE_ITEMS
    this.isLumpy[block] = isLumpy && fitsTable(to - from, capacity)
  }
}
