/** The one way into the engines: it takes any program, and uses the packing portfolio wherever it can. */
import { coordinate, type Outcome, type Standing, type Watch } from './portfolio/coordinator'
import { WorkerPool } from './portfolio/worker-pool'
import type { SpawnWorker } from './portfolio/messages'
import type { Method, SearchOptions } from './portfolio/options'
import { PackingSearch } from './portfolio/packing-search'
import { ProgramSearch } from './portfolio/program-search'
import { indicesWhere } from '../common/indices'
import { type Packing } from '../sets/family'
import { asPacking, type PackingForm } from './program/as-packing'
import { marksOf } from '../common/indices'
import { fitsIn, FREE, isFeasible, quickCeiling, roomLeft, valueOf, type Program } from './program/program'

/** Small problems are solved on the spot, so a long run of them stops this often to hear Stop. */
const BREATH_MILLISECONDS = 30

export interface Goal extends Pick<Watch, 'onProgress'> {
  /** A choice to start from. It is passed over if it does not obey the program. */
  start?: Packing
  method?: Method
  /** An earlier end than the solver's own. */
  deadline?: number
}

export class Solver {
  readonly troubles = new Set<string>()
  private readonly pool: WorkerPool
  private lastBreath = performance.now()

  constructor(
    spawnWorker: SpawnWorker,
    private readonly options: Omit<SearchOptions, 'method'>,
    readonly deadline: number,
    readonly signal?: AbortSignal
  ) {
    this.pool = new WorkerPool(spawnWorker)
  }

  get isOver(): boolean {
    return this.signal?.aborted === true || performance.now() >= this.deadline
  }

  async maximise(program: Program, goal: Goal = {}): Promise<Outcome> {
    await this.breathe()
    const options = { ...this.options, method: goal.method ?? 'auto' }
    const watch = { deadline: Math.min(this.deadline, goal.deadline ?? Infinity), signal: this.signal }
    const start = goal.start && isFeasible(program, goal.start) ? goal.start : undefined
    const prize = prizeFor(program)
    const form = prize === undefined ? undefined : asPacking(program, prize)
    let outcome: Outcome
    if (form) {
      const translate = translator(program, form)
      const search = new PackingSearch(form.family, options, start && form.fromChoice(start))
      const packed = await coordinate(search, this.pool, {
        ...watch,
        onProgress: (standing) => goal.onProgress?.(translate(standing))
      })
      outcome = { ...packed, ...translate(packed) }
      if (outcome.value === outcome.bound) outcome.ending = 'proved'
    } else
      outcome = await coordinate(new ProgramSearch(program, options, start), this.pool, {
        ...watch,
        onProgress: goal.onProgress
      })
    for (const trouble of outcome.troubles) this.troubles.add(trouble)
    return outcome
  }

  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreath < BREATH_MILLISECONDS) return
    await new Promise((resolve) => setTimeout(resolve))
    this.lastBreath = performance.now()
  }

  close(): void {
    this.pool.dismiss()
  }
}

/**
 * More than can be lost by leaving out one set of each `otherThan` choice, which must all be best choices.
 * Undefined where the packing form would not cover every other choice, or would not be exact.
 */
function prizeFor(program: Program): number | undefined {
  const others = (program.otherThan ?? []).map((other) => other.filter((s) => program.state[s] === FREE))
  if (others.length === 0) return 0
  if (program.absence || others.some((free) => free.length === 0 || free.some((s) => program.weight[s] <= 0)))
    return undefined
  const prize = 1 + others[0].reduce((least, s) => Math.min(least, program.weight[s]), Infinity)
  return quickCeiling(program) + prize * others.length < Number.MAX_SAFE_INTEGER ? prize : undefined
}

function translator(program: Program, form: PackingForm): (standing: Standing) => Standing {
  const nearby = (program.otherThan ?? []).map((other) => nearestTo(program, other))
  const near = nearby.sort((a, b) => valueOf(program, b) - valueOf(program, a)).at(0)
  return ({ sets = new Int32Array(), bound, engine }) => {
    let choice = form.toChoice(sets)
    if (near && (!isFeasible(program, choice) || valueOf(program, choice) < valueOf(program, near)))
      choice = near
    const value = valueOf(program, choice)
    return {
      sets: choice,
      value,
      bound: near ? Math.max(bound + form.offset, valueOf(program, near)) : bound + form.offset,
      engine
    }
  }
}

/** The best choice with one set more or less than `other`. The packing form sees no choice with a set more. */
function nearestTo(program: Program, other: Packing): Packing {
  const { state, weight } = program
  const room = roomLeft(program, other)
  const isChosen = marksOf(state.length, other)
  const change = (s: number): number => (isChosen[s] ? -weight[s] : weight[s])
  const moves = indicesWhere(
    state.length,
    (s) => state[s] === FREE && (isChosen[s] === 1 || fitsIn(program, s, room))
  )
  isChosen[moves.reduce((a, b) => (change(b) > change(a) ? b : a))] ^= 1
  return indicesWhere(state.length, (s) => isChosen[s] === 1)
}
