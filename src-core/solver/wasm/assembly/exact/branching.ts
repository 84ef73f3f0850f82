/**
 * How a node of the tree search is split. Indicators go first, since each decides many columns. Then comes a row that
 * has room for one column, with a child for each. A single column is the last resort.
 */
import { DualBound } from '../bounds/lagrangian'
import { copyOf, Floats, floats, greater, lesser } from '../problem/arrays'
import { Domain, Model, NONE } from '../problem/model'

/** A column counts as undecided while the estimate is this far from a whole number. */
const UNDECIDED = 0.02
/** A column with more values than this is wide. */
const NARROW = 8.0
/** As shares of its parent's tree: a child that uses up the allowance, and one that the relaxation takes none of. */
const LEAF_EFFORT = 0.01
const UNTAKEN_EFFORT = 0.2

/** Domains that together hold every affordable solution, the most promising first. */
export abstract class Children {
  /** `allowance` is what a solution may still lose. It falls as better ones are found. */
  abstract next(allowance: f64): Domain | null
}

/** `average` is the estimate of the linear relaxation's solution. */
export function childrenOf(
  model: Model,
  domain: Domain,
  bound: DualBound,
  average: Floats,
  allowance: f64
): Children {
  const indicator = leastDecidedIndicator(model, domain, average)
  if (indicator !== NONE && doubtOf(average[indicator]) > UNDECIDED)
    return new Halves(domain, indicator, average[indicator])
  const row = narrowestRow(model, domain, bound, average, allowance)
  if (row !== NONE) return new Choices(model, domain, bound, average, row)
  const column = leastDecided(domain, average)
  if (column === NONE) return new OnlyChild(domain)
  return new Halves(domain, column, average[column])
}

export class OnlyChild extends Children {
  constructor(private domain: Domain | null) {
    super()
  }

  next(_allowance: f64): Domain | null {
    const domain = this.domain
    this.domain = null
    return domain
  }
}

function doubtOf(estimate: f64): f64 {
  return abs(estimate - nearest(estimate))
}

function leastDecidedIndicator(model: Model, domain: Domain, average: Floats): i32 {
  let chosen = NONE
  for (let column = 0; column < model.columnCount; column++) {
    const owner = model.indicator[column]
    if (owner === NONE || domain.lower[owner] >= domain.upper[owner]) continue
    if (chosen === NONE || doubtOf(average[owner]) > doubtOf(average[chosen])) chosen = owner
  }
  return chosen
}

/** A wide column is split only once the narrow ones are settled, since those often settle it too. */
function leastDecided(domain: Domain, average: Floats): i32 {
  let chosen = NONE
  let most: f64 = -Infinity
  for (let column = 0; column < average.length; column++) {
    const range = domain.upper[column] - domain.lower[column]
    if (range <= 0) continue
    const inside = lesser(average[column] - domain.lower[column], domain.upper[column] - average[column])
    const urgency = range > NARROW ? greater(0, inside) / range - 1 / range - 1 : doubtOf(average[column])
    if (urgency <= most) continue
    chosen = column
    most = urgency
  }
  return chosen
}

class Halves extends Children {
  private made: i32 = 0

  constructor(
    private readonly domain: Domain,
    private readonly column: i32,
    private readonly estimate: f64
  ) {
    super()
  }

  next(_allowance: f64): Domain | null {
    if (this.made === 2) return null
    const column = this.column
    const half = this.domain.copy()
    // Each half of a wide column gets a fair part of it, which keeps the tree shallow.
    const range = half.upper[column] - half.lower[column]
    const margin = range > NARROW ? floor(range / 4) : 0
    const cut = max(half.lower[column] + margin, min(half.upper[column] - 1 - margin, floor(this.estimate)))
    const isHighFirst = this.estimate - cut > 0.5
    if (isHighFirst === (this.made === 0)) half.lower[column] = cut + 1
    else half.upper[column] = cut
    this.made++
    return half
  }
}

/**
 * The exclusive row whose children promise the smallest trees. A child's tree is the smaller, the more of the allowance
 * its column uses up, and the less of that column the relaxation takes.
 */
function narrowestRow(model: Model, domain: Domain, bound: DualBound, average: Floats, allowance: f64): i32 {
  const entryRow = model.entryRow
  const isOpen = model.exclusiveRows()
  const effort = floats(model.rowCount)
  const taken = floats(model.rowCount)
  for (let column = 0; column < model.columnCount; column++) {
    if (domain.upper[column] === 0) continue
    const own = effortOf(bound.raise[column], lesser(1, average[column]), allowance)
    for (let k = model.columnStart[column], end = model.columnStart[column + 1]; k < end; k++) {
      effort[entryRow[k]] += own
      taken[entryRow[k]] += average[column]
      if (domain.lower[column] > 0) isOpen[entryRow[k]] = false
    }
  }
  let chosen = NONE
  for (let row = 0; row < model.rowCount; row++) {
    if (!isOpen[row] || effort[row] === 0) continue
    const emptyLoss = greater(0, bound.rowPrice[row]) * model.rowUpper[row]
    if (model.rowLower[row] <= 0) effort[row] += effortOf(emptyLoss, greater(0, 1 - taken[row]), allowance)
    if (chosen === NONE || effort[row] < effort[chosen]) chosen = row
  }
  return chosen
}

function effortOf(loss: f64, taken: f64, allowance: f64): f64 {
  const left = loss < allowance ? 1 - loss / allowance : 0
  return (LEAF_EFFORT + left * left) * (UNTAKEN_EFFORT + (1 - UNTAKEN_EFFORT) * taken * taken)
}

/** A child for each column of an exclusive row, and one without any. */
class Choices extends Children {
  /** Those from `made` on have had no child yet. */
  private readonly columns: i32[] = []
  private made: i32 = 0
  private mayStayEmpty: bool

  constructor(
    private readonly model: Model,
    private readonly domain: Domain,
    private readonly bound: DualBound,
    private readonly average: Floats,
    row: i32
  ) {
    super()
    this.mayStayEmpty = model.rowLower[row] <= 0
    for (let column = 0; column < model.columnCount; column++) {
      if (domain.upper[column] === 0) continue
      const end = model.columnStart[column + 1]
      let k = model.columnStart[column]
      while (k < end && model.entryRow[k] < row) k++
      if (k < end && model.entryRow[k] === row) this.columns.push(column)
    }
  }

  next(allowance: f64): Domain | null {
    while (this.made < this.columns.length) {
      const column = this.takeMostPromising()
      if (this.bound.raise[column] <= allowance) return this.taking(column, allowance)
    }
    if (!this.mayStayEmpty) return null
    this.mayStayEmpty = false
    const empty = this.domain.copy()
    for (let at = 0; at < this.columns.length; at++) empty.upper[this.columns[at]] = 0
    return empty
  }

  private takeMostPromising(): i32 {
    const columns = this.columns
    const raise = this.bound.raise
    let best = this.made
    for (let at = best + 1; at < columns.length; at++) {
      const lead = this.average[columns[at]] - this.average[columns[best]]
      if (lead > 0 || (lead === 0 && raise[columns[at]] < raise[columns[best]])) best = at
    }
    const column = columns[best]
    columns[best] = columns[this.made]
    columns[this.made++] = column
    return column
  }

  /** The domain with `chosen` taken, less the columns that cannot be afforded beside it or find no room. */
  private taking(chosen: i32, allowance: f64): Domain {
    const model = this.model
    const entryRow = model.entryRow
    const entryAmount = model.entryAmount
    const raise = this.bound.raise
    const component = this.bound.component
    const child = this.domain.copy()
    const upper = child.upper
    const room = copyOf(model.rowUpper).fill(Infinity, model.resourceCount)
    for (let k = model.columnStart[chosen]; k < model.columnStart[chosen + 1]; k++)
      room[entryRow[k]] -= entryAmount[k]
    for (let column = 0; column < model.columnCount; column++) {
      if (upper[column] === 0 || column === chosen) continue
      if (raise[column] + raise[chosen] > allowance && component[column] !== component[chosen]) {
        upper[column] = 0
        continue
      }
      const end = model.columnStart[column + 1]
      let k = model.columnStart[column]
      while (k < end && entryAmount[k] <= room[entryRow[k]]) k++
      if (k < end) upper[column] = 0
    }
    child.lower[chosen] = 1
    return child
  }
}
