/**
 * How a node of the tree search is split. Indicators go first, since each decides many columns. Then comes a row that
 * has room for one column, with a child for each. A single column is the last resort.
 */
import type { DualBound } from '../bounds/lagrangian'
import { columnCount, domainOf, NONE, rowCount, type Domain, type IntegerModel } from '../problem/model'
import { exclusiveRows } from '../problem/rows'

/** A node that has been bounded, and not ruled out. */
export interface Branching {
  readonly model: IntegerModel
  readonly domain: Domain
  readonly bound: DualBound
  /** The estimate of the linear relaxation's solution. */
  readonly average: Float64Array
  /** What a solution may still lose. It falls as better ones are found. */
  allowance(): number
}

/** A column counts as undecided while the estimate is this far from a whole number. */
const UNDECIDED = 0.02
/** As shares of its parent's tree: a child that uses up the allowance, and one that the relaxation takes none of. */
const [LEAF_EFFORT, UNTAKEN_EFFORT] = [0.01, 0.2]

/** Domains that together hold every affordable solution, the most promising first. Each is made when asked for. */
export function childrenOf(node: Branching): Iterable<Domain> {
  const indicator = leastDecided(node, openIndicators(node))
  if (indicator !== NONE && doubtOf(node, indicator) > UNDECIDED) return halves(node, indicator)
  const row = narrowestRow(node)
  if (row !== NONE) return choices(node, row)
  const column = leastDecided(node, node.average.keys())
  return column === NONE ? [node.domain] : halves(node, column)
}

function openIndicators({ model }: Branching): Set<number> {
  const indicators = new Set<number>()
  let last = NONE
  for (let column = 0; column < columnCount(model); column++) {
    const owner = model.indicator[column]
    if (owner !== NONE && owner !== last) indicators.add(owner)
    last = owner
  }
  return indicators
}

function doubtOf({ average }: Branching, column: number): number {
  return Math.abs(average[column] - Math.round(average[column]))
}

function leastDecided(node: Branching, columns: Iterable<number>): number {
  const { lower, upper } = node.domain
  let chosen = NONE
  for (const column of columns) {
    if (lower[column] >= upper[column]) continue
    if (chosen === NONE || doubtOf(node, column) > doubtOf(node, chosen)) chosen = column
  }
  return chosen
}

function* halves({ domain, average }: Branching, column: number): Iterable<Domain> {
  const { lower, upper } = domain
  const cut = Math.max(lower[column], Math.min(upper[column] - 1, Math.floor(average[column])))
  const isHighFirst = average[column] - cut > 0.5
  for (const isHigh of [isHighFirst, !isHighFirst]) {
    const half = domainOf(domain)
    if (isHigh) half.lower[column] = cut + 1
    else half.upper[column] = cut
    yield half
  }
}

/**
 * The exclusive row whose children promise the smallest trees. A child's tree is the smaller, the more of the allowance
 * its column uses up, and the less of that column the relaxation takes.
 */
function narrowestRow(node: Branching): number {
  const { model, domain, bound, average } = node
  const { columnStart, entryRow } = model
  const allowance = Math.max(node.allowance(), Number.MIN_VALUE)
  const effortOf = (loss: number, taken: number): number => {
    const left = Math.max(0, 1 - loss / allowance)
    return (LEAF_EFFORT + left * left) * (UNTAKEN_EFFORT + (1 - UNTAKEN_EFFORT) * taken * taken)
  }
  const isOpen = exclusiveRows(model)
  const effort = new Float64Array(rowCount(model))
  const taken = new Float64Array(rowCount(model))
  for (let column = 0; column < average.length; column++) {
    if (domain.upper[column] === 0) continue
    const own = effortOf(bound.raise[column], Math.min(1, average[column]))
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      effort[entryRow[k]] += own
      taken[entryRow[k]] += average[column]
      if (domain.lower[column] > 0) isOpen[entryRow[k]] = 0
    }
  }
  let chosen = NONE
  for (let row = 0; row < effort.length; row++) {
    if (!isOpen[row] || effort[row] === 0) continue
    const emptyLoss = Math.max(0, bound.rowPrice[row]) * model.rowUpper[row]
    if (model.rowLower[row] <= 0) effort[row] += effortOf(emptyLoss, Math.max(0, 1 - taken[row]))
    if (chosen === NONE || effort[row] < effort[chosen]) chosen = row
  }
  return chosen
}

function* choices(node: Branching, row: number): Iterable<Domain> {
  const { model, domain, bound, average } = node
  const columns = columnsIn(model, domain, row)
  columns.sort((a, b) => average[b] - average[a] || bound.raise[a] - bound.raise[b])
  for (const column of columns) {
    const allowance = node.allowance()
    if (bound.raise[column] <= allowance) yield taking(node, column, allowance)
  }
  if (model.rowLower[row] > 0) return
  const empty = domainOf(domain)
  for (const column of columns) empty.upper[column] = 0
  yield empty
}

function columnsIn({ columnStart, entryRow }: IntegerModel, { upper }: Domain, row: number): number[] {
  const columns: number[] = []
  for (let column = 0; column < upper.length; column++) {
    if (upper[column] === 0) continue
    let k = columnStart[column]
    while (k < columnStart[column + 1] && entryRow[k] < row) k++
    if (k < columnStart[column + 1] && entryRow[k] === row) columns.push(column)
  }
  return columns
}

/** The domain with `chosen` taken, less the columns that cannot be afforded beside it or find no room. */
function taking({ model, domain, bound }: Branching, chosen: number, allowance: number): Domain {
  const { columnStart, entryRow, entryAmount, resourceCount } = model
  const { raise, component } = bound
  const child = domainOf(domain)
  const { upper } = child
  const room = model.rowUpper.slice().fill(Infinity, resourceCount)
  for (let k = columnStart[chosen]; k < columnStart[chosen + 1]; k++) room[entryRow[k]] -= entryAmount[k]
  for (let column = 0; column < upper.length; column++) {
    if (upper[column] === 0 || column === chosen) continue
    if (raise[column] + raise[chosen] > allowance && component[column] !== component[chosen]) {
      upper[column] = 0
      continue
    }
    let k = columnStart[column]
    const end = columnStart[column + 1]
    while (k < end && entryAmount[k] <= room[entryRow[k]]) k++
    if (k < end) upper[column] = 0
  }
  child.lower[chosen] = 1
  return child
}
