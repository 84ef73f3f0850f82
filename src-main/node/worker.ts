/** The entry of a solver thread. */
import { parentPort } from 'node:worker_threads'
import { workerServer } from '../../src-core/solver/portfolio/worker'
import type { WorkerOrder } from '../../src-core/solver/portfolio/messages'
import { loadHighs } from './highs'

const serve = workerServer((report) => parentPort?.postMessage(report), loadHighs)

parentPort?.on('message', (order: WorkerOrder) => {
  // Thrown outside the promise, so that it ends the thread under any policy for unhandled rejections.
  serve(order).catch((error: unknown) =>
    setImmediate(() => {
      throw error
    })
  )
})
