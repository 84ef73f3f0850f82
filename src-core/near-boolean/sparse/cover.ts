/**
 * A fuzzy cover: each item spreads one unit of membership over the members that hold it. Memberships are
 * stored like `setItems`, so `membership[k]` is that of item `setItems[k]` in the member that owns place k.
 */
import type { NestedFamily } from './family'

export class FuzzyCover {
  readonly membership: Float64Array
  /** For each entry of `itemSets`, the place of that item and member in `membership`. */
  readonly place: Int32Array
  private readonly logarithm: Float64Array
  /** An item's derivative is `sum · e^shift`: a product over hundreds of items would underflow. */
  private readonly sum: Float64Array
  private readonly shift: Float64Array

  constructor(readonly family: NestedFamily) {
    const { itemCount, itemStart, setItems } = family
    this.membership = new Float64Array(setItems.length)
    this.place = new Int32Array(setItems.length)
    const next = itemStart.slice()
    setItems.forEach((item, k) => {
      this.place[next[item]++] = k
    })
    this.logarithm = new Float64Array(itemCount)
    this.sum = new Float64Array(itemCount)
    this.shift = new Float64Array(itemCount)
  }

  /** Adds `amount` to the item's memberships in proportion to `weight`, or to its singleton if all are 0. */
  shareOut(item: number, amount: number, weight: Float64Array): void {
    const { itemStart, itemSets } = this.family
    const { membership, place } = this
    let total = 0
    for (let k = itemStart[item]; k < itemStart[item + 1]; k++) total += Math.max(weight[itemSets[k]], 0)
    if (total === 0) membership[item] += amount
    else
      for (let k = itemStart[item]; k < itemStart[item + 1]; k++)
        membership[place[k]] += (amount * Math.max(weight[itemSets[k]], 0)) / total
  }

  /** W(q) = Σ_A Σ_{B⊆A} μ(B) Π_{i∈B} q_i^A. It is neither revenue nor a bound on it. */
  worth(mobius: Float64Array): number {
    const { setCount, setStart, setItems, subsets } = this.family
    let worth = 0
    for (let member = 0; member < setCount; member++) {
      this.takeLogarithms(member)
      for (const inner of [...subsets[member], member]) {
        let product = 0
        for (let k = setStart[inner]; k < setStart[inner + 1]; k++) product += this.logarithm[setItems[k]]
        worth += mobius[inner] * Math.exp(product)
      }
    }
    return worth
  }

  /** d(i, A) = Σ_{i∈B⊆A} μ(B) Π_{j∈B∖i} q_j^A, for each item i of the member A. */
  derivatives(member: number, mobius: Float64Array): number[] {
    const { setStart, setItems } = this.family
    this.differentiate(member, mobius)
    const items = setItems.subarray(setStart[member], setStart[member + 1])
    return Array.from(items, (item) => this.sum[item] * Math.exp(this.shift[item]))
  }

  /** A number that rises with the least, or the sum, of the member's derivatives, however small they are. */
  rank(member: number, mobius: Float64Array, rule: 'least' | 'sum'): number {
    const { setStart, setItems } = this.family
    const { sum, shift } = this
    this.differentiate(member, mobius)
    let least = Infinity
    let top = -Infinity
    for (let k = setStart[member]; k < setStart[member + 1]; k++) {
      if (rule === 'least') least = Math.min(least, rankOf(sum[setItems[k]], shift[setItems[k]]))
      else top = Math.max(top, shift[setItems[k]])
    }
    if (rule === 'least') return least
    if (top === -Infinity) return 0
    let total = 0
    for (let k = setStart[member]; k < setStart[member + 1]; k++)
      total += sum[setItems[k]] * Math.exp(shift[setItems[k]] - top)
    return rankOf(total, top)
  }

  private takeLogarithms(member: number): void {
    const { setStart, setItems } = this.family
    for (let k = setStart[member]; k < setStart[member + 1]; k++) {
      this.logarithm[setItems[k]] = Math.log(this.membership[k])
      this.sum[setItems[k]] = 0
      this.shift[setItems[k]] = -Infinity
    }
  }

  private differentiate(member: number, mobius: Float64Array): void {
    this.takeLogarithms(member)
    for (const inner of this.family.subsets[member])
      if (mobius[inner] !== 0) this.addTerm(inner, mobius[inner])
    if (mobius[member] !== 0) this.addTerm(member, mobius[member])
  }

  private addTerm(inner: number, coefficient: number): void {
    const { setStart, setItems } = this.family
    const { logarithm, sum, shift } = this
    let product = 0
    let zeros = 0
    for (let k = setStart[inner]; k < setStart[inner + 1]; k++) {
      if (logarithm[setItems[k]] === -Infinity) zeros++
      else product += logarithm[setItems[k]]
    }
    for (let k = setStart[inner]; k < setStart[inner + 1]; k++) {
      const item = setItems[k]
      const isZero = logarithm[item] === -Infinity
      if (zeros > Number(isZero)) continue
      const others = isZero ? product : product - logarithm[item]
      if (others <= shift[item]) sum[item] += coefficient * Math.exp(others - shift[item])
      else {
        sum[item] = sum[item] * Math.exp(shift[item] - others) + coefficient
        shift[item] = others
      }
    }
  }
}

function rankOf(sum: number, shift: number): number {
  if (sum === 0) return 0
  const size = Math.log(Math.abs(sum)) + shift
  return Math.sign(sum) * (size >= 0 ? 1 + size : 1 / (1 - size))
}
