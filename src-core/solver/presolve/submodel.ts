/**
 * What is left of a model within a narrower domain, as a model of its own. Fixed columns go, and so do rows that
 * can no longer be broken. Each column counts from its lower bound, so all lower bounds are 0. Solutions of the two
 * match one to one, and have the same values. Linear time.
 *
 * Presolve, dives, neighbourhoods, kernels and the nodes of the tree search are all submodels, so an engine's inner
 * loop never meets a fixed column.
 */
import { columnCount, NONE, rowCount, type Domain, type IntegerModel, type Solution } from '../problem/model'
import { valueOf } from '../problem/solution'
import { propagate } from './propagate'

/** How a submodel's columns lie in its parent. */
export interface Embedding {
  /** For each column, its index in the parent, ascending. */
  readonly columnOrigin: Int32Array
  /** The parent's solution where every column here is 0. */
  readonly base: Solution
  readonly upper: Float64Array
}

export interface Submodel extends IntegerModel, Embedding {
  /** For each row, its index in the parent, ascending. */
  readonly rowOrigin: Int32Array
}

/** Undefined if propagation shows that `domain` holds no solution. The submodel takes `domain` for its own. */
export function submodelOf(parent: IntegerModel, domain: Domain): Submodel | undefined {
  if (!propagate(parent, domain)) return undefined
  const columnAt = new Int32Array(columnCount(parent))
  const columns = placeColumns(domain, columnAt)
  const sums = rowSums(parent, domain)
  const rowAt = new Int32Array(rowCount(parent))
  const rows = placeRows(parent, sums, rowAt)
  const entries = entriesOf(sums, rowAt)
  const rowOrigin = originsOf(rowAt, rows)
  const model = {
    objective: new Float64Array(columns),
    offset: valueOf(parent, domain.lower),
    lower: new Float64Array(columns),
    upper: new Float64Array(columns),
    rowLower: new Float64Array(rows),
    rowUpper: new Float64Array(rows),
    columnStart: new Int32Array(columns + 1),
    entryRow: new Int32Array(entries),
    entryAmount: new Float64Array(entries),
    resourceCount: countBelow(rowOrigin, parent.resourceCount),
    slack: new Int32Array(rows),
    indicator: new Int32Array(columns),
    columnOrigin: originsOf(columnAt, columns),
    rowOrigin,
    base: domain.lower
  }
  copyColumns(parent, domain, model, columnAt, rowAt)
  copyRows(parent, sums, model, columnAt)
  return model
}

/** The parent's solution for one of the submodel. */
export function lift({ base, columnOrigin }: Embedding, solution: Solution): Solution {
  const lifted = base.slice()
  for (let column = 0; column < columnOrigin.length; column++)
    lifted[columnOrigin[column]] += solution[column]
  return lifted
}

/** The values in the submodel that are nearest to a solution of the parent. They need not be feasible. */
export function project({ base, columnOrigin, upper }: Embedding, solution: Solution): Solution {
  return upper.map((most, column) => {
    const origin = columnOrigin[column]
    return Math.max(0, Math.min(most, solution[origin] - base[origin]))
  })
}

/** The entries of `values` at `origin`. */
export function gather(values: Float64Array, origin: Int32Array): Float64Array {
  const gathered = new Float64Array(origin.length)
  for (let at = 0; at < origin.length; at++) gathered[at] = values[origin[at]]
  return gathered
}

/** Writes each column's index in the submodel, or `NONE`, and returns how many it has. */
function placeColumns({ lower, upper }: Domain, columnAt: Int32Array): number {
  let count = 0
  for (let column = 0; column < columnAt.length; column++) {
    const isOpen = lower[column] < upper[column]
    columnAt[column] = isOpen ? count : NONE
    if (isOpen) count++
  }
  return count
}

/** Each row has four sums: at the lower bounds, how far it can rise and fall from there, and its open entries. */
const [TAKEN, RISE, FALL, ENTRIES] = [0, 1, 2, 3]

function rowSums(parent: IntegerModel, { lower, upper }: Domain): Float64Array {
  const { columnStart, entryRow, entryAmount } = parent
  const sums = new Float64Array(4 * rowCount(parent))
  for (let column = 0; column < lower.length; column++) {
    if (upper[column] === 0) continue
    const low = lower[column]
    const range = upper[column] - low
    const isOpen = range > 0 ? 1 : 0
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const place = 4 * entryRow[k]
      const amount = entryAmount[k]
      sums[place + TAKEN] += amount * low
      sums[place + (amount > 0 ? RISE : FALL)] += amount * range
      sums[place + ENTRIES] += isOpen
    }
  }
  return sums
}

function hasFloor({ rowLower }: IntegerModel, sums: Float64Array, row: number): boolean {
  return sums[4 * row + FALL] < rowLower[row] - sums[4 * row + TAKEN]
}

function hasCap({ rowUpper }: IntegerModel, sums: Float64Array, row: number): boolean {
  return sums[4 * row + RISE] > rowUpper[row] - sums[4 * row + TAKEN]
}

/** As `placeColumns`, for rows. */
function placeRows(parent: IntegerModel, sums: Float64Array, rowAt: Int32Array): number {
  let count = 0
  for (let row = 0; row < rowAt.length; row++) {
    const mayBreak = hasFloor(parent, sums, row) || hasCap(parent, sums, row)
    rowAt[row] = mayBreak ? count : NONE
    if (mayBreak) count++
  }
  return count
}

function entriesOf(sums: Float64Array, rowAt: Int32Array): number {
  let entries = 0
  for (let row = 0; row < rowAt.length; row++) if (rowAt[row] !== NONE) entries += sums[4 * row + ENTRIES]
  return entries
}

function countBelow(ascending: Int32Array, limit: number): number {
  let count = ascending.length
  while (count > 0 && ascending[count - 1] >= limit) count--
  return count
}

function copyColumns(
  parent: IntegerModel,
  { lower, upper }: Domain,
  model: Submodel,
  columnAt: Int32Array,
  rowAt: Int32Array
): void {
  const { columnStart, entryRow, entryAmount, objective, indicator } = parent
  let length = 0
  for (let column = 0; column < model.columnOrigin.length; column++) {
    const origin = model.columnOrigin[column]
    model.objective[column] = objective[origin]
    model.upper[column] = upper[origin] - lower[origin]
    model.indicator[column] = indicator[origin] === NONE ? NONE : columnAt[indicator[origin]]
    for (let k = columnStart[origin]; k < columnStart[origin + 1]; k++) {
      const row = rowAt[entryRow[k]]
      if (row === NONE) continue
      model.entryRow[length] = row
      model.entryAmount[length] = entryAmount[k]
      length++
    }
    model.columnStart[column + 1] = length
  }
}

/** A bound that cannot be broken goes, except that an equation stays one and a resource keeps its size. */
function copyRows(parent: IntegerModel, sums: Float64Array, model: Submodel, columnAt: Int32Array): void {
  for (let row = 0; row < model.rowOrigin.length; row++) {
    const origin = model.rowOrigin[row]
    const least = parent.rowLower[origin] - sums[4 * origin + TAKEN]
    const most = parent.rowUpper[origin] - sums[4 * origin + TAKEN]
    const keepsFloor = least === most || hasFloor(parent, sums, origin)
    const keepsCap = least === most || row < model.resourceCount || hasCap(parent, sums, origin)
    model.rowLower[row] = keepsFloor ? least : -Infinity
    model.rowUpper[row] = keepsCap ? most : Infinity
    model.slack[row] = parent.slack[origin] === NONE ? NONE : columnAt[parent.slack[origin]]
  }
}

function originsOf(placeOf: Int32Array, count: number): Int32Array {
  const origin = new Int32Array(count)
  for (let index = 0; index < placeOf.length; index++)
    if (placeOf[index] !== NONE) origin[placeOf[index]] = index
  return origin
}
