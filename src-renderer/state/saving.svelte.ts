/** Saving, asking before work is lost, and the copy that survives a crash. */
import { PROJECT_ENDING } from '../../src-core/project/project'
import { safeFileName } from '../../src-core/report/file-name'
import type { Host } from '../host/host'
import type { JobRunner } from './jobs.svelte'
import type { Work } from './work.svelte'

const QUIET_MILLISECONDS = 700

export class Saving {
  private timer?: ReturnType<typeof setTimeout>
  private version = 0

  constructor(
    private readonly host: Host,
    private readonly jobs: JobRunner
  ) {}

  /** The name saved under, or undefined if the user cancelled. */
  async save(work: Work, asksWhere: boolean): Promise<string | undefined> {
    const snapshot = work.snapshot()
    const bytes = await this.jobs.run({ kind: 'pack', request: work.toProject() }, { label: 'Saving' })
    const saved = await this.host.call('saveFile', {
      name: safeFileName(work.title) + PROJECT_ENDING,
      bytes,
      ticket: asksWhere ? undefined : work.ticket
    })
    if (!saved) return undefined
    work.ticket = saved.ticket
    work.markSaved(snapshot)
    return saved.name
  }

  /** Whether the work may be put away. */
  async mayLeave(work: Work | undefined): Promise<boolean> {
    if (!work?.isDirty) return true
    const answer = await this.host.call('askToSave', work.title)
    return answer === 'discard' || (answer === 'save' && (await this.save(work, false)) !== undefined)
  }

  /** Keeps a copy once changes have paused, or drops it when there is nothing unsaved. */
  track(work: Work | undefined, onFault: (error: unknown) => void): void {
    const version = ++this.version
    const project = work?.isDirty ? work.toProject() : undefined
    const keep = async (): Promise<void> => {
      const bytes = project && (await this.jobs.run({ kind: 'pack', request: project }))
      if (version === this.version) await this.host.call('keepRecovery', bytes)
    }
    clearTimeout(this.timer)
    this.timer = setTimeout(() => void keep().catch(onFault), project ? QUIET_MILLISECONDS : 0)
  }
}
