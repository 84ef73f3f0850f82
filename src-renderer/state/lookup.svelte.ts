import { untrack } from 'svelte'
import type { Job, JobKind, Jobs } from '../../src-core/jobs/protocol'
import { messageOf, Stopped, type JobRunner } from './jobs.svelte'

/** The result of a job that follows what a view shows: it is run again when that changes. Make it in a component. */
export class Lookup<Kind extends JobKind> {
  result = $state.raw<Jobs[Kind]['result']>()
  fault = $state<string>()
  isBusy = $state(false)
  private attempt = $state(0)

  constructor(runner: () => JobRunner, wanted: () => Job<Kind> | undefined, label?: string) {
    $effect(() => {
      const job = this.attempt >= 0 ? wanted() : undefined
      this.fault = undefined
      this.result = undefined
      this.isBusy = job !== undefined
      if (!job) return
      const controller = new AbortController()
      const settle = (change: () => void): void => {
        if (controller.signal.aborted) return
        change()
        this.isBusy = false
      }
      // A short wait lets the arrow keys pass over rows without starting a process for each.
      const timer = setTimeout(() => {
        untrack(runner)
          .run(job, { label, signal: controller.signal })
          .then(
            (result) =>
              settle(() => {
                this.result = result
              }),
            (error: unknown) =>
              settle(() => {
                this.fault = error instanceof Stopped ? 'Stopped.' : messageOf(error)
              })
          )
      }, 80)
      return () => {
        clearTimeout(timer)
        controller.abort()
      }
    })
  }

  retry(): void {
    this.attempt++
  }
}
