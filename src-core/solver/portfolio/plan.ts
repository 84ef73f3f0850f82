/** What the threads search: the parts of a pure packing, on the fast path, or else the presolved model. */
import type { Family } from '../../sets/family'
import { entryCount, type IntegerModel } from '../problem/model'
import { planModel, type ModelPlan } from './model-plan'
import type { Method } from './options'
import { planPacking, type PackingPlan } from './packing-plan'
import { shared } from './shared'

export type Subject =
  { kind: 'packing'; family: Family; penalty: Float64Array } | { kind: 'model'; model: IntegerModel }

export type Plan = PackingPlan | ModelPlan

export function planFor(subject: Subject, method: Method): Plan {
  return subject.kind === 'packing'
    ? planPacking(subject.family, subject.penalty, method)
    : planModel(subject.model, method)
}

export function entriesOf(subject: Subject): number {
  return subject.kind === 'packing' ? subject.family.setItems.length : entryCount(subject.model)
}

export function sharedSubject(subject: Subject): Subject {
  return subject.kind === 'packing'
    ? { ...subject, family: shared(subject.family) }
    : { ...subject, model: shared(subject.model) }
}
