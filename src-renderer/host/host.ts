import type { Call, Calls, Notice, PickedFile } from '../../src-core/shell/channels'
import { holdFileLimit } from '../../src-core/auction/limits'

/** What the window runs in: Electron, or a plain browser. A call that fails rejects with a plain message. */
export interface Host {
  readonly isDesktop: boolean
  call<Name extends Call>(name: Name, argument: Calls[Name]['takes']): Promise<Calls[Name]['gives']>
  listen(listener: (notice: Notice) => void): void
}

/** Files that were dropped on the window, or chosen in a browser. */
export function readFiles(files: Iterable<File>): Promise<PickedFile[]> {
  return Promise.all(
    Array.from(files, async (file) => {
      holdFileLimit(file.name, file.size)
      const buffer = await file
        .arrayBuffer()
        .catch(() =>
          Promise.reject(
            new Error(`${file.name} could not be read. If it is a folder, open the files inside it.`)
          )
        )
      return { name: file.name, bytes: new Uint8Array(buffer) }
    })
  )
}
