/**
 * A host whose every call waits until the test lets it end, well or badly. Files hold tokens in place of bytes: a
 * token stands for one thing that the user entered, as a word of a scenario's name or as a corrected cell.
 */
import { DEFAULT_TERMS } from '../../src-core/auction/terms'

export function tokensOf({ project, pending } = {}) {
  const corrections = (source) =>
    Object.values(source?.mappings ?? {}).flatMap(({ corrections: some = [] }) =>
      some.map(({ text }) => text)
    )
  return [
    ...(project?.scenarios.flatMap(({ name }) => name.match(/t\d+/g) ?? []) ?? []),
    ...(project?.source.edits?.map(({ id }) => id) ?? []),
    ...corrections(project?.source),
    ...corrections(pending?.source)
  ]
}

export function blankProject(revision) {
  const source = { files: [{ name: 'bids.csv', bytes: new Uint8Array() }], options: { direction: 'sell' } }
  return { title: 'a', source, revision, scenarios: [{ name: 'Base', terms: DEFAULT_TERMS, runs: [] }] }
}

/** What outlives a kill. Each file is `{ content }`, and a damaged one says so. */
export class Disk {
  files = new Map()
  recovery = undefined
  aside = []

  get tokens() {
    return [...this.files.values(), this.recovery, ...this.aside].flatMap((file) => tokensOf(file?.content))
  }
}

export class SimulatedHost {
  isDesktop = true
  isClosed = false
  /** Each has a `name`, and `end(fails)`. */
  waiting = []

  /** `user` answers the dialogs, and `reading` is the result of every import. */
  constructor(disk, user, reading) {
    Object.assign(this, { disk, user, reading })
  }

  listen(listener) {
    this.notify = listener
  }

  call(name, argument) {
    if (name === 'startJob') return Promise.resolve(this.startJob(argument))
    if (name === 'stopJob') return Promise.resolve(this.waiting.find(({ id }) => id === argument)?.stop())
    if (name === 'acknowledge') return Promise.resolve()
    if (name === 'closeWindow') return Promise.resolve(this.close(argument))
    const asked = name.startsWith('askTo') ? this.user.hear(name, argument) : undefined
    return new Promise((resolve, reject) => {
      const mayFail = !asked && name !== 'start'
      const end = (fails) =>
        fails && mayFail ? reject(new Error('It failed.')) : resolve(asked ? asked() : this[name](argument))
      this.waiting.push({ name, end })
    })
  }

  end(call, fails) {
    this.waiting = this.waiting.filter((other) => other !== call)
    call.end(fails)
  }

  startJob({ id, job: { kind, request } }) {
    const results = {
      pack: () => ({ content: request }),
      unpack: () => (request.bytes.isDamaged ? undefined : request.bytes.content),
      import: () => this.reading,
      changes: () => ({ bids: 0, lots: 0, lines: [] })
    }
    const end = (fails) => {
      const result = fails ? undefined : results[kind]()
      this.notify({
        type: 'job',
        id,
        event: result ? { type: 'result', result } : { type: 'failure', message: 'It failed.' }
      })
    }
    const call = { name: kind, id, end, stop: () => this.end(call, true) }
    this.waiting.push(call)
  }

  close({ keepsRecovery }) {
    for (const call of this.waiting.filter(({ name }) => name === 'keepRecovery')) this.end(call, false)
    if (!keepsRecovery) this.disk.recovery = undefined
    this.isClosed = true
  }

  start() {
    return { files: [], recovery: this.disk.recovery }
  }

  reopen(ticket) {
    return { name: ticket, ticket, bytes: this.disk.files.get(ticket) }
  }

  saveFile({ bytes, ticket }) {
    const name = ticket ?? this.user.chooseFile()
    if (!name) return undefined
    this.disk.files.set(name, bytes)
    return { name, ticket: name }
  }

  keepRecovery(bytes) {
    this.disk.recovery = bytes
  }

  setRecoveryAside() {
    this.disk.aside.push(this.disk.recovery)
    this.disk.recovery = undefined
    return 'a safe place'
  }
}
