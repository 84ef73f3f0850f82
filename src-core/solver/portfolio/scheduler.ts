/**
 * Shares one thread among tasks. Each task says how much of the thread it deserves just now, and the one
 * furthest behind its share runs next, for a few milliseconds.
 *
 * A task that cannot yield, as HiGHS cannot, calls `pause` instead, and the others run inside that call.
 */
import type { Steps } from '../../common/steps'
import type { Clock } from './clock'

export interface Task {
  readonly steps: Steps
  /** Its weight against the thread's other tasks; 0 while it has nothing to do. */
  share(): number
}

interface Entry {
  readonly task: Task
  readonly isMoot: () => boolean
  /** Seconds used, each divided by the share at the time. */
  charged: number
}

const SLICE = 2e6
const IDLE_MILLISECONDS = 2

export class Scheduler {
  private entries: Entry[] = []
  private running: Entry | undefined
  private since = 0
  /** The `charged` of the entry last chosen. No entry may lag far behind it, to hoard time. */
  private pace = 0

  constructor(private readonly clock: Clock) {}

  add(task: Task, isMoot: () => boolean): void {
    this.entries.push({ task, isMoot, charged: 0 })
  }

  /** Runs until the time or the tasks are at an end, or `isInterrupted` says so. It can then be run again. */
  run(isInterrupted = (): boolean => false): void {
    const sleeper = new Int32Array(new SharedArrayBuffer(4))
    while (this.clock.remaining > 0 && !isInterrupted()) {
      const entry = this.choose()
      if (entry) this.runSlice(entry)
      else if (this.entries.length === 0) return
      else {
        Atomics.wait(sleeper, 0, 0, IDLE_MILLISECONDS)
        this.clock.charge(IDLE_MILLISECONDS * 1e6)
      }
    }
  }

  /** Lets the other tasks catch up with the running one. Returns false if that one should end. */
  pause(work: number): boolean {
    const paused = this.running
    if (!paused) throw new Error('pause() outside a task')
    this.clock.charge(work)
    this.settle(paused)
    const isWanted = (): boolean => this.clock.remaining > 0 && !paused.isMoot()
    for (let entry = this.choose(); entry && entry !== paused && isWanted(); entry = this.choose())
      this.runSlice(entry)
    this.running = paused
    this.since = this.clock.elapsed
    return isWanted()
  }

  /** The part of the thread that `task` gets at present. */
  portion(task: Task): number {
    return task.share() / this.entries.reduce((sum, entry) => sum + entry.task.share(), 0) || 0
  }

  private choose(): Entry | undefined {
    this.entries = this.entries.filter((entry) => !entry.isMoot())
    let chosen: Entry | undefined
    let soonest = Infinity
    for (const entry of this.entries) {
      const share = entry.task.share()
      if (share === 0) continue
      entry.charged = Math.max(entry.charged, this.pace - 0.01)
      // Its place in line is where its next slice would end, so a share that rises takes effect at once.
      const due = entry.charged + SLICE / 1e9 / share
      if (due < soonest) [chosen, soonest] = [entry, due]
    }
    if (chosen) this.pace = Math.max(this.pace, chosen.charged)
    return chosen
  }

  private runSlice(entry: Entry): void {
    this.running = entry
    this.since = this.clock.elapsed
    for (let work = 0; work < SLICE;) {
      const step = entry.task.steps.next()
      if (step.done) {
        this.entries = this.entries.filter((other) => other !== entry)
        break
      }
      work += step.value
      this.clock.charge(step.value)
    }
    this.settle(entry)
  }

  private settle(entry: Entry): void {
    entry.charged += (this.clock.elapsed - this.since) / Math.max(entry.task.share(), 0.01)
  }
}

/** Yielded by a task to hand back the rest of its slice. */
export const REST = SLICE
