/**
 * Runs a search on worker threads. The coordinator keeps the clock, watches the incumbents and ends the
 * threads itself, since HiGHS overruns any limit that it is given. It never searches for more than a few
 * milliseconds, so it can always hear Stop.
 */
import type { Solution } from '../problem/model'
import type { WorkerPool } from './worker-pool'
import type { WorkerReport } from './messages'
import type { Engine } from './options'

const LOOK_MILLISECONDS = 5
/** Assembling and checking solutions may take about this share of one thread. */
const REPORT_SHARE = 0.04
/** Early on, when news matters most, it may take this share. */
const EARLY_REPORT_SHARE = 0.4
const MOST_QUIET_MILLISECONDS = 1500

export interface Standing {
  /** Undefined while no solution is known. The value is then -Infinity. */
  solution?: Solution
  value: number
  /** Nothing is worth more. Equal to `value` once that is proved best. */
  bound: number
  engine: Engine
}

export type Ending = 'proved' | 'time' | 'stopped' | 'exhausted'

export interface Outcome extends Standing {
  ending: Ending
  /** Sentences on what went wrong on the way. The standing holds all the same. */
  troubles: string[]
}

/** A search, as the coordinator drives it. */
export interface Search {
  /** Gives out whatever orders are due. */
  direct(pool: WorkerPool, secondsLeft: number, report?: WorkerReport): void
  isSolved(): boolean
  /** The same object until something changes. With `isLast` there must be an answer. */
  look(isLast: boolean): Standing | undefined
  /** A bound that rests on no engine. */
  ceiling(): number
  /** Tells the threads that nothing more is wanted. */
  abandon(): void
}

export interface Watch {
  /** As `performance.now()` counts. */
  deadline: number
  signal?: AbortSignal
  /** Hears of better solutions and bounds; of a burst of them, only the last. Returns true to end the search. */
  onProgress?: (standing: Standing) => unknown
}

export function coordinate(
  search: Search,
  pool: WorkerPool,
  { deadline, signal, onProgress }: Watch
): Promise<Outcome> {
  const troubles = new Set<string>()
  let reported: Standing | undefined
  const began = performance.now()
  let quietUntil = 0
  let isOver = false

  return new Promise((resolve, reject) => {
    const timer = setInterval(step, LOOK_MILLISECONDS)
    pool.begin(step)
    step()

    function step(report?: WorkerReport): void {
      if (isOver) return
      try {
        if (report?.type === 'trouble') troubles.add(report.message)
        const ending = advance(report)
        if (ending) finish(ending)
      } catch (error) {
        close(false)
        reject(error instanceof Error ? error : new Error(String(error)))
      }
    }

    function advance(report?: WorkerReport): Ending | undefined {
      if (signal?.aborted) return 'stopped'
      if (performance.now() >= deadline) return 'time'
      search.direct(pool, (deadline - performance.now()) / 1000, report)
      if (search.isSolved()) return 'proved'
      if (pool.isIdle) return 'exhausted'
      const now = performance.now()
      if (now < quietUntil) return undefined
      const standing = look(false)
      const isNews = standing !== undefined && standing !== reported
      reported = standing ?? reported
      const isEnough = isNews && onProgress?.(standing) === true
      const cost = performance.now() - now
      const soonEnough = Math.max(cost / EARLY_REPORT_SHARE, (now - began) / 10)
      quietUntil = now + Math.min(MOST_QUIET_MILLISECONDS, cost / REPORT_SHARE, soonEnough)
      return isEnough ? 'exhausted' : undefined
    }

    function look(isLast: boolean): Standing | undefined {
      const standing = search.look(isLast)
      if (!standing || standing.bound >= standing.value) return standing
      troubles.add(
        "One of the solver's engines stated a bound that an award beats, so its bounds were set aside."
      )
      return { ...standing, bound: search.ceiling() }
    }

    function close(mayFinish: boolean): void {
      isOver = true
      clearInterval(timer)
      pool.end(mayFinish)
    }

    function finish(ending: Ending): void {
      close(ending === 'proved' || ending === 'exhausted')
      const standing = look(true)
      search.abandon()
      if (!standing) throw new Error('The search ended with nothing to show.')
      const unproved = ending === 'proved' ? 'exhausted' : ending
      if (standing !== reported) onProgress?.(standing)
      resolve({
        ...standing,
        ending: standing.value === standing.bound ? 'proved' : unproved,
        troubles: [...troubles]
      })
    }
  })
}
