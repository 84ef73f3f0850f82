/** Closing the window. The page has its say first, and nothing that fails or hangs can hold the app open for good. */
import { app, type BrowserWindow } from 'electron'
import { notify } from './gateway'
import { askToForce } from './questions'

/** A page that has not acknowledged by then has hung. After a signal, this is all the time that it gets. */
const ANSWER_MILLISECONDS = 4000
/** For the last writes, and then again for the process to end. */
const ENDING_MILLISECONDS = 3000

export interface PageState {
  isListening: boolean
  isDirty: boolean
}

export class Closing {
  hasBegun = false
  private waiting?: NodeJS.Timeout

  /** `windUp` ends the jobs and makes the last writes. */
  constructor(
    private readonly window: BrowserWindow,
    private readonly page: PageState,
    private readonly windUp: (keepsRecovery: boolean) => Promise<unknown>
  ) {}

  /** The user wants to close. */
  ask(): void {
    if (!this.page.isListening) {
      void this.close(true)
      return
    }
    notify(this.window, { type: 'closing', isForced: false })
    this.waiting ??= setTimeout(() => {
      void this.giveUp()
    }, ANSWER_MILLISECONDS)
  }

  /** The system does. No one is there to answer a question, so unsaved work is kept for the next run. */
  force(): void {
    notify(this.window, { type: 'closing', isForced: true })
    setTimeout(
      () => {
        void this.close(true)
      },
      this.page.isListening ? ANSWER_MILLISECONDS : 0
    )
  }

  acknowledge(): void {
    clearTimeout(this.waiting)
    this.waiting = undefined
  }

  async close(keepsRecovery: boolean): Promise<void> {
    if (this.hasBegun) return
    this.hasBegun = true
    this.acknowledge()
    const deadline = new Promise((resolve) => setTimeout(resolve, ENDING_MILLISECONDS))
    await Promise.race([this.windUp(keepsRecovery).catch(() => undefined), deadline])
    setTimeout(() => app.exit(), ENDING_MILLISECONDS)
    this.window.destroy()
  }

  private async giveUp(): Promise<void> {
    const isWanted = !this.page.isDirty || (await askToForce(this.window))
    this.acknowledge()
    if (isWanted) await this.close(true)
  }
}
