import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Platform } from '../../src-core/award/solve'
import { loadHighs } from './highs'

/** `folder` holds the built files. */
export function nodePlatform(folder: string): Platform {
  let highs: ReturnType<typeof loadHighs> | undefined
  return {
    cores: availableParallelism(),
    loadHighs() {
      highs ??= loadHighs()
      return highs
    },
    spawnWorker(listener) {
      const worker = new Worker(join(folder, 'worker.cjs'), { execArgv: [] })
      let isEnded = false
      const crash = (message: string): void => {
        if (!isEnded) listener.crash(message)
        isEnded = true
      }
      worker.on(
        'message',
        (report: Parameters<typeof listener.report>[0]) => isEnded || listener.report(report)
      )
      worker.on('error', (error) => crash(error.message))
      worker.on('exit', () => crash('it ended'))
      return {
        send: (order) => worker.postMessage(order),
        terminate() {
          isEnded = true
          void worker.terminate()
        }
      }
    }
  }
}
