/** An auction under its terms, as an integer model. */
import type { Auction, Winning } from '../auction/auction'
import type { BoundRule } from '../auction/rules'
import type { Terms } from '../auction/terms'
import type { Family } from '../sets/family'
import type { IntegerModel, Solution } from '../solver/problem/model'
import { completed, supportOf } from '../solver/problem/solution'

export interface Model {
  readonly auction: Auction
  readonly terms: Terms
  readonly rules: readonly BoundRule[]
  /** Its first columns are the bids, and its objective is `gain`. */
  readonly problem: IntegerModel
  readonly names: Names
  /** In order of rank. The last is `gain`, and in `buy` the first is `coverage`. */
  readonly objectives: readonly Float64Array[]
  /** By column: what it brings beyond the reserves that it displaces, or in `buy` saves against them. */
  readonly gain: Float64Array
  /** By column: −1 for each unit without a reserve that stays uncovered in `buy`. */
  readonly coverage: Float64Array
  /** By column: the reserves of a bid's lots, and the units that it asks for that have none. */
  readonly reserved: Float64Array
  readonly cover: Float64Array
  /** For each bidder that is watched, the column that is 1 if it wins anything. */
  readonly presence: ReadonlyMap<number, number>
  /** Whether bids are ranked by their prices alone, with no adjustment or discount. */
  readonly isAtFaceValue: boolean
  /** Sentences on terms that do nothing, or not quite what they say. */
  readonly warnings: readonly string[]
  readonly allReserves: number
  readonly allUnreserved: number
  /** +1 in `sell` and -1 in `buy`: objective = allReserves + sign × gain. */
  readonly sign: 1 | -1
}

/** Names are of ASCII letters, digits and `_`, and numbers in them count from 1. */
export interface Names {
  column(column: number): string
  /** What the column stands for, with the user's own words passed through `quote`. */
  meaning(column: number, quote: (text: string) => string): string
  row(row: number): string
}

export function winningOf({ auction }: Model, solution: Solution): Winning {
  const winners = supportOf(solution.subarray(0, auction.bids.price.length))
  return auction.split ? { winners, times: winners.map((bid) => solution[bid]) } : { winners }
}

/** It need not be feasible. A split bid with no `times` wins its least. */
export function solutionOf({ auction, problem }: Model, { winners, times }: Winning): Solution {
  const decisions = new Float64Array(problem.upper.length)
  for (const [at, bid] of winners.entries()) decisions[bid] = times?.[at] ?? auction.split?.least[bid] ?? 1
  return completed(problem, decisions)
}

/** The bids as sets of resources, weighted by their gains. */
export function bidSets({ auction, problem }: Model): Family {
  const { columnStart, entryRow, resourceCount } = problem
  const setStart = new Int32Array(auction.bids.price.length + 1)
  const setItems = new Int32Array(entryRow.length)
  let length = 0
  for (let bid = 0; bid < auction.bids.price.length; bid++) {
    for (let k = columnStart[bid]; k < columnStart[bid + 1] && entryRow[k] < resourceCount; k++)
      setItems[length++] = entryRow[k]
    setStart[bid + 1] = length
  }
  const weight = problem.objective.slice(0, auction.bids.price.length)
  return { itemCount: resourceCount, weight, setStart, setItems: setItems.subarray(0, length) }
}
