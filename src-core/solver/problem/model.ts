/**
 * The one model that every engine works on. It asks for whole numbers x that
 *
 *     maximise    offset + objective · x
 *     subject to  rowLower ≤ A x ≤ rowUpper   and   0 ≤ lower ≤ x ≤ upper.
 *
 * Every figure is whole, and no solution's value or row sum reaches 2^53 either way, so doubles hold them exactly.
 *
 * Three kinds of column follow from the others, which are the decisions.
 * - A slack is what the decisions leave of one row. That row is an equation, and the slack is in it once. Where the row
 *   is no resource it only keeps a total for other rows, and the slack's bounds forbid nothing.
 * - An indicator is 1 if any of its members is above 0. It may also be 1 with none, but that never gains anything
 *   or mends a row. An indicator is no member itself.
 * - A derived column is the least, or the greatest, that the rows which define it allow. Those have only an upper
 *   bound, hold no slack, and lead to no cycle. Another value never gains anything or mends any other row. An indicator
 *   may be derived as well, and is then the least that both allow.
 */
import { indicesWhere } from '../../common/indices'

export interface IntegerModel {
  readonly objective: Float64Array
  readonly offset: number
  readonly lower: Float64Array
  readonly upper: Float64Array
  readonly rowLower: Float64Array
  readonly rowUpper: Float64Array
  /** Column `j` has `entryAmount[k]`, never 0, in `entryRow[k]`, for `k` in `columnStart[j] .. columnStart[j + 1])`. */
  readonly columnStart: Int32Array
  /** Ascending within a column. */
  readonly entryRow: Int32Array
  readonly entryAmount: Float64Array
  /** The first rows are resources: their amounts are positive, and `rowUpper` is how much there is. */
  readonly resourceCount: number
  /** For each row, its slack, or `NONE`. */
  readonly slack: Int32Array
  /** For each column, the indicator that it is a member of, or `NONE`. */
  readonly indicator: Int32Array
  /** Where there are derived columns: for each column, `LEAST`, `GREATEST` or 0. */
  readonly follows?: Int32Array
  /** And for each row, the column that it defines, or `NONE`. */
  readonly defines?: Int32Array
}

export const [LEAST, GREATEST] = [-1, 1]

export const NONE = -1

/** The value of every column. */
export type Solution = Float64Array

/** The values that are still open to each column. */
export interface Domain {
  readonly lower: Float64Array
  readonly upper: Float64Array
}

export const [DECISION, SLACK, INDICATOR, DERIVED] = [0, 1, 2, 3]

export const columnCount = (model: IntegerModel): number => model.objective.length
export const rowCount = (model: IntegerModel): number => model.rowUpper.length
export const entryCount = (model: IntegerModel): number => model.entryRow.length

/** A copy, which may be narrowed. */
export function domainOf({ lower, upper }: Domain): Domain {
  return { lower: lower.slice(), upper: upper.slice() }
}

export function rolesOf({ slack, indicator, follows }: IntegerModel): Uint8Array {
  const role = new Uint8Array(indicator.length)
  for (let column = 0; follows && column < follows.length; column++)
    if (follows[column] !== 0) role[column] = DERIVED
  for (let row = 0; row < slack.length; row++) if (slack[row] !== NONE) role[slack[row]] = SLACK
  for (let column = 0; column < indicator.length; column++)
    if (indicator[column] !== NONE) role[indicator[column]] = INDICATOR
  return role
}

/** Whether the row only keeps a total, in its slack. */
export function isTotal({ slack, resourceCount }: IntegerModel, row: number): boolean {
  return row >= resourceCount && slack[row] !== NONE
}

/** The most units that any decision counts. */
export function widestDecision(model: IntegerModel): number {
  const role = rolesOf(model)
  return model.upper.reduce((most, own, j) => (role[j] === DECISION ? Math.max(most, own) : most), 0)
}

/** The model in which each of `columns` is 1 or more. */
export function requiring(model: IntegerModel, columns: Iterable<number>): IntegerModel {
  const lower = model.lower.slice()
  for (const column of columns) lower[column] = Math.max(lower[column], 1)
  return { ...model, lower }
}

/** The model in which each of `columns` is 0. */
export function barring(model: IntegerModel, columns: Iterable<number>): IntegerModel {
  const upper = model.upper.slice()
  for (const column of columns) upper[column] = 0
  return { ...model, upper }
}

/** Widens `domain` until it holds `solution`. */
export function admit({ lower, upper }: Domain, solution: Solution): void {
  for (let column = 0; column < solution.length; column++) {
    lower[column] = Math.min(lower[column], solution[column])
    upper[column] = Math.max(upper[column], solution[column])
  }
}

/** How many columns have more than one value left. */
export function openCount({ lower, upper }: Domain): number {
  let count = 0
  for (let column = 0; column < lower.length; column++) if (lower[column] < upper[column]) count++
  return count
}

export function indicatorsOf(model: IntegerModel): Int32Array {
  const role = rolesOf(model)
  return indicesWhere(role.length, (column) => role[column] === INDICATOR)
}
