/** The window's state as a whole: what is open, which view shows it, and what there is to tell the user. */
import type { Notice } from '../../src-core/shell/channels'
import type { Host } from '../host/host'
import { perform } from './actions'
import type { Intake } from './intake.svelte'
import { JobRunner, messageOf, Stopped } from './jobs.svelte'
import { openFiles } from './opening'
import { Saving } from './saving.svelte'
import { Solving } from './solving.svelte'
import { Work } from './work.svelte'

export type View = 'bids' | 'rules' | 'award' | 'compare' | 'report' | 'method'

export interface Message {
  text: string
  details: readonly string[]
  isFault: boolean
}

export class Session {
  readonly jobs: JobRunner
  readonly solving: Solving
  readonly saving: Saving
  work = $state.raw<Work>()
  /** While there is one, the Import view is shown. */
  intake = $state.raw<Intake>()
  view = $state<View>('bids')
  messages = $state.raw<Message[]>([])
  /** Until then, the copy of unsaved work from the last run must be left alone. */
  hasStarted = $state(false)

  constructor(readonly host: Host) {
    this.jobs = new JobRunner(host)
    this.solving = new Solving(this.jobs)
    this.saving = new Saving(host, this.jobs)
    host.listen((notice) => this.hear(notice))
  }

  async start(): Promise<void> {
    await this.attempt(async () => {
      const { files, fault, recovery } = await this.host.call('start', undefined)
      if (recovery)
        await this.attempt(async () => {
          await this.replaceWork(
            new Work(
              await this.jobs.run(
                { kind: 'unpack', request: { name: 'The copy of your unsaved work', bytes: recovery } },
                { label: 'Recovering your work' }
              ),
              false
            )
          )
          this.tell('Lotwise ended before this work was saved, and has recovered it.')
        })
      this.hasStarted = true
      if (fault) throw new Error(fault)
      await openFiles(this, files)
    })
  }

  /** Runs something that the user asked for, and tells them if it fails. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action()
    } catch (error) {
      this.report(error)
    }
  }

  report(error: unknown): void {
    if (error instanceof Stopped) return
    const [text, ...details] = messageOf(error).split('\n')
    this.show({ text, details, isFault: true })
  }

  tell(text: string, details: readonly string[] = []): void {
    this.show({ text, details, isFault: false })
  }

  dismiss(message?: Message): void {
    this.messages = this.messages.filter((one) => message && one !== message)
  }

  /** Ends any search, keeping its award, and asks about unsaved work. */
  async mayLeave(): Promise<boolean> {
    if (this.solving.isBusy) await this.solving.stop()
    return this.saving.mayLeave(this.work)
  }

  async replaceWork(work: Work | undefined): Promise<void> {
    if (!(await this.mayLeave())) return
    this.work = work
    this.intake = this.solving.curve = this.solving.race = undefined
    this.view = work?.shownRun(work.plan) ? 'award' : 'bids'
    this.dismiss()
  }

  private show(message: Message): void {
    this.messages = [...this.messages.filter(({ text }) => text !== message.text).slice(-1), message]
  }

  private hear(notice: Notice): void {
    if (notice.type === 'job') this.jobs.hear(notice.id, notice.event)
    if (notice.type === 'command') perform(this, notice.command)
    if (notice.type === 'files') void this.attempt(() => openFiles(this, notice.files))
    if (notice.type === 'fault') this.report(notice.message)
    if (notice.type === 'closing')
      void this.attempt(async () => (await this.mayLeave()) && this.host.call('closeWindow', undefined))
  }
}
