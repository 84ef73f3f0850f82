/**
 * Branch and bound for decisions of very many units. HiGHS's own search makes false claims on whole numbers near a
 * billion, and subgradients never settle the last units. So here HiGHS only solves each node's linear relaxation, whose
 * prices are counted exactly. They narrow the columns and the rows, and a column that stays wide is cut into a window
 * around the relaxation's value and the two sides, which seldom survive. A node that is narrow goes to HiGHS whole.
 * No step depends on the number of units.
 */
import type { Highs } from 'highs'
import type { Steps } from '../../common/steps'
import { relaxLinearly } from '../bounds/simplex'
import type { ExactPrices } from '../bounds/exact-prices'
import { toRoot, type Descendant } from '../presolve/priced-model'
import { submodelOf } from '../presolve/submodel'
import { columnCount, DECISION, domainOf, entryCount, isTotal, rolesOf } from '../problem/model'
import type { Domain, IntegerModel } from '../problem/model'
import { activityOf, completed, isFeasible } from '../problem/solution'
import { searchMip, type MipOptions } from './mip'
import type { Quarry } from './tree-search'

/** A window reaches this far to each side. */
const REACH = 500
/** A value counts as whole within this. */
const WHOLE = 1e-6
/** With more nodes open than this, the search goes depth first. */
const MOST_OPEN = 2000
const QUICK: MipOptions = { mip_heuristic_run_feasibility_jump: false, mip_detect_symmetry: false }

export interface WideQuarry extends Quarry {
  /** No solution is worth more, unless it is below the target. */
  bound(value: number): void
  /** Called while HiGHS searches. Returns false to end that. */
  pause(work: number): boolean
}

interface Node {
  readonly parent: Descendant
  readonly domain: Domain
  readonly ceiling: number
}

/** The lower bounds of `model` must be 0. It ends once nothing is left that reaches the target. */
export function* searchBySimplex(highs: Highs, model: IntegerModel, quarry: WideQuarry): Steps {
  const open: Node[] = [{ parent: { model }, domain: domainOf(model), ceiling: Infinity }]
  let unsettled = -Infinity
  let isPlunging = true
  while (open.length > 0) {
    const highest = open.reduce((best, node, at) => (node.ceiling >= open[best].ceiling ? at : best), 0)
    if (open[highest].ceiling < Infinity) quarry.bound(Math.max(unsettled, open[highest].ceiling))
    const [node]: Node[] = open.splice(isPlunging || open.length > MOST_OPEN ? open.length - 1 : highest, 1)
    const problem: Descendant | undefined =
      node.ceiling >= quarry.target ? within(node.parent, node.domain) : undefined
    const children: Node[] | undefined = problem ? expand(highs, problem, node.ceiling, quarry) : []
    if (!children) unsettled = Math.max(unsettled, node.ceiling)
    open.push(...(children ?? []))
    isPlunging = children !== undefined && children.length > 0
    yield problem ? 3e5 + 3000 * entryCount(problem.model) : 1e4
  }
  if (unsettled < Infinity) quarry.bound(unsettled)
}

function within(parent: Descendant, domain: Domain): Descendant | undefined {
  const model = submodelOf(parent.model, domain)
  if (!model) return undefined
  const { base, columnOrigin, upper } = model
  return { model, ancestry: { base, columnOrigin, upper, parent: parent.ancestry } }
}

/** The most promising child is last. Undefined if HiGHS was given the node, and did not finish it. */
function expand(highs: Highs, problem: Descendant, above: number, quarry: WideQuarry): Node[] | undefined {
  const { model } = problem
  if (columnCount(model) === 0) {
    quarry.found(toRoot(problem, model.lower))
    return []
  }
  const { prices, point, divisors } = relaxLinearly(highs, model)
  if (!prices) return []
  const rounded = point && completed(model, point.map(Math.round))
  if (rounded && isFeasible(model, rounded)) quarry.found(toRoot(problem, rounded))
  const needed = BigInt(quarry.target) - BigInt(model.offset)
  if (prices.ceiling < needed) return []

  const ceiling = Math.min(above, Number(prices.ceiling + BigInt(model.offset)))
  const parent = { ...problem, model: withAffordableRows(model, prices, divisors, needed) }
  const domain = prices.affordable(needed)
  const guess = point ?? model.upper.map((most) => most / 2)
  const domains = branches(model, domain, guess)
  if (domains) return domains.map((part) => ({ parent, domain: part, ceiling }))
  const narrow = within(parent, domain)
  return !narrow || settle(highs, narrow, quarry) ? [] : undefined
}

function withAffordableRows(
  model: IntegerModel,
  prices: ExactPrices,
  divisors: readonly number[],
  needed: bigint
): IntegerModel {
  const rowLower = model.rowLower.slice()
  const rowUpper = model.rowUpper.slice()
  for (let row = 0; row < rowLower.length; row++) {
    const { least, most } = prices.affordableRow(row, needed)
    if (Number.isSafeInteger(least * divisors[row])) rowLower[row] = least * divisors[row]
    if (Number.isSafeInteger(most * divisors[row])) rowUpper[row] = most * divisors[row]
  }
  return { ...model, rowLower, rowUpper }
}

/** Undefined if every decision is narrow. */
function branches(model: IntegerModel, domain: Domain, point: Float64Array): Domain[] | undefined {
  const role = rolesOf(model)
  const rangeOf = (column: number): number => domain.upper[column] - domain.lower[column]
  let widest = -1
  for (let column = 0; column < role.length; column++)
    if (role[column] === DECISION && rangeOf(column) > Math.max(2 * REACH, rangeOf(widest) || 0))
      widest = column
  if (widest < 0) return undefined
  const choice = mostPressingChoice(model, domain, point)
  if (choice !== undefined) return around(domain, choice, point[choice], 0)
  // A total that the rows pin, as that of lots which are all covered, lets the rows that use it be rounded.
  const total = model.slack.find(
    (column, row) => isTotal(model, row) && rangeOf(column) > 0 && point[column] < WHOLE
  )
  return total === undefined ? around(domain, widest, point[widest], REACH) : around(domain, total, 0, 0)
}

/** Of the 0-1 columns that cost something or break a row when the point is rounded, the least decided. */
function mostPressingChoice(model: IntegerModel, domain: Domain, point: Float64Array): number | undefined {
  const { columnStart, entryRow, rowLower, rowUpper, objective, upper } = model
  const rounded = completed(model, point.map(Math.round))
  const activity = activityOf(model, rounded)
  const isBroken = (row: number): boolean => activity[row] > rowUpper[row] || activity[row] < rowLower[row]
  let choice: number | undefined
  let most = 0
  for (let column = 0; column < point.length; column++) {
    if (upper[column] > 1 || domain.lower[column] === domain.upper[column]) continue
    const moved = Math.abs(rounded[column] - point[column])
    const doubt = moved > WHOLE ? WHOLE + Math.min(moved, 1 - moved) : 0
    const rows = entryRow.subarray(columnStart[column], columnStart[column + 1])
    const matters =
      objective[column] !== 0 || rows.some((row) => isBroken(row) || (model.defines?.[row] ?? -1) >= 0)
    if (!matters || doubt <= most) continue
    choice = column
    most = doubt
  }
  return choice
}

/** The parts of a domain below a window on one column, above it, and within it. */
function around(domain: Domain, column: number, value: number, reach: number): Domain[] {
  const [least, most] = [domain.lower[column], domain.upper[column]]
  const middle = Math.max(least, Math.min(most, Math.round(value)))
  const [from, to] = [Math.max(least, middle - reach), Math.min(most, middle + reach)]
  const ranges = [
    [least, from - 1],
    [to + 1, most],
    [from, to]
  ]
  return ranges
    .filter(([low, high]) => low <= high)
    .map(([low, high]) => {
      const part = domainOf(domain)
      part.lower[column] = low
      part.upper[column] = high
      return part
    })
}

/** Whether HiGHS showed that nothing more in a narrow node reaches the target. */
function settle(highs: Highs, problem: Descendant, quarry: WideQuarry): boolean {
  let ceiling = Infinity
  searchMip(
    highs,
    problem.model,
    problem.model.offset,
    {
      improve: (solution) => quarry.found(toRoot(problem, solution)),
      bound(value): void {
        ceiling = Math.min(ceiling, value)
      },
      hint: () => undefined,
      pause: (work) => quarry.pause(work) && ceiling >= quarry.target
    },
    QUICK
  )
  return ceiling < quarry.target
}
