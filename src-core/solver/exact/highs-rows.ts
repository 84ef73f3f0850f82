/**
 * Rows as HiGHS can be trusted with them. Its tolerances exceed a cent on a large amount, and it then errs
 * both ways, so it never sees a large coefficient. A large row is first divided and rounded down, which
 * only lets more through. If that lets a wrong solution through, the row is added again exactly, as long
 * addition: a row per digit, with whole carries between them.
 */
import type { Highs } from 'highs'
import { packRows } from '../../common/sparse-rows'
import type { Row } from '../problem/rows'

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
}: Row): UpperRow[] {
  const sides = most < Infinity ? [{ columns, amounts, most }] : []
  return least > -Infinity
    ? [...sides, { columns, amounts: amounts.map((amount) => -amount), most: -least }]
    : sides
}

function largestOf(amounts: Float64Array | undefined): number {
  return amounts?.reduce((most, amount) => Math.max(most, Math.abs(amount)), 1) ?? 1
}

export function coarseRows(row: Row): Row[] {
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

export function addRow(model: HighsModel, row: Row): void {
  const { indices, values } = packRows([row])
  model.addRow(row.least, row.most, { indices, values })
}

/** `upper` has the upper bound of each column of `model`, and gains those of the carries. */
export function addExactRow(highs: Highs, model: HighsModel, upper: number[], row: Row): void {
  for (const side of upperRows(row)) {
    let { columns, amounts, most } = side
    const mostCarry = 2 * columns.reduce((sum, column) => sum + upper[column], 0) + 8
    while (largestOf(amounts) > BASE) {
      // With a = BASE·high + low and b likewise, Σ a·x ≤ b holds exactly when some whole carry c ≥ 0 has
      // Σ low·x − BASE·c ≤ low(b) and Σ high·x + c ≤ high(b).
      const high = amounts.map((amount) => Math.floor(amount / BASE))
      const low = amounts.map((amount, k) => amount - BASE * high[k])
      const highMost = Math.floor(most / BASE)
      const carry = upper.length
      upper.push(mostCarry)
      model.addVar(0, mostCarry)
      model.changeColIntegrality(carry, highs.constants.variableType.integer)
      columns = Int32Array.from([...columns, carry])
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
}
