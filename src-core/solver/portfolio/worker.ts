import type { Highs } from 'highs'
import { greedy } from '../../sets/greedy'
import { quickBound } from '../packing/bounds/dual-bound'
import type { WorkerHost, WorkerOrder, WorkerReport } from './messages'
import { servePacking } from './packing-worker'
import { prepare } from './prepare'
import { serveProgram } from './program-worker'

/** What a worker thread does with each order. It keeps HiGHS loaded from one to the next, unless that fails. */
export function workerServer(
  report: (report: WorkerReport) => void,
  loadHighs: () => Promise<Highs>
): (order: WorkerOrder) => Promise<void> {
  let highs: Promise<Highs> | undefined
  const host: WorkerHost = {
    report,
    loadHighs: () => (highs ??= loadHighs()),
    highsFailed(error) {
      highs = undefined
      report({
        type: 'trouble',
        message: `One of the solver's engines failed (${String(error)}), so the search went on without it.`
      })
    }
  }
  return async (order) => {
    if (order.type === 'search') await servePacking(order, host)
    else if (order.type === 'program') await serveProgram(order, host)
    else {
      const { family, options } = order
      if (options.method !== 'ls-with-cost' && options.method !== 'near-boolean')
        report({ type: 'first', packing: greedy(family), bound: quickBound(family) })
      report({ type: 'prepared', plan: prepare(family, options.method) })
    }
    report({ type: 'done' })
  }
}
