/**
 * Set packing with side conditions: items in several units, sets that belong to owners, and limits on
 * sums. Weights are whole but may be 0 or negative, and no choice of sets is worth 2^53 either way.
 */
import { marksOf } from '../../common/indices'
import { weightOf, type Family, type Packing } from '../../sets/family'

export const [FREE, REQUIRED, BANNED] = [0, 1, 2]

/** least ≤ Σ amounts of the chosen `sets` ≤ most. */
export interface Limit {
  readonly sets: Int32Array
  readonly amounts: Float64Array
  readonly least: number
  readonly most: number
  /** If given, all the sets are this owner's, no amount is negative, and `least` binds only if one is chosen. */
  readonly owner?: number
}

export interface Program extends Family {
  /** How many of each of its items a set takes, beside `setItems`. */
  readonly setUnits: Int32Array
  readonly capacity: Int32Array
  readonly state: Uint8Array
  readonly owner: Int32Array
  readonly ownerCount: number
  /** How many owners may have a chosen set. */
  readonly owners: { readonly least: number; readonly most: number }
  readonly limits: readonly Limit[]
  /** Weight, 0 or more, that is earned for each of these owners that has no chosen set. */
  readonly absence?: ReadonlyMap<number, number>
  /** Choices that do not count. */
  readonly otherThan?: readonly Packing[]
}

export function ownersIn(program: Program, sets: Packing): Set<number> {
  return new Set(sets.map((s) => program.owner[s]))
}

export function valueOf(program: Program, sets: Packing): number {
  let value = weightOf(program, sets)
  const present = program.absence && ownersIn(program, sets)
  for (const [owner, weight] of program.absence ?? []) if (!present?.has(owner)) value += weight
  return value
}

/** The units of each item that `sets` leave. */
export function roomLeft({ capacity, setStart, setItems, setUnits }: Program, sets: Packing): Float64Array {
  const room = Float64Array.from(capacity)
  for (const s of sets) for (let k = setStart[s]; k < setStart[s + 1]; k++) room[setItems[k]] -= setUnits[k]
  return room
}

export function fitsIn({ setStart, setItems, setUnits }: Program, set: number, room: Float64Array): boolean {
  for (let k = setStart[set]; k < setStart[set + 1]; k++) if (setUnits[k] > room[setItems[k]]) return false
  return true
}

export function isFeasible(program: Program, sets: Packing): boolean {
  const { state, owners, limits, otherThan = [] } = program
  const isChosen = marksOf(state.length, sets)
  const present = ownersIn(program, sets)
  const holds = ({ sets: members, amounts, least, most, owner }: Limit): boolean => {
    const sum = members.reduce((total, s, k) => total + isChosen[s] * amounts[k], 0)
    return sum <= most && (sum >= least || (owner !== undefined && !present.has(owner)))
  }
  return (
    state.every((one, s) => one === FREE || (one === REQUIRED) === (isChosen[s] === 1)) &&
    roomLeft(program, sets).every((room) => room >= 0) &&
    present.size >= owners.least &&
    present.size <= owners.most &&
    limits.every(holds) &&
    otherThan.every((other) => other.length !== sets.length || other.some((s) => !isChosen[s]))
  )
}

/** No choice has Σ `weight` above this: each unit of each item goes at the best rate that any set offers. */
export function ceilingOf(program: Program, weight: Float64Array): number {
  const { setStart, setItems, setUnits, capacity, state } = program
  const rate = new Float64Array(capacity.length)
  let all = 0
  for (let s = 0; s < weight.length; s++) {
    if (state[s] === BANNED || weight[s] <= 0) continue
    all += weight[s]
    let units = 0
    for (let k = setStart[s]; k < setStart[s + 1]; k++) units += setUnits[k]
    const share = Math.ceil(weight[s] / units)
    for (let k = setStart[s]; k < setStart[s + 1]; k++)
      if (share > rate[setItems[k]]) rate[setItems[k]] = share
  }
  return Math.min(
    all,
    rate.reduce((sum, best, item) => sum + best * capacity[item], 0)
  )
}

export function quickCeiling(program: Program): number {
  const absences = [...(program.absence?.values() ?? [])]
  const ceiling = absences.reduce((sum, worth) => sum + worth, ceilingOf(program, program.weight))
  return Math.min(ceiling, Number.MAX_SAFE_INTEGER)
}

export function withState(program: Program, state: number, sets: Iterable<number>): Program {
  const changed = program.state.slice()
  for (const s of sets) changed[s] = state
  return { ...program, state: changed }
}
