/**
 * The quadratic core of a partition function h: a set function of degree 2 whose blocks add up to h or more
 * on every partition, and to h on the one block of all items. Of these, the one with the least total excess
 * is found by a linear program. Only the sum of the singletons matters, so they are equal.
 */
import type { Highs } from 'highs'
import { packRows } from '../common/sparse-rows'
import { liesInside, partitionsOf, type PartitionFunction } from './lattice'
import { holdSize, sizeOfSet, zeta, type SetFunction } from './set-function'

export interface QuadraticCore {
  w: SetFunction
  /** The sum, over all partitions, of what it exceeds h by. */
  excess: number
}

export function quadraticCore(highs: Highs, h: PartitionFunction): QuadraticCore {
  holdSize(h.n, 'core')
  const scale = h.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) / 1000 || 1
  // The singleton {0} lies inside every partition, so its variable is the sum of all the singletons.
  const sets = [...new Uint8Array(2 ** h.n).keys()].filter((set) => set === 1 || sizeOfSet(set) === 2)
  const rows = partitionsOf(h.n).map((partition, at) => ({
    columns: Int32Array.from(sets.keys()).filter((column) => liesInside(sets[column], partition)),
    least: h.values[at] / scale,
    most: at === 0 ? h.values[at] / scale : Infinity
  }))
  const cost = new Float64Array(sets.length)
  for (const { columns } of rows) for (const column of columns) cost[column]++
  const size = { numCols: sets.length, numRows: rows.length }
  const model = highs.createModel({
    ...size,
    colCost: cost,
    colLower: new Float64Array(sets.length).fill(-Infinity),
    colUpper: new Float64Array(sets.length).fill(Infinity),
    rowLower: Float64Array.from(rows, (row) => row.least),
    rowUpper: Float64Array.from(rows, (row) => row.most),
    matrix: { format: 'csr', ...size, ...packRows(rows) }
  })
  try {
    model.options.set({ output_flag: false })
    model.run()
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal)
      throw new Error('HiGHS could not solve for the quadratic core.')
    const solution = Array.from(model.getSolution().colValue, (value) => value * scale)
    const mu = new Float64Array(2 ** h.n)
    sets.forEach((set, column) => {
      mu[set] = solution[column]
    })
    for (let item = 0; item < h.n; item++) mu[1 << item] = solution[0] / h.n
    const total = solution.reduce((sum, value, column) => sum + value * cost[column], 0)
    return {
      w: zeta({ n: h.n, values: mu }),
      excess: Math.max(
        0,
        h.values.reduce((left, value) => left - value, total)
      )
    }
  } finally {
    model.dispose()
  }
}
