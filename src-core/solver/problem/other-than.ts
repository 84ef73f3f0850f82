/**
 * Forbidding the decisions of a solution, and no others. A decision at one of its bounds can only leave it one way, and
 * so can a row that is full, so the sum of all those moves must be above 0. A decision between its bounds is pinned if
 * it is the last one unpinned in a full row. Any other gets two 0-1 columns, which say that it rises or that it falls.
 */
import { indicesWhere } from '../../common/indices'
import { withColumns } from './columns'
import { columnCount, DECISION, rolesOf, type IntegerModel, type Solution } from './model'
import { rowsOf, withRows, type Row } from './rows'

/** A row with a greater bound would make the sum of moves too large to be exact. */
const MOST_PINNING_BOUND = 2 ** 32

interface Departure {
  /** By column. No solution has a greater weighted sum than the forbidden one, and any that moves a pin has a smaller. */
  readonly weights: Float64Array
  /** The decisions that may change while the sum stays. */
  readonly loose: readonly number[]
}

function departureFrom(model: IntegerModel, solution: Solution): Departure {
  const { lower, upper } = model
  const role = rolesOf(model)
  const weights = new Float64Array(role.length)
  const loose = new Set<number>()
  for (let column = 0; column < role.length; column++) {
    if (role[column] !== DECISION || lower[column] === upper[column]) continue
    if (solution[column] === upper[column]) weights[column] = 1
    else if (solution[column] === lower[column]) weights[column] = -1
    else loose.add(column)
  }
  let full = loose.size > 0 ? fullRows(model, solution, role) : []
  for (let before = Infinity; loose.size < before;) {
    before = loose.size
    for (const { columns, amounts } of full) {
      const unpinned = columns.filter((column) => loose.has(column))
      if (unpinned.length !== 1) continue
      loose.delete(unpinned[0])
      for (const [k, column] of columns.entries()) weights[column] += amounts[k]
    }
    full = full.filter(({ columns }) => columns.some((column) => loose.has(column)))
  }
  return { weights, loose: [...loose] }
}

/** The rows that decisions alone fill, each without its slack. */
function fullRows(
  model: IntegerModel,
  solution: Solution,
  role: Uint8Array
): Pick<Required<Row>, 'columns' | 'amounts'>[] {
  return rowsOf(model).flatMap((whole, row) => {
    const isOwn = (_: number, k: number): boolean => whole.columns[k] !== model.slack[row]
    const columns = whole.columns.filter(isOwn)
    const amounts = whole.amounts.filter(isOwn)
    const sum = amounts.reduce((total, amount, k) => total + amount * solution[columns[k]], 0)
    const isPlain = columns.every((column) => role[column] === DECISION)
    return isPlain && sum === whole.most && Math.abs(sum) <= MOST_PINNING_BOUND ? { columns, amounts } : []
  })
}

function rowOf(weights: Float64Array, solution: Solution): Row {
  const columns = indicesWhere(weights.length, (column) => weights[column] !== 0)
  const amounts = Float64Array.from(columns, (column) => weights[column])
  const reached = columns.reduce((sum, column, k) => sum + amounts[k] * (solution[column] ?? 0), 0)
  return { columns, amounts, least: -Infinity, most: reached - 1 }
}

/** The row that forbids the decisions of `solution` and no others, if one row can. */
export function rowAgainst(model: IntegerModel, solution: Solution): Row | undefined {
  const { weights, loose } = departureFrom(model, solution)
  return loose.length === 0 ? rowOf(weights, solution) : undefined
}

/** The model without these solutions. It may have more columns, after the model's own. */
export function forbidding(model: IntegerModel, solutions: readonly Solution[]): IntegerModel {
  const { lower, upper } = model
  const rows: Row[] = []
  let next = columnCount(model)
  for (const solution of solutions) {
    const { weights, loose } = departureFrom(model, solution)
    const all = new Float64Array(next + 2 * loose.length).fill(-1, next)
    all.set(weights)
    rows.push(rowOf(all, solution))
    for (const column of loose) {
      const rises = Float64Array.of(-1, solution[column] + 1 - lower[column])
      const falls = Float64Array.of(1, upper[column] - solution[column] + 1)
      rows.push({
        columns: Int32Array.of(column, next),
        amounts: rises,
        least: -Infinity,
        most: 0 - lower[column]
      })
      rows.push({
        columns: Int32Array.of(column, next + 1),
        amounts: falls,
        least: -Infinity,
        most: upper[column]
      })
      next += 2
    }
  }
  return withRows(withColumns(model, next - columnCount(model)), rows)
}
