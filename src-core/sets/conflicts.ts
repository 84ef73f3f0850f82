import type { Problem } from './family'

/** An item in k sets makes k² conflicts, so the store is capped: 32 MB, or 256 MB for the largest problems. */
function capacity({ setItems }: Problem): number {
  return Math.min(Math.max(2 ** 23, 16 * setItems.length), 2 ** 26)
}

/**
 * For each set, the other sets that share an item with it. A list is made from the item lists when first
 * asked for, and all are forgotten when the store is full.
 */
export class Conflicts {
  readonly list: Int32Array
  /** After `locate(s)`, and until the next call, the list of `s` ends at `end[s]`. */
  readonly end: Int32Array
  /** Pairs read to make lists. */
  work = 0
  private readonly start: Int32Array
  private readonly seen: Int32Array
  private stamp = 0
  private used = 0

  constructor(private readonly problem: Problem) {
    const { setCount, itemCount, itemStart } = problem
    let pairs = 0
    for (let i = 0; i < itemCount; i++) pairs += (itemStart[i + 1] - itemStart[i]) ** 2
    this.list = new Int32Array(Math.min(pairs, setCount ** 2, capacity(problem)) + setCount)
    this.start = new Int32Array(setCount).fill(-1)
    this.end = new Int32Array(setCount)
    this.seen = new Int32Array(setCount)
  }

  /** Where in `list` the conflicts of `set` start. */
  locate(set: number): number {
    const known = this.start[set]
    return known >= 0 ? known : this.gather(set)
  }

  private gather(set: number): number {
    const { setCount, setStart, setItems, itemStart, itemSets } = this.problem
    const { list, seen } = this
    if (this.used + setCount > list.length) {
      this.start.fill(-1)
      seen.fill(0)
      this.used = 0
      this.stamp = 0
    }
    this.stamp++
    const { stamp } = this
    let { used } = this
    this.start[set] = used
    seen[set] = stamp
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const end = itemStart[setItems[k] + 1]
      let at = itemStart[setItems[k]]
      this.work += end - at
      for (; at < end; at++) {
        const other = itemSets[at]
        if (seen[other] !== stamp) {
          seen[other] = stamp
          list[used++] = other
        }
      }
    }
    this.used = used
    this.end[set] = used
    return this.start[set]
  }
}
