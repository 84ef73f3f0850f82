/**
 * Neighbourhoods of a solution, for an exact search: some of its columns that compete with each other are set free,
 * and the rest are held. A walk finds them. From a freed column it goes to a promising column that shares a row with
 * it, and frees what stands in that one's way.
 */
import type { Random } from '../../common/random'
import { DECISION, domainOf, rolesOf, type Domain, type Solution } from '../problem/model'
import { exclusiveRows, rowIndexOf, type RowIndex } from '../problem/rows'
import type { Core } from './core'

/** The walk takes the most promising of this many columns of a row. */
const SAMPLES = 3
/** It leaves a column by a capacity, rather than by an exclusive row, this often. Capacities link far-off columns. */
const BY_CAPACITY = 0.25

export class Neighbourhoods {
  private readonly index: RowIndex
  private readonly isExclusive: Uint8Array
  private readonly role: Uint8Array

  constructor(
    private readonly core: Core,
    private readonly random: Random
  ) {
    this.index = rowIndexOf(core.model)
    this.isExclusive = exclusiveRows(core.model)
    this.role = rolesOf(core.model)
  }

  /** The domain in which `size` of the solution's decisions are free, or all of them, and the others are held. */
  around(solution: Solution, size: number): Domain {
    const { model, order } = this.core
    const chosen = order.filter((column) => solution[column] > 0)
    const domain = domainOf(model)
    if (size >= chosen.length) return domain
    const freed = this.walk(solution, chosen, size)
    for (const column of chosen) if (!freed.has(column)) domain.lower[column] = solution[column]
    return domain
  }

  private walk(solution: Solution, chosen: Int32Array, size: number): Set<number> {
    const { columnStart, entryRow, slack } = this.core.model
    const holders = Array.from(slack, (): number[] => [])
    for (const column of chosen)
      for (let k = columnStart[column]; k < columnStart[column + 1]; k++) holders[entryRow[k]].push(column)
    const freed = new Set<number>()
    const visited = [this.origin(solution, chosen)]
    if (this.role[visited[0]] === DECISION) freed.add(visited[0])
    for (let misses = 0; freed.size < size; misses++) {
      const isLost = misses > 10 + 2 * visited.length
      const entrant = isLost ? this.pick(chosen) : this.competitorOf(this.pick(visited))
      const blockers = isLost ? [entrant] : this.blockersOf(entrant, holders)
      for (const blocker of blockers) {
        if (freed.has(blocker) || freed.size >= size) continue
        freed.add(blocker)
        visited.push(blocker)
        misses = 0
      }
    }
    return freed
  }

  /** A slack in use, or a column that the prices would rather do without. */
  private origin(solution: Solution, chosen: Int32Array): number {
    const { model, bound, average } = this.core
    const slacks = model.slack
      .subarray(0, model.resourceCount)
      .filter((column) => column >= 0 && solution[column] > 0)
    if (slacks.length > 0 && this.random.next() < 0.7) return this.pick(slacks)
    const regret = (column: number): number =>
      bound.raise[column] / this.core.unit - Math.min(1, average[column])
    const samples = Array.from({ length: SAMPLES }, () => this.pick(chosen))
    return samples.reduce((a, b) => (regret(b) > regret(a) ? b : a))
  }

  private competitorOf(column: number): number {
    const rows = this.rowsOf(column)
    const exclusive = rows.filter((row) => this.isExclusive[row] === 1)
    if (rows.length === 0) return column
    const row = this.pick(exclusive.length === 0 || this.random.next() < BY_CAPACITY ? rows : exclusive)
    const columns = this.index.column.subarray(this.index.start[row], this.index.start[row + 1])
    const { raise } = this.core.bound
    const samples = Array.from({ length: SAMPLES }, () => this.pick(columns))
    return samples.reduce((a, b) => (a === column || (b !== column && raise[b] < raise[a]) ? b : a))
  }

  private blockersOf(column: number, holders: readonly number[][]): number[] {
    const rows = this.rowsOf(column).filter(
      (row) =>
        holders[row].length > 0 && (this.isExclusive[row] === 1 || this.random.next() < 2 * BY_CAPACITY)
    )
    return Array.from(rows, (row) => this.pick(holders[row]))
  }

  private rowsOf(column: number): Int32Array {
    const { columnStart, entryRow } = this.core.model
    return entryRow.subarray(columnStart[column], columnStart[column + 1])
  }

  private pick(list: ArrayLike<number>): number {
    return list[this.random.below(list.length)]
  }
}
