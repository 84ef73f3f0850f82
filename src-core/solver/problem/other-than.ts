import { indicesWhere } from '../../common/indices'
import { DECISION, rolesOf, type IntegerModel, type Solution } from './model'
import { withRows, type Row } from './rows'

/**
 * The row that forbids the decisions of `solution` and no others: some decision leaves the bound that it is at.
 * Undefined if one is strictly between its bounds, which no single row can say.
 */
export function rowAgainst(model: IntegerModel, solution: Solution): Row | undefined {
  const { lower, upper } = model
  const role = rolesOf(model)
  const columns = indicesWhere(role.length, (j) => role[j] === DECISION && lower[j] < upper[j])
  if (columns.some((j) => solution[j] > lower[j] && solution[j] < upper[j])) return undefined
  const amounts = Float64Array.from(columns, (j) => (solution[j] === upper[j] ? 1 : -1))
  const reached = columns.reduce((sum, j, k) => sum + amounts[k] * solution[j], 0)
  return { columns, amounts, least: -Infinity, most: reached - 1 }
}

/** The model without these solutions. */
export function forbidding(model: IntegerModel, solutions: readonly Solution[]): IntegerModel {
  const rows = solutions.map((solution) => {
    const row = rowAgainst(model, solution)
    if (!row) throw new Error('A solution with a column between its bounds cannot be forbidden.')
    return row
  })
  return withRows(model, rows)
}
