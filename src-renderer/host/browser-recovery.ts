/**
 * Unsaved work in the browser's own storage. Each tab has a file of its own, and holds a lock of that name for as
 * long as it lives. A file whose lock is free was left by a tab that has ended, and the next tab takes it over.
 */
const OURS = /^unsaved(-[\w-]+)?\.lotwise$/
/** A page that is being reloaded lets go of its lock within this time. */
const HANDOVER_MILLISECONDS = 400

/** Resolves to whether the lock was got. It is never given back. */
function hold(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    const keep = (): Promise<never> => new Promise(() => resolve(true))
    navigator.locks
      .request(name, { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) }, keep)
      .catch(() => resolve(false))
  })
}

export class BrowserRecovery {
  private name = `unsaved-${crypto.randomUUID()}.lotwise`

  /** The work that an ended tab left, if there is any. One that cannot be read is given as empty. */
  async claim(): Promise<Uint8Array | undefined> {
    const folder = await navigator.storage.getDirectory()
    for await (const name of folder.keys()) {
      const isFree = OURS.test(name) && (await hold(name))
      const bytes = isFree ? await this.read(name).catch(() => Uint8Array.of(0)) : undefined
      // A file is empty until its first write is complete.
      if (bytes?.length === 0) await folder.removeEntry(name)
      if (!bytes?.length) continue
      this.name = name
      return bytes
    }
    await hold(this.name)
    return undefined
  }

  async keep(bytes: Uint8Array | undefined): Promise<undefined> {
    const folder = await navigator.storage.getDirectory()
    if (bytes) await this.write(this.name, bytes)
    else await folder.removeEntry(this.name).catch(() => undefined)
  }

  /** Gives the copy, and keeps it under a name that no tab takes over, in case its download is cancelled. */
  async setAside(): Promise<Uint8Array> {
    const bytes = await this.read(this.name)
    await this.write(`aside-${Date.now()}.lotwise`, bytes)
    await this.keep(undefined)
    return bytes
  }

  private async read(name: string): Promise<Uint8Array> {
    const folder = await navigator.storage.getDirectory()
    const file = await (await folder.getFileHandle(name)).getFile()
    return new Uint8Array(await file.arrayBuffer())
  }

  private async write(name: string, bytes: Uint8Array): Promise<void> {
    const folder = await navigator.storage.getDirectory()
    const stream = await (await folder.getFileHandle(name, { create: true })).createWritable()
    await stream.write(bytes as Uint8Array<ArrayBuffer>)
    await stream.close()
  }
}
