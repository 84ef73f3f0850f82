/**
 * Diving: settle the columns that the relaxation is surest of, find new prices for what is left, and repeat. Noise in
 * the choice makes each dive another.
 */
import { indicesWhere } from '../../common/indices'
import { descending } from '../../common/order'
import type { Random } from '../../common/random'
import type { Steps } from '../../common/steps'
import { Volume } from '../bounds/volume'
import { narrowed, type PricedModel } from '../presolve/priced-model'
import {
  columnCount,
  DECISION,
  domainOf,
  entryCount,
  indicatorsOf,
  rolesOf,
  type Domain
} from '../problem/model'
import type { IntegerModel } from '../problem/model'
import { raiseInOrder } from './greedy'

/** Each level of a dive settles this share of the undecided decisions, or of the indicators, and takes these steps. */
const [DECISIONS_A_LEVEL, INDICATORS_A_LEVEL, STEPS_A_LEVEL] = [0.15, 0.3, 40]
/** Prices that had come to rest start again with this step. */
const LEAST_STEP = 0.01

/** A submodel whose prices have been worked on. */
export interface RelaxedModel extends PricedModel {
  /** The estimate of the linear relaxation's solution. */
  readonly average: Float64Array
  /** About the most that a solution can be worth. */
  readonly estimate: number
  /** The step that the search for prices had come to. */
  readonly step: number
}

export interface Dive {
  readonly random: Random
  /** How far chance may move a column's share, from 0 to 1. */
  readonly noise: number
  /** The dive is given up once it cannot reach this. */
  readonly target: number
}

/** An indicator is taken as settled within this of 0 or 1. */
const SETTLED = 0.03

export function* reprice(
  problem: PricedModel,
  step: number,
  count: number,
  target: number
): Steps<RelaxedModel> {
  const { model } = problem
  const volume = new Volume(problem, { step: Math.max(LEAST_STEP, step), blend: 0.15 })
  yield* volume.descend(count, target - model.offset)
  const relaxed = { ...problem, ...volume.prices(), estimate: model.offset + volume.value, step: volume.step }
  volume.dispose()
  yield 10 * entryCount(model)
  return relaxed
}

/** The submodel in which every indicator is settled: in a tender, a line-up of bidders. */
export function settleIndicators(start: RelaxedModel, dive: Dive): Steps<RelaxedModel | undefined> {
  return descend(start, dive, (problem) => nextIndicators(problem, dive))
}

/** The submodel in which at most `open` columns are left. */
export function settleDecisions(
  start: RelaxedModel,
  dive: Dive,
  open: number
): Steps<RelaxedModel | undefined> {
  return descend(start, dive, (problem) =>
    columnCount(problem.model) > open ? nextDecisions(problem, dive) : undefined
  )
}

function* descend(
  start: RelaxedModel,
  { target }: Dive,
  next: (problem: RelaxedModel) => Domain | undefined
): Steps<RelaxedModel | undefined> {
  let problem = start
  for (let domain = next(problem); domain; domain = next(problem)) {
    const child = narrowed(problem, domain)
    yield 30 * entryCount(problem.model)
    if (!child) return undefined
    problem = yield* reprice(child, problem.step, STEPS_A_LEVEL, target)
    if (problem.estimate < target) return undefined
  }
  return problem
}

function nextIndicators({ model, average }: RelaxedModel, dive: Dive): Domain | undefined {
  const indicators = surestFirst(average, indicatorsOf(model), dive)
  if (indicators.length === 0) return undefined
  const domain = domainOf(model)
  const undecided = indicators.filter((j) => average[j] >= SETTLED && average[j] <= 1 - SETTLED)
  const mass = undecided.reduce((sum, j) => sum + average[j], 0)
  const sure = indicators.filter((j) => average[j] > 1 - SETTLED)
  const picks = Int32Array.from([...sure, ...undecided.subarray(0, Math.ceil(INDICATORS_A_LEVEL * mass))])
  for (const column of indicators) if (average[column] < SETTLED) domain.upper[column] = 0
  return holding(model, domain, picks, average)
}

function nextDecisions({ model, average }: RelaxedModel, dive: Dive): Domain | undefined {
  const role = rolesOf(model)
  const used = indicesWhere(role.length, (j) => role[j] === DECISION && average[j] > SETTLED)
  if (used.length === 0) return undefined
  const mass = used.reduce((sum, j) => sum + Math.min(1, average[j]), 0)
  const picks = surestFirst(average, used, dive).subarray(0, Math.ceil(DECISIONS_A_LEVEL * mass))
  return holding(model, domainOf(model), picks, average)
}

function surestFirst(average: Float64Array, columns: Int32Array, { random, noise }: Dive): Int32Array {
  const shares = Float64Array.from(columns, (j) => Math.min(1, average[j]) * (1 - noise * random.next()))
  return descending(shares).map((at) => columns[at])
}

/** Holds each of `picks` at its estimate or above, or at 0 if the ones before it leave no room. */
function holding(model: IntegerModel, domain: Domain, picks: Int32Array, average: Float64Array): Domain {
  const upper = model.upper.map((most, column) => Math.min(most, Math.max(1, Math.floor(average[column]))))
  const filled = raiseInOrder({ ...model, upper }, picks, model.lower)
  for (const column of picks) {
    if (filled[column] > 0) domain.lower[column] = filled[column]
    else if (column === picks[0]) domain.upper[column] = 0
  }
  return domain
}
