/**
 * A model as pure set packing, where it is one: every row is a cap with room for just one of its columns. Required
 * columns are taken out with all that they block, and so are columns worth nothing.
 *
 * - A slack's cost goes into the weights of the sets that save it.
 * - An indicator that only costs becomes a set that earns that cost back, and conflicts with its members alone.
 */
import { indicesWhere } from '../../common/indices'
import type { Family, Packing } from '../../sets/family'
import { modelOfSets, withSlacks } from '../problem/columns'
import { columnCount, DECISION, entryCount, INDICATOR, NONE, rolesOf, rowCount } from '../problem/model'
import type { IntegerModel, Solution } from '../problem/model'
import { activityOf, completed, netGains, valueOf } from '../problem/solution'

export interface PackingForm {
  readonly family: Family
  /** For each item, how much of its sets' weights is the cost of the slack that they save. */
  readonly penalty: Float64Array
  /** What the model's value is, less the packing's weight. */
  readonly offset: number
  toSolution(packing: Packing): Solution
  fromSolution(solution: Solution): Packing
}

/** Whether the model is pure set packing whatever its objective, so long as no indicator gains. */
export function isPacking(model: IntegerModel): boolean {
  return layoutOf(model, () => true) !== undefined
}

export function asPacking(model: IntegerModel): PackingForm | undefined {
  const gains = netGains(model)
  const layout = layoutOf(model, (column) => gains[column] > 0)
  if (!layout) return undefined
  const { base, kept, isItem } = layout
  const { objective, indicator, slack } = model
  const pairs = entryCount(model) + kept.length
  const mostPairs = layout.indicators.length > 0 ? 3 * pairs + columnCount(model) : pairs
  const sets = new SetList(rowCount(model), mostPairs)
  // For each indicator that may still be saved, its own twin of each item that a member holds.
  const twins = new Map<number, Map<number, number>>()
  for (const owner of layout.indicators)
    if (objective[owner] < 0 && base[owner] === 0) twins.set(owner, new Map())
  for (const column of kept) {
    for (let k = model.columnStart[column]; k < model.columnStart[column + 1]; k++)
      if (isItem[model.entryRow[k]]) sets.hold(model.entryRow[k])
    if (sets.isEmpty) sets.hold(sets.newItem())
    const own = twins.get(indicator[column])
    if (own) sets.holdTwins(own)
    sets.close(gains[column])
  }
  let offset = valueOf(model, base)
  for (const [owner, own] of twins) {
    for (const item of own.size > 0 ? own.values() : [sets.newItem()]) sets.hold(item)
    sets.close(-objective[owner])
    offset += objective[owner]
  }
  const family = sets.family()
  const penalty = new Float64Array(family.itemCount)
  for (let row = 0; row < slack.length; row++)
    if (isItem[row] && slack[row] !== NONE) penalty[row] = Math.max(0, -objective[slack[row]])
  return {
    family,
    penalty,
    offset,
    toSolution(packing): Solution {
      const decisions = model.lower.slice()
      for (const set of packing) if (set < kept.length) decisions[kept[set]]++
      return completed(model, decisions)
    },
    fromSolution: (solution) => indicesWhere(kept.length, (set) => solution[kept[set]] > base[kept[set]])
  }
}

/** The way back: sets as the first columns, and a slack for each item that has a penalty. Values stay the same. */
export function packingAsModel(family: Family, penalty: Float64Array): IntegerModel {
  const { weight, setStart, setItems } = family
  const penalised = indicesWhere(penalty.length, (item) => penalty[item] > 0)
  const model = withSlacks(modelOfSets(family), penalised)
  const objective = model.objective.slice()
  for (let set = 0; set < weight.length; set++)
    for (let k = setStart[set]; k < setStart[set + 1]; k++) objective[set] -= penalty[setItems[k]]
  for (const item of penalised) objective[model.slack[item]] = -penalty[item]
  return { ...model, objective, offset: penalty.reduce((sum, one) => sum + one, 0) }
}

interface Layout {
  /** The solution with every decision at its lower bound. */
  base: Solution
  /** The columns that become sets, and the rows that become items. */
  kept: Int32Array
  isItem: Uint8Array
  indicators: Int32Array
}

function layoutOf(model: IntegerModel, isWanted: (column: number) => boolean): Layout | undefined {
  const { columnStart, entryRow, entryAmount, lower, upper, slack } = model
  const role = rolesOf(model)
  const base = completed(model, lower)
  const room = roomBeside(model, base)
  if (!room || entryAmount.some((amount) => amount < 0)) return undefined
  const isPlain = (column: number): boolean => {
    const entries = columnStart[column + 1] - columnStart[column]
    if (base[column] < lower[column] || base[column] > upper[column]) return false
    if (model.follows?.[column]) return false
    if (role[column] === DECISION) return upper[column] - lower[column] <= 1
    return role[column] === INDICATOR ? entries === 0 && upper[column] === 1 : entries === 1
  }
  if (!role.every((_, column) => isPlain(column))) return undefined
  const fits = (column: number): boolean => {
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      if (entryAmount[k] > room[entryRow[k]]) return false
    return true
  }
  const kept = indicesWhere(
    role.length,
    (j) => role[j] === DECISION && lower[j] < upper[j] && isWanted(j) && fits(j)
  )
  const demand = new Float64Array(room.length)
  const least = new Float64Array(room.length).fill(Infinity)
  for (const column of kept)
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++) {
      demand[entryRow[k]] += entryAmount[k]
      least[entryRow[k]] = Math.min(least[entryRow[k]], entryAmount[k])
    }
  const isItem = new Uint8Array(room.length)
  for (let row = 0; row < room.length; row++) {
    const binds = demand[row] > room[row]
    const isExclusive = 2 * least[row] > room[row]
    if (binds && !isExclusive) return undefined
    isItem[row] = binds || (isExclusive && demand[row] > 0 && slack[row] !== NONE) ? 1 : 0
  }
  return { base, kept, isItem, indicators: indicesWhere(role.length, (j) => role[j] === INDICATOR) }
}

/** What `base` leaves of each row. Undefined if it breaks one. */
function roomBeside(model: IntegerModel, base: Solution): Float64Array | undefined {
  const { rowLower, rowUpper, slack, lower } = model
  const activity = activityOf(model, base)
  if (activity.some((sum, row) => sum < rowLower[row] || sum > rowUpper[row])) return undefined
  return activity.map((sum, row) =>
    slack[row] === NONE ? rowUpper[row] - sum : base[slack[row]] - lower[slack[row]]
  )
}

/** A family, built a set at a time. */
class SetList {
  private readonly items: Int32Array
  private readonly starts = [0]
  private readonly weights: number[] = []
  private length = 0

  constructor(
    private itemCount: number,
    mostPairs: number
  ) {
    this.items = new Int32Array(mostPairs)
  }

  /** Whether the open set has no item yet. */
  get isEmpty(): boolean {
    return this.length === this.starts[this.weights.length]
  }

  newItem(): number {
    this.itemCount++
    return this.itemCount - 1
  }

  hold(item: number): void {
    this.items[this.length++] = item
  }

  /** Adds to the open set the twin of each of its items, and makes those that are missing. */
  holdTwins(twinOf: Map<number, number>): void {
    const from = this.starts[this.weights.length]
    for (const item of this.items.slice(from, this.length)) {
      const twin = twinOf.get(item) ?? this.newItem()
      twinOf.set(item, twin)
      this.hold(twin)
    }
    this.items.subarray(from, this.length).sort()
  }

  close(weight: number): void {
    this.starts.push(this.length)
    this.weights.push(weight)
  }

  family(): Family {
    return {
      itemCount: this.itemCount,
      weight: new Float64Array(this.weights),
      setStart: new Int32Array(this.starts),
      setItems: this.items.slice(0, this.length)
    }
  }
}
