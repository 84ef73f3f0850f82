/** Of `members[from .. to)`, the one whose own list is shortest. */
export function shortest(members: Int32Array, from: number, to: number, start: Int32Array): number {
  let best = members[from]
  for (let k = from + 1; k < to; k++) {
    const member = members[k]
    if (start[member + 1] - start[member] < start[best + 1] - start[best]) best = member
  }
  return best
}

/** Subset tests among ascending lists, with a 32-bit summary of each to refuse most at once. */
export class SortedLists {
  private readonly summary: Int32Array
  private steps = 0

  constructor(
    private readonly start: Int32Array,
    private readonly members: Int32Array
  ) {
    this.summary = new Int32Array(start.length - 1)
    for (let list = 0; list < this.summary.length; list++)
      for (let k = start[list]; k < start[list + 1]; k++) this.summary[list] |= 1 << (members[k] & 31)
  }

  hasBudget(): boolean {
    return this.steps < 2e6 + 12 * this.members.length
  }

  isInside(inner: number, outer: number): boolean {
    const { start, members } = this
    this.steps++
    if (this.summary[inner] & ~this.summary[outer]) return false
    const end = start[outer + 1]
    if (start[inner + 1] - start[inner] > end - start[outer]) return false
    let low = start[outer]
    for (let k = start[inner]; k < start[inner + 1]; k++) {
      // Gallop, then bisect: the outer list may be far longer than the inner.
      let stride = 1
      while (low + stride < end && members[low + stride] <= members[k]) {
        low += stride
        stride *= 2
      }
      for (stride >>= 1; stride > 0; stride >>= 1)
        if (low + stride < end && members[low + stride] <= members[k]) low += stride
      this.steps += 2
      if (members[low] !== members[k]) return false
    }
    return true
  }
}
