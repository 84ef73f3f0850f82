/**
 * Several objectives in order of rank: each decides only among the choices that tie on those before it.
 * As many as stay exact are weighted into one search. The rest follow, with the earlier ones held by limits.
 */
import type { Outcome, Standing } from './portfolio/coordinator'
import { allIndices } from '../common/indices'
import { type Packing } from '../sets/family'
import { asPacking } from './program/as-packing'
import { BANNED, ceilingOf, quickCeiling, type Program } from './program/program'
import type { Goal, Solver } from './solver'

/** HiGHS proves in one pass only while a unit of the objective is not far below its tolerance. */
const MOST_FOR_HIGHS = 2 ** 42
const MOST_FOR_PACKING = 2 ** 51

export interface LexicographicStanding extends Pick<Standing, 'sets' | 'engine'> {
  /** Per objective: nothing that ties with `sets` on those before it does better than this. */
  bounds: number[]
}

export interface LexicographicOutcome extends LexicographicStanding, Pick<Outcome, 'ending'> {}

export interface LexicographicGoal extends Omit<Goal, 'onProgress'> {
  onProgress?: (standing: LexicographicStanding) => unknown
}

export function sumOver(objective: Float64Array, sets: Packing): number {
  return sets.reduce((sum, s) => sum + objective[s], 0)
}

/** The program's `absence` weights count in the last objective. Its own `weight` is not used. */
export async function maximiseLexicographic(
  solver: Solver,
  program: Program,
  objectives: readonly Float64Array[],
  goal: LexicographicGoal = {}
): Promise<LexicographicOutcome> {
  const { tiers, count, span } = weigh(program, objectives)
  const merged = tiers.slice(0, count)
  const rest = objectives.slice(count)
  const weight = objectives[0].map((_, s) =>
    program.state[s] === BANNED
      ? 0
      : merged.reduce((sum, { objective, unit, span: own }) => sum * own + objective[s] / unit, 0)
  )
  const lastUnit = merged[count - 1].unit
  const absence =
    rest.length > 0
      ? undefined
      : program.absence && new Map([...program.absence].map(([owner, worth]) => [owner, worth / lastUnit]))

  const rank = ({ sets, bound, engine }: Standing): LexicographicStanding => {
    let left = bound
    let place = span
    const bounds = merged.map(({ objective, unit, span: own, floor, ceiling }, at) => {
      place = Math.round(place / own)
      // What the objectives after this one can take off the merged value, at most.
      const below = merged.slice(at + 1).reduce((sum, tier) => sum * tier.span + tier.floor, 0)
      const best = Math.max(floor, Math.min(ceiling, Math.floor((left - below) / place)))
      left -= place * (sets ? sumOver(objective, sets) / unit : best)
      return bound === -Infinity ? bound : best * unit
    })
    return {
      sets,
      engine,
      bounds: [...bounds, ...tiers.slice(count).map(({ ceiling, unit }) => ceiling * unit)]
    }
  }
  const now = performance.now()
  const deadline =
    rest.length > 0 ? now + (Math.min(solver.deadline, goal.deadline ?? Infinity) - now) / 2 : goal.deadline
  const first = await solver.maximise(
    { ...program, weight, absence },
    { ...goal, deadline, onProgress: (standing) => goal.onProgress?.(rank(standing)) }
  )
  const standing = rank(first)
  const { sets } = first
  if (rest.length === 0 || !sets || solver.isOver)
    return {
      ...standing,
      ending: rest.length > 0 && sets && first.ending === 'proved' ? 'time' : first.ending
    }

  const held = merged.map(({ objective }) => ({
    sets: allIndices(objective.length),
    amounts: objective,
    least: sumOver(objective, sets),
    most: Infinity
  }))
  const join = (later: LexicographicStanding): LexicographicStanding => ({
    ...later,
    bounds: [...standing.bounds.slice(0, count), ...later.bounds]
  })
  const second = await maximiseLexicographic(
    solver,
    { ...program, limits: [...program.limits, ...held] },
    rest,
    {
      ...goal,
      start: sets,
      onProgress: (later) => goal.onProgress?.(join(later))
    }
  )
  return {
    ...join(second),
    ending: first.ending === 'proved' || second.ending === 'stopped' ? second.ending : first.ending
  }
}

/** Whether the packing portfolio can take all the objectives in one search. */
export function fitsOnePacking(program: Program, objectives: readonly Float64Array[]): boolean {
  return isPacking(program) && weigh(program, objectives).count === objectives.length
}

export function isPacking(program: Program): boolean {
  return asPacking({ ...program, weight: program.weight.map(() => 1), otherThan: [] }) !== undefined
}

/** The first `count` objectives go into one search, where together they take `span` values. */
function weigh(
  program: Program,
  objectives: readonly Float64Array[]
): { tiers: Tier[]; count: number; span: number } {
  const tiers = objectives.map((objective, at) => tierOf(program, objective, at === objectives.length - 1))
  const most = tiers.length > 1 && isPacking(program) ? MOST_FOR_PACKING : MOST_FOR_HIGHS
  let count = 1
  let span = tiers[0].span
  while (count < tiers.length && (span === 1 || span * tiers[count].span < most)) span *= tiers[count++].span
  return { tiers, count, span }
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

function tierOf(program: Program, objective: Float64Array, isLast: boolean): Tier {
  const absence = isLast ? program.absence : undefined
  let unit = 0
  for (let s = 0; s < objective.length && unit !== 1; s++) unit = divisor(unit, Math.abs(objective[s]))
  unit = [...(absence?.values() ?? [])].reduce(divisor, unit) || 1
  const reduced = unit === 1 ? objective : objective.map((one) => one / unit)
  const bonus = absence && new Map([...absence].map(([owner, worth]) => [owner, worth / unit]))
  const ceiling = quickCeiling({ ...program, weight: reduced, absence: bonus })
  const floor =
    0 -
    ceilingOf(
      program,
      reduced.map((one) => -one)
    )
  return { objective, unit, floor, ceiling, span: ceiling - floor + 1 }
}

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b)
}
