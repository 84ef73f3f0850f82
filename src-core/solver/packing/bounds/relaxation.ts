/**
 * The linear relaxation, solved roughly by a first-order method: primal-dual hybrid gradient with
 * reflection, Halpern anchoring and restarts (Lu and Yang, 2024). One iteration is two passes over the
 * set-item pairs, so it reaches sizes that simplex does not.
 *
 * Each round works only on the sets that are in use or nearly worth their price. That makes iterations
 * cheaper and, as fewer sets share an item, the steps longer. Nothing here has to be exact:
 * `dualBound` turns any prices into a valid bound.
 */
import { descending } from '../../../common/order'
import { dualBound, coveringPrices, type Prices } from './dual-bound'
import { indicesWhere } from '../../../common/indices'
import { sizeOf, type Problem } from '../../../sets/family'
import type { Steps } from '../../../common/steps'

/** Sets kept in a round beyond those in use, as a multiple of the items. */
const SPARE_SETS = 1

export class Relaxation {
  /** How much of each set is taken. */
  readonly fraction: Float64Array
  /** The prices with the least bound so far. */
  best: Prices
  rounds = 0
  private latest: Prices
  private readonly price: Float64Array
  /** Price per unit of fraction: balances the primal and dual steps. */
  private balance: number

  constructor(private readonly problem: Problem) {
    this.fraction = new Float64Array(problem.setCount)
    this.price = coveringPrices(problem)
    this.latest = dualBound(problem, this.price)
    this.best = this.latest
    this.balance = (4 * this.best.ceiling) / problem.itemCount
  }

  /** Runs one round, and yields the work done as it goes. */
  *round(iterations: number): Steps {
    const { itemCount, setStart, setItems, weight } = this.problem
    const active = this.activeSets()
    const count = active.length
    const start = new Int32Array(count + 1)
    active.forEach((s, a) => {
      start[a + 1] = start[a] + sizeOf(this.problem, s)
    })
    const items = new Int32Array(start[count])
    const degree = new Float64Array(itemCount)
    const [gain, step, x] = [0, 1, 2].map(() => new Float64Array(count))
    const load = new Float64Array(itemCount)
    active.forEach((s, a) => {
      gain[a] = weight[s]
      step[a] = 1 / (this.balance * sizeOf(this.problem, s))
      x[a] = this.fraction[s]
      for (let k = setStart[s], at = start[a]; k < setStart[s + 1]; k++) {
        const item = setItems[k]
        items[at++] = item
        degree[item]++
      }
    })
    const dualStep = degree.map((sets) => this.balance / Math.max(sets, 1))
    const round: Round = {
      ...{ start, items, gain, step, dualStep, load, x, y: this.price.slice() },
      ...{ x0: x.slice(), y0: this.price.slice(), xOut: x.slice(), yOut: this.price }
    }
    for (let k = 0; k < iterations; k++) {
      iterate(round, 1 / (k + 2))
      yield 2 * items.length + 6 * count + 4 * itemCount
    }

    let primalMove = 0
    let dualMove = 0
    active.forEach((s, a) => {
      primalMove += (round.xOut[a] - round.x0[a]) ** 2 * (start[a + 1] - start[a])
      this.fraction[s] = round.xOut[a]
    })
    degree.forEach((sets, i) => {
      dualMove += (this.price[i] - round.y0[i]) ** 2 * Math.max(sets, 1)
    })
    if (primalMove > 1e-12 && dualMove > 0) {
      const wanted = Math.sqrt(dualMove / primalMove) / this.balance
      this.balance *= Math.sqrt(Math.min(4, Math.max(0.25, wanted)))
    }
    this.latest = dualBound(this.problem, this.price)
    if (this.latest.ceiling < this.best.ceiling) this.best = this.latest
    this.rounds++
    yield 2 * setItems.length + 40 * weight.length
  }

  private activeSets(): Int32Array {
    const { setCount, itemCount } = this.problem
    const { surplus } = this.latest
    const keep = new Uint8Array(setCount)
    const rate = surplus.map((left, s) => left / Math.sqrt(sizeOf(this.problem, s)))
    let spare = SPARE_SETS * itemCount * (this.rounds < 2 ? 4 : 1)
    for (const s of descending(rate)) {
      if (this.fraction[s] > 0 || surplus[s] > 0) keep[s] = 1
      else if (spare > 0) {
        keep[s] = 1
        spare--
      }
    }
    return indicesWhere(setCount, (s) => keep[s] === 1)
  }
}

/** The active sets, packed together, with the iterate (x, y), its anchor and its latest projection. */
type Round = Record<'start' | 'items', Int32Array> &
  Record<'gain' | 'step' | 'dualStep' | 'load' | 'x' | 'y' | 'x0' | 'y0' | 'xOut' | 'yOut', Float64Array>

function iterate(round: Round, pull: number): void {
  const { start, items, gain, step, dualStep, load, x, y, x0, y0, xOut, yOut } = round
  load.fill(0)
  for (let a = 0; a < x.length; a++) {
    const end = start[a + 1]
    let surplus = gain[a]
    for (let k = start[a]; k < end; k++) surplus -= y[items[k]]
    const moved = x[a] + step[a] * surplus
    const next = moved > 0 ? moved : 0
    const reflected = 2 * next - x[a]
    if (reflected !== 0) for (let k = start[a]; k < end; k++) load[items[k]] += reflected
    xOut[a] = next
    x[a] = reflected + pull * (x0[a] - reflected)
  }
  for (let i = 0; i < y.length; i++) {
    const moved = y[i] + dualStep[i] * (load[i] - 1)
    const next = moved > 0 ? moved : 0
    const reflected = 2 * next - y[i]
    yOut[i] = next
    y[i] = reflected + pull * (y0[i] - reflected)
  }
}
