/**
 * One run of simulated annealing, from hot to cold within a budget of work.
 *
 * Prices can span orders of magnitude, so the temperature is not one number: a move's is in proportion
 * to the geometric mean of its set's weight and the typical winner's. Moves may be judged by scores that
 * lean towards what the items cost, which smooths the landscape; the run then ends on the true weights.
 */
import { Conflicts } from '../../../sets/conflicts'
import type { Packing, Problem } from '../../../sets/family'
import type { Random } from '../../../common/random'
import type { Steps } from '../../../common/steps'
import { Chains } from './chains'
import { Selection } from './selection'

export interface Annealing {
  /** Ejection chains from drawn sets, or sweeps that offer every set a plain insertion. */
  moves: 'chains' | 'sweeps'
  hot: number
  cold: number
  work: number
  /** The weight of a typical winner. */
  unit: number
  score?: Float64Array
}

const BATCH = 100_000
/** Kicks move along the sets in a window of this many, so that they stay in the processor's cache. */
const WINDOW = 4096
const POLISH_SHARE = 0.12
const POLISH_HEAT = 0.04

/** Returns the best packing seen. `report` hears of the best so far, a few times in a long run. */
export function* anneal(
  problem: Problem,
  start: Packing,
  plan: Annealing,
  random: Random,
  report: (packing: Packing) => void
): Steps<Packing> {
  const conflicts = new Conflicts(problem)
  const work = plan.work * POLISH_SHARE
  const polish = { ...plan, moves: 'chains', hot: POLISH_HEAT, cold: POLISH_HEAT / 4, work } as const
  const rough = yield* cool(new Selection(problem, plan.score, conflicts), start, plan, random)
  report(rough)
  return yield* cool(new Selection(problem, problem.weight, conflicts), rough, polish, random)
}

function* cool(selection: Selection, start: Packing, plan: Annealing, random: Random): Steps<Packing> {
  const { problem, conflicts, gain, chosen } = selection
  const count = problem.setCount
  const scale = problem.weight.map((weight) => Math.sqrt(weight * plan.unit))
  const chains = new Chains(selection, random)
  const span = Math.min(count, WINDOW)
  const spent = (): number => selection.updates + conflicts.work
  selection.become(start)
  const best = new Uint8Array(chosen)
  // The start does not count as found: a hot run should come back with something new.
  let bestValue = -1
  // Copying the best is linear in the sets, so it waits until the moves have done as much work.
  let copyAfter = 0
  const note = (): void => {
    if (selection.value <= bestValue || selection.updates < copyAfter) return
    bestValue = selection.value
    best.set(chosen)
    copyAfter = count > WINDOW ? selection.updates + count / 8 : 0
  }

  const began = spent()
  let cursor = 0
  for (let done = 0; done < plan.work;) {
    const heat = plan.hot * (plan.cold / plan.hot) ** (done / plan.work)
    const until = selection.updates + Math.min(BATCH, plan.work / 50)
    const isSettled = done > plan.work / 10
    while (selection.updates < until) {
      if (plan.moves === 'chains') {
        const s = chains.draw(8, cursor, span)
        cursor = (cursor + 4) % count
        selection.updates += 80
        if (s >= 0) chains.kick(s, heat * scale[s] * random.logarithm(), 2)
      } else {
        cursor = nextAccepted(gain, scale, chosen, cursor, heat, random, selection)
        if (cursor < count) {
          selection.force(cursor)
          cursor++
        }
        if (cursor >= count) cursor = 0
      }
      if (isSettled) note()
    }
    const before = done
    done = spent() - began
    yield done - before
  }
  copyAfter = 0
  note()
  chosen.set(best)
  return selection.packing()
}

/** Losses beyond this many temperatures are refused without a draw: they would pass once in 3,000. */
const HOPELESS = -8

function nextAccepted(
  gain: Float64Array,
  scale: Float64Array,
  chosen: Uint8Array,
  from: number,
  heat: number,
  random: Random,
  selection: Selection
): number {
  const floor = HOPELESS * heat
  let draws = 0
  let s = from
  for (; s < gain.length; s++) {
    if (gain[s] < floor * scale[s] || chosen[s]) continue
    draws++
    if (gain[s] > heat * scale[s] * random.logarithm()) break
  }
  selection.updates += s - from + 6 * draws + 5
  return s
}
