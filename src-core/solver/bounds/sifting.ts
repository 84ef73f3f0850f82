/**
 * Prices for a model with few rows and many columns, where steps along subgradients are slow to find them. HiGHS
 * solves the linear relaxation on a working set of columns, to which those that would pay at its prices are added
 * until none would (sifting: Bixby and others, 1992). The prices are only a start, and prove nothing until certified.
 */
import type { Highs } from 'highs'
import { indicesWhere } from '../../common/indices'
import { descending } from '../../common/order'
import type { Steps } from '../../common/steps'
import { columnCount, entryCount, NONE, rowCount, type IntegerModel } from '../problem/model'

/** With more rows the simplex method takes longer than the volume algorithm, and with fewer columns so does either. */
const [MOST_ROWS, LEAST_COLUMNS_A_ROW, LEAST_ENTRIES] = [300, 40, 20_000]
const MOST_ROUNDS = 40
/** A row may be broken at this many times the largest cost, so that every working set has a solution. */
const BREAKING_COST = 10

export function isWide(model: IntegerModel): boolean {
  const rows = rowCount(model)
  const hasShape = rows <= MOST_ROWS && columnCount(model) >= LEAST_COLUMNS_A_ROW * rows
  return hasShape && entryCount(model) >= LEAST_ENTRIES && model.indicator.every((owner) => owner === NONE)
}

/** `start` picks the first columns. Undefined if HiGHS solves nothing. */
export function* siftedPrices(
  highs: Highs,
  model: IntegerModel,
  start: Float64Array
): Steps<Float64Array | undefined> {
  const isIn = new Uint8Array(columnCount(model))
  for (const slack of model.slack) if (slack !== NONE) isIn[slack] = 1
  const scale = model.objective.reduce(
    (most, cost, j) => (isIn[j] ? most : Math.max(most, Math.abs(cost))),
    1
  )
  const batch = 200 + 3 * rowCount(model)
  const relaxation = elasticRows(highs, model, scale)
  let price: Float64Array | undefined
  try {
    relaxation.options.set({ output_flag: false, presolve: 'off' })
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const rates = reducedRates(model, price ?? start)
      const least = price ? 1e-7 * scale : -Infinity
      const paying = indicesWhere(rates.length, (j) => !isIn[j] && rates[j] > least)
      if (paying.length === 0) break
      const fresh = descending(Float64Array.from(paying, (j) => rates[j]))
        .subarray(0, batch)
        .map((at) => paying[at])
      for (const column of fresh) isIn[column] = 1
      relaxation.addCols(columnsOf(model, fresh, scale))
      relaxation.run()
      if (relaxation.getModelStatus() !== highs.constants.modelStatus.optimal) break
      price = Float64Array.from(relaxation.getSolution().rowDual, (dual) => dual * scale)
      yield 5 * entryCount(model) + 2e4 * batch
    }
  } finally {
    relaxation.dispose()
  }
  return price
}

/** What each column would earn at these prices, for each of its entries. */
function reducedRates(model: IntegerModel, price: Float64Array): Float64Array {
  const { objective, columnStart, entryRow, entryAmount } = model
  const rates = new Float64Array(objective.length)
  for (let column = 0; column < rates.length; column++) {
    let left = objective[column]
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      left -= price[entryRow[k]] * entryAmount[k]
    rates[column] = left / Math.max(1, columnStart[column + 1] - columnStart[column])
  }
  return rates
}

/** The rows, with a column for each that makes up for any shortfall. It stands in for the row's slack too. */
function elasticRows(highs: Highs, model: IntegerModel, scale: number): ReturnType<Highs['createModel']> {
  const rows = rowCount(model)
  const size = { numCols: rows, numRows: rows }
  const costOf = (slack: number): number =>
    slack === NONE ? -BREAKING_COST : Math.max(-BREAKING_COST, model.objective[slack] / scale)
  return highs.createModel({
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: Float64Array.from(model.slack, costOf),
    colLower: new Float64Array(rows),
    colUpper: new Float64Array(rows).fill(Infinity),
    rowLower: model.rowLower.slice(),
    rowUpper: model.rowUpper.slice(),
    matrix: {
      format: 'csc',
      ...size,
      starts: Int32Array.from({ length: rows + 1 }, (_, at) => at),
      indices: Int32Array.from({ length: rows }, (_, at) => at),
      values: new Float64Array(rows).fill(1)
    }
  })
}

function columnsOf(
  model: IntegerModel,
  columns: Int32Array,
  scale: number
): Parameters<ReturnType<Highs['createModel']>['addCols']>[0] {
  const starts = [0]
  const indices: number[] = []
  const values: number[] = []
  for (const column of columns) {
    for (let k = model.columnStart[column]; k < model.columnStart[column + 1]; k++) {
      indices.push(model.entryRow[k])
      values.push(model.entryAmount[k])
    }
    starts.push(indices.length)
  }
  return {
    cost: Float64Array.from(columns, (j) => model.objective[j] / scale),
    lower: new Float64Array(columns.length),
    upper: Float64Array.from(columns, (j) => model.upper[j]),
    matrix: {
      format: 'csc',
      numRows: rowCount(model),
      numCols: columns.length,
      starts: Int32Array.from(starts),
      indices: Int32Array.from(indices),
      values: Float64Array.from(values)
    }
  }
}
