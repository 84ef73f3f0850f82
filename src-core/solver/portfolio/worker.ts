import type { Highs } from 'highs'
import { greedy } from '../../sets/greedy'
import { quickBound } from '../packing/bounds/dual-bound'
import type { WorkerHost, WorkerOrder, WorkerReport } from './messages'
import { planFor } from './plan'
import { runSearch } from './roster'

/** What a worker thread does with each order. It keeps HiGHS loaded from one to the next, unless that fails. */
export function workerServer(
  report: (report: WorkerReport) => void,
  loadHighs: () => Promise<Highs>
): (order: WorkerOrder) => Promise<void> {
  let highs: Promise<Highs> | undefined
  const host: WorkerHost = {
    report,
    loadHighs() {
      highs ??= loadHighs()
      return highs
    },
    highsFailed(error) {
      highs = undefined
      report({
        type: 'trouble',
        message: `One of the solver's engines failed (${String(error)}), so the search went on without it.`
      })
    }
  }
  return async (order) => {
    if (order.type === 'search') await runSearch(order, host)
    else {
      const { subject, options } = order
      const isPapers = options.method === 'ls-with-cost' || options.method === 'near-boolean'
      if (subject.kind === 'packing' && !isPapers)
        report({ type: 'first', packing: greedy(subject.family), bound: quickBound(subject.family) })
      report({ type: 'planned', plan: planFor(subject, options.method) })
    }
    report({ type: 'done' })
  }
}
