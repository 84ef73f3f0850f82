/**
 * The pilot method (Duin and Voß, 1999), as a beam search: each way to extend a partial solution is judged by what a
 * greedy pass then makes of it, and the best few go on. It is for models with a few large winners that seldom fit
 * together, where the relaxation is far off and prices mislead.
 */
import { descending } from '../../common/order'
import type { Random } from '../../common/random'
import type { Steps } from '../../common/steps'
import { DECISION, rolesOf, type IntegerModel, type Solution } from '../problem/model'
import { completed, netGains } from '../problem/solution'

export interface Flight {
  /** How many partial solutions go on from each level. */
  readonly width: number
  /** How many ways to extend each are tried at most. */
  readonly reach: number
  /** The greedy passes go by each column's gain, less these prices for its rows. */
  readonly rowPrice: Float64Array
  /** Hears of each solution that is better than the flight's earlier ones. */
  found(solution: Solution): void
}

/** Nanoseconds to ask whether a column fits. */
const FIT_WORK = 15

interface Plan {
  readonly chosen: readonly number[]
  readonly gain: number
  /** What is left of each row. */
  readonly room: Float64Array
  /** The columns that still fit, in the greedy order. */
  readonly open: Int32Array
}

interface Extension {
  readonly parent: Plan
  readonly column: number
  /** The gain after a greedy pass. */
  readonly outlook: number
}

/**
 * Its solutions keep the rows' upper bounds, and may miss a lower one. `model` has no indicators, and its
 * lower bounds are 0.
 */
export function* pilot(model: IntegerModel, flight: Flight, random: Random): Steps {
  const packer = new Packer(model)
  let beam = [packer.start(flight.rowPrice)]
  let best = -Infinity
  while (beam.length > 0) {
    const extensions: Extension[] = []
    for (const parent of beam)
      for (const column of sample(parent.open, flight.reach, random)) {
        const outlook = packer.outlook(parent, column)
        extensions.push({ parent, column, outlook })
        if (outlook > best) flight.found(packer.finish(packer.extend(parent, column)))
        best = Math.max(best, outlook)
        yield FIT_WORK * parent.open.length
      }
    const leaders = bestDistinct(extensions, flight.width, packer.gains)
    beam = leaders.map(({ parent, column }) => packer.extend(parent, column))
  }
}

function sample(columns: Int32Array, count: number, random: Random): Int32Array {
  return columns.length > count ? random.shuffle(columns.slice()).subarray(0, count) : columns
}

/** Extensions with the same outlook nearly always lead to the same solution, so only the largest of them goes on. */
function bestDistinct(extensions: Extension[], count: number, gains: Float64Array): Extension[] {
  extensions.sort((a, b) => b.outlook - a.outlook || gains[b.column] - gains[a.column])
  return extensions.filter((one, at) => at === 0 || one.outlook < extensions[at - 1].outlook).slice(0, count)
}

/** Takes each column as often as it fits. */
class Packer {
  readonly gains: Float64Array
  /** The model's entries, with each column's largest share of a row first, since that is the likeliest not to fit. */
  private readonly entryRow: Int32Array
  private readonly entryAmount: Float64Array
  private readonly scratch: Float64Array

  constructor(private readonly model: IntegerModel) {
    const { columnStart, entryRow, entryAmount, rowUpper } = model
    const share = entryAmount.map((amount, k) => amount / Math.max(1, rowUpper[entryRow[k]]))
    const order = Int32Array.from(entryRow.keys())
    for (let column = 0; column + 1 < columnStart.length; column++)
      order.subarray(columnStart[column], columnStart[column + 1]).sort((a, b) => share[b] - share[a])
    this.entryRow = order.map((k) => entryRow[k])
    this.entryAmount = entryAmount.map((_, at) => entryAmount[order[at]])
    this.gains = netGains(model)
    this.scratch = rowUpper.slice()
  }

  start(rowPrice: Float64Array): Plan {
    const { model, gains } = this
    const { columnStart, entryRow, entryAmount, rowUpper } = model
    const role = rolesOf(model)
    const surplus = model.objective.map((own, column) => {
      let left = own
      for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
        left -= rowPrice[entryRow[k]] * entryAmount[k]
      return left
    })
    const open = descending(surplus).filter(
      (j) => role[j] === DECISION && gains[j] > 0 && this.fits(j, rowUpper)
    )
    return { chosen: [], gain: 0, room: rowUpper, open }
  }

  outlook({ gain, room, open }: Plan, first: number): number {
    const { scratch, gains } = this
    scratch.set(room)
    let sum = gain + gains[first] * this.take(first, scratch)
    for (let at = 0; at < open.length; at++) {
      const column = open[at]
      if (this.fits(column, scratch) && column !== first) sum += gains[column] * this.take(column, scratch)
    }
    return sum
  }

  extend(parent: Plan, column: number): Plan {
    const room = parent.room.slice()
    const gain = parent.gain + this.gains[column] * this.take(column, room)
    const open = parent.open.filter((other) => other !== column && this.fits(other, room))
    return { chosen: [...parent.chosen, column], gain, room, open }
  }

  finish({ chosen, open }: Plan): Solution {
    const room = this.model.rowUpper.slice()
    const decisions = new Float64Array(this.gains.length)
    for (const column of [...chosen, ...open])
      if (this.fits(column, room)) decisions[column] = this.take(column, room)
    return completed(this.model, decisions)
  }

  private fits(column: number, room: Float64Array): boolean {
    const { entryRow, entryAmount } = this
    const end = this.model.columnStart[column + 1]
    for (let k = this.model.columnStart[column]; k < end; k++)
      if (entryAmount[k] > room[entryRow[k]]) return false
    return true
  }

  /** Returns the units taken. One must fit. */
  private take(column: number, room: Float64Array): number {
    const { entryRow, entryAmount } = this
    const { columnStart, upper } = this.model
    let units = upper[column]
    for (let k = columnStart[column]; k < columnStart[column + 1] && units > 1; k++)
      if (entryAmount[k] > 0) units = Math.min(units, Math.floor(room[entryRow[k]] / entryAmount[k]))
    for (let k = columnStart[column]; k < columnStart[column + 1]; k++)
      room[entryRow[k]] -= entryAmount[k] * units
    return units
  }
}
