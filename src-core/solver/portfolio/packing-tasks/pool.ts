import { weightOf, type Family, type Packing } from '../../../sets/family'

const SIZE = 12

/** The best packings of different weights that one thread has found, best first. */
export class Pool {
  members: { packing: Packing; value: number }[] = []

  constructor(private readonly family: Family) {}

  add(packing: Packing): void {
    const value = weightOf(this.family, packing)
    if (this.members.some((member) => member.value === value)) return
    this.members = [...this.members, { packing, value }].sort((a, b) => b.value - a.value).slice(0, SIZE)
  }
}
