/** The entry of a solver thread. */
import { parentPort } from 'node:worker_threads'
import { laneServer } from '../../src-core/solver/portfolio/lane'
import type { LaneOrder } from '../../src-core/solver/portfolio/messages'
import { loadHighs } from './highs'

const serve = laneServer((report) => parentPort?.postMessage(report), loadHighs)

parentPort?.on('message', (order: LaneOrder) => {
  // Thrown outside the promise, so that it ends the thread under any policy for unhandled rejections.
  serve(order).catch((error: unknown) =>
    setImmediate(() => {
      throw error
    })
  )
})
