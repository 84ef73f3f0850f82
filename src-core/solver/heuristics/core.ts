/** The core of a model: the columns nearest to paying their prices, among which good solutions nearly always lie. */
import { descending } from '../../common/order'
import { dualBound, type DualBound } from '../bounds/lagrangian'
import { narrowed, type PricedModel } from '../presolve/priced-model'
import { gather } from '../presolve/submodel'
import { admit, DECISION, domainOf, rolesOf, type IntegerModel, type Solution } from '../problem/model'
import type { RelaxedModel } from './dive'

export interface Core extends PricedModel {
  /** Its decisions, from the least loss to the greatest. */
  readonly order: Int32Array
  readonly bound: DualBound
  readonly average: Float64Array
  /** What a typical second choice loses: the scale of the decisions that are left. */
  readonly unit: number
}

/** The relaxation uses a column if it takes this much of it. */
const USED = 0.02
/** Even the narrowest core has this many columns more, so that a small model is searched whole. */
const SPARE_COLUMNS = 100
/** A row whose price is still too low would otherwise have no column to fill it. */
const FAVOURITES_A_ROW = 3

/** The decisions, from the least loss to the greatest. */
export function byLoss(model: IntegerModel, { raise }: DualBound): Int32Array {
  const role = rolesOf(model)
  return descending(raise.map((loss) => -loss)).filter((column) => role[column] === DECISION)
}

/** About how many columns a solution has: those that the relaxation uses, or one for each row that it prices. */
export function supportSize({ average }: RelaxedModel): number {
  return average.reduce((count, taken) => count + Number(taken > USED), 0)
}

/** It has `breadth` columns for each that the relaxation uses, and holds `solution` too. */
export function coreOf(problem: RelaxedModel, breadth: number, solution?: Solution): Core | undefined {
  const { model, isKept, price } = problem
  const whole = dualBound(model, isKept, price)
  const ranked = byLoss(model, whole)
  const support = supportSize(problem)
  const domain = domainOf(model)
  const isFavourite = favouritesOf(model, ranked)
  for (const column of ranked.subarray(Math.min(ranked.length, breadth * support + SPARE_COLUMNS)))
    if (problem.average[column] <= USED && !isFavourite[column]) domain.upper[column] = 0
  if (solution) admit(domain, solution)
  const core = narrowed(problem, domain)
  if (!core?.ancestry) return undefined
  const bound = dualBound(core.model, core.isKept, core.price)
  const order = byLoss(core.model, bound)
  const losing = order.filter((column) => bound.raise[column] > 0)
  const typical = losing[Math.min(support, losing.length >> 1)]
  return {
    ...core,
    order,
    bound,
    average: gather(problem.average, core.ancestry.columnOrigin),
    unit: losing.length > 0 ? bound.raise[typical] : 1
  }
}

/** For each column, whether it is among the first few of a row that must be filled. */
function favouritesOf({ columnStart, entryRow, rowLower }: IntegerModel, ranked: Int32Array): Uint8Array {
  const wanted = Int32Array.from(rowLower, (least) => (least > 0 ? FAVOURITES_A_ROW : 0))
  const isFavourite = new Uint8Array(columnStart.length - 1)
  for (const column of ranked)
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      if (wanted[entryRow[k]] === 0) continue
      wanted[entryRow[k]]--
      isFavourite[column] = 1
    }
  return isFavourite
}

/** Its decisions that the relaxation uses, the most used first. */
export function mostUsed({ order, average }: Core): Int32Array {
  const used = order.filter((column) => average[column] > USED)
  return descending(gather(average, used)).map((at) => used[at])
}
