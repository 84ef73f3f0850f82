/**
 * The fewest cents that meet what rounding has left short. Among equally few, each cent goes to whom rounding
 * still favours most, and then by name. That is a small covering problem, with a 0-1 column for each cent.
 */
import type { Highs } from 'highs'
import { indicesWhere } from '../../common/indices'
import { searchMip } from '../../solver/exact/mip'
import { binaryModel } from '../../solver/problem/columns'
import { withRows, type Row } from '../../solver/problem/rows'
import { supportOf } from '../../solver/problem/solution'
import type { Demand } from './least-raises'

export interface Payer {
  /** The cents that rounding saved it. Below 0 if it lost by rounding. */
  favour: number
  /** Its name, folded. */
  key: string
  /** The cents between its payment and its own price. */
  room: number
}

/** Favours that differ by less than this are the same but for floating point. */
const SAME_FAVOUR = 1e-3

/** The cents for each payer, or undefined if `isWanted` turned false. */
export function fewestCents(
  highs: Highs,
  payers: readonly Payer[],
  demands: readonly Demand[],
  isWanted: () => boolean
): number[] | undefined {
  const cents = centsInOrder(payers, demands)
  const rows: Row[] = demands.map(({ members, least }) => {
    const own = new Set(members)
    return { columns: indicesWhere(cents.length, (cent) => own.has(cents[cent])), least, most: Infinity }
  })
  const solve = (more: Row[]): Set<number> | undefined => {
    let best: Set<number> | undefined
    let bound = Infinity
    const model = withRows(binaryModel(new Float64Array(cents.length).fill(-1)), [...rows, ...more])
    searchMip(highs, model, 0, {
      improve: (solution) => {
        const columns = supportOf(solution)
        if (columns.length < (best?.size ?? Infinity)) best = new Set(columns)
      },
      bound: (value) => {
        bound = Math.min(bound, value)
      },
      hint: () => undefined,
      pause: isWanted
    })
    if (bound > -(best?.size ?? Infinity) && isWanted())
      throw new Error('HiGHS could not round the core payments.')
    return best
  }

  let chosen = solve([])
  if (!isWanted()) return undefined
  if (!chosen) throw new Error('No rounding of the core payments is unblocked.')
  const count = chosen.size
  rows.push({ columns: Int32Array.from(cents.keys()), least: count, most: count })
  const added = payers.map(() => 0)
  const passedOver = new Set<number>()
  for (let cent = 0, taken = 0; taken < count; cent++) {
    const fixed = (value: number): Row => ({ columns: Int32Array.of(cent), least: value, most: value })
    // A payer's cents are alike, so once one is of no use, so are its later ones.
    if (!chosen.has(cent) && !passedOver.has(cents[cent])) chosen = solve([fixed(1)]) ?? chosen
    if (!isWanted()) return undefined
    const value = Number(chosen.has(cent))
    rows.push(fixed(value))
    added[cents[cent]] += value
    taken += value
    if (value === 0) passedOver.add(cents[cent])
  }
  return added
}

/** Whose each cent is. No payer needs more than the largest demand on it. */
function centsInOrder(payers: readonly Payer[], demands: readonly Demand[]): number[] {
  const needed = payers.map(() => 0)
  for (const { members, least } of demands) for (const at of members) needed[at] = Math.max(needed[at], least)
  const cents = payers.flatMap(({ favour, key, room }, payer) =>
    Array.from({ length: Math.min(room, needed[payer]) }, (_, earlier) => ({
      payer,
      key,
      favour: favour - earlier
    }))
  )
  cents.sort((a, b) => {
    if (Math.abs(a.favour - b.favour) > SAME_FAVOUR) return b.favour - a.favour
    return a.key < b.key ? -1 : 1
  })
  return cents.map(({ payer }) => payer)
}
