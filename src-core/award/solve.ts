/** From an auction and its terms to the award: the search, then ties, then payments, within one time limit. */
import type { Highs } from 'highs'
import { bidCount, type Auction } from '../auction/auction'
import { money } from '../auction/money'
import { Refusal } from '../auction/refusal'
import type { Terms } from '../auction/terms'
import type { SpawnLane } from '../packing/portfolio/messages'
import type { Method } from '../packing/portfolio/options'
import { indicesWhere, type Packing } from '../packing/problem'
import { asPacking } from '../packing/program/as-packing'
import { BANNED, REQUIRED, withState } from '../packing/program/program'
import { isPacking, maximiseRanked, sumOver, type Ranked } from '../packing/ranked'
import { Solver } from '../packing/solver'
import type { Allocation, Award, Moment } from './award'
import { findConflict } from './conflict'
import { fill } from './fill'
import { checked, modelOf, type Model } from './model'
import { paymentsOf, priceAward, winnersOf } from './payments/payments'
import { breakTies } from './ties'

/** What the core needs from whatever it runs on. */
export interface Platform {
  spawnLane: SpawnLane
  loadHighs: () => Promise<Highs>
  cores: number
}

export interface SolveRequest {
  auction: Auction
  terms: Terms
  method?: Method
  threads?: number
  /** A budget of counted work in place of the clock, for each search. */
  work?: number
  /** Winners of an earlier award to start from. */
  start?: Int32Array
  /** Whether to find what single-lot bids alone would bring, for the charts. */
  withSingles?: boolean
}

export interface Listener {
  signal?: AbortSignal
  onStep?: (step: string) => void
  /** Each award has passed the checker, and stands if nothing more comes. */
  onAward?: (award: Award) => void
}

/** More threads than this cost memory and gain little. */
const MOST_THREADS = 16
const MOST_MOMENTS = 600

export function solverFor(
  platform: Platform,
  { terms, threads, work }: Omit<SolveRequest, 'auction'>,
  signal?: AbortSignal
): Solver {
  const options = { threads: threads ?? Math.min(MOST_THREADS, platform.cores), seed: terms.seed, work }
  return new Solver(platform.spawnLane, options, performance.now() + terms.timeLimit * 1000, signal)
}

export async function solveAuction(
  request: SolveRequest,
  platform: Platform,
  listener: Listener = {}
): Promise<Award> {
  const { auction, terms, method = 'auto' } = request
  const tell = listener.onStep ?? ((): void => {})
  const began = performance.now()
  const seconds = (): number => (performance.now() - began) / 1000
  const solver = solverFor(platform, request, listener.signal)
  try {
    const model = modelOf(auction, terms)
    const { program, objectives } = model
    if (['branch', 'near-boolean', 'ls-with-cost'].includes(method) && !asPacking(program))
      throw new Refusal(
        `The ${method} method takes no quantities or counting rules. Use auto, local, greedy or mip.`
      )
    // Single-lot bids are settled at once in pure packing. Under counting rules they wait for spare time.
    const isQuick = request.withSingles === true && isPacking(program)
    const singles = isQuick ? await bestOfSingles(solver, model, 0.5) : undefined
    let history: Moment[] = []
    const report = (ranked: Ranked): Award => {
      const award = awardOf(model, ranked, seconds())
      const { objective, bound, uncovered } = award
      if (history.length >= MOST_MOMENTS) history = history.filter((_, at) => at % 2 === 0)
      if (ranked.sets)
        history = [...history, { seconds: award.seconds, objective, bound, uncovered, engine: ranked.engine }]
      return { ...award, singles, history }
    }
    tell('Searching')
    const outcome = await maximiseRanked(solver, program, objectives, {
      method,
      start: request.start,
      onProgress: (ranked) => void listener.onAward?.(report(ranked))
    })
    let award = report(outcome)

    if (award.status === 'infeasible') {
      tell('Finding the rules that conflict')
      award.conflict = await findConflict(solver, model)
    }
    if (award.status === 'optimal' && outcome.sets && terms.ties === 'break') {
      tell('Checking for ties')
      const deadline = terms.pricing === 'bid' ? solver.deadline : (performance.now() + solver.deadline) / 2
      const best = objectives.every(
        (one) => sumOver(one, award.winners) === sumOver(one, outcome.sets as Packing)
      )
        ? outcome.sets
        : award.winners
      const { tie, sets, runnerUp } = await breakTies(solver, model, best, deadline)
      if (tie !== 'unchecked')
        award = {
          ...award,
          ...checked(model, sets),
          ...paid(model, sets),
          tie,
          runnerUp: runnerUp && checked(model, runnerUp)
        }
      else if (runnerUp)
        award.warnings = [
          'Another award ties with this one, but the search ended before the draw between them was complete.'
        ]
      listener.onAward?.(award)
    }
    if (award.status === 'optimal' && terms.pricing !== 'bid') {
      const payments = await priceAward(solver, model, award.winners, platform.loadHighs, tell)
      const why =
        'The payments rest on further awards without some winners, and the search ended before those were proved.'
      award = { ...award, payments: payments ?? null, whyNoPayments: payments ? undefined : why }
    }
    if (request.withSingles && !isQuick && award.status === 'optimal') {
      tell('Comparing with single-lot bids')
      award.singles = await bestOfSingles(solver, model, 3)
    }
    const isComplete =
      award.status === 'infeasible' ||
      (award.status === 'optimal' && award.payments && (award.tie !== 'unchecked' || terms.ties === 'skip'))
    const cutShort = listener.signal?.aborted ? 'stopped' : solver.isOver ? 'time' : 'exhausted'
    return {
      ...award,
      ending: isComplete ? 'proved' : cutShort,
      seconds: seconds(),
      warnings: [...award.warnings, ...solver.troubles]
    }
  } finally {
    solver.close()
  }
}

function awardOf(model: Model, { sets, bounds }: Ranked, seconds: number): Award {
  const { sign, allReserves, allUnreserved, cover } = model
  const gainBound = bounds[bounds.length - 1]
  const common = {
    tie: 'unchecked',
    ending: 'running',
    seconds,
    history: [],
    warnings: []
  } satisfies Partial<Award>
  const toBound = (gain: number): number =>
    Math.max(0, Math.min(Number.MAX_SAFE_INTEGER, allReserves + sign * gain))
  const leastUncovered = sign < 0 ? Math.max(0, Math.min(allUnreserved, allUnreserved - bounds[0])) : 0
  if (!sets) {
    const isProved = bounds[0] === -Infinity
    const nothing = {
      winners: new Int32Array(),
      total: money(0),
      objective: money(0),
      uncovered: allUnreserved
    }
    const bound = money(isProved || sign < 0 ? 0 : toBound(gainBound))
    return {
      ...common,
      ...nothing,
      status: isProved ? 'infeasible' : 'unknown',
      bound,
      leastUncovered,
      payments: null,
      whyNoPayments: 'There is no award.'
    }
  }
  const filled = fill(model, sets)
  const allocation = checked(model, filled)
  // The bound on cost holds for any award that covers at least as much as `sets`, so for the filled one too.
  const bound = money(toBound(gainBound))
  if (sign * (bound - allocation.objective) < 0 || (sign < 0 && sumOver(cover, filled) > bounds[0]))
    throw new Error('The solver stated a bound that its own award beats.')
  const isProved = bound === allocation.objective && (sign > 0 || allocation.uncovered === leastUncovered)
  return {
    ...common,
    ...allocation,
    ...paid(model, filled),
    status: isProved ? 'optimal' : 'feasible',
    bound,
    leastUncovered
  }
}

function paid(model: Model, sets: Packing): Pick<Award, 'payments' | 'whyNoPayments'> {
  if (model.terms.pricing === 'bid')
    return { payments: paymentsOf(model, winnersOf(model, sets.slice().sort())) }
  return {
    payments: null,
    whyNoPayments: 'These payments need an award that is proved best, and they have not been worked out.'
  }
}

async function bestOfSingles(solver: Solver, model: Model, seconds: number): Promise<Allocation | undefined> {
  const { auction, program, objectives } = model
  const { lotStart } = auction.bids
  const packages = indicesWhere(bidCount(auction), (bid) => lotStart[bid + 1] - lotStart[bid] > 1)
  if (
    packages.length === 0 ||
    packages.length === bidCount(auction) ||
    packages.some((bid) => program.state[bid] === REQUIRED)
  )
    return undefined
  const now = performance.now()
  const deadline = now + Math.min(1000 * seconds, (solver.deadline - now) / 10)
  const { sets, ending } = await maximiseRanked(solver, withState(program, BANNED, packages), objectives, {
    deadline
  })
  return sets && ending === 'proved' ? checked(model, sets) : undefined
}
