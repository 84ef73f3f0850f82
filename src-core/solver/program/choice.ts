import { indicesWhere } from '../../common/indices'
import { type Packing } from '../../sets/family'
import type { Limit, Program } from './program'

/**
 * A choice of a program's sets under change, with running totals. The caller keeps it within capacities and
 * upper limits. What it still lacks, of lower limits and owners, is its `shortfall`.
 */
export class Choice {
  readonly isChosen: Uint8Array
  readonly room: Float64Array
  readonly sums: Float64Array
  /** Chosen sets per owner. */
  readonly held: Int32Array
  /** The limits that each set counts in: `limitOf[limitStart[s] .. limitStart[s + 1])`, with `amountOf` beside. */
  readonly limitStart: Int32Array
  readonly limitOf: Int32Array
  readonly amountOf: Float64Array
  ownerCount = 0
  value: number
  /** The limits that can fall short. */
  private readonly floors: number[]
  private readonly unmet: Float64Array
  private unmetTotal = 0
  private readonly floorsOfOwner = new Map<number, number[]>()

  constructor(readonly program: Program) {
    const { limits, weight } = program
    this.isChosen = new Uint8Array(weight.length)
    this.room = Float64Array.from(program.capacity)
    this.sums = new Float64Array(limits.length)
    this.unmet = new Float64Array(limits.length)
    this.held = new Int32Array(program.ownerCount)
    this.value = [...(program.absence?.values() ?? [])].reduce((sum, worth) => sum + worth, 0)
    const start = (this.limitStart = new Int32Array(weight.length + 1))
    for (const { sets } of limits) for (const s of sets) start[s + 1]++
    for (let s = 0; s < weight.length; s++) start[s + 1] += start[s]
    const next = start.slice()
    this.limitOf = new Int32Array(start[weight.length])
    this.amountOf = new Float64Array(start[weight.length])
    limits.forEach(({ sets, amounts }, at) =>
      sets.forEach((s, k) => {
        this.limitOf[next[s]] = at
        this.amountOf[next[s]++] = amounts[k]
      })
    )
    this.floors = [...limits.keys()].filter((at) => limits[at].least > -Infinity)
    for (const at of this.floors) {
      const { owner } = limits[at]
      if (owner !== undefined) this.floorsOfOwner.set(owner, [...(this.floorsOfOwner.get(owner) ?? []), at])
      this.recount(at)
    }
  }

  /** A whole number: 0 exactly when nothing is lacking, and about 1,000 for each limit that is wholly unmet. */
  get shortfall(): number {
    return this.unmetTotal + 1000 * Math.max(0, this.program.owners.least - this.ownerCount)
  }

  lacking(): Limit[] {
    return this.floors.filter((at) => this.unmet[at] > 0).map((at) => this.program.limits[at])
  }

  fits(set: number): boolean {
    const { setStart, setItems, setUnits, owner, owners, limits } = this.program
    if (this.held[owner[set]] === 0 && this.ownerCount >= owners.most) return false
    for (let k = setStart[set]; k < setStart[set + 1]; k++)
      if (setUnits[k] > this.room[setItems[k]]) return false
    for (let k = this.limitStart[set]; k < this.limitStart[set + 1]; k++)
      if (this.sums[this.limitOf[k]] + this.amountOf[k] > limits[this.limitOf[k]].most) return false
    return true
  }

  toggle(set: number): void {
    const { setStart, setItems, setUnits, weight, absence } = this.program
    const sign = this.isChosen[set] ? -1 : 1
    this.isChosen[set] ^= 1
    const owner = this.program.owner[set]
    this.value += sign * weight[set]
    for (let k = setStart[set]; k < setStart[set + 1]; k++) this.room[setItems[k]] -= sign * setUnits[k]
    if ((this.held[owner] += sign) === (sign > 0 ? 1 : 0)) {
      this.ownerCount += sign
      this.value -= sign * (absence?.get(owner) ?? 0)
      for (const at of this.floorsOfOwner.get(owner) ?? []) this.recount(at)
    }
    for (let k = this.limitStart[set]; k < this.limitStart[set + 1]; k++) {
      this.sums[this.limitOf[k]] += sign * this.amountOf[k]
      if (this.floors.length > 0) this.recount(this.limitOf[k])
    }
  }

  sets(): Packing {
    return indicesWhere(this.isChosen.length, (s) => this.isChosen[s] === 1)
  }

  private recount(at: number): void {
    const { least, owner } = this.program.limits[at]
    const lack = owner !== undefined && this.held[owner] === 0 ? 0 : least - this.sums[at]
    const unmet = lack > 0 ? Math.ceil(Math.min(1e6, (1000 * lack) / Math.max(1, Math.abs(least)))) : 0
    this.unmetTotal += unmet - this.unmet[at]
    this.unmet[at] = unmet
  }
}
