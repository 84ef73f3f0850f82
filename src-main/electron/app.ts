/** The main process. It owns the window, dialogs and files, and computes nothing. */
import { join, resolve } from 'node:path'
import { app, dialog, utilityProcess } from 'electron'
import { failureMessage } from '../../src-core/jobs/dispatch'
import type { JobEvent } from '../../src-core/jobs/protocol'
import { Supervisor, type SpawnRunner } from '../../src-core/jobs/supervisor'
import type { PickedFile } from '../../src-core/shell/channels'
import { Documents } from './documents'
import { notify, openGateway } from './gateway'
import { Memory } from './memory'
import { setMenu } from './menu'
import { APP_ADDRESS, prepareSecurity, serveWindow } from './security'
import { createWindow } from './window'

/** A window that crashes again within this time is not given the same work back. */
const RELAPSE_MILLISECONDS = 10_000

const spawnRunner: SpawnRunner = (listener) => {
  const child = utilityProcess.fork(join(__dirname, 'job.cjs'), [], { serviceName: 'Lotwise solver' })
  child.on('message', (event: JobEvent) => listener.event(event)).on('exit', () => listener.exit())
  return {
    send: (order) => child.postMessage(order),
    kill() {
      const { pid } = child
      // A process that has hung does not heed the polite signal of `child.kill`.
      if (pid === undefined) child.once('spawn', () => child.kill())
      else if (app.getAppMetrics().some((metric) => metric.pid === pid)) process.kill(pid, 'SIGKILL')
    }
  }
}

/** The files among a command line's words. Run from a checkout, the first word is the app itself. */
function filesIn(argv: readonly string[], folder: string): string[] {
  const words = argv.slice(1).filter((word, at, all) => !word.startsWith('-') && all[at - 1] !== '-r')
  return words.slice(process.defaultApp ? 1 : 0).map((word) => resolve(folder, word))
}

function run(waiting: string[]): void {
  serveWindow(join(__dirname, '../renderer'))
  const memory = new Memory(app.getPath('userData'))
  const window = createWindow(__dirname, memory)
  const supervisor = new Supervisor(spawnRunner, (id, event) => notify(window, { type: 'job', id, event }))
  const state = {
    isListening: false,
    isDirty: false,
    isClosing: false,
    crashedAt: -Infinity,
    mayRecover: true
  }

  const offer = (reading: Promise<PickedFile[]>): void =>
    void reading.then(
      (files) => notify(window, { type: 'files', files }),
      (error: unknown) => notify(window, { type: 'fault', message: failureMessage(error) })
    )
  const showMenu = (): void =>
    setMenu(
      (command) => notify(window, { type: 'command', command }),
      documents.recents(),
      ({ ticket }) => offer(documents.reopen(ticket).then((file) => [file]))
    )
  const documents = new Documents(window, memory, showMenu)
  const openPaths = (paths: string[]): void => {
    if (window.isMinimized()) window.restore()
    window.focus()
    if (!state.isListening) waiting.push(...paths)
    else if (paths.length > 0) offer(documents.read(paths))
  }
  const close = async (keepsRecovery: boolean): Promise<undefined> => {
    if (state.isClosing) return
    state.isClosing = true
    supervisor.endAll()
    await memory.remember({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() })
    if (!keepsRecovery) await memory.keepRecovery(undefined).catch(() => undefined)
    window.destroy()
  }

  openGateway(window, {
    async start() {
      state.isListening = true
      const aside = state.mayRecover ? undefined : await memory.setRecoveryAside()
      if (aside)
        return {
          files: [],
          fault: `The window crashed twice, so your unsaved work was not opened again. It is in ${aside}.`
        }
      const recovery = await memory.recovery()
      return documents.read(waiting.splice(0)).then(
        (files) => ({ files, recovery }),
        (error: unknown) => ({ files: [], recovery, fault: failureMessage(error) })
      )
    },
    openFiles: () => documents.choose(),
    recents: () => documents.recents(),
    reopen: (ticket) => documents.reopen(ticket),
    saveFile: (file) => documents.save(file),
    keepRecovery: async (bytes) => (state.isClosing ? undefined : void (await memory.keepRecovery(bytes))),
    describe({ title, isDirty }) {
      state.isDirty = isDirty
      window.setTitle(`${isDirty && process.platform !== 'darwin' ? '• ' : ''}${title}`)
      window.setDocumentEdited(isDirty)
    },
    async askToSave(title) {
      const detail =
        'Its scenarios, awards and corrections will be lost if you do not. The bid sheets themselves are never changed.'
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: `Save "${title}"?`,
        detail,
        buttons: ['Save', "Don't Save", 'Cancel'],
        defaultId: 0,
        cancelId: 2
      })
      return (['save', 'discard', 'cancel'] as const)[response]
    },
    closeWindow: () => close(false),
    startJob: ({ id, job }) => void supervisor.start(id, job),
    stopJob: (id) => void supervisor.stop(id)
  })

  let isResponsive = true
  window.on('unresponsive', () => (isResponsive = false)).on('responsive', () => (isResponsive = true))
  window.on('page-title-updated', (event) => event.preventDefault())
  window.on('close', (event) => {
    event.preventDefault()
    if (state.isDirty && isResponsive) notify(window, { type: 'closing' })
    else void close(true)
  })
  window.webContents.on('render-process-gone', () => {
    if (state.isClosing) return
    supervisor.endAll()
    const now = performance.now()
    Object.assign(state, {
      isListening: false,
      isDirty: false,
      mayRecover: now - state.crashedAt > RELAPSE_MILLISECONDS,
      crashedAt: now
    })
    setTimeout(() => void window.loadURL(APP_ADDRESS), 100)
  })
  app.on('second-instance', (_event, _argv, _folder, paths) => openPaths(paths as string[]))
  app.removeAllListeners('open-file').on('open-file', (_, path) => openPaths([path]))
  // No one is there to answer a question, so unsaved work is kept for the next run.
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void close(true))
  showMenu()
  void window.loadURL(APP_ADDRESS)
}

const launched = filesIn(process.argv, process.cwd())
if (app.requestSingleInstanceLock(launched)) {
  prepareSecurity()
  app.on('open-file', (_, path) => launched.push(path))
  app.on('window-all-closed', () => app.quit())
  void app.whenReady().then(() => run(launched))
} else app.quit()
