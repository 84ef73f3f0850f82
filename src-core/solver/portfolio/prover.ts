import type { Highs } from 'highs'
import type { Steps } from '../../common/steps'
import { searchMip, type MipOptions, type MipWatcher } from '../exact/mip'
import type { IntegerModel } from '../problem/model'
import type { WorkerHost } from './messages'
import { REST } from './scheduler'

/** Beyond this many entries HiGHS takes a gigabyte and does not finish its first relaxation. */
export const MOST_MIP_ENTRIES = 1_000_000

/** The local search supplies the solutions, so most of HiGHS's own heuristics, and its restarts, only cost time. */
export const BESIDE_LOCAL_SEARCH: MipOptions = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false
}

/**
 * HiGHS as one thread has it: running one search at a time, and none once it has failed. Loading it takes longer than
 * many auctions do, so that waits until a task asks for it.
 */
export class Prover {
  isBusy = false
  isSound = true
  /** Whether a task waits for the thread to call `load`. */
  isAwaited = false
  private highs: Highs | undefined

  constructor(
    private readonly host: Pick<WorkerHost, 'loadHighs' | 'highsFailed'>,
    /** How many parts wait for it. */
    readonly openParts: () => number
  ) {}

  /** Waits until HiGHS is loaded, or has failed to. */
  *ready(): Steps {
    while (this.isSound && !this.highs) {
      this.isAwaited = true
      yield REST
    }
  }

  async load(): Promise<void> {
    this.isAwaited = false
    try {
      this.highs = await this.host.loadHighs()
    } catch (error) {
      this.fail(error)
    }
  }

  /** It must be `ready`. */
  search(model: IntegerModel, size: number, watcher: MipWatcher, options: MipOptions): void {
    if (!this.highs) return
    this.isBusy = true
    try {
      searchMip(this.highs, model, size, watcher, options)
    } catch (error) {
      this.fail(error)
    }
    this.isBusy = false
  }

  /** Runs an engine that calls HiGHS for moments at a time. Undefined if HiGHS is busy, or has failed. */
  *run<Result>(engine: (highs: Highs) => Steps<Result>): Steps<Result | undefined> {
    yield* this.ready()
    if (!this.highs || this.isBusy) return undefined
    this.isBusy = true
    try {
      return yield* engine(this.highs)
    } catch (error) {
      this.fail(error)
      return undefined
    } finally {
      this.isBusy = false
    }
  }

  private fail(error: unknown): void {
    this.highs = undefined
    this.isSound = false
    this.host.highsFailed(error)
  }
}
