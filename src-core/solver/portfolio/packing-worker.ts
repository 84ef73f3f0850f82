/** What one worker thread does for pure packing: which tasks it runs for each method, and on which parts. */
import { MOST_TREE_SETS } from '../packing/exact/tree'
import { weightOf } from '../../sets/family'
import { Random } from '../../common/random'
import { Relaxation } from '../packing/bounds/relaxation'
import { Incumbent } from './incumbent'
import { Clock } from './clock'
import type { WorkerHost, PackingOrder } from './messages'
import type { Method } from './options'
import { Part } from './part'
import { Scheduler, type Task } from './scheduler'
import { annealingTask } from './tasks/annealing'
import { boundingTask } from './tasks/bounding'
import { branchingTask } from './tasks/branching'
import { Pool } from './tasks/pool'
import { provingTask, type Prover } from './tasks/proving'
import { repackingTask } from './tasks/repacking'
import { printedTask, restartingTask, seedingTask } from './tasks/seeding'

/** A tree with more winners than this is too deep to finish. */
const MOST_TREE_WINNERS = 200

export async function servePacking(order: PackingOrder, host: WorkerHost): Promise<void> {
  const { method, seed, threads, work } = order.options
  const { worker } = order
  const clock = new Clock(work ?? order.seconds, work !== undefined)
  const scheduler = new Scheduler(clock)
  const parts = order.parts.map(({ problem, incumbent }, at) => {
    const random = new Random(seed, worker * order.parts.length + at)
    return new Part(
      problem,
      new Incumbent(incumbent, (sets) => weightOf(problem, sets)),
      clock,
      scheduler,
      random
    )
  })
  // One thread leads each part: it alone runs the tasks that a second copy would only repeat.
  const led = parts.filter((_, at) => at % threads === worker)
  const trouble = (message: string): void => host.report({ type: 'trouble', message })
  const prover: Prover = {
    isBusy: false,
    openParts: () => led.filter((part) => !part.incumbent.isSolved).length,
    fail(error) {
      prover.highs = undefined
      host.highsFailed(error)
    }
  }
  if (led.length > 0 && (method === 'auto' || method === 'mip'))
    await host.loadHighs().then((highs) => (prover.highs = highs), prover.fail)

  for (const part of parts) {
    if (method === 'branch' && part.problem.setCount > MOST_TREE_SETS && led.includes(part))
      trouble(`The branch method takes at most ${MOST_TREE_SETS} linked bids. Use the auto method.`)
    const tasks = tasksFor(method, part, { worker, threads, prover, trouble, leads: led.includes(part) })
    for (const task of tasks) scheduler.add(task, () => part.incumbent.isSolved)
  }
  scheduler.run()
}

interface Role {
  worker: number
  threads: number
  leads: boolean
  prover: Prover
  trouble: (message: string) => void
}

function tasksFor(method: Method, part: Part, { worker, threads, leads, prover, trouble }: Role): Task[] {
  const isAuto = method === 'auto'
  const pool = new Pool(part.problem)
  const tasks: Task[] = []
  if (leads || method === 'near-boolean') {
    const relaxation = new Relaxation(part.problem)
    tasks.push(boundingTask(part, relaxation, isAuto))
    if (isAuto) tasks.push(seedingTask(part, pool, relaxation))
    if (method === 'near-boolean') tasks.push(restartingTask(part, relaxation))
    if (method === 'ls-with-cost')
      tasks.push(
        printedTask(part, () =>
          trouble('The auction has too many nested bundles for the ls-with-cost method.')
        )
      )
    if (isAuto || method === 'mip') tasks.push(provingTask(part, prover, !isAuto))
  }
  if (isAuto || method === 'local') tasks.push(annealingTask(part, pool, worker), repackingTask(part))
  const fitsTree = part.problem.setCount <= MOST_TREE_SETS
  if (fitsTree && (method === 'branch' || (isAuto && part.winners <= MOST_TREE_WINNERS)))
    tasks.push(branchingTask(part, threads, !isAuto))
  return tasks
}
