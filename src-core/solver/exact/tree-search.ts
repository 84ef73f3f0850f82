/**
 * Depth-first branch and bound on the Lagrangian relaxation. A node improves its parent's prices for a few steps,
 * fixes the columns that it cannot afford, and goes on as a smaller model, so deep nodes are cheap. Every node is
 * closed by a certified bound or by propagation, so the search is exact.
 *
 * It is at its best where the relaxation is not whole but the gap leaves few columns open, or where it is tighter
 * than the linear one, as with lumpy capacities (Posta, Ferland and Michelon, 2012).
 */
import type { Steps } from '../../common/steps'
import { Lagrangian } from '../bounds/lagrangian'
import { Volume, type Pace } from '../bounds/volume'
import { affordable, allowanceFor } from '../presolve/fixing'
import { narrowed, toRoot, type PricedModel } from '../presolve/priced-model'
import { columnCount, entryCount, openCount, rowCount, type Domain, type Solution } from '../problem/model'
import { valueOf } from '../problem/solution'
import { childrenOf } from './branching'

/** A node takes at most this many steps, and is asked after each few of them whether more could close it. */
const [MOST_STEPS, STEPS_A_LOOK] = [30, 5]
/** It goes on while the steps that are left would close it at this many times their present gain. */
const HOPE = 2
const PACE: Pace = { step: 0.5, blend: 0.3 }
/** Steps aim past the target, by this share of the way there. */
const OVERSHOOT = 0.3
/** A node that keeps less than this share of its columns is bounded again before it is split. */
const WORTH_REPRICING = 0.6

/** The open nodes may hold this many entries together, which is some hundreds of megabytes. */
const MOST_OPEN_ENTRIES = 1e7

export interface Quarry {
  /** Only solutions worth this or more are wanted. It may rise. */
  readonly target: number
  /** Hears of each such solution, as one of the root. */
  found(solution: Solution): void
}

interface OpenNode {
  readonly problem: PricedModel
  readonly children: Iterator<Domain>
}

/** Returns true if nothing is left that reaches the target, and false if the tree grew too deep to hold. */
export function* searchTree(root: PricedModel, quarry: Quarry): Steps<boolean> {
  const open: OpenNode[] = []
  let openEntries = 0
  let next: PricedModel | undefined = root
  for (;;) {
    const node: OpenNode | undefined = next && (yield* visit(next, quarry))
    if (node) {
      open.push(node)
      openEntries += sizeOf(node.problem)
    }
    if (openEntries > MOST_OPEN_ENTRIES) return false
    const parent = open.at(-1)
    if (!parent) return true
    const child = parent.children.next()
    next = child.done ? undefined : narrowed(parent.problem, child.value)
    if (child.done) {
      open.pop()
      openEntries -= sizeOf(parent.problem)
    }
    yield 4000 + 30 * columnCount(parent.problem.model) + (next ? 15 * sizeOf(next) : 0)
  }
}

function sizeOf({ model }: PricedModel): number {
  return entryCount(model) + columnCount(model) + rowCount(model)
}

/** Bounds a node. Undefined if that closes it. */
function* visit(start: PricedModel, quarry: Quarry): Steps<OpenNode | undefined> {
  const { model } = start
  const offer = (solution: Solution): void => {
    if (valueOf(model, solution) >= quarry.target) quarry.found(toRoot(start, solution))
  }
  if (columnCount(model) === 0) {
    offer(new Float64Array())
    return undefined
  }
  const lagrangian = new Lagrangian(model, start.isKept)
  const volume = new Volume(lagrangian, start, PACE, offer)
  const needed = (): number => quarry.target - model.offset
  yield* tighten(volume, needed)
  const isClosed = volume.value < needed() && lagrangian.certify(volume.price) < needed()
  const bound = isClosed ? undefined : lagrangian.dualBound(volume.price)
  yield 8000 + volume.spent()
  if (!bound) return undefined
  const allowance = (): number => allowanceFor(model, bound, quarry.target)
  if (allowance() < 0) return undefined
  const domain = affordable(model, bound, allowance())
  const problem = { ...start, price: volume.price }
  const children =
    openCount(domain) < WORTH_REPRICING * columnCount(model)
      ? [domain]
      : childrenOf({ model, domain, bound, average: volume.average(), allowance })
  return { problem, children: children[Symbol.iterator]() }
}

/** Moves the prices until the relaxation is worth less than `needed`, or shows no sign of getting there. */
function* tighten(volume: Volume, needed: () => number): Steps {
  const first = volume.value
  let before = first
  for (let done = 1; done <= MOST_STEPS && volume.value >= needed(); done++) {
    const aim = needed() - 1
    const hasMoved = volume.move(aim - OVERSHOOT * (first - aim))
    if (volume.lagrangian.work > 1e5) yield volume.spent()
    if (!hasMoved) return
    if (done % STEPS_A_LOOK > 0) continue
    const looksLeft = (MOST_STEPS - done) / STEPS_A_LOOK
    if (HOPE * looksLeft * (before - volume.value) < volume.value - needed()) return
    before = volume.value
  }
}
