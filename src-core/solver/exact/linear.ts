/** A 0-1 linear program in whole numbers: maximise `offset` + Σ cost·x, keeping each row within its bounds. */
import { setsOf, type Problem } from '../../sets/family'

export interface LinearRow {
  readonly columns: Int32Array
  /** Each 1 when left out. */
  readonly amounts?: Float64Array
  readonly least: number
  readonly most: number
}

export interface LinearModel {
  readonly cost: Float64Array
  readonly offset: number
  readonly rows: readonly LinearRow[]
}

export function linearPacking(problem: Problem): LinearModel {
  const rows = Array.from({ length: problem.itemCount }, (_, item) => ({
    columns: setsOf(problem, item),
    least: -Infinity,
    most: 1
  }))
  return { cost: problem.weight, offset: 0, rows }
}

/** `isOn` marks the columns at 1. */
export function holds({ columns, amounts, least, most }: LinearRow, isOn: Uint8Array): boolean {
  let sum = 0
  for (let k = 0; k < columns.length; k++) if (isOn[columns[k]]) sum += amounts ? amounts[k] : 1
  return sum >= least && sum <= most
}

/** The row that forbids exactly this choice of the first `count` columns. */
export function otherThan(isOn: Uint8Array, count: number): LinearRow {
  const amounts = Float64Array.from(isOn.subarray(0, count), (on) => (on ? 1 : -1))
  const most = amounts.reduce((sum, amount) => sum + Math.max(amount, 0), -1)
  return { columns: Int32Array.from(amounts.keys()), amounts, least: -Infinity, most }
}
