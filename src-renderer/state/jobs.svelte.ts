/** The jobs that are running, and the way to start one. */
import type { Award } from '../../src-core/award/award'
import type { Job, JobEvent, JobKind, Jobs } from '../../src-core/jobs/protocol'
import type { Host } from '../host/host'

/** A job that the user stopped before it had a result. There is nothing to tell them. */
export class Stopped extends Error {}

export interface JobOptions {
  /** With a label, the job shows in the top bar and Stop ends it. */
  label?: string
  signal?: AbortSignal
  onAward?: (award: Award) => void
}

export class JobRunner {
  shown = $state.raw<{ id: number; step: string; stop: () => void }[]>([])
  /** Rises with each Stop, so that a series of jobs can tell that it should end. */
  stops = 0
  private lastId = 0
  private readonly listeners: Partial<Record<number, (event: JobEvent) => void>> = {}

  constructor(private readonly host: Host) {}

  hear(id: number, event: JobEvent): void {
    this.listeners[id]?.(event)
  }

  async run<Kind extends JobKind>(
    job: Job<Kind>,
    { label, signal, onAward }: JobOptions = {}
  ): Promise<Jobs[Kind]['result']> {
    this.lastId++
    const id = this.lastId
    const order = job as Job
    let isStopped = false
    const stop = (): void => {
      isStopped = true
      void this.host.call('stopJob', id)
    }
    if (label) this.shown = [...this.shown, { id, step: label, stop }]
    signal?.addEventListener('abort', stop)
    try {
      return await new Promise((resolve, reject) => {
        this.listeners[id] = (event) => {
          if (event.type === 'step')
            this.shown = this.shown.map((one) => (one.id === id ? { ...one, step: event.step } : one))
          else if (event.type === 'award') onAward?.(event.award)
          // A stopped solve still has its best award to give. Any other stopped job is not wanted.
          else if (isStopped && (event.type === 'failure' || job.kind !== 'solve')) reject(new Stopped())
          else if (event.type === 'result') resolve(event.result)
          else reject(new Error(event.message))
        }
        this.host.call('startJob', { id, job: order }).catch(reject)
      })
    } finally {
      Reflect.deleteProperty(this.listeners, id)
      signal?.removeEventListener('abort', stop)
      if (label) this.shown = this.shown.filter((one) => one.id !== id)
    }
  }

  stop(): void {
    this.stops++
    for (const { stop } of this.shown) stop()
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
