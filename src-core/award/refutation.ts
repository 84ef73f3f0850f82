/**
 * Every award that a later search meets is held against the one that was proved best. A better one shows that an
 * engine has failed, and the proof is withdrawn.
 */
import type { Model } from '../model/model'
import type { Solution } from '../solver/problem/model'
import { dot } from '../solver/problem/solution'

export class Refutation extends Error {
  constructor(readonly solution: Solution) {
    super(
      'A better award turned up after one had been proved best. An engine has failed, so no proof is claimed.'
    )
  }
}

/** Above 0 if `a` is the better award, and 0 if they tie. */
export function compare({ objectives }: Model, a: Solution, b: Solution): number {
  return objectives.reduce((order, objective) => order || dot(objective, a) - dot(objective, b), 0)
}

/** `other` must obey the model. */
export function holdProof(model: Model, best: Solution, other: Solution | undefined): void {
  if (other && compare(model, other, best) > 0) throw new Refutation(other)
}
