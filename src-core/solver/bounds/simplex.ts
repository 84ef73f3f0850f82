/** The linear relaxation of a model, by HiGHS. Nothing rests on its answer until `ExactPrices` has counted it. */
import type { Highs } from 'highs'
import { commonDivisor } from '../../common/divisor'
import { packRows } from '../../common/sparse-rows'
import { linksOf } from '../problem/links'
import { columnCount, type IntegerModel } from '../problem/model'
import { rowsOf, type Row } from '../problem/rows'
import { ExactPrices } from './exact-prices'

/** The heaviest cost is scaled to about this, far above HiGHS's tolerance. */
const COST_SIZE = 2 ** 20

export interface LinearRelaxation {
  /** Undefined if it is proved that there is no solution. */
  readonly prices?: ExactPrices
  /** Its solution, if HiGHS found one. */
  readonly point?: Float64Array
  /** By how much each of the model's rows was divided before it was priced. */
  readonly divisors: readonly number[]
}

/** The lower bounds of `model` must be 0. */
export function relaxLinearly(highs: Highs, model: IntegerModel): LinearRelaxation {
  const { objective, upper } = model
  const whole = [...rowsOf(model), ...linksOf(model)]
  const divisors = whole.map(({ amounts }) => amounts.reduce(commonDivisor, 0) || 1)
  const rows = whole.map((row, at) => divided(row, divisors[at]))
  if (rows.some(({ least, most }) => least > most)) return { divisors }
  const heaviest = objective.reduce((most, cost) => Math.max(most, Math.abs(cost)), 1)
  const scale = 2 ** Math.round(Math.log2(COST_SIZE / heaviest))
  const size = { numCols: columnCount(model), numRows: rows.length }
  const solver = highs.createModel({
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: objective.map((cost) => cost * scale),
    colLower: model.lower.slice(),
    colUpper: upper.slice(),
    rowLower: Float64Array.from(rows, (row) => row.least),
    rowUpper: Float64Array.from(rows, (row) => row.most),
    matrix: { format: 'csr', ...size, ...packRows(rows) }
  })
  try {
    solver.options.set({ output_flag: false, presolve: 'off' })
    solver.run()
    if (solver.getModelStatus() !== highs.constants.modelStatus.infeasible) {
      const { colValue, rowDual } = solver.getSolution()
      const price = Float64Array.from(rowDual, (dual) => dual / scale)
      const point = upper.map((most, column) => Math.max(0, Math.min(most, colValue[column] || 0)))
      return { prices: new ExactPrices(objective, upper, rows, price), point, divisors }
    }
    const ray = solver.getDualRay()?.values ?? []
    const nothing = new Float64Array(objective.length)
    const refutes = (sign: number): boolean =>
      new ExactPrices(
        nothing,
        upper,
        rows,
        Float64Array.from(ray, (one) => sign * one)
      ).ceiling < 0n
    if (refutes(-1) || refutes(1)) return { divisors }
    return { prices: new ExactPrices(objective, upper, rows, []), divisors }
  } finally {
    solver.dispose()
  }
}

/** Whole sums let the bounds be rounded inward. */
function divided(row: Required<Row>, divisor: number): Required<Row> {
  if (divisor === 1) return row
  const amounts = row.amounts.map((amount) => amount / divisor)
  return { ...row, amounts, least: Math.ceil(row.least / divisor), most: Math.floor(row.most / divisor) }
}
