/**
 * What is left of a model within a narrower domain, as a model of its own. Fixed columns go, and so do rows that
 * can no longer be broken. Each column counts from its lower bound, so all lower bounds are 0. Solutions of the two
 * match one to one, and have the same values. Linear time.
 *
 * Presolve, dives, neighbourhoods, kernels and the nodes of the tree search are all submodels, so an engine's inner
 * loop never meets a fixed column.
 */
import { NONE, type Domain, type IntegerModel, type Solution } from '../problem/model'
import { threadHeap, type Address, type Heap } from '../wasm/heap'

/** How a submodel's columns lie in its parent. */
export interface Embedding {
  /** For each column, its index in the parent, ascending. */
  readonly columnOrigin: Int32Array
  /** The parent's solution where every column here is 0. */
  readonly base: Solution
  readonly upper: Float64Array
}

export interface Submodel extends IntegerModel, Embedding {
  /** For each row, its index in the parent, ascending. */
  readonly rowOrigin: Int32Array
}

/** Undefined if propagation shows that `domain` holds no solution. */
export function submodelOf(parent: IntegerModel, { lower, upper }: Domain): Submodel | undefined {
  const heap = threadHeap()
  const submodel = heap.visit(({ cutSubmodel }) => {
    const answer = cutSubmodel(heap.putModel(parent), heap.put(lower), heap.put(upper))
    return answer ? readSubmodel(heap, answer) : undefined
  })
  return submodel && { ...submodel, ...definitionsIn(submodel, parent) }
}

/** A row whose column is fixed defines nothing, and holds like any other. */
function definitionsIn(
  { columnOrigin, rowOrigin }: Submodel,
  { follows, defines }: IntegerModel
): Pick<IntegerModel, 'follows' | 'defines'> {
  if (!follows || !defines) return {}
  const places = new Map<number, number>()
  for (let column = 0; column < columnOrigin.length; column++)
    if (follows[columnOrigin[column]] !== 0) places.set(columnOrigin[column], column)
  if (places.size === 0) return {}
  return {
    follows: columnOrigin.map((origin) => follows[origin]),
    defines: rowOrigin.map((origin) => places.get(defines[origin]) ?? NONE)
  }
}

function readSubmodel(heap: Heap, answer: Address): Submodel {
  const [offset, resourceCount, ...addresses] = heap.floats(answer)
  const [objective, upper, rowLower, rowUpper, columnStart, entryRow, entryAmount] = addresses
  const [slack, indicator, columnOrigin, rowOrigin, base] = addresses.slice(7)
  const ranges = heap.floats(upper)
  return {
    objective: heap.floats(objective),
    offset,
    lower: new Float64Array(ranges.length),
    upper: ranges,
    rowLower: heap.floats(rowLower),
    rowUpper: heap.floats(rowUpper),
    columnStart: heap.ints(columnStart),
    entryRow: heap.ints(entryRow),
    entryAmount: heap.floats(entryAmount),
    resourceCount,
    slack: heap.ints(slack),
    indicator: heap.ints(indicator),
    columnOrigin: heap.ints(columnOrigin),
    rowOrigin: heap.ints(rowOrigin),
    base: heap.floats(base)
  }
}

/** The parent's solution for one of the submodel. */
export function lift({ base, columnOrigin }: Embedding, solution: Solution): Solution {
  const lifted = base.slice()
  for (let column = 0; column < columnOrigin.length; column++)
    lifted[columnOrigin[column]] += solution[column]
  return lifted
}

/** The values in the submodel that are nearest to a solution of the parent. They need not be feasible. */
export function project({ base, columnOrigin, upper }: Embedding, solution: Solution): Solution {
  const nearest = new Float64Array(upper.length)
  for (let column = 0; column < nearest.length; column++) {
    const excess = solution[columnOrigin[column]] - base[columnOrigin[column]]
    if (excess > 0) nearest[column] = Math.min(upper[column], excess)
  }
  return nearest
}

/** The entries of `values` at `origin`. */
export function gather(values: Float64Array, origin: Int32Array): Float64Array {
  const gathered = new Float64Array(origin.length)
  for (let at = 0; at < origin.length; at++) gathered[at] = values[origin[at]]
  return gathered
}
