/** What one worker thread does in a search: which tasks it runs for each method, and on which parts. */
import { Random } from '../../common/random'
import { quickFloor } from '../bounds/ceiling'
import { packingAsModel } from '../packing/as-packing'
import { Relaxation } from '../packing/bounds/relaxation'
import { MOST_TREE_SETS } from '../packing/exact/tree'
import { barring, entryCount, indicatorsOf, NONE, widestDecision } from '../problem/model'
import { clearThreadHeap } from '../wasm/heap'
import { Clock } from './clock'
import { modelIncumbent, packingIncumbent } from './incumbent'
import type { SearchOrder, WorkerHost } from './messages'
import { ModelPart } from './model-part'
import type { Method } from './options'
import { PackingPart } from './packing-part'
import { annealingTask as packingAnnealingTask } from './packing-tasks/annealing'
import { boundingTask } from './packing-tasks/bounding'
import { branchingTask } from './packing-tasks/branching'
import { Pool } from './packing-tasks/pool'
import { provingTask } from './packing-tasks/proving'
import { repackingTask } from './packing-tasks/repacking'
import { printedTask, restartingTask, seedingTask } from './packing-tasks/seeding'
import { asSharedBest } from './penalised'
import { Prover } from './prover'
import { Scheduler, type Task } from './scheduler'
import { deepeningTask } from './tasks/deepening'
import { annealingTask, divingTask } from './tasks/improving'
import { kernelTask, mipTask } from './tasks/kernel'
import { pilotingTask } from './tasks/piloting'
import { pricingTask } from './tasks/pricing'
import { mipResolvingTask, treeResolvingTask } from './tasks/resolving'
import { tighteningTask } from './tasks/tightening'
import { wideTask } from './tasks/wide'

/** A tree with more winners than this is too deep to finish. */
const MOST_TREE_WINNERS = 200

/** HiGHS gets the whole of a model of up to this many entries, at this share, if a decision has more units than this. */
const [MOST_SIMPLEX_ENTRIES, SIMPLEX_SHARE, MOST_NARROW] = [200_000, 100, 20]

interface Role {
  method: Method
  worker: number
  threads: number
  /** One thread leads each part: it alone runs the tasks that a second copy would only repeat. */
  leads: boolean
  prover: Prover
  trouble: (message: string) => void
}

export async function runSearch(order: SearchOrder, host: WorkerHost): Promise<void> {
  const { plan, worker } = order
  const { method, seed, threads, work } = order.options
  const clock = new Clock(work ?? order.seconds, work !== undefined)
  const scheduler = new Scheduler(clock)
  const partCount = plan.kind === 'packing' ? plan.parts.length : 1
  const led: { isSolved: boolean }[] = []
  const prover = new Prover(host, () => led.filter((incumbent) => !incumbent.isSolved).length)
  const trouble = (message: string): void => host.report({ type: 'trouble', message })
  const roleIn = (at: number): Role => ({
    method,
    worker,
    threads,
    prover,
    trouble,
    leads: at % threads === worker
  })

  if (plan.kind === 'model' && plan.part) {
    const { model } = plan.part
    const incumbent = modelIncumbent(plan.part.incumbent, model)
    const part = new ModelPart(model, incumbent, clock, scheduler, new Random(seed, worker))
    for (const task of modelTasks(part, roleIn(0))) scheduler.add(task, () => incumbent.isSolved)
  }
  for (const [at, { problem, penalty, incumbent: buffer }] of plan.kind === 'packing'
    ? plan.parts.entries()
    : []) {
    const incumbent = packingIncumbent(buffer, problem)
    const random = new Random(seed, worker * partCount + at)
    const part = new PackingPart(problem, incumbent, clock, scheduler, random)
    const role = roleIn(at)
    if (role.leads) led.push(incumbent)
    const tasks = penalty ? penalisedTasks(part, penalty, role) : packingTasks(part, role)
    for (const task of tasks) scheduler.add(task, () => incumbent.isSolved)
  }
  scheduler.run(() => prover.isAwaited)
  if (prover.isAwaited) await prover.load()
  scheduler.run()
  clearThreadHeap()
}

/** The first thread proves with HiGHS and the second with the tree. All of them search for better solutions. */
function modelTasks(part: ModelPart, { method, worker, threads, leads, prover }: Role): Task[] {
  const isSplit = widestDecision(part.model) > MOST_NARROW
  if (method === 'mip') return leads ? [isSplit ? wideTask(part, prover) : mipTask(part, prover)] : []
  if (method === 'branch') return leads ? [pricingTask(part, false), deepeningTask(part, true)] : []
  if (method !== 'auto' && method !== 'local') return leads ? [pricingTask(part, false)] : []
  const tasks = [
    pricingTask(part, true, method === 'auto' && !isSplit ? prover : undefined),
    divingTask(part, worker),
    annealingTask(part),
    pilotingTask(part, worker),
    treeResolvingTask(part, 'line-up')
  ]
  if (indicatorsOf(part.model).length > 0) tasks.push(treeResolvingTask(part, 'whole'))
  if (method === 'local') return tasks
  const isTreeWorker = worker === Math.min(1, threads - 1)
  const isWide = isSplit && entryCount(part.model) <= MOST_SIMPLEX_ENTRIES
  if (leads && isWide) tasks.push(weighted(wideTask(part, prover), () => SIMPLEX_SHARE))
  else if (leads) tasks.push(kernelTask(part, prover))
  if ((!isTreeWorker || threads === 1) && !(leads && isWide)) tasks.push(mipResolvingTask(part, prover))
  if (isTreeWorker) tasks.push(deepeningTask(part, false))
  if (leads && indicatorsOf(part.model).length > 0) tasks.push(tighteningTask(part))
  return tasks
}

function packingTasks(part: PackingPart, { method, worker, threads, leads, prover, trouble }: Role): Task[] {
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
  if (isAuto || method === 'local') tasks.push(packingAnnealingTask(part, pool, worker), repackingTask(part))
  const fitsTree = part.problem.setCount <= MOST_TREE_SETS
  if (method === 'branch' && !fitsTree && leads)
    trouble(`The branch method takes at most ${MOST_TREE_SETS} linked bids. Use the auto method.`)
  if (fitsTree && (method === 'branch' || (isAuto && part.winners <= MOST_TREE_WINNERS)))
    tasks.push(branchingTask(part, threads, !isAuto))
  return tasks
}

/**
 * While every penalty may still be saved, the weights differ by little beside them, and only the tasks for any model
 * see that little. Once the bound shows that some must be paid, the search is mostly one of packing.
 */
function penalisedTasks(part: PackingPart, penalty: Float64Array, role: Role): Task[] {
  const { problem, incumbent, clock, scheduler, random } = part
  const model = packingAsModel(problem, penalty)
  const slacks = model.slack.filter((column) => column !== NONE)
  const leastWithoutSlack = quickFloor(barring(model, slacks))
  const mustPay = (): boolean => incumbent.bound < leastWithoutSlack
  const general = new ModelPart(
    model,
    asSharedBest(incumbent, model, problem.setCount),
    clock,
    scheduler,
    random
  )
  const packingWeight = (): number => {
    if (mustPay()) return 1
    return incumbent.value < leastWithoutSlack && clock.elapsed > PACKING_DELAY ? 0.1 : 0
  }
  return [
    ...modelTasks(general, role).map((task) => weighted(task, () => (mustPay() ? 0.05 : 1))),
    ...packingTasks(part, role).map((task) => weighted(task, packingWeight))
  ]
}

/** Seconds for which the tasks for any model try alone to save every penalty. */
const PACKING_DELAY = 1

function weighted(task: Task, weight: () => number): Task {
  return { steps: task.steps, share: () => weight() * task.share() }
}
