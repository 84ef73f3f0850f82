/**
 * Exact neighbourhood search: free the items of a few winners that compete for the same sets, and repack
 * them by branch and bound. The neighbourhood grows while searches finish within their budget, and
 * shrinks when they do not.
 */
import { Tree } from '../exact/tree'
import { lift, ownersOf, restrict, weightOf, type Packing, type Problem } from '../../../sets/family'
import type { Random } from '../../../common/random'
import type { Steps } from '../../../common/steps'

const BUDGET = 2e6
const MOST_SETS = 1500

export class Neighbourhoods {
  private readonly tree = new Tree()
  private winners = 8

  constructor(
    private readonly problem: Problem,
    private readonly random: Random
  ) {}

  /** Repacks `count` neighbourhoods in turn, among the sets that `allowed` marks. Never loses weight. */
  *improve(packing: Packing, allowed: Uint8Array, count: number): Steps<Packing> {
    const { problem } = this
    const { setStart, setItems } = problem
    const owner = ownersOf(problem, packing)
    const assign = (sets: Iterable<number>, isTaken: boolean): void => {
      for (const s of sets)
        for (let k = setStart[s]; k < setStart[s + 1]; k++) owner[setItems[k]] = isTaken ? s : -1
    }
    for (; count > 0; count--) {
      const freed = this.competingWinners(owner)
      assign(freed, false)
      const { sets, work } = this.fitting(freed, owner, allowed)
      yield work
      let chosen = freed
      let isSolved = false
      if (sets.length <= MOST_SETS) {
        const part = restrict(problem, sets)
        const { best, proved } = yield* this.tree.improve(part, weightOf(problem, freed), BUDGET)
        if (best) chosen = lift(part, best)
        isSolved = proved
        yield 3 * problem.itemCount + 10 * part.setItems.length
      }
      assign(chosen, true)
      this.winners = Math.max(2, Math.min(packing.length, this.winners * (isSolved ? 1.03 : 0.9)))
    }
    return Int32Array.from(new Set(owner)).filter((s) => s >= 0)
  }

  /** Winners found by walking from a random set, through the losers that they block, to other winners. */
  private competingWinners(owner: Int32Array): Int32Array {
    const { setStart, setItems, itemStart, itemSets, setCount } = this.problem
    const { random } = this
    const found = new Set<number>()
    const items: number[] = []
    let s = random.below(setCount)
    for (let tries = 0; found.size < this.winners && tries < 8 * this.winners; tries++) {
      for (let k = setStart[s]; k < setStart[s + 1] && found.size < this.winners; k++) {
        const winner = owner[setItems[k]]
        if (winner < 0) items.push(setItems[k])
        if (winner < 0 || found.has(winner)) continue
        found.add(winner)
        for (let at = setStart[winner]; at < setStart[winner + 1]; at++) items.push(setItems[at])
      }
      const item = items[random.below(items.length)]
      s = itemSets[itemStart[item] + random.below(itemStart[item + 1] - itemStart[item])]
    }
    return Int32Array.from(found)
  }

  /** The allowed sets that meet a freed winner and now fit. */
  private fitting(
    freed: Int32Array,
    owner: Int32Array,
    allowed: Uint8Array
  ): { sets: Int32Array; work: number } {
    const { setStart, setItems, itemStart, itemSets } = this.problem
    const found = new Set(freed)
    let work = 1000
    for (const winner of freed)
      for (let k = setStart[winner]; k < setStart[winner + 1]; k++) {
        const item = setItems[k]
        for (let at = itemStart[item]; at < itemStart[item + 1]; at++) {
          const s = itemSets[at]
          if (!allowed[s]) continue
          let j = setStart[s]
          while (j < setStart[s + 1] && owner[setItems[j]] < 0) j++
          if (j === setStart[s + 1]) found.add(s)
        }
        work += 10 * (itemStart[item + 1] - itemStart[item])
      }
    return { sets: Int32Array.from(found), work }
  }
}
