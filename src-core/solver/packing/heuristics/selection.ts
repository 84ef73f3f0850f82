import { Conflicts } from '../../../sets/conflicts'
import { indicesWhere } from '../../../common/indices'
import { type Packing, type Problem } from '../../../sets/family'

/**
 * A packing under change, with running totals. Moves are judged by `score`, which a search may choose
 * to differ from the weights; `value` is always the true weight.
 */
export class Selection {
  /** What the score would gain if this set came in and those in its way left. */
  readonly gain: Float64Array
  readonly chosen: Uint8Array
  /** The chosen set that holds each item, or -1. */
  readonly owner: Int32Array
  readonly conflicts: Conflicts
  value = 0
  /** Gains updated so far. */
  updates = 0

  constructor(
    readonly problem: Problem,
    readonly score: Float64Array = problem.weight,
    conflicts = new Conflicts(problem)
  ) {
    this.gain = score.slice()
    this.chosen = new Uint8Array(problem.setCount)
    this.owner = new Int32Array(problem.itemCount).fill(-1)
    this.conflicts = conflicts
  }

  /** `set` must fit. */
  add(set: number): void {
    this.chosen[set] = 1
    this.value += this.problem.weight[set]
    this.spread(set, set, -this.score[set])
  }

  remove(set: number): void {
    this.chosen[set] = 0
    this.value -= this.problem.weight[set]
    this.spread(set, -1, this.score[set])
  }

  /** Adds `set`, after removing whatever is in its way. */
  force(set: number): void {
    const { setStart, setItems } = this.problem
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const blocker = this.owner[setItems[k]]
      if (blocker >= 0) this.remove(blocker)
    }
    this.add(set)
  }

  become(packing: Packing): void {
    const wanted = new Uint8Array(this.chosen.length)
    for (const s of packing) wanted[s] = 1
    for (let s = 0; s < wanted.length; s++) if (this.chosen[s] && !wanted[s]) this.remove(s)
    for (const s of packing) if (!this.chosen[s]) this.add(s)
  }

  packing(): Packing {
    return indicesWhere(this.chosen.length, (s) => this.chosen[s] === 1)
  }

  private spread(set: number, owner: number, change: number): void {
    const { setStart, setItems } = this.problem
    const { gain, conflicts } = this
    for (let k = setStart[set]; k < setStart[set + 1]; k++) this.owner[setItems[k]] = owner
    const start = conflicts.locate(set)
    const end = conflicts.end[set]
    const list = conflicts.list
    for (let at = start; at < end; at++) gain[list[at]] += change
    this.updates += end - start + 20
  }
}
