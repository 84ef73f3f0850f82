/**
 * Several objectives in order of rank: each decides only among the solutions that tie on those before it.
 * As many as stay exact are weighted into one search. The rest follow, with the earlier ones held by rows.
 */
import { commonDivisor } from '../common/divisor'
import { allIndices } from '../common/indices'
import { ceilingOf, floorOf } from './bounds/ceiling'
import { isPacking } from './packing/as-packing'
import type { Outcome, Standing } from './portfolio/coordinator'
import { rolesOf, SLACK, type IntegerModel } from './problem/model'
import { withRows } from './problem/rows'
import { dot } from './problem/solution'
import type { Goal, Solver } from './solver'

/** HiGHS proves in one pass only while a unit of the objective is not far below its tolerance. */
const MOST_FOR_HIGHS = 2 ** 42
const MOST_EXACT = 2 ** 51
/** No sane tender leaves a unit uncovered to save this many times the dearest price of one. */
const HEAVY = 1000

export interface LexicographicStanding extends Pick<Standing, 'solution' | 'engine'> {
  /** Per objective: nothing that ties with `solution` on those before it does better than this. */
  bounds: number[]
}

export interface LexicographicOutcome extends LexicographicStanding, Pick<Outcome, 'ending'> {}

export interface LexicographicGoal extends Omit<Goal, 'onProgress'> {
  onProgress?: (standing: LexicographicStanding) => unknown
}

/** The model's own objective and offset are not used. */
export async function maximiseLexicographic(
  solver: Solver,
  model: IntegerModel,
  objectives: readonly Float64Array[],
  goal: LexicographicGoal = {}
): Promise<LexicographicOutcome> {
  const tiers = objectives.map((objective) => tierOf(model, objective))
  const count = mergeableCount(model, tiers)
  const penalty = count === 1 ? lightPenalty(model, tiers) : undefined
  if (penalty === undefined) return maximiseTiers(solver, model, tiers, exactMerge(model, tiers, count), goal)
  const hopeful = await maximiseTiers(solver, model, tiers, hopefulMerge(model, tiers, penalty), goal)
  if (!hopeful.isRefuted) return hopeful
  return maximiseTiers(solver, model, tiers, exactMerge(model, tiers, 1), {
    ...goal,
    start: hopeful.solution
  })
}

/** Whether the fast path for pure packing can take all the objectives in one search. */
export function fitsOnePacking(model: IntegerModel, objectives: readonly Float64Array[]): boolean {
  if (!isPacking(model)) return false
  const tiers = objectives.map((objective) => tierOf(model, objective))
  return mergeableCount(model, tiers) === tiers.length
}

/** One search for the first `count` tiers. */
interface Merge {
  count: number
  model: IntegerModel
  read(standing: Standing): LexicographicStanding
}

function exactMerge(model: IntegerModel, tiers: readonly Tier[], count: number): Merge {
  return {
    count,
    model: weighted(model, tiers.slice(0, count)),
    read: (standing) => ranked(standing, tiers, count)
  }
}

/** The weight for a unit of the first tier, if that is on slacks, and a weight that is exact can still be heavy. */
function lightPenalty(model: IntegerModel, [first, second]: readonly Tier[]): number | undefined {
  if (!second || !isOnSlacks(model, first) || Math.max(-second.floor, second.ceiling) > MOST_EXACT)
    return undefined
  const { columnStart, entryRow, entryAmount, resourceCount } = model
  const dearest = second.objective.reduce((most, weight, column) => {
    const k = columnStart[column]
    const units = k < columnStart[column + 1] && entryRow[k] < resourceCount ? entryAmount[k] : Infinity
    return Math.max(most, Math.abs(weight) / second.unit / units)
  }, 1)
  const penalty = Math.min(Math.ceil(HEAVY * dearest), Math.floor(MOST_EXACT / (1 - first.floor)))
  return penalty > 2 * dearest ? penalty : undefined
}

/**
 * The first two tiers, where a unit of the first outweighs any column of the second, but not all of them together. A
 * best solution of that is the best of both if it reaches the first tier's ceiling, as in a tender that covers all.
 */
function hopefulMerge(model: IntegerModel, tiers: readonly Tier[], penalty: number): Merge {
  const [first, second] = tiers
  return {
    count: 2,
    model: weighted(model, [first, { ...second, span: penalty }]),
    read({ solution, bound, engine }): LexicographicStanding {
      const bounds = tiers.map(({ ceiling, unit }) => (bound === -Infinity ? bound : ceiling * unit + 0))
      const reached = solution ? dot(first.objective, solution) / first.unit : first.floor
      bounds[1] = Math.min(bounds[1], (bound - penalty * reached) * second.unit)
      return { solution, engine, bounds }
    }
  }
}

/** `isRefuted` says that the merged search was proved, and that this left the first tier open. */
async function maximiseTiers(
  solver: Solver,
  model: IntegerModel,
  tiers: readonly Tier[],
  merge: Merge,
  goal: LexicographicGoal
): Promise<LexicographicOutcome & { isRefuted?: boolean }> {
  const { count } = merge
  const merged = tiers.slice(0, count)
  const rest = tiers.slice(count).map(({ objective }) => objective)
  const now = performance.now()
  const halfway = now + (Math.min(solver.deadline, goal.deadline ?? Infinity) - now) / 2
  const first = await solver.maximise(merge.model, {
    ...goal,
    deadline: rest.length > 0 ? halfway : goal.deadline,
    onProgress: (standing) => goal.onProgress?.(merge.read(standing))
  })
  const standing = merge.read(first)
  const { solution } = first
  const isOpen = solution !== undefined && dot(tiers[0].objective, solution) < standing.bounds[0]
  if (isOpen && first.ending === 'proved') return { ...standing, ending: 'exhausted', isRefuted: true }
  if (rest.length === 0 || !solution) return { ...standing, ending: first.ending }
  if (solver.isOver) return { ...standing, ending: first.ending === 'proved' ? 'time' : first.ending }

  const held = merged.map(({ objective, unit }) => ({
    columns: allIndices(objective.length),
    amounts: objective.map((weight) => weight / unit),
    least: dot(objective, solution) / unit,
    most: Infinity
  }))
  const join = (later: LexicographicStanding): LexicographicStanding => ({
    ...later,
    bounds: [...standing.bounds.slice(0, count), ...later.bounds]
  })
  const second = await maximiseLexicographic(solver, withRows(model, held), rest, {
    ...goal,
    start: solution,
    onProgress: (later) => goal.onProgress?.(join(later))
  })
  return {
    ...join(second),
    ending: first.ending === 'proved' || second.ending === 'stopped' ? second.ending : first.ending
  }
}

interface Tier {
  objective: Float64Array
  /** The greatest common divisor, in which the rest are counted. */
  unit: number
  floor: number
  ceiling: number
  /** How many values it can take. */
  span: number
}

function tierOf(model: IntegerModel, objective: Float64Array): Tier {
  let divisor = 0
  for (let column = 0; column < objective.length && divisor !== 1; column++)
    divisor = commonDivisor(divisor, Math.abs(objective[column]))
  const unit = divisor || 1
  const reduced = unit === 1 ? objective : objective.map((one) => one / unit)
  const ceiling = ceilingOf(model, reduced)
  const floor = Math.min(ceiling, floorOf(model, reduced))
  return { objective, unit, floor, ceiling, span: ceiling - floor + 1 }
}

function mergeableCount(model: IntegerModel, tiers: readonly Tier[]): number {
  if (tiers.length === 1) return 1
  // Prices fix slacks at 0 as soon as a solution has none, so HiGHS seldom sees their tier.
  const unseen = isOnSlacks(model, tiers[0]) ? tiers[0].span : 1
  const most = isPacking(model) ? MOST_EXACT : Math.min(MOST_EXACT, unseen * MOST_FOR_HIGHS)
  const sizeOf = ({ floor, ceiling }: Tier): number => Math.max(-floor, ceiling)
  let span = tiers[0].span
  // A tier that varies little may still be large, as where many units have no bid.
  let size = sizeOf(tiers[0])
  for (let count = 1; count < tiers.length; count++) {
    const tier = tiers[count]
    size = size * tier.span + sizeOf(tier)
    if ((span > 1 && span * tier.span >= most) || size > Number.MAX_SAFE_INTEGER) return count
    span *= tier.span
  }
  return tiers.length
}

function isOnSlacks(model: IntegerModel, { objective }: Tier): boolean {
  const role = rolesOf(model)
  return objective.every((weight, column) => weight === 0 || role[column] === SLACK)
}

/** A unit of each tier outweighs the whole span of those after it. */
function weighted(model: IntegerModel, merged: readonly Tier[]): IntegerModel {
  const objective = new Float64Array(model.upper.length)
  for (const { objective: own, unit, span } of merged)
    for (let column = 0; column < objective.length; column++)
      if (model.upper[column] > 0) objective[column] = objective[column] * span + own[column] / unit
  return { ...model, objective, offset: 0 }
}

/** What a standing of the weighted search says of each tier. */
function ranked(
  { solution, bound, engine }: Standing,
  tiers: readonly Tier[],
  count: number
): LexicographicStanding {
  let left = bound
  const bounds = tiers.map(({ objective, unit, floor, ceiling }, at) => {
    if (at >= count) return ceiling * unit
    if (bound === -Infinity) return bound
    const later = tiers.slice(at + 1, count)
    const place = later.reduce((product, tier) => product * tier.span, 1)
    // What the later tiers add to the weighted value, at least.
    const below = later.reduce((sum, tier) => sum * tier.span + tier.floor, 0)
    const best = Math.max(floor, Math.min(ceiling, Math.floor((left - below) / place)))
    left -= place * (solution ? dot(objective, solution) / unit : best)
    return best * unit + 0
  })
  return { solution, engine, bounds }
}
