/**
 * Which owners to try together, when only so many may be chosen. A line-up is judged by the best merit that
 * it offers on each item, as facilities are by the nearest one. That ignores limits and overlaps, so it
 * only proposes: each line-up is then searched in earnest.
 */
import type { Random } from '../../common/random'
import { BANNED, REQUIRED, type Program } from './program'

/** A table of owners by items beyond this size is not made. */
const MOST_CELLS = 4e6

export class LineUps {
  private readonly offers = new Map<number, Float32Array>()
  private readonly certain = new Set<number>()
  private readonly tried = new Set<string>()

  static suits({ owners, ownerCount, itemCount }: Program): boolean {
    return owners.most > 0 && owners.most < ownerCount && ownerCount * itemCount <= MOST_CELLS
  }

  constructor(
    private readonly program: Program,
    merit: Float64Array,
    private readonly random: Random
  ) {
    const { state, owner, setStart, setItems, itemCount } = program
    // An item on which the line-up offers nothing counts as far worse than any offer.
    const none = 4 * merit.reduce((least, one) => Math.min(least, one), -1)
    merit.forEach((own, s) => {
      if (state[s] === BANNED) return
      if (state[s] === REQUIRED) this.certain.add(owner[s])
      const offer = this.offers.get(owner[s]) ?? new Float32Array(itemCount)
      this.offers.set(owner[s], offer)
      for (let k = setStart[s]; k < setStart[s + 1]; k++)
        offer[setItems[k]] = Math.max(offer[setItems[k]], own - none)
    })
  }

  /** The work of one `next`. */
  get work(): number {
    return 3 * this.offers.size * this.program.itemCount * this.program.owners.most
  }

  /** The most promising line-up not yet tried that differs from `current` in one owner, or fills it up. */
  next(current: ReadonlySet<number>): Set<number> {
    const lineUp = new Set([...this.certain, ...current])
    const size = Math.min(this.program.owners.most, this.offers.size)
    while (lineUp.size < size)
      lineUp.add(this.newcomers(lineUp).reduce((a, b) => (b.worth > a.worth ? b : a)).owner)
    let chosen = lineUp
    if (this.tried.has(keyOf(lineUp))) {
      const swaps = [...lineUp]
        .filter((leaving) => !this.certain.has(leaving))
        .flatMap((leaving) => {
          const rest = new Set([...lineUp].filter((owner) => owner !== leaving))
          return this.newcomers(rest).map(({ owner, worth }) => ({ rest, owner, worth }))
        })
        .sort((a, b) => b.worth - a.worth)
      const fresh = swaps.find(({ rest, owner }) => !this.tried.has(keyOf([...rest, owner])))
      const swap = fresh ?? swaps.at(Math.floor(swaps.length * this.random.next() ** 3))
      if (swap) chosen = new Set([...swap.rest, swap.owner])
    }
    this.tried.add(keyOf(chosen))
    return chosen
  }

  /** What the line-up would be worth with each other owner added. */
  private newcomers(lineUp: ReadonlySet<number>): { owner: number; worth: number }[] {
    const best = new Float32Array(this.program.itemCount)
    for (const owner of lineUp)
      this.offers.get(owner)?.forEach((offer, item) => (best[item] = Math.max(best[item], offer)))
    return [...this.offers]
      .filter(([owner]) => !lineUp.has(owner))
      .map(([owner, offer]) => {
        let worth = 0
        for (let item = 0; item < best.length; item++) worth += Math.max(best[item], offer[item])
        return { owner, worth }
      })
  }
}

function keyOf(owners: Iterable<number>): string {
  return Int32Array.from(owners).sort().join()
}
