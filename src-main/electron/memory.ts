/** What the app remembers between runs: the window's place, recent files, and work that was not saved. */
import { readFileSync } from 'node:fs'
import { mkdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { moveFile, writeAtomically } from '../node/files'

const settingsSchema = z.object({
  bounds: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }).optional(),
  isMaximized: z.boolean().optional(),
  folder: z.string().optional(),
  recents: z.array(z.string()).default([])
})
type Settings = z.infer<typeof settingsSchema>

export class Memory {
  settings: Settings = { recents: [] }
  private readonly settingsPath: string
  private readonly recoveryPath: string
  private writes: Promise<unknown> = Promise.resolve()

  constructor(private readonly folder: string) {
    this.settingsPath = join(folder, 'settings.json')
    this.recoveryPath = join(folder, 'unsaved.lotwise')
    try {
      this.settings = settingsSchema.parse(JSON.parse(readFileSync(this.settingsPath, 'utf8')))
    } catch {
      // The first run, or settings that are damaged: the defaults will do.
    }
  }

  /** Settings are a convenience, so a failure to keep them is not reported. */
  async remember(changes: Partial<Settings>): Promise<void> {
    this.settings = { ...this.settings, ...changes }
    await this.write(this.settingsPath, new TextEncoder().encode(JSON.stringify(this.settings))).catch(
      () => undefined
    )
  }

  /** A copy that is there but cannot be read is given as empty, so that it is set aside like any damaged one. */
  async recovery(): Promise<Uint8Array | undefined> {
    await this.writes
    return readFile(this.recoveryPath).catch(({ code }: NodeJS.ErrnoException) =>
      code === 'ENOENT' ? undefined : new Uint8Array()
    )
  }

  keepRecovery(bytes: Uint8Array | undefined): Promise<void> {
    return this.write(this.recoveryPath, bytes)
  }

  /** Moves unsaved work to a file that nothing will overwrite, and gives its path. */
  async setRecoveryAside(): Promise<string> {
    const path = join(this.folder, `unsaved ${Date.now()}.lotwise`)
    await this.writes
    await moveFile(this.recoveryPath, path)
    return path
  }

  private write(path: string, bytes: Uint8Array | undefined): Promise<void> {
    const done = this.writes.then(async () => {
      await mkdir(this.folder, { recursive: true })
      await (bytes ? writeAtomically(path, bytes) : rm(path, { force: true }))
    })
    this.writes = done.catch(() => undefined)
    return done
  }
}
