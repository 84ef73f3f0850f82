/**
 * What the host may call. An answer with several parts is a list of addresses, which the host reads at once.
 * Garbage is collected only when the host asks, and all that it has not pinned is garbage.
 */
import { DualBound, Lagrangian } from './bounds/lagrangian'
import { Volume } from './bounds/volume'
import { Tree } from './exact/tree'
import { affordable } from './presolve/fixing'
import { submodelOf } from './presolve/submodel'
import { Flags, Floats, Ints } from './problem/arrays'
import { Domain, Model } from './problem/model'

export { allowanceFor } from './presolve/fixing'

export function allocate(bytes: usize): usize {
  return __new(bytes, idof<ArrayBuffer>())
}

export function pin(address: usize): void {
  __pin(address)
}

export function unpin(address: usize): void {
  __unpin(address)
}

export function collect(): void {
  __collect()
}

function addressOf<Reference>(reference: Reference): usize {
  return changetype<usize>(reference)
}

export function newModel(
  offset: f64,
  resourceCount: i32,
  objective: Floats,
  upper: Floats,
  rowLower: Floats,
  rowUpper: Floats,
  columnStart: Ints,
  entryRow: Ints,
  entryAmount: Floats,
  slack: Ints,
  indicator: Ints
): Model {
  return new Model(
    offset,
    resourceCount,
    objective,
    upper,
    rowLower,
    rowUpper,
    columnStart,
    entryRow,
    entryAmount,
    slack,
    indicator
  )
}

/** The arguments of `newModel`, and then the embedding. Null if the domain holds no solution. */
export function cutSubmodel(parent: Model, lower: Floats, upper: Floats): Floats | null {
  const submodel = submodelOf(parent, new Domain(lower, upper))
  if (submodel === null) return null
  const model = submodel.model
  return [
    model.offset,
    model.resourceCount,
    addressOf(model.objective),
    addressOf(model.upper),
    addressOf(model.rowLower),
    addressOf(model.rowUpper),
    addressOf(model.columnStart),
    addressOf(model.entryRow),
    addressOf(model.entryAmount),
    addressOf(model.slack),
    addressOf(model.indicator),
    addressOf(submodel.columnOrigin),
    addressOf(submodel.rowOrigin),
    addressOf(submodel.base)
  ]
}

export function affordableDomain(
  upper: Floats,
  indicator: Ints,
  raise: Floats,
  drop: Floats,
  allowance: f64
): Floats {
  const domain = affordable(upper, indicator, raise, drop, allowance)
  return [addressOf(domain.lower), addressOf(domain.upper)]
}

function listed(bound: DualBound): Floats {
  return [bound.ceiling, addressOf(bound.raise), addressOf(bound.drop), addressOf(bound.rowPrice)]
}

export function boundAtPrices(model: Model, isKept: Flags, price: Floats): Floats {
  return listed(new Lagrangian(model, isKept).dualBound(price))
}

export function newVolume(
  model: Model,
  isKept: Flags,
  price: Floats,
  scale: Floats,
  step: f64,
  blend: f64,
  wanted: f64
): Volume {
  return new Volume(new Lagrangian(model, isKept), price, scale, step, blend, wanted)
}

/** Takes up to `count` steps within `budget` of work, and none below `enough`. Returns the steps and the work. */
export function descend(volume: Volume, count: i32, enough: f64, budget: f64): Floats {
  const lagrangian = volume.lagrangian
  let done = 0
  for (; done < count && volume.value >= enough && !volume.isStationary; done++) {
    if (done > 0 && lagrangian.work >= budget) break
    volume.move()
  }
  const work = lagrangian.work
  lagrangian.work = 0
  return [done, work]
}

/** It hands over the solution that the volume has found, if any. */
export function volumeStanding(volume: Volume): Floats {
  const found = volume.found
  volume.found = null
  return [volume.value, volume.step, f64(volume.isStationary), addressOf(found)]
}

export function volumePrices(volume: Volume): Floats {
  return [addressOf(volume.price), addressOf(volume.average())]
}

export function volumeBound(volume: Volume): Floats {
  return listed(volume.lagrangian.dualBound(volume.price))
}

export function newTree(model: Model, isKept: Flags, price: Floats, scale: Floats): Tree {
  return new Tree(model, isKept, price, scale)
}

/** Returns the state, the work, and the solution found, if any. */
export function searchTree(tree: Tree, target: f64, budget: f64): Floats {
  const work = tree.search(target, budget)
  const found = tree.found
  tree.found = null
  return [tree.state, work, addressOf(found)]
}
