import type { Highs } from 'highs'
import { packRows } from '../../packing/mip/rows'

/** The raises of these members must add up to `least` or more. */
export interface Demand {
  members: number[]
  least: number
}

/** Amounts are scaled to about this, so that HiGHS's absolute tolerances are far below a cent. */
const SIZE = 2 ** 20

/** Raises from 0 to `most` that meet the demands: of those with the least sum, the one nearest to 0. */
export function leastRaises(highs: Highs, most: readonly number[], demands: readonly Demand[]): number[] {
  if (demands.length === 0) return most.map(() => 0)
  const count = most.length
  const scale = 2 ** Math.round(Math.log2(SIZE / demands.reduce((top, { least }) => Math.max(top, least), 1)))
  const rows = demands.map(({ members, least }) => ({
    columns: Int32Array.from(members),
    least: least * scale,
    most: Infinity
  }))
  const size = { numCols: count, numRows: rows.length }
  const everyone = Int32Array.from(most.keys())
  const ones = new Float64Array(count).fill(1)
  const model = highs.createModel({
    ...size,
    colCost: ones,
    colLower: new Float64Array(count),
    colUpper: Float64Array.from(most, (one) => one * scale),
    rowLower: Float64Array.from(rows, (row) => row.least),
    rowUpper: Float64Array.from(rows, (row) => row.most),
    matrix: { format: 'csr', ...size, ...packRows(rows) }
  })
  const solve = (): number[] => {
    model.run()
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal)
      throw new Error('HiGHS could not settle the core payments.')
    return Array.from(model.getSolution().colValue)
  }
  try {
    model.options.set({ output_flag: false, time_limit: 5 })
    const sum = solve().reduce((total, raise) => total + raise, 0)
    // With the sum held, the linear cost is a constant, and only the squares decide.
    model.addRow(-Infinity, sum + 1e-8, { indices: everyone, values: ones })
    model.passHessian({
      format: 'triangular',
      dimension: count,
      starts: Int32Array.from([...everyone, count]),
      indices: everyone,
      values: ones
    })
    return solve().map((raise, at) => Math.max(0, Math.min(most[at], raise / scale)))
  } finally {
    model.dispose()
  }
}
