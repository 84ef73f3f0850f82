/**
 * Depth-first branch and bound on the Lagrangian relaxation. A node improves its parent's prices for a few steps,
 * fixes the columns that it cannot afford, and goes on as a smaller model, so deep nodes are cheap. Every node is
 * closed by a certified bound or by propagation, so the search is exact.
 *
 * It is at its best where the relaxation is not whole but the gap leaves few columns open, or where it is tighter
 * than the linear one, as with lumpy capacities (Posta, Ferland and Michelon, 2012).
 */
import { Lagrangian } from '../bounds/lagrangian'
import { Volume } from '../bounds/volume'
import { affordable, allowanceFor } from '../presolve/fixing'
import { Submodel, submodelOf } from '../presolve/submodel'
import { Flags, Floats, floats, gather } from '../problem/arrays'
import { Model } from '../problem/model'
import { Children, childrenOf, OnlyChild } from './branching'

/** A node takes at most this many steps, and is asked after each few of them whether more could close it. */
const MOST_STEPS = 30
const STEPS_A_LOOK = 5
/** It goes on while the steps that are left would close it at this many times their present gain. */
const HOPE = 2.0
const FIRST_STEP = 0.5
const BLEND = 0.3
/** Steps aim past the target, by this share of the way there. */
const OVERSHOOT = 0.3
/** A node that keeps less than this share of its columns is bounded again before it is split. */
const WORTH_REPRICING = 0.6
/** The open nodes may hold this many entries together, which is some hundreds of megabytes. */
const MOST_OPEN_ENTRIES = 1e7

export enum TreeState {
  Searching,
  Exhausted,
  TooDeep
}

class Node {
  ceiling: f64 = Infinity
  children: Children | null = null

  constructor(
    readonly model: Model,
    readonly isKept: Flags,
    public price: Floats,
    readonly scale: Floats,
    readonly parent: Node | null,
    readonly embedding: Submodel | null
  ) {}

  toRoot(solution: Floats): Floats {
    const parent = this.parent
    const embedding = this.embedding
    return parent !== null && embedding !== null ? parent.toRoot(embedding.lift(solution)) : solution
  }
}

/** The moving of one node's prices, which can be paused. */
class Tightening {
  readonly volume: Volume
  private readonly first: f64
  private before: f64
  private done: i32 = 0

  constructor(node: Node, target: f64) {
    const lagrangian = new Lagrangian(node.model, node.isKept)
    const volume = new Volume(lagrangian, node.price, node.scale, FIRST_STEP, BLEND, target)
    this.volume = volume
    this.first = volume.value
    this.before = volume.value
  }

  /** One step. Returns false once the relaxation is worth less than `needed`, or shows no sign of getting there. */
  step(needed: f64): bool {
    const volume = this.volume
    if (this.done === MOST_STEPS || volume.value < needed) return false
    const aim = needed - 1
    const hasMoved = volume.moveToward(aim - OVERSHOOT * (this.first - aim))
    this.done++
    if (!hasMoved || this.done % STEPS_A_LOOK > 0) return hasMoved
    const looksLeft = f64((MOST_STEPS - this.done) / STEPS_A_LOOK)
    const gain = this.before - volume.value
    this.before = volume.value
    return HOPE * looksLeft * gain >= volume.value - needed
  }
}

export class Tree {
  state: TreeState = TreeState.Searching
  /** A solution of the root that reaches the target, until it is cleared. */
  found: Floats | null = null
  /** The deepest open node. Its ancestors are the others. */
  private node: Node
  private tightening: Tightening | null = null
  private openEntries: f64
  private work: f64 = 0

  constructor(model: Model, isKept: Flags, price: Floats, scale: Floats) {
    this.node = new Node(model, isKept, price, scale, null, null)
    this.openEntries = model.size
  }

  /** Looks for solutions worth `target` or more, until it has one or has done `budget` of work. Returns the work. */
  search(target: f64, budget: f64): f64 {
    this.work = 0
    while (this.state === TreeState.Searching && this.found === null && this.work < budget) {
      const children = this.node.children
      const tightening = this.tightening
      if (children !== null) this.descend(children, target)
      else if (tightening !== null) this.tighten(tightening, target)
      else this.enter(target)
    }
    return this.work
  }

  private enter(target: f64): void {
    const node = this.node
    if (node.model.columnCount > 0) {
      this.tightening = new Tightening(node, target)
      this.work += 2000 + 20.0 * node.model.columnCount
      return
    }
    if (node.model.offset >= target) this.found = node.toRoot(floats(0))
    this.close()
  }

  private tighten(tightening: Tightening, target: f64): void {
    const node = this.node
    const volume = tightening.volume
    volume.wanted = max(volume.wanted, target)
    const solution = volume.found
    if (solution !== null) {
      this.found = node.toRoot(solution)
      volume.found = null
      return
    }
    const isHopeful = tightening.step(target - node.model.offset)
    if (!isHopeful && volume.found === null) this.split(volume, target - node.model.offset)
    this.work += volume.lagrangian.work
    volume.lagrangian.work = 0
  }

  /** Closes the node, or gives it children. */
  private split(volume: Volume, needed: f64): void {
    const node = this.node
    const model = node.model
    this.tightening = null
    if (volume.value < needed && volume.lagrangian.certify(volume.price) < needed) return this.close()
    const bound = volume.lagrangian.dualBound(volume.price)
    const allowance = allowanceFor(bound.ceiling, needed)
    if (allowance < 0) return this.close()
    const domain = affordable(model.upper, model.indicator, bound.raise, bound.drop, allowance)
    node.price = volume.price
    node.ceiling = bound.ceiling
    if (domain.openCount() < WORTH_REPRICING * model.columnCount) node.children = new OnlyChild(domain)
    else node.children = childrenOf(model, domain, bound, volume.average(), allowance)
    this.work += 2000 + 8.0 * model.size
  }

  private descend(children: Children, target: f64): void {
    const parent = this.node
    const allowance = allowanceFor(parent.ceiling, target - parent.model.offset)
    if (allowance < 0) return this.close()
    const domain = children.next(allowance)
    if (domain === null) return this.close()
    const child = submodelOf(parent.model, domain)
    this.work += 1500 + 15.0 * parent.model.columnCount + 2.0 * parent.model.entryCount
    if (child === null) return
    const rows = child.rowOrigin
    const isKept = gather<bool>(parent.isKept, rows)
    const price = gather<f64>(parent.price, rows)
    this.node = new Node(child.model, isKept, price, gather<f64>(parent.scale, rows), parent, child)
    this.work += 10.0 * child.model.size
    this.openEntries += child.model.size
    if (this.openEntries > MOST_OPEN_ENTRIES) this.state = TreeState.TooDeep
  }

  private close(): void {
    const parent = this.node.parent
    this.openEntries -= this.node.model.size
    if (parent === null) this.state = TreeState.Exhausted
    else this.node = parent
  }
}
