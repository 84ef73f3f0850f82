/** A plan's parts as the coordinator sees them: in terms of the model that it was given. */
import { indicesWhere, marksOf } from '../../common/indices'
import type { PackingForm } from '../packing/as-packing'
import { lift, project } from '../presolve/submodel'
import type { IntegerModel, Solution } from '../problem/model'
import { completed, isFeasible } from '../problem/solution'
import { modelIncumbent, NO_VALUE, packingIncumbent, type Incumbent } from './incumbent'
import type { ModelPlan } from './model-plan'
import type { Engine } from './options'
import { assemblePacking, type PackingPlan } from './packing-plan'

export interface Parts {
  readonly incumbents: readonly Pick<Incumbent<Solution>, 'isSolved' | 'version' | 'abandon'>[]
  /** No solution of the model is worth more. */
  bound(): number
  /** Hands a solution of the model to the parts. */
  seed(start: Solution): void
  /** What the parts' best solutions make, with the engine of part `changed`, if one has. */
  assemble(changed: number): { solution: Solution; engine: Engine } | undefined
}

export function packingParts(form: PackingForm, plan: PackingPlan): Parts {
  const incumbents = plan.parts.map(({ problem, incumbent }) => packingIncumbent(incumbent, problem))
  return {
    incumbents,
    bound: () => incumbents.reduce((sum, incumbent) => sum + incumbent.bound, form.offset + plan.offset),
    seed(start): void {
      const isStart = marksOf(form.family.weight.length, form.fromSolution(start))
      for (const [at, { problem }] of plan.parts.entries()) {
        const own = indicesWhere(problem.setCount, (s) => isStart[problem.origin[s]] === 1)
        incumbents[at].offer(own, 'earlier')
      }
    },
    assemble(changed) {
      const bests = incumbents.map((incumbent) => incumbent.best())
      const packings = bests.map((best) => best.solution)
      const settledBy = plan.settled.length > 0 ? 'branch' : 'reduction'
      return {
        solution: form.toSolution(assemblePacking(form.family, plan, packings)),
        engine: changed >= 0 ? bests[changed].engine : settledBy
      }
    }
  }
}

export function modelParts(whole: IntegerModel, { part }: ModelPlan): Parts {
  if (!part) return { incumbents: [], bound: () => -Infinity, seed() {}, assemble: () => undefined }
  const { model } = part
  const incumbent = modelIncumbent(part.incumbent, model)
  return {
    incumbents: [incumbent],
    bound: () => (incumbent.bound > NO_VALUE ? incumbent.bound : -Infinity),
    seed(start): void {
      const own = project(model, start)
      if (isFeasible(model, own)) incumbent.offer(own, 'earlier')
    },
    assemble() {
      if (incumbent.version === 0) return undefined
      const { solution, engine } = incumbent.best()
      return { solution: completed(whole, lift(model, solution)), engine }
    }
  }
}
