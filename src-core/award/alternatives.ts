/** The search for an award other than a best one: one that ties with it, or else the runner-up. */
import { independentParts } from '../sets/components'
import { indexed, type Packing } from '../sets/family'
import { marksOf } from '../common/indices'
import { BANNED, FREE, REQUIRED } from '../solver/program/program'
import {
  fitsOnePacking,
  isPacking,
  maximiseLexicographic,
  sumOver,
  type LexicographicStanding
} from '../solver/lexicographic'
import type { Solver } from '../solver/solver'
import type { Model } from '../model/model'
import { compare, holdProof } from './refutation'

/** Once a tie is ruled out, the runner-up is worth waiting for only so long. */
const RUNNER_UP_MILLISECONDS = 3000
const MOST_PARTS = 24

/** With `none`, `sets` is the runner-up, if there is one and it was proved. */
export type Alternative = { kind: 'tie'; sets: Packing } | { kind: 'none' | 'unknown'; sets?: Packing }

export function isSameAward(a: Packing, b: Packing): boolean {
  return a.length === b.length && a.slice().sort().join() === b.slice().sort().join()
}

/**
 * Where it stays exact, differing from `best` is made a last objective. That leaves the problem as easy as it
 * was, so a tie is ruled out in about the time that the proof took. Barring `best` outright is harder.
 */
export async function findAlternative(
  solver: Solver,
  model: Model,
  best: Packing,
  deadline: number
): Promise<Alternative> {
  const { program, objectives } = model
  const differing = new Float64Array(program.weight.length).fill(1)
  for (const s of best) differing[s] = -1
  if (!fitsOnePacking(program, [...objectives, differing]))
    return nextBestByPart(solver, model, best, deadline)

  const isTie = (sets?: Packing): sets is Packing =>
    sets !== undefined && compare(model, sets, best) === 0 && !isSameAward(sets, best)
  const { sets, ending } = await maximiseLexicographic(solver, program, [...objectives, differing], {
    start: best,
    deadline,
    onProgress: (found) => isTie(found.sets)
  })
  holdProof(model, best, sets)
  if (isTie(sets)) return { kind: 'tie', sets }
  if (ending !== 'proved') return { kind: 'unknown' }
  const second = await nextBestByPart(
    solver,
    model,
    best,
    Math.min(deadline, performance.now() + RUNNER_UP_MILLISECONDS)
  )
  return second.kind === 'unknown' ? { kind: 'none' } : second
}

/** Barring an award links parts that share no lot, so each is searched on its own, with the others held. */
async function nextBestByPart(
  solver: Solver,
  model: Model,
  best: Packing,
  deadline: number
): Promise<Alternative> {
  const { program } = model
  const groups: Int32Array[][] = []
  if (isPacking(program))
    independentParts(indexed(program))
      .sort((a, b) => b.length - a.length)
      .forEach((part, at) => (groups[Math.min(at, MOST_PARTS - 1)] ??= []).push(part))
  const patience = performance.now() + RUNNER_UP_MILLISECONDS
  if (groups.length < 2) return nextBest(solver, model, [best], deadline, patience)

  const isBest = marksOf(program.state.length, best)
  let second: Packing | undefined
  let isProved = true
  for (const group of groups) {
    const state = program.state.map((old, s) => (old !== FREE ? old : isBest[s] ? REQUIRED : BANNED))
    for (const part of group) for (const s of part) state[s] = program.state[s]
    const alternative = await nextBest(
      solver,
      { ...model, program: { ...program, state } },
      [best],
      deadline,
      patience
    )
    if (alternative.kind !== 'none') return alternative
    isProved &&= alternative.isProved
    if (alternative.sets && (!second || compare(model, alternative.sets, second) > 0))
      second = alternative.sets
  }
  return { kind: 'none', sets: isProved ? second : undefined }
}

/** The best award other than `tied`, which are all best. After `patience` it is enough to rule out a tie. */
export async function nextBest(
  solver: Solver,
  model: Model,
  tied: readonly Packing[],
  deadline: number,
  patience: number
): Promise<Alternative & { isProved: boolean }> {
  const isTie = (sets?: Packing): sets is Packing => sets !== undefined && compare(model, sets, tied[0]) === 0
  const other = await maximiseLexicographic(
    solver,
    { ...model.program, otherThan: [...tied] },
    model.objectives,
    {
      deadline,
      onProgress: (found) =>
        isTie(found.sets) || (performance.now() > patience && fallsShort(model, found, tied[0]))
    }
  )
  holdProof(model, tied[0], other.sets)
  if (isTie(other.sets)) return { kind: 'tie', sets: other.sets, isProved: true }
  if (other.ending === 'proved') return { kind: 'none', sets: other.sets, isProved: true }
  return { kind: fallsShort(model, other, tied[0]) ? 'none' : 'unknown', isProved: false }
}

/** Whether the bounds show that nothing ties with `best`. Each holds only where `sets` ties on those before. */
function fallsShort({ objectives }: Model, { sets, bounds }: LexicographicStanding, best: Packing): boolean {
  for (const [at, objective] of objectives.entries()) {
    if (bounds[at] < sumOver(objective, best)) return true
    if (!sets || sumOver(objective, sets) !== sumOver(objective, best)) return false
  }
  return false
}
