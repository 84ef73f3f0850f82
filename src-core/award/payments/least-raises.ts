import type { Highs } from 'highs'
import { packRows } from '../../common/sparse-rows'
import { nearestPoint, type HalfSpace } from './nearest-point'

/** The raises of these members must add up to `least` or more. */
export interface Demand {
  members: number[]
  least: number
}

/** Amounts are scaled to about this, so that HiGHS's absolute tolerances are far below a cent. */
const SIZE = 2 ** 24

/** Raises from 0 to `most` that meet the demands: of those with the least sum, the one nearest to 0. */
export function leastRaises(highs: Highs, most: readonly number[], demands: readonly Demand[]): number[] {
  if (demands.length === 0) return most.map(() => 0)
  const atLeast = (members: Iterable<number>, sign: number, bound: number): HalfSpace => {
    const row = new Float64Array(most.length)
    for (const member of members) row[member] = sign
    return { row, least: sign * bound }
  }
  const point = nearestPoint(most.length, [
    ...demands.map(({ members, least }) => atLeast(members, 1, least)),
    atLeast(most.keys(), -1, leastSum(highs, most, demands)),
    ...most.flatMap((top, at) => [atLeast([at], 1, 0), atLeast([at], -1, top)])
  ])
  return most.map((top, at) => Math.max(0, Math.min(top, point[at])))
}

function leastSum(highs: Highs, most: readonly number[], demands: readonly Demand[]): number {
  const scale = 2 ** Math.round(Math.log2(SIZE / demands.reduce((top, { least }) => Math.max(top, least), 1)))
  const rows = demands.map(({ members, least }) => ({
    columns: Int32Array.from(members),
    least: least * scale,
    most: Infinity
  }))
  const size = { numCols: most.length, numRows: rows.length }
  const model = highs.createModel({
    ...size,
    colCost: new Float64Array(most.length).fill(1),
    colLower: new Float64Array(most.length),
    colUpper: Float64Array.from(most, (one) => one * scale),
    rowLower: Float64Array.from(rows, (row) => row.least),
    rowUpper: Float64Array.from(rows, (row) => row.most),
    matrix: { format: 'csr', ...size, ...packRows(rows) }
  })
  try {
    model.options.set({ output_flag: false, time_limit: 5 })
    model.run()
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal)
      throw new Error('HiGHS could not settle the core payments.')
    return Array.from(model.getSolution().colValue).reduce((sum, raise) => sum + raise, 0) / scale
  } finally {
    model.dispose()
  }
}
