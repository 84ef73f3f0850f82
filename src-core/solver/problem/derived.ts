/** The values of derived columns. `model.ts` says what those are. */
import { GREATEST, NONE, type IntegerModel, type Solution } from './model'

/**
 * The value that a derived column or an indicator takes. `activity` counts it at `current`, and `least` is what its
 * members, if any, ask of it.
 */
export function followedValue(
  model: IntegerModel,
  column: number,
  current: number,
  activity: Float64Array,
  least: number
): number {
  const { columnStart, entryRow, entryAmount, rowUpper, upper, defines, follows } = model
  const isGreatest = follows?.[column] === GREATEST
  let value = isGreatest ? upper[column] : least
  for (let k = columnStart[column]; defines && k < columnStart[column + 1]; k++) {
    const row = entryRow[k]
    if (defines[row] !== column) continue
    const limit = (rowUpper[row] - (activity[row] - entryAmount[k] * current)) / entryAmount[k]
    value = isGreatest ? Math.min(value, Math.floor(limit)) : Math.max(value, Math.ceil(limit))
  }
  return Math.max(least, Math.min(upper[column], value)) + 0
}

/** Gives each derived column its value, and keeps `activity` in step. Each starts at the least that it may be. */
export function settleDerived(model: IntegerModel, solution: Solution, activity: Float64Array): void {
  const { columnStart, entryRow, entryAmount, defines, follows } = model
  if (!defines || !follows) return
  const least = new Map<number, number>()
  for (let column = 0; column < follows.length; column++)
    if (follows[column] !== 0) least.set(column, solution[column])
  // A column that is added again while the set is walked comes up again.
  const pending = new Set(least.keys())
  for (const column of pending) {
    pending.delete(column)
    const value = followedValue(model, column, solution[column], activity, least.get(column) ?? 0)
    const change = value - solution[column]
    if (change === 0) continue
    solution[column] = value
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      const follower = defines[entryRow[k]]
      activity[entryRow[k]] += entryAmount[k] * change
      if (follower !== NONE && follower !== column) pending.add(follower)
    }
  }
}

/** For each row, how much of it a unit of the column that it defines frees. 0 unless that column takes its least. */
export function reliefOf({
  columnStart,
  entryRow,
  entryAmount,
  rowUpper,
  defines
}: IntegerModel): Float64Array {
  const relief = new Float64Array(rowUpper.length)
  for (const column of new Set(defines)) {
    if (column === NONE) continue
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (defines?.[entryRow[k]] === column) relief[entryRow[k]] = Math.max(0, -entryAmount[k])
  }
  return relief
}
