/**
 * Simulated annealing over ejection chains, through solutions that break rows as well (Yagiura, Ibaraki and Glover,
 * 2004). A row's penalty is its price and a margin. Margins grow on the rows that stay broken, and all of them shrink
 * while the search keeps meeting feasible solutions, so it stays near their edge, where the best ones are.
 */
import { indicesWhere } from '../../common/indices'
import type { Random } from '../../common/random'
import type { Steps } from '../../common/steps'
import { DECISION, NONE, rolesOf, type IntegerModel, type Solution } from '../problem/model'
import { completed } from '../problem/solution'
import { Assignment } from './assignment'
import { Chains } from './chains'

/** Margins start at this many times the first temperature. */
const FIRST_MARGIN = 2
/** After each round of moves, a margin that must grow or may shrink is multiplied by one of these. */
const [GROWTH, SHRINKAGE] = [1.2, 0.9]
/** A run is late once this share of it has passed with some row never met. Margins then grow this many times as fast. */
const [LATE, HASTE] = [0.25, 4]
/** And then those of all rows grow by this, or a shortfall would only wander to a row where it is still cheap. */
const PRESSURE = 1.6
const MOST_MARGIN = 2 ** 60

export interface Annealing {
  /** The columns to start chains from, the most promising first. */
  readonly order: Int32Array
  readonly rowPrice: Float64Array
  /** The first and last temperatures, in the objective's units. */
  readonly hot: number
  readonly cold: number
  readonly work: number
}

/** Nanoseconds for each entry that a move touches, and for each move besides. */
const [ENTRY_WORK, MOVE_WORK] = [8, 60]

/** Each round aims this many moves at each row that is short, up to this share of all its moves. */
const [MOVES_A_ROW, MOST_AIMED] = [8, 0.2]
/** Late in a run that has never met every row, rounds are shorter, and half of each is aimed at the rows that are missed. */
const LATE_MOVES_A_ROW = 30

/** A run that has not yet met every row goes on for up to this many times its work. */
const OVERTIME = 4

/** The best feasible solution met, if any. `start` may break any row but an exclusive one. */
export function* anneal(
  model: IntegerModel,
  start: Solution,
  plan: Annealing,
  random: Random
): Steps<Solution | undefined> {
  const state = new Assignment(model)
  const chains = new Chains(state, random)
  const penalties = new Penalties(state, plan.rowPrice, FIRST_MARGIN * plan.hot)
  const role = rolesOf(model)
  const order = plan.order.filter((column) => role[column] === DECISION)
  for (let column = 0; column < start.length; column++)
    if (start[column] > 0 && role[column] === DECISION) state.shift(column, start[column])
  state.settle()
  state.commit()
  const best = new BestSeen(state)
  const usualMoves = Math.max(50, Math.min(2000, model.rowUpper.length))
  let hasEverMetAll = state.missed === 0
  for (let done = 0; done < (hasEverMetAll ? 1 : OVERTIME) * plan.work && order.length > 0;) {
    const temperature = plan.hot * (plan.cold / plan.hot) ** Math.min(1, done / plan.work)
    let hasMetAll = state.missed === 0
    const isLate = !hasEverMetAll && done >= LATE * plan.work
    const missed = missedRows(state, isLate)
    const wanted = (isLate ? LATE_MOVES_A_ROW : MOVES_A_ROW) * missed.length
    const moves = isLate ? Math.min(usualMoves, 2 * wanted + 1) : usualMoves
    const aimedMoves = Math.min((isLate ? 0.5 : MOST_AIMED) * moves, wanted)
    for (let move = 0; move < moves; move++) {
      const column =
        move < aimedMoves
          ? columnIn(state, missed[move % missed.length], random)
          : order[Math.floor(order.length * random.next() ** 2)]
      if (role[column] !== DECISION) continue
      const isKept = chains.attempt(column, temperature * random.logarithm())
      if (!isKept) continue
      hasMetAll ||= state.missed === 0
      best.consider()
    }
    hasEverMetAll ||= hasMetAll
    if (isLate && !hasMetAll) penalties.raiseAll(PRESSURE ** (moves / usualMoves))
    penalties.adapt(hasMetAll, isLate ? GROWTH ** HASTE : GROWTH)
    const work = ENTRY_WORK * state.work + MOVE_WORK * moves + 10 * model.rowUpper.length
    state.work = 0
    done += work
    yield work
  }
  return best.solution()
}

/** Those that are short, and with `isEitherWay` those that are overfilled too. */
function missedRows(
  { activity, rowLower, index, model, holderCount }: Assignment,
  isEitherWay: boolean
): Int32Array {
  const { start } = index
  const isShort = (row: number): boolean => activity[row] < rowLower[row] && start[row] < start[row + 1]
  const isOver = (row: number): boolean => activity[row] > model.rowUpper[row] && holderCount[row] > 0
  return indicesWhere(activity.length, (row) => isShort(row) || (isEitherWay && isOver(row)))
}

/** One that could fill a short row, or one that an overfilled row holds. */
function columnIn(state: Assignment, row: number, random: Random): number {
  const { index, activity, model, holderCount } = state
  if (activity[row] > model.rowUpper[row] && holderCount[row] > 0)
    return state.holderOf(row, random.below(holderCount[row]))
  return index.column[index.start[row] + random.below(index.start[row + 1] - index.start[row])]
}

class BestSeen {
  private value = -Infinity
  private readonly values: Float64Array

  constructor(private readonly state: Assignment) {
    this.values = state.values.slice()
    this.consider()
  }

  consider(): void {
    const { state } = this
    if (state.broken > 0 || state.value <= this.value) return
    this.value = state.value
    this.values.set(state.values)
    state.work += this.values.length >> 5
  }

  solution(): Solution | undefined {
    return this.value > -Infinity ? completed(this.state.model, this.values) : undefined
  }
}

class Penalties {
  private readonly over: Float64Array
  private readonly under: Float64Array
  private readonly leastMargin: Float64Array

  /** `margin` is for as much of a row as a typical column takes. */
  constructor(
    private readonly state: Assignment,
    private readonly price: Float64Array,
    margin: number
  ) {
    const { start, amount } = state.index
    this.over = price.map((_, row) => {
      const own = amount.subarray(start[row], start[row + 1])
      const total = own.reduce((sum, one) => sum + Math.abs(one), 0)
      return total > 0 ? (margin * own.length) / total : margin
    })
    this.under = this.over.slice()
    this.leastMargin = this.over.map((one) => one / 100)
    this.post()
  }

  raiseAll(factor: number): void {
    for (const margins of [this.over, this.under])
      for (let row = 0; row < margins.length; row++)
        margins[row] = Math.min(MOST_MARGIN, margins[row] * factor)
  }

  adapt(hasMetAll: boolean, growth: number): void {
    const { over, under, leastMargin } = this
    const { activity, model, rowLower } = this.state
    for (let row = 0; row < activity.length; row++) {
      if (hasMetAll) {
        over[row] = Math.max(leastMargin[row], over[row] * SHRINKAGE)
        under[row] = Math.max(leastMargin[row], under[row] * SHRINKAGE)
      } else if (activity[row] > model.rowUpper[row]) over[row] = Math.min(MOST_MARGIN, over[row] * growth)
      else if (activity[row] < rowLower[row]) under[row] = Math.min(MOST_MARGIN, under[row] * growth)
    }
    this.post()
  }

  private post(): void {
    const { state, price, over, under } = this
    const { slack, objective } = state.model
    for (let row = 0; row < price.length; row++) {
      state.overPenalty[row] = Math.max(0, price[row]) + over[row]
      const trueCost = slack[row] !== NONE && objective[slack[row]] < 0 ? -objective[slack[row]] : Infinity
      state.underPenalty[row] = Math.min(trueCost, Math.max(0, -price[row]) + under[row])
    }
    // Only differences of the score count, and from 0 they keep their digits.
    state.score = 0
  }
}
