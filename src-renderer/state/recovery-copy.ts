/** The copy of unsaved work that survives a crash. One write is made at a time, and the last is of the newest work. */
import type { SavedWork } from '../../src-core/project/project'
import type { Host } from '../host/host'
import type { JobRunner } from './jobs.svelte'

/** Changes are gathered for this long, which trades a process for each against what a crash can lose. */
const DELAY_MILLISECONDS = 700

export interface Unsaved {
  /** Undefined when all is on disk. */
  content?: SavedWork
  /** The same objects for as long as the content is the same. */
  identity: readonly unknown[]
}

export function areSame(a: readonly unknown[], b: readonly unknown[] | undefined): boolean {
  return a.length === b?.length && a.every((one, at) => one === b[at])
}

export class RecoveryCopy {
  /** Until the copy from an earlier run has been opened or set aside, it must not be touched. */
  isOurs = false
  private kept?: readonly unknown[]
  private timer?: ReturnType<typeof setTimeout>
  private writing: Promise<void> = Promise.resolve()

  constructor(
    private readonly host: Host,
    private readonly jobs: JobRunner,
    private readonly unsaved: () => Unsaved,
    private readonly onFault: (error: unknown) => void
  ) {}

  schedule(): void {
    const { content, identity } = this.unsaved()
    if (!this.isOurs || this.timer !== undefined || areSame(identity, this.kept)) return
    this.timer = setTimeout(
      () => {
        void this.flush()
      },
      content ? DELAY_MILLISECONDS : 0
    )
  }

  /** Resolves once the work as it is now has been kept, or the failure told. */
  flush(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    this.writing = this.writing.then(() => this.write()).catch(this.onFault)
    return this.writing
  }

  private async write(): Promise<void> {
    const { content, identity } = this.unsaved()
    if (areSame(identity, this.kept)) return
    this.kept = undefined
    const bytes = content && (await this.jobs.run({ kind: 'pack', request: content }))
    if (!this.isOurs) return
    await this.host.call('keepRecovery', bytes)
    this.kept = identity
  }
}
