/**
 * A search for the best solution other than some best ones.
 *
 * In general each is forbidden by a row. That row would take a pure packing off its fast path, so there it is a prize
 * instead, above any loss, for leaving out one of the solution's columns: a new column for each of them that
 * conflicts with it, all in one more row so that the prize is won once.
 */
import { indicesWhere } from '../common/indices'
import { quickCeiling } from './bounds/ceiling'
import { isPacking } from './packing/as-packing'
import type { Standing } from './portfolio/coordinator'
import { withColumns } from './problem/columns'
import { columnCount, DECISION, rolesOf, type IntegerModel, type Solution } from './problem/model'
import { forbidding } from './problem/other-than'
import { withRows, type Row } from './problem/rows'
import { activityOf, isSameSolution, valueOf } from './problem/solution'

/** A model to search in place of another, and how to read what is found. */
export interface Detour {
  readonly model: IntegerModel
  translate(standing: Standing): Standing
}

export function otherThan(model: IntegerModel, others: readonly Solution[]): Detour {
  const prize = others.length > 0 ? prizeFor(model, others) : undefined
  if (prize !== undefined)
    return { model: withPrizes(model, others, prize), translate: translator(model, others) }
  const own = ({ solution }: Standing): Solution | undefined => solution?.subarray(0, columnCount(model))
  return {
    model: forbidding(model, others),
    translate: (standing) => ({ ...standing, solution: own(standing) })
  }
}

function droppable({ lower }: IntegerModel, solution: Solution): Int32Array {
  return indicesWhere(solution.length, (column) => solution[column] > lower[column])
}

/** More than can be lost by leaving out one column of each. Undefined where a prize would miss solutions, or be inexact. */
function prizeFor(model: IntegerModel, others: readonly Solution[]): number | undefined {
  const { objective } = model
  if (rolesOf(model).some((role) => role !== DECISION) || !isPacking(model)) return undefined
  const chosen = others.map((other) => droppable(model, other))
  if (chosen.some((columns) => columns.length === 0 || columns.some((j) => objective[j] <= 0)))
    return undefined
  const prize = 1 + chosen[0].reduce((least, j) => Math.min(least, objective[j]), Infinity)
  return quickCeiling(model) + prize * others.length < Number.MAX_SAFE_INTEGER ? prize : undefined
}

function withPrizes(model: IntegerModel, others: readonly Solution[], prize: number): IntegerModel {
  const atMostOne = (columns: Int32Array): Row => ({ columns, least: -Infinity, most: 1 })
  const rows: Row[] = []
  let next = columnCount(model)
  for (const other of others) {
    const chosen = droppable(model, other)
    const prizes = chosen.map((_, at) => next + at)
    next += prizes.length
    rows.push(atMostOne(prizes))
    for (const [at, column] of chosen.entries()) rows.push(atMostOne(Int32Array.of(column, prizes[at])))
  }
  const wider = withColumns(model, next - columnCount(model))
  wider.objective.fill(prize, columnCount(model))
  return withRows({ ...wider, offset: model.offset - prize * others.length }, rows)
}

/** The prizes see no solution that only adds to one of `others`, so the best single change is weighed beside them. */
function translator(model: IntegerModel, others: readonly Solution[]): Detour['translate'] {
  const isOther = (solution: Solution): boolean => !others.some((other) => isSameSolution(other, solution))
  const nearby = others.map((other) => nearestTo(model, other, isOther)).filter((near) => near !== undefined)
  const near = nearby.sort((a, b) => valueOf(model, b) - valueOf(model, a)).at(0)
  const nearValue = near ? valueOf(model, near) : -Infinity
  return (standing) => {
    const found = standing.solution?.subarray(0, columnCount(model))
    const solution = found && isOther(found) && valueOf(model, found) >= nearValue ? found : near
    const value = solution ? valueOf(model, solution) : -Infinity
    return { solution, value, bound: Math.max(standing.bound, nearValue), engine: standing.engine }
  }
}

/** The best solution that passes `isOther` and has one column more or less than `solution`. */
function nearestTo(
  model: IntegerModel,
  solution: Solution,
  isOther: (solution: Solution) => boolean
): Solution | undefined {
  const { objective, lower, upper, columnStart, entryRow, entryAmount, rowUpper } = model
  const activity = activityOf(model, solution)
  const fits = (column: number): boolean => {
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (activity[entryRow[k]] + entryAmount[k] > rowUpper[entryRow[k]]) return false
    return true
  }
  const isChosen = (column: number): boolean => solution[column] > lower[column]
  const gainOf = (column: number): number => (isChosen(column) ? -objective[column] : objective[column])
  const moves = indicesWhere(solution.length, (j) => lower[j] < upper[j] && (isChosen(j) || fits(j)))
  for (const column of moves.sort((a, b) => gainOf(b) - gainOf(a))) {
    const changed = solution.slice()
    changed[column] += isChosen(column) ? -1 : 1
    if (isOther(changed)) return changed
  }
  return undefined
}
