/**
 * Ejection chains (Glover, 1996) on any model. A chain raises one column, ejects what holds its exclusive rows, and
 * fills the rows that this frees. If that overfills a capacity, the chain goes on by ejecting from there. Exclusive
 * rows are never broken, and all others may be, at their penalties.
 */
import type { Random } from '../../common/random'
import { DECISION, NONE, rolesOf, SLACK } from '../problem/model'
import { exclusiveRows } from '../problem/rows'
import type { Assignment } from './assignment'

/** A chain ejects from overfilled rows this often at most. */
const MOST_LINKS = 3
/** A freed row is filled with the best of this many of its columns. */
const MOST_SCANNED = 60

export class Chains {
  readonly isExclusive: Uint8Array
  private readonly role: Uint8Array
  /** A column that the present chain has moved carries its number, and is not moved again. */
  private readonly movedBy: Int32Array
  private chain = 0
  private readonly freed: number[] = []
  private readonly overfilled: number[] = []

  constructor(
    private readonly state: Assignment,
    private readonly random: Random
  ) {
    const { model } = state
    this.isExclusive = exclusiveRows(model)
    this.role = rolesOf(model)
    this.movedBy = new Int32Array(this.role.length)
    // Columns that follow cannot be ejected, so a row with one is held by its penalty.
    for (let column = 0; column < this.role.length; column++) {
      if (this.role[column] === DECISION || this.role[column] === SLACK) continue
      for (let k = model.columnStart[column]; k < model.columnStart[column + 1]; k++)
        this.isExclusive[model.entryRow[k]] = 0
    }
  }

  /** Runs a chain from a decision. It is kept as soon as it has gained `least`, and is otherwise taken back. */
  attempt(column: number, least: number): boolean {
    const { state } = this
    const wanted = state.score + least
    this.chain++
    this.freed.length = 0
    this.overfilled.length = 0
    if (state.values[column] < state.model.upper[column]) this.insert(column)
    else this.lower(column, state.values[column])
    for (let link = 0; link <= MOST_LINKS; link++) {
      this.refill()
      state.settle()
      if (state.score >= wanted) {
        state.commit()
        return true
      }
      const hasRelieved = link < MOST_LINKS && this.relieve()
      if (!hasRelieved) break
    }
    state.undo()
    return false
  }

  private insert(column: number): void {
    const { state, isExclusive } = this
    const { columnStart, entryRow } = state.model
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const row = entryRow[k]
      if (isExclusive[row] && state.holderCount[row] > 0) this.lower(state.holderOf(row, 0), 1)
    }
    this.raise(column, this.unitsFor(column, true))
  }

  private raise(column: number, units: number): void {
    const { state } = this
    const { columnStart, entryRow, rowUpper } = state.model
    state.shift(column, units)
    this.movedBy[column] = this.chain
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (state.activity[entryRow[k]] > rowUpper[entryRow[k]]) this.overfilled.push(entryRow[k])
  }

  private lower(column: number, units: number): void {
    const { columnStart, entryRow } = this.state.model
    this.state.shift(column, -units)
    this.movedBy[column] = this.chain
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) this.freed.push(entryRow[k])
  }

  /** All that fits. If nothing does, one unit, or with `mayOverfill` any number. */
  private unitsFor(column: number, mayOverfill: boolean): number {
    const { activity, values, model } = this.state
    const open = model.upper[column] - values[column]
    if (open === 1) return 1
    let units = open
    for (let k = model.columnStart[column]; k < model.columnStart[column + 1]; k++) {
      const left = model.rowUpper[model.entryRow[k]] - activity[model.entryRow[k]]
      const isDefining = model.defines !== undefined && model.defines[model.entryRow[k]] !== NONE
      if (model.entryAmount[k] > 0 && !isDefining)
        units = Math.min(units, Math.floor(left / model.entryAmount[k]))
    }
    if (units > 0) return units
    return mayOverfill ? Math.min(open, 1 + Math.floor(2 * open * this.random.next())) : 1
  }

  /** Gives each freed row that is empty or short the column that gains most there. */
  private refill(): void {
    const { state, freed, isExclusive, random } = this
    while (freed.length > 0) {
      const at = random.below(freed.length)
      const row = freed[at]
      freed[at] = freed[freed.length - 1]
      freed.pop()
      const isWanting = isExclusive[row]
        ? state.holderCount[row] === 0
        : state.activity[row] < state.rowLower[row]
      const column = isWanting ? this.bestIn(row) : NONE
      if (column !== NONE) this.raise(column, this.unitsFor(column, false))
    }
  }

  private bestIn(row: number): number {
    const { state } = this
    const { start, column: columns } = state.index
    const length = start[row + 1] - start[row]
    let at = start[row] + (length > MOST_SCANNED ? this.random.below(length) : 0)
    let best = NONE
    let most = 0
    for (let left = Math.min(length, MOST_SCANNED); left > 0; left--, at++) {
      if (at === start[row + 1]) at = start[row]
      const column = columns[at]
      if (!this.mayEnter(column)) continue
      const gain = state.gainOf(column, this.unitsFor(column, false))
      if (gain <= most) continue
      best = column
      most = gain
    }
    state.work += Math.min(length, MOST_SCANNED)
    return best
  }

  private mayEnter(column: number): boolean {
    const { state, isExclusive } = this
    const { columnStart, entryRow, upper } = state.model
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (isExclusive[entryRow[k]] && state.holderCount[entryRow[k]] > 0) return false
    const isFresh = this.movedBy[column] !== this.chain && this.role[column] === DECISION
    return isFresh && state.values[column] < upper[column]
  }

  /** Ejects a column at random from a row that the chain has overfilled. Returns false if there is none to eject. */
  private relieve(): boolean {
    const { state, overfilled } = this
    for (let at = overfilled.length - 1; at >= 0; at--) {
      const row = overfilled[at]
      const excess = state.activity[row] - state.model.rowUpper[row]
      if (excess <= 0 || state.holderCount[row] === 0) continue
      const which = this.random.below(state.holderCount[row])
      const column = state.holderOf(row, which)
      const amount = state.amountOf(row, which)
      if (this.movedBy[column] === this.chain || this.role[column] !== DECISION || amount < 0) continue
      this.lower(column, Math.min(state.values[column], Math.ceil(excess / amount)))
      return true
    }
    return false
  }
}
