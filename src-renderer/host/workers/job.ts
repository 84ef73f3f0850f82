import type { Platform } from '../../../src-core/award/solve'
import { jobServer } from '../../../src-core/jobs/dispatch'
import type { JobOrder } from '../../../src-core/jobs/protocol'
import type { WorkerReport } from '../../../src-core/solver/portfolio/messages'
import { loadHighs } from './highs'

const platform: Platform = {
  cores: navigator.hardwareConcurrency,
  loadHighs,
  spawnWorker(listener) {
    const worker = new Worker(new URL('./solver.ts', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }: MessageEvent<WorkerReport>) => listener.report(data)
    worker.onerror = (event) => {
      event.preventDefault()
      listener.crash(event.message)
    }
    return { send: (order) => worker.postMessage(order), terminate: () => worker.terminate() }
  }
}

const serve = jobServer(platform, (event) => postMessage(event))
onmessage = ({ data }: MessageEvent<JobOrder>) => serve(data)
