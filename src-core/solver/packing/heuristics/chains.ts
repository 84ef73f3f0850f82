/**
 * Iterated local search by ejection chains. A kick forces one set in and evicts what blocks it. The
 * chain then keeps taking the best set that the evictions have helped, never one that would undo its own
 * earlier steps. That one move covers a plain insertion, a swap of one set for several, and an
 * alternating path. The chain is cut back, from an undo log, to its best point, which stands if it gains
 * or loses little for the temperature. A move costs only the conflict lists of the sets that it touches.
 */
import type { Random } from '../../../common/random'
import type { Selection } from './selection'

export class Chains {
  /** Added sets as `s`, removed ones as `~s`. */
  private readonly log: number[] = []
  /** Sets near an eviction: the chain's next step is one of these. */
  private readonly helped: Int32Array
  private helpedCount = 0
  /** `move` when listed as helped in this move, `move + 1` when barred from it. */
  private readonly mark: Int32Array
  private move = 0
  private change = 0

  constructor(
    private readonly selection: Selection,
    private readonly random: Random
  ) {
    this.helped = new Int32Array(selection.problem.setCount)
    this.mark = new Int32Array(selection.problem.setCount)
  }

  /** A loser to kick with: the most promising of a few drawn from the `span` sets at `from`, or -1. */
  draw(tries: number, from: number, span: number): number {
    const { gain, score, chosen } = this.selection
    let best = -1
    for (let k = 0; k < tries; k++) {
      let s = from + this.random.below(span)
      if (s >= gain.length) s -= gain.length
      if (!chosen[s] && (best < 0 || gain[s] * score[best] > gain[best] * score[s])) best = s
    }
    return best
  }

  /** Runs a chain from `first`. It stands if the score changes by more than `tolerated`, a loss. */
  kick(first: number, tolerated: number, losingSteps: number): void {
    const { log, selection } = this
    this.move += 2
    if (this.move > 2 ** 30) {
      this.mark.fill(0)
      this.move = 2
    }
    log.length = 0
    this.helpedCount = 0
    this.change = 0
    let best = tolerated
    let keep = 0
    for (let s = first; s >= 0;) {
      this.take(s)
      if (this.change > best) {
        best = this.change
        keep = log.length
      }
      s = this.bestHelped()
      if (s >= 0 && selection.gain[s] <= 0) {
        if (keep > 0 || losingSteps <= 0) break
        losingSteps--
      }
    }
    for (let at = log.length - 1; at >= keep; at--) {
      if (log[at] >= 0) selection.remove(log[at])
      else selection.add(~log[at])
    }
  }

  private take(set: number): void {
    const { selection, mark, move, helped } = this
    const { conflicts, owner } = selection
    const { setStart, setItems } = selection.problem
    const { list, end } = conflicts
    this.change += selection.gain[set]
    mark[set] = move + 1
    for (let at = conflicts.locate(set), stop = end[set]; at < stop; at++) mark[list[at]] = move + 1
    for (let k = setStart[set]; k < setStart[set + 1]; k++) {
      const blocker = owner[setItems[k]]
      if (blocker < 0) continue
      selection.remove(blocker)
      this.log.push(~blocker)
      let count = this.helpedCount
      for (let at = conflicts.locate(blocker), stop = end[blocker]; at < stop; at++) {
        const other = list[at]
        if (mark[other] >= move) continue
        mark[other] = move
        helped[count++] = other
      }
      this.helpedCount = count
    }
    selection.add(set)
    this.log.push(set)
  }

  private bestHelped(): number {
    const { helped, mark, move } = this
    const { gain } = this.selection
    let best = -1
    let bestGain = -Infinity
    let count = 0
    for (let at = 0; at < this.helpedCount; at++) {
      const s = helped[at]
      if (mark[s] !== move) continue
      helped[count++] = s
      if (gain[s] > bestGain) {
        bestGain = gain[s]
        best = s
      }
    }
    this.selection.updates += this.helpedCount
    this.helpedCount = count
    return best
  }
}
