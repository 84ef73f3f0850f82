import { workerServer } from '../../../src-core/solver/portfolio/worker'
import type { WorkerOrder } from '../../../src-core/solver/portfolio/messages'
import { loadHighs } from './highs'

const serve = workerServer((report) => postMessage(report), loadHighs)
onmessage = ({ data }: MessageEvent<WorkerOrder>) => {
  void serve(data).catch(reportError)
}
