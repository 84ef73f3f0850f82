/** The host for a plain browser: jobs in Web Workers, files by picker and download, unsaved work in its own storage. */
import type { JobEvent } from '../../src-core/jobs/protocol'
import { Supervisor } from '../../src-core/jobs/supervisor'
import type { Call, Calls, Notice, PickedFile } from '../../src-core/shell/channels'
import { OPENED_ENDINGS } from '../../src-core/shell/commands'
import { readFiles, type Host } from './host'

const RECOVERY = 'unsaved.lotwise'

export function browserHost(): Host {
  let notify: (notice: Notice) => void = () => {}
  let isDirty = false
  const supervisor = new Supervisor(
    (listener) => {
      const worker = new Worker(new URL('./workers/job.ts', import.meta.url), { type: 'module' })
      worker.onmessage = ({ data }: MessageEvent<JobEvent>) => listener.event(data)
      worker.onerror = () => listener.exit()
      return { send: (order) => worker.postMessage(order), kill: () => worker.terminate() }
    },
    (id, event) => notify({ type: 'job', id, event })
  )
  addEventListener('beforeunload', (event) => isDirty && event.preventDefault())

  const handlers: {
    [Name in Call]: (argument: Calls[Name]['takes']) => Calls[Name]['gives'] | Promise<Calls[Name]['gives']>
  } = {
    start: async () => ({ files: [], recovery: await readRecovery().catch(() => undefined) }),
    openFiles: pickFiles,
    recents: () => [],
    reopen: () => Promise.reject(new Error('A browser cannot open a file again by itself.')),
    saveFile: (file) => (file.name.endsWith('.pdf') ? print(file) : download(file)),
    keepRecovery,
    describe(state) {
      isDirty = state.isDirty
      document.title = `${isDirty ? '• ' : ''}${state.title}`
    },
    askToSave: (title) =>
      confirm(`"${title}" has work that is not saved. Discard it?`) ? 'discard' : 'cancel',
    closeWindow: () => void close(),
    sendAhead: () => Promise.reject(new Error('A browser sends its jobs whole.')),
    startJob: ({ id, job }) => void supervisor.start(id, job),
    stopJob: (id) => void supervisor.stop(id)
  }
  return {
    isDesktop: false,
    call: async (name, argument) => handlers[name](argument),
    listen: (listener) => (notify = listener)
  }
}

function pickFiles(): Promise<PickedFile[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept: OPENED_ENDINGS.map((ending) => `.${ending}`).join()
  })
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(readFiles(input.files ?? []))
    input.click()
  })
}

function download({ name, bytes }: PickedFile): { name: string } {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
  return { name }
}

/** A browser makes a PDF only through its print dialog. */
function print({ bytes }: PickedFile): undefined {
  const frame = Object.assign(document.createElement('iframe'), {
    srcdoc: new TextDecoder().decode(bytes),
    hidden: true
  })
  frame.onload = () => {
    frame.contentWindow?.addEventListener('afterprint', () => frame.remove())
    frame.contentWindow?.print()
  }
  document.body.append(frame)
}

async function readRecovery(): Promise<Uint8Array | undefined> {
  const file = await (await (await navigator.storage.getDirectory()).getFileHandle(RECOVERY)).getFile()
  return file.size > 0 ? new Uint8Array(await file.arrayBuffer()) : undefined
}

async function keepRecovery(bytes: Uint8Array | undefined): Promise<undefined> {
  const folder = await navigator.storage.getDirectory()
  if (!bytes) return void (await folder.removeEntry(RECOVERY).catch(() => undefined))
  const stream = await (await folder.getFileHandle(RECOVERY, { create: true })).createWritable()
  await stream.write(bytes as Uint8Array<ArrayBuffer>)
  await stream.close()
}
