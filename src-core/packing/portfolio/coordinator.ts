/**
 * Runs a search on worker threads. The coordinator keeps the clock, watches the boards and ends the
 * threads itself, since HiGHS overruns any limit that it is given. It never searches, so it can always
 * hear Stop.
 */
import { greedy } from '../greedy'
import { quickBound } from '../prices'
import { weightOf, type Family, type Packing } from '../problem'
import { Board } from './board'
import type { Lane, LaneReport, SpawnLane } from './messages'
import type { Engine, SearchOptions } from './options'
import { assemble, type Plan } from './prepare'
import { shared } from './shared'

const LOOK_MILLISECONDS = 10
/** Assembling and checking packings may take about this share of one thread. */
const REPORT_SHARE = 0.04

export interface Standing {
  packing: Packing
  value: number
  /** No packing weighs more. Equal to `value` once that is proved best. */
  bound: number
  engine: Engine
}

export interface SearchOutcome extends Standing {
  ending: 'proved' | 'time' | 'stopped' | 'exhausted'
  /** Sentences on what went wrong on the way. The standing holds all the same. */
  troubles: string[]
}

export interface SearchWatcher {
  signal?: AbortSignal
  /** Hears of better packings and bounds; of a burst of them, only the last. */
  onProgress?: (standing: Standing) => void
}

export function searchPacking(
  family: Family,
  options: SearchOptions,
  spawnLane: SpawnLane,
  { signal, onProgress }: SearchWatcher = {}
): Promise<SearchOutcome> {
  const deadline = performance.now() + options.timeLimit * 1000
  const troubles = new Set<string>()
  const lanes: Lane[] = []
  const busy = new Set<number>()
  let plan: Plan | undefined
  let boards: Board[] = []
  let versions: number[] = []
  let standing: Standing | undefined
  let reported: Standing | undefined
  let quietUntil = 0
  let isOver = false

  /** Brings `standing` up to date with the boards. */
  function look(): void {
    if (!plan) return
    // Bounds are read first: each is posted after the packing that meets it.
    const bound = boards.reduce((sum, board) => sum + board.bound, plan.offset)
    const changed = boards.findIndex((board, at) => board.version !== versions[at])
    if (changed >= 0 || (boards.length === 0 && standing?.value !== bound)) {
      versions = boards.map((board) => board.version)
      const bests = boards.map((board) => board.best())
      const packing = assemble(
        family,
        plan,
        bests.map((best) => best.packing)
      )
      const value = weightOf(family, packing)
      const engine = changed >= 0 ? bests[changed].engine : plan.settled.length > 0 ? 'branch' : 'reduction'
      if (!standing || value > standing.value)
        standing = { packing, value, engine, bound: standing?.bound ?? Number.MAX_SAFE_INTEGER }
    }
    if (standing && bound < standing.bound) standing = { ...standing, bound }
  }

  return new Promise((resolve, reject) => {
    const timer = setInterval(guarded(tick), LOOK_MILLISECONDS)
    const stop = guarded(() => finish('stopped'))

    function guarded<Arguments extends unknown[]>(action: (...args: Arguments) => void) {
      return (...args: Arguments): void => {
        try {
          if (!isOver) action(...args)
        } catch (error) {
          close()
          reject(error instanceof Error ? error : new Error(String(error)))
        }
      }
    }

    function close(): void {
      isOver = true
      clearInterval(timer)
      signal?.removeEventListener('abort', stop)
      for (const lane of lanes) lane.terminate()
    }

    function tick(): void {
      const now = performance.now()
      if (now >= deadline) return finish('time')
      if (plan && boards.every((board) => board.isSolved)) return finish('proved')
      if (busy.size === 0) return finish('exhausted')
      if (now < quietUntil) return
      look()
      if (standing && standing !== reported) onProgress?.((reported = standing))
      quietUntil = now + (performance.now() - now) / REPORT_SHARE
    }

    function finish(ending: SearchOutcome['ending']): void {
      close()
      look()
      if (!standing) {
        const packing = greedy(family)
        standing = { packing, value: weightOf(family, packing), bound: quickBound(family), engine: 'greedy' }
      }
      if (standing.bound < standing.value) throw new Error('The solver stated a bound below its own award.')
      if (standing !== reported) onProgress?.(standing)
      resolve({ ...standing, ending: standing.value === standing.bound ? 'proved' : ending, troubles: [...troubles] })
    }

    function hear(lane: number, report: LaneReport): void {
      if (report.type === 'trouble') troubles.add(report.message)
      if (report.type === 'done') busy.delete(lane)
      if (report.type === 'first') {
        const { packing, bound } = report
        standing = { packing, bound, value: weightOf(family, packing), engine: 'greedy' }
      }
      if (report.type === 'prepared') {
        plan = report.plan
        boards = plan.parts.map(({ problem, board }) => new Board(problem, board))
        versions = boards.map(() => 0)
        if (boards.length > 0) {
          while (lanes.length < options.threads) spawn()
          const seconds = (deadline - performance.now()) / 1000
          const order = { type: 'search', parts: plan.parts, options, seconds } as const
          lanes.forEach((one, at) => one.send({ ...order, lane: at }))
        }
      }
      tick()
    }

    function spawn(): Lane {
      const at = lanes.length
      busy.add(at)
      lanes.push(
        spawnLane({
          report: guarded((report) => hear(at, report)),
          crash: guarded((message) => {
            troubles.add(`A solver thread failed (${message}).`)
            hear(at, { type: 'done' })
          })
        })
      )
      return lanes[at]
    }

    guarded(() => {
      if (signal?.aborted) return finish('stopped')
      signal?.addEventListener('abort', stop)
      spawn().send({ type: 'prepare', family: shared(family), options })
    })()
  })
}
