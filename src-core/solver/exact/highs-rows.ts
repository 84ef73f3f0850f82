/**
 * Rows as HiGHS can be trusted with them. Its tolerances exceed a cent on a large amount, and it then errs
 * both ways, so it never sees a large coefficient. A large row is first divided and rounded down, which
 * only lets more through. If that lets a wrong solution through, the row is added again exactly, as long
 * addition: a row per digit, with whole carries between them.
 */
import type { Highs } from 'highs'
import { packRows } from '../../common/sparse-rows'
import type { LinearRow } from './linear'

export type HighsModel = ReturnType<Highs['createModel']>

const LARGEST = 2 ** 16
const BASE = 2 ** 12

interface UpperRow {
  readonly columns: Int32Array
  readonly amounts: Float64Array
  readonly most: number
}

function upperRows({
  columns,
  amounts = new Float64Array(columns.length).fill(1),
  least,
  most
}: LinearRow): UpperRow[] {
  const sides = most < Infinity ? [{ columns, amounts, most }] : []
  return least > -Infinity
    ? [...sides, { columns, amounts: amounts.map((amount) => -amount), most: -least }]
    : sides
}

function largestOf(amounts: Float64Array | undefined): number {
  return amounts?.reduce((most, amount) => Math.max(most, Math.abs(amount)), 1) ?? 1
}

export function coarseRows(row: LinearRow): LinearRow[] {
  const largest = largestOf(row.amounts)
  if (largest <= LARGEST) return [row]
  const unit = 2 ** Math.ceil(Math.log2(largest / LARGEST))
  return upperRows(row).map(({ columns, amounts, most }) => ({
    columns,
    amounts: amounts.map((amount) => Math.floor(amount / unit)),
    least: -Infinity,
    most: Math.floor(most / unit)
  }))
}

export function addRow(model: HighsModel, row: LinearRow): void {
  const { indices, values } = packRows([row])
  model.addRow(row.least, row.most, { indices, values })
}

/** Returns the number of columns that the model then has. */
export function addExactRow(highs: Highs, model: HighsModel, columnCount: number, row: LinearRow): number {
  for (const upper of upperRows(row)) {
    let { columns, amounts, most } = upper
    while (largestOf(amounts) > BASE) {
      // With a = BASE·high + low and b likewise, Σ a·x ≤ b holds exactly when some whole carry c ≥ 0 has
      // Σ low·x − BASE·c ≤ low(b) and Σ high·x + c ≤ high(b).
      const high = amounts.map((amount) => Math.floor(amount / BASE))
      const low = amounts.map((amount, k) => amount - BASE * high[k])
      const highMost = Math.floor(most / BASE)
      model.addVar(0, 2 * columns.length + 2)
      model.changeColIntegrality(columnCount, highs.constants.variableType.integer)
      columns = Int32Array.from([...columns, columnCount++])
      addRow(model, {
        columns,
        amounts: Float64Array.from([...low, -BASE]),
        least: -Infinity,
        most: most - BASE * highMost
      })
      amounts = Float64Array.from([...high, 1])
      most = highMost
    }
    addRow(model, { columns, amounts, least: -Infinity, most })
  }
  return columnCount
}
