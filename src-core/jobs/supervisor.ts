/** Runs each job in a process or worker of its own, and sees that it ends with one result or failure. */
import type { Job, JobEvent, JobOrder } from './protocol'

export interface Runner {
  send(order: JobOrder): void
  kill(): void
}

export type SpawnRunner = (listener: { event(event: JobEvent): void; exit(): void }) => Runner

/** A job that has not answered Stop by then is ended. Its last award has been sent already. */
const STOP_MILLISECONDS = 700
/** A solve that is this far past its time limit has hung. */
const OVERDUE_SECONDS = 8
const LONGEST_TIMER = 2 ** 31 - 1

export class Supervisor {
  private readonly jobs = new Map<number, { stop(): void; end(): void }>()

  constructor(
    private readonly spawn: SpawnRunner,
    private readonly notify: (id: number, event: JobEvent) => void
  ) {}

  start(id: number, job: Job): void {
    this.jobs.get(id)?.end()
    const timers: ReturnType<typeof setTimeout>[] = []
    let isOver = false
    const end = (last?: JobEvent): void => {
      if (isOver) return
      isOver = true
      timers.forEach(clearTimeout)
      this.jobs.delete(id)
      try {
        runner.kill()
      } catch {
        // It has gone already, which is all that was wanted.
      }
      if (last) this.notify(id, last)
    }
    const fail = (message: string): void => end({ type: 'failure', message })
    const runner = this.spawn({
      event: (event) => {
        if (event.type === 'result' || event.type === 'failure') end(event)
        else if (!isOver) this.notify(id, event)
      },
      exit: () =>
        fail(
          `The ${job.kind === 'solve' ? 'solver' : 'work'} ended unexpectedly. It may have run out of memory, or been ended from outside.`
        )
    })
    this.jobs.set(id, {
      end,
      stop() {
        runner.send({ type: 'stop' })
        timers.push(setTimeout(() => fail('Stopped.'), STOP_MILLISECONDS))
      }
    })
    if (job.kind === 'solve') {
      const overdue = Math.min(LONGEST_TIMER, 1000 * (job.request.terms.timeLimit + OVERDUE_SECONDS))
      timers.push(setTimeout(() => fail('The solver stopped responding, and was ended.'), overdue))
    }
    runner.send({ type: 'start', job })
  }

  stop(id: number): void {
    this.jobs.get(id)?.stop()
  }

  endAll(): void {
    for (const job of [...this.jobs.values()]) job.end()
  }
}
