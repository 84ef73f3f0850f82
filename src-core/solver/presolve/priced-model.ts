/** A submodel with prices to start from, which can be narrowed again and again and still lead back to its root. */
import { chooseKeptRows } from '../bounds/kept-rows'
import { firstPrices } from '../bounds/first-prices'
import type { Relaxable } from '../bounds/volume'
import type { Domain, IntegerModel, Solution } from '../problem/model'
import { gather, lift, project, submodelOf, type Embedding } from './submodel'

export interface Descendant {
  /** Its lower bounds are 0. */
  readonly model: IntegerModel
  /** The way back to the root, which has none. */
  readonly ancestry?: Ancestry
}

export interface PricedModel extends Descendant, Relaxable {}

/** Holds no matrix, so that a long line of ancestors costs little memory. */
interface Ancestry extends Embedding {
  readonly parent?: Ancestry
}

export function pricedRoot(model: IntegerModel): PricedModel {
  const isKept = chooseKeptRows(model)
  return { model, isKept, ...firstPrices(model, isKept) }
}

/** Undefined if `domain` is found to hold no solution. */
export function narrowed(parent: PricedModel, domain: Domain, price = parent.price): PricedModel | undefined {
  const model = submodelOf(parent.model, domain)
  if (!model) return undefined
  const { base, columnOrigin, rowOrigin, upper } = model
  const isKept = new Uint8Array(rowOrigin.length)
  for (let row = 0; row < isKept.length; row++) isKept[row] = parent.isKept[rowOrigin[row]]
  return {
    model,
    isKept,
    price: gather(price, rowOrigin),
    scale: gather(parent.scale, rowOrigin),
    ancestry: { base, columnOrigin, upper, parent: parent.ancestry }
  }
}

export function toRoot({ ancestry }: Descendant, solution: Solution): Solution {
  let lifted = solution
  for (let step = ancestry; step; step = step.parent) lifted = lift(step, lifted)
  return lifted
}

/** The values here that are nearest to a solution of the root. They need not be feasible. */
export function fromRoot({ ancestry }: Descendant, solution: Solution): Solution {
  const line: Ancestry[] = []
  for (let step = ancestry; step; step = step.parent) line.push(step)
  return line.reduceRight((values, step) => project(step, values), solution)
}
