/**
 * What any prices for some rows prove, counted exactly (Neumaier and Shcherbina, 2004): what the rows bring at those
 * prices, and what each column could still earn within its bounds. Doubles would lose the last units of a billion.
 */
import type { Domain } from '../problem/model'
import type { Row } from '../problem/rows'

/** Prices are rounded to this many binary places. */
const PLACES = 64n

export class ExactPrices {
  private readonly price: bigint[]
  private readonly reducedCost: bigint[]
  private readonly total: bigint

  /** Columns lie between 0 and `upper`. A price for a bound that its row lacks counts as 0. */
  constructor(
    objective: Float64Array,
    private readonly upper: Float64Array,
    private readonly rows: readonly Required<Row>[],
    prices: ArrayLike<number>
  ) {
    this.reducedCost = Array.from(objective, (cost) => BigInt(cost) << PLACES)
    let total = 0n
    this.price = rows.map(({ columns, amounts, least, most }, row) => {
      const side = prices[row] > 0 ? most : least
      const scaled = prices[row] * 2 ** Number(PLACES)
      if (!Number.isFinite(side) || !Number.isFinite(scaled) || scaled === 0) return 0n
      const price = BigInt(Math.round(scaled))
      total += price * BigInt(side)
      for (const [k, column] of columns.entries()) this.reducedCost[column] -= price * BigInt(amounts[k])
      return price
    })
    this.total = this.reducedCost.reduce(
      (sum, cost, j) => (cost > 0n ? sum + cost * BigInt(upper[j]) : sum),
      total
    )
  }

  /** No solution's objective is greater. */
  get ceiling(): bigint {
    return this.total >> PLACES
  }

  /** The domain of the solutions whose objective is `needed` or more, which must not be above the ceiling. */
  affordable(needed: bigint): Domain {
    const lower = new Float64Array(this.upper.length)
    const upper = this.upper.slice()
    for (const [column, cost] of this.reducedCost.entries()) {
      const steps = Math.min(upper[column], this.stepsWithin(needed, cost))
      if (cost > 0n) lower[column] = upper[column] - steps
      else upper[column] = steps
    }
    return { lower, upper }
  }

  /** The bounds that such solutions keep on a row. */
  affordableRow(row: number, needed: bigint): Pick<Row, 'least' | 'most'> {
    const { least, most } = this.rows[row]
    const steps = this.stepsWithin(needed, this.price[row])
    if (this.price[row] > 0n) return { least: Math.max(least, exactOr(most - steps, -Infinity)), most }
    return { least, most: Math.min(most, exactOr(least + steps, Infinity)) }
  }

  /** How often a solution can afford to lose `cost`. */
  private stepsWithin(needed: bigint, cost: bigint): number {
    if (cost === 0n) return Infinity
    return exactOr(Number((this.total - (needed << PLACES)) / (cost < 0n ? -cost : cost)), Infinity)
  }
}

function exactOr(value: number, otherwise: number): number {
  return Number.isSafeInteger(value) ? value : otherwise
}
