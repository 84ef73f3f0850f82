/**
 * The draw as objectives. Where lots are split, its sums may pass 2^53. It is then two: the high digits with a derived
 * column for what the low ones carry, and what is left of the low ones.
 */
import { padded, withColumns } from '../solver/problem/columns'
import { columnCount, GREATEST, type IntegerModel } from '../solver/problem/model'
import { withRows } from '../solver/problem/rows'
import { ceilingOf } from '../solver/bounds/ceiling'
import { allIndices } from '../common/indices'

const MOST_EXACT = 2 ** 50
const GREATEST_NUMBER = 2 ** 24

export interface Ranking {
  /** It may have one more column than it was made from. */
  problem: IntegerModel
  objectives: Float64Array[]
}

/**
 * `ranking` with the draw last. `draws` is by bid, and `units` is how many all the lots have together. Undefined if even
 * two objectives cannot hold it.
 */
export function withDraw(
  { problem, objectives }: Ranking,
  draws: readonly bigint[],
  units: number
): Ranking | undefined {
  const count = columnCount(problem)
  const byColumn = (weight: (draw: bigint) => bigint): Float64Array =>
    Float64Array.from({ length: count }, (_, column) => Number(weight(draws[column] ?? 0n)))
  const plain = byColumn((draw) => draw)
  if (ceilingOf(problem, plain) < MOST_EXACT) return { problem, objectives: [...objectives, plain] }
  const base = 2 ** Math.max(1, Math.ceil(Math.log2((GREATEST_NUMBER * units) / MOST_EXACT)))
  if (base * units > MOST_EXACT) return undefined
  const high = byColumn((draw) => draw / BigInt(base))
  const low = padded(
    byColumn((draw) => draw % BigInt(base)),
    1,
    -base
  )
  const wider = withColumns(problem, 1)
  const follows = wider.follows ?? new Int32Array(count + 1)
  follows[count] = GREATEST
  wider.upper[count] = units
  const carrying = {
    columns: allIndices(count + 1),
    amounts: low.map((weight) => -weight),
    least: -Infinity,
    most: 0
  }
  return {
    problem: withRows({ ...wider, follows }, [{ ...carrying, defines: count }]),
    objectives: [...objectives.map((objective) => padded(objective, 1, 0)), padded(high, 1, 1), low]
  }
}
