/**
 * Rows as HiGHS can be trusted with them. Its tolerances exceed a cent on a large amount, and it then errs
 * both ways, so it never sees a large coefficient. A large row is first divided and rounded down, which
 * only lets more through. If that lets a wrong solution through, the row is added again exactly, as long
 * addition: a row per digit, with whole carries between them. A row on a wide column is exact from the start, since
 * rounding would count for each of its units.
 *
 * HiGHS sees each column as its distance from an origin. With that near the best solution, the sums that decide are
 * small, however many units there are.
 */
import type { Highs } from 'highs'
import { packRows } from '../../common/sparse-rows'
import type { IntegerModel, Solution } from '../problem/model'
import type { Row } from '../problem/rows'

export type HighsModel = ReturnType<Highs['createModel']>

const LARGEST = 2 ** 16
const BASE = 2 ** 12
/** A column with more values than this is wide. */
export const WIDE = 2 ** 10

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

function sumAt({ columns, amounts }: Pick<Row, 'columns' | 'amounts'>, values: ArrayLike<number>): number {
  return columns.reduce((sum, column, k) => sum + (amounts?.[k] ?? 1) * values[column], 0)
}

function coarseRows(row: Row): Row[] {
  const unit = 2 ** Math.ceil(Math.log2(largestOf(row.amounts) / LARGEST))
  return upperRows(row).map(({ columns, amounts, most }) => ({
    columns,
    amounts: amounts.map((amount) => Math.floor(amount / unit)),
    least: -Infinity,
    most: Math.floor(most / unit)
  }))
}

/** A model inside HiGHS. It takes and gives rows and solutions as the model has them. */
export class HighsProblem {
  readonly solver: HighsModel
  private readonly exactRows = new Set<Row>()
  /** How far each of HiGHS's columns can be from 0: the model's, and then the carries. */
  private readonly reach: number[]
  /** For each carry, the row of the low digits without it. */
  private readonly carries: UpperRow[] = []

  /** The objective is multiplied by `scale`. */
  constructor(
    private readonly highs: Highs,
    private readonly model: IntegerModel,
    rows: readonly Row[],
    scale: number,
    private readonly origin: Solution
  ) {
    const { lower, upper } = model
    this.reach = Array.from(upper, (most, j) => Math.max(most - origin[j], origin[j] - lower[j]))
    const isLarge = (row: Row): boolean => largestOf(row.amounts) > LARGEST
    const exact = new Set(rows.filter((row) => isLarge(row) && row.columns.some((j) => upper[j] > WIDE)))
    const plain = rows
      .filter((row) => !exact.has(row))
      .flatMap((row) => (isLarge(row) ? coarseRows(row) : row))
      .map((row) => this.shifted(row))
    const size = { numCols: upper.length, numRows: plain.length }
    this.solver = highs.createModel({
      ...size,
      sense: highs.constants.objectiveSense.maximize,
      colCost: model.objective.map((one) => one * scale),
      colLower: lower.map((least, j) => least - origin[j]),
      colUpper: upper.map((most, j) => most - origin[j]),
      rowLower: Float64Array.from(plain, (row) => row.least),
      rowUpper: Float64Array.from(plain, (row) => row.most),
      matrix: { format: 'csr', ...size, ...packRows(plain) },
      integrality: new Int32Array(size.numCols).fill(1)
    })
    for (const row of exact) this.addExactly(row)
  }

  isExact(row: Row): boolean {
    return this.exactRows.has(row)
  }

  addExactly(row: Row): void {
    this.exactRows.add(row)
    for (let side of upperRows(this.shifted(row))) {
      while (largestOf(side.amounts) > BASE) side = this.withoutLowDigits(side)
      this.add(side)
    }
  }

  /** The nearest whole values to those of HiGHS. */
  read(values: ArrayLike<number>): Solution {
    const { lower, upper } = this.model
    return lower.map((least, j) =>
      Math.max(least, Math.min(upper[j], this.origin[j] + (Math.round(values[j]) || 0)))
    )
  }

  /** The values in HiGHS of a solution, with its carries. */
  write(solution: Solution): Float64Array {
    const values = new Float64Array(this.reach.length)
    values.set(solution.map((value, j) => value - this.origin[j]))
    for (const [at, low] of this.carries.entries())
      values[solution.length + at] = Math.ceil((sumAt(low, values) - low.most) / BASE)
    return values
  }

  private shifted(row: Row): Row {
    const atOrigin = sumAt(row, this.origin)
    return { ...row, least: row.least - atOrigin, most: row.most - atOrigin }
  }

  /**
   * With a = BASE·high + low and b likewise, Σ a·x ≤ b holds exactly when some whole carry c has
   * Σ low·x − BASE·c ≤ low(b) and Σ high·x + c ≤ high(b). Adds the first row, and returns the second.
   */
  private withoutLowDigits({ columns, amounts, most }: UpperRow): UpperRow {
    const high = amounts.map((amount) => Math.round(amount / BASE))
    const highMost = Math.round(most / BASE)
    const low = {
      columns,
      amounts: amounts.map((amount, k) => amount - BASE * high[k]),
      most: most - BASE * highMost
    }
    const carry = this.reach.length
    const mostCarry = 2 + Math.ceil(sumAt({ columns, amounts: low.amounts.map(Math.abs) }, this.reach) / BASE)
    this.reach.push(mostCarry)
    this.carries.push(low)
    this.solver.addVar(-mostCarry, mostCarry)
    this.solver.changeColIntegrality(carry, this.highs.constants.variableType.integer)
    const withCarry = Int32Array.from([...columns, carry])
    this.add({ columns: withCarry, amounts: Float64Array.from([...low.amounts, -BASE]), most: low.most })
    return { columns: withCarry, amounts: Float64Array.from([...high, 1]), most: highMost }
  }

  private add(row: UpperRow): void {
    const { indices, values } = packRows([row])
    this.solver.addRow(-Infinity, row.most, { indices, values })
  }
}
