/**
 * The local search of one thread: annealing runs of growing length, each recombined with the best packing.
 *
 * No one way to anneal suits all auctions, so the ways below race. Each is scored by how its runs compare
 * with those made about the same time, and the better ones are chosen more often.
 */
import { greedyOrder, packInOrder } from '../../../sets/greedy'
import { anneal } from '../../packing/heuristics/anneal'
import { descending } from '../../../common/order'
import { contenders } from '../../packing/bounds/dual-bound'
import { indicesWhere } from '../../../common/indices'
import { lift, project, restrict, weightOf, type Packing } from '../../../sets/family'
import { recombine } from '../../packing/heuristics/recombine'
import type { Steps } from '../../../common/steps'
import type { PackingPart } from '../packing-part'
import type { Task } from '../scheduler'
import type { Pool } from './pool'

interface Way {
  moves: 'chains' | 'sweeps'
  /** The sets searched: those nearest to paying their price, this many for each that the relaxation uses. */
  breadth: number
  /** How far scores lean from weights to surpluses. */
  lean: number
  hot: number
  cold: number
}

const WAYS: readonly Way[] = [
  { moves: 'chains', breadth: 2.5, lean: 0.7, hot: 0.13, cold: 0.02 },
  { moves: 'sweeps', breadth: Infinity, lean: 0, hot: 0.25, cold: 0.12 },
  { moves: 'chains', breadth: 1.5, lean: 0.8, hot: 0.1, cold: 0.015 },
  { moves: 'sweeps', breadth: 2.5, lean: 0.6, hot: 0.12, cold: 0.03 },
  { moves: 'chains', breadth: 5, lean: 0.5, hot: 0.18, cold: 0.04 },
  { moves: 'chains', breadth: Infinity, lean: 0, hot: 0.25, cold: 0.05 }
]

/** A run lasts this share of the time so far. */
const GROWTH = 0.12

export function annealingTask(part: PackingPart, pool: Pool, worker: number): Task {
  const { incumbent, problem, clock, random, scheduler } = part
  const task: Task = { steps: steps(), share: () => 1 }
  return task

  function* steps(): Steps {
    const order = greedyOrder(problem)
    const recent: number[] = []
    const standing = WAYS.map(() => 1)
    /** Work done per second of the clock, this task's share of the thread allowed for. */
    let pace = 0
    for (let run = 0; ; run++) {
      const way = run < WAYS.length ? (run + worker) % WAYS.length : draw(standing)
      const began = clock.elapsed
      const least = 2e6 + 300 * problem.setCount
      const rate = pace || 5e8 * scheduler.portion(task)
      const seconds = Math.min(GROWTH * began, 0.7 * clock.remaining)
      const work = Math.max(least, seconds * rate)
      const found = packInOrder(problem, order, yield* search(WAYS[way], work))
      pace = work / Math.max(clock.elapsed - began, 1e-3)

      const value = weightOf(problem, found)
      const beaten = recent.reduce((sum, other) => sum + (value > other ? 1 : value === other ? 0.5 : 0), 0.5)
      standing[way] += 0.4 * (beaten / (recent.length + 1) - standing[way])
      recent.push(value)
      if (recent.length > 6) recent.shift()
      pool.add(found)
      const mate = pool.members[random.below(pool.members.length)].packing
      const child = recombine(problem, found, mate)
      pool.add(child)
      incumbent.offer(
        packInOrder(problem, order, recombine(problem, child, incumbent.best().solution)),
        'local'
      )
      yield 4 * problem.setItems.length + 3000 * found.length
    }
  }

  function draw(standing: readonly number[]): number {
    const odds = standing.map((one) => 0.02 + one ** 3)
    let left = random.next() * odds.reduce((sum, one) => sum + one)
    for (const [way, one] of odds.entries()) {
      left -= one
      if (left < 0) return way
    }
    return 0
  }

  function* search(way: Way, work: number): Steps<Packing> {
    const { prices, support } = part.pricing()
    const hasPrices = incumbent.priceVersion > 0
    const best = incumbent.best().solution
    const keep = new Uint8Array(problem.setCount)
    for (const s of contenders(prices, incumbent.value + 1)) keep[s] = 1
    if (hasPrices && way.breadth < Infinity)
      for (const s of descending(prices.surplus).subarray(Math.ceil(way.breadth * support) + 50)) keep[s] = 0
    for (const s of best) keep[s] = 1
    const core = restrict(
      problem,
      indicesWhere(problem.setCount, (s) => keep[s] === 1)
    )
    const lean = hasPrices ? way.lean : 0
    const score = core.weight.map((weight, s) =>
      Math.max(0.01 * weight, weight - lean * (weight - prices.surplus[core.origin[s]]))
    )
    yield 60 * problem.setCount + 10 * core.setItems.length
    const heat = Math.exp(random.between(-0.3, 0.3))
    const plan = {
      moves: way.moves,
      hot: way.hot * heat,
      cold: way.cold * heat,
      work,
      unit: part.unit,
      score
    }
    const report = (packing: Packing): void => {
      incumbent.offer(lift(core, packing), 'local')
    }
    return lift(core, yield* anneal(core, project(core, best), plan, random, report))
  }
}
