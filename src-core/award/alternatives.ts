/** The search for an award other than a best one: one that ties with it, or else the runner-up. */
import { bidCount } from '../auction/auction'
import { marksOf } from '../common/indices'
import type { Model } from '../model/model'
import { independentParts } from '../sets/components'
import { indexed } from '../sets/family'
import { fitsOnePacking, maximiseLexicographic, type LexicographicStanding } from '../solver/lexicographic'
import { isPacking } from '../solver/packing/as-packing'
import {
  DECISION,
  domainOf,
  rolesOf,
  rowCount,
  type IntegerModel,
  type Solution
} from '../solver/problem/model'
import { dot, isSameSolution } from '../solver/problem/solution'
import type { Solver } from '../solver/solver'
import { compare, holdProof } from './refutation'

/** Once a tie is ruled out, the runner-up is worth waiting for only so long. */
const RUNNER_UP_MILLISECONDS = 3000
const MOST_PARTS = 24

/** With `none`, `solution` is the runner-up, if there is one and it was proved. */
export type Alternative =
  { kind: 'tie'; solution: Solution } | { kind: 'none' | 'unknown'; solution?: Solution }

/**
 * Where it stays exact, differing from `best` is made a last objective. That leaves the problem as easy as it
 * was, so a tie is ruled out in about the time that the proof took. Barring `best` outright is harder.
 */
export async function findAlternative(
  solver: Solver,
  model: Model,
  best: Solution,
  deadline: number
): Promise<Alternative> {
  const { problem, objectives } = model
  const role = rolesOf(problem)
  const differing = best.map((value, column) => (role[column] === DECISION ? 1 - 2 * value : 0))
  if (!fitsOnePacking(problem, [...objectives, differing]))
    return nextBestByPart(solver, model, best, deadline)

  const isTie = (solution?: Solution): solution is Solution =>
    solution !== undefined && compare(model, solution, best) === 0 && !isSameSolution(solution, best)
  const { solution, ending } = await maximiseLexicographic(solver, problem, [...objectives, differing], {
    start: best,
    deadline,
    onProgress: (found) => isTie(found.solution)
  })
  holdProof(model, best, solution)
  if (isTie(solution)) return { kind: 'tie', solution }
  if (ending !== 'proved') return { kind: 'unknown' }
  const second = await nextBestByPart(
    solver,
    model,
    best,
    Math.min(deadline, performance.now() + RUNNER_UP_MILLISECONDS)
  )
  return second.kind === 'unknown' ? { kind: 'none' } : second
}

/** Barring an award links parts that share no row, so each is searched on its own, with the others held. */
async function nextBestByPart(
  solver: Solver,
  model: Model,
  best: Solution,
  deadline: number
): Promise<Alternative> {
  // A cost for taking a bidder on links its bids without a row.
  const groups = model.isAtFaceValue && isPacking(model.problem) ? separateGroups(model) : []
  const patience = performance.now() + RUNNER_UP_MILLISECONDS
  if (groups.length < 2) return nextBest(solver, model, [best], deadline, patience)

  let second: Solution | undefined
  let isProved = true
  for (const group of groups) {
    const problem = holdingAllBut(model.problem, group, best)
    const alternative = await nextBest(solver, { ...model, problem }, [best], deadline, patience)
    if (alternative.kind !== 'none') return alternative
    isProved &&= alternative.isProved
    if (alternative.solution && (!second || compare(model, alternative.solution, second) > 0))
      second = alternative.solution
  }
  return { kind: 'none', solution: isProved ? second : undefined }
}

/** The bids, in groups that share no row. One of a rule links them as a lot does. */
function separateGroups({ auction, problem }: Model): Int32Array[] {
  const count = bidCount(auction)
  const sets = {
    itemCount: rowCount(problem),
    weight: problem.objective.subarray(0, count),
    setStart: problem.columnStart.subarray(0, count + 1),
    setItems: problem.entryRow.subarray(0, problem.columnStart[count])
  }
  const parts = independentParts(indexed(sets)).sort((a, b) => b.length - a.length)
  if (parts.length <= MOST_PARTS) return parts
  const rest = Int32Array.from(parts.slice(MOST_PARTS - 1).flatMap((part) => Array.from(part)))
  return [...parts.slice(0, MOST_PARTS - 1), rest]
}

function holdingAllBut(problem: IntegerModel, free: Int32Array, solution: Solution): IntegerModel {
  const role = rolesOf(problem)
  const isFree = marksOf(role.length, free)
  const domain = domainOf(problem)
  for (let column = 0; column < role.length; column++) {
    if (isFree[column] || role[column] !== DECISION) continue
    domain.lower[column] = solution[column]
    domain.upper[column] = solution[column]
  }
  return { ...problem, ...domain }
}

/** The best award other than `tied`, which are all best. After `patience` it is enough to rule out a tie. */
export async function nextBest(
  solver: Solver,
  model: Model,
  tied: readonly Solution[],
  deadline: number,
  patience: number
): Promise<Alternative & { isProved: boolean }> {
  const isTie = (solution?: Solution): solution is Solution =>
    solution !== undefined && compare(model, solution, tied[0]) === 0
  const other = await maximiseLexicographic(solver, model.problem, model.objectives, {
    deadline,
    otherThan: [...tied],
    onProgress: (found) =>
      isTie(found.solution) || (performance.now() > patience && fallsShort(model, found, tied[0]))
  })
  holdProof(model, tied[0], other.solution)
  if (isTie(other.solution)) return { kind: 'tie', solution: other.solution, isProved: true }
  if (other.ending === 'proved') return { kind: 'none', solution: other.solution, isProved: true }
  return { kind: fallsShort(model, other, tied[0]) ? 'none' : 'unknown', isProved: false }
}

/** Whether the bounds show that nothing ties with `best`. Each holds only where `solution` ties on those before. */
function fallsShort(
  { objectives }: Model,
  { solution, bounds }: LexicographicStanding,
  best: Solution
): boolean {
  for (const [at, objective] of objectives.entries()) {
    if (bounds[at] < dot(objective, best)) return true
    if (!solution || dot(objective, solution) !== dot(objective, best)) return false
  }
  return false
}
