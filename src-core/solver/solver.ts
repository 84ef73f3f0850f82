/** The one way into the engines. */
import { otherThan } from './other-than'
import { coordinate, type Outcome, type Watch } from './portfolio/coordinator'
import type { SpawnWorker } from './portfolio/messages'
import type { Method, SearchOptions } from './portfolio/options'
import { PortfolioSearch } from './portfolio/search'
import { WorkerPool } from './portfolio/worker-pool'
import { columnCount, type IntegerModel, type Solution } from './problem/model'
import { isFeasible } from './problem/solution'

/** Small problems are solved on the spot, so a long run of them stops this often to hear Stop. */
const BREATH_MILLISECONDS = 30

const UNREPEATABLE = 'The time limit came before the counted work was done, so another run may differ.'

export interface Goal extends Pick<Watch, 'onProgress'> {
  /** It is passed over if it is not feasible. */
  start?: Solution
  /** Solutions that do not count. None may be worth less than one that does. */
  otherThan?: readonly Solution[]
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

  async maximise(given: IntegerModel, goal: Goal = {}): Promise<Outcome> {
    await this.breathe()
    const detour = otherThan(given, goal.otherThan ?? [])
    const { model } = detour
    const options = { ...this.options, method: goal.method ?? 'auto' }
    const isStart = goal.start?.length === columnCount(model) && isFeasible(model, goal.start)
    const search = new PortfolioSearch(model, options, isStart ? goal.start : undefined)
    const found = await coordinate(search, this.pool, {
      deadline: Math.min(this.deadline, goal.deadline ?? Infinity),
      signal: this.signal,
      onProgress: (standing) => goal.onProgress?.(detour.translate(standing))
    })
    for (const trouble of found.troubles) this.troubles.add(trouble)
    if (found.ending === 'time' && options.work !== undefined) this.troubles.add(UNREPEATABLE)
    const outcome = { ...found, ...detour.translate(found) }
    return outcome.value === outcome.bound ? { ...outcome, ending: 'proved' } : outcome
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
