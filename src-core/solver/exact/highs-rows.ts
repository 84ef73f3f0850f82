/**
 * Rows as HiGHS can be trusted with them. Its tolerances exceed a cent on a large amount, and it then errs
 * both ways, so it never sees a large coefficient. A large row is first divided and rounded down, which
 * only lets more through. If that lets a wrong solution through, the row is added again exactly, as long
 * addition: a row per digit, with whole carries between them.
 *
 * Nor does it see a whole number with very many values. A total or a derived column of that kind is continuous there,
 * in a larger unit, and is worked out again from the decisions.
 */
import type { Highs } from 'highs'
import { packRows } from '../../common/sparse-rows'
import { DERIVED, isTotal, rolesOf, type IntegerModel } from '../problem/model'
import type { Row } from '../problem/rows'

export type HighsModel = ReturnType<Highs['createModel']>

const LARGEST = 2 ** 16
const BASE = 2 ** 12
/** HiGHS proves nothing on a whole number with more values than this. */
export const MOST_WHOLE = 2 ** 17
/** A row with a continuous column is eased by this share of its largest amount, so that rounding shuts nothing out. */
const EASING = 1e-9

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

/** For each column, how many of its units are one in HiGHS: above 1 for those that are continuous there. */
export function unitsInHighs(model: IntegerModel): Float64Array {
  const role = rolesOf(model)
  const totals = new Set(model.slack.filter((_, row) => isTotal(model, row)))
  return model.upper.map((most, column) => {
    const isContinuous = most > MOST_WHOLE && (role[column] === DERIVED || totals.has(column))
    return isContinuous ? 2 ** Math.ceil(Math.log2(most / LARGEST)) : 1
  })
}

export function isWhole({ columns }: Row, units: Float64Array): boolean {
  return columns.every((column) => units[column] === 1)
}

function scaledRow({ columns, amounts, least, most }: Row, units: Float64Array): Row {
  const own = Float64Array.from(columns, (column, k) => (amounts?.[k] ?? 1) * units[column])
  const unit = 2 ** Math.ceil(Math.log2(largestOf(own) / LARGEST))
  const ease = least === most ? 0 : EASING * LARGEST
  return {
    columns,
    amounts: own.map((amount) => amount / unit),
    least: least / unit - ease,
    most: most / unit + ease
  }
}

export function coarseRows(row: Row, units: Float64Array): Row[] {
  if (!isWhole(row, units)) return [scaledRow(row, units)]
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

function addRow(model: HighsModel, row: Row): void {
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
