import type { Packing, Problem } from '../../sets/family'
import type { Random } from '../../common/random'
import { marksOf } from '../../common/indices'
import { BANNED, FREE, ownersIn, REQUIRED, type Program } from './program'

/**
 * The program with all of `best` held in place but for about `count` sets that compete for the same items.
 * If the number of owners is at its limit, only the present ones take part.
 */
export function regionOf(
  program: Program,
  problem: Problem,
  best: Packing,
  count: number,
  random: Random
): Program {
  const { setStart, setItems, itemStart, itemSets, setCount } = problem
  const isChosen = marksOf(setCount, best)
  const freed = new Set<number>()
  const items: number[] = []
  const reached = new Set<number>()
  for (let tries = 0, s = random.below(setCount); freed.size < count && tries < 20 * count; tries++) {
    for (let k = setStart[s]; k < setStart[s + 1]; k++) {
      const item = setItems[k]
      if (reached.size === reached.add(item).size) continue
      items.push(item)
      for (let at = itemStart[item]; at < itemStart[item + 1]; at++)
        if (isChosen[itemSets[at]]) freed.add(itemSets[at])
    }
    const item = items[random.below(items.length)]
    s =
      random.next() < 0.03
        ? random.below(setCount)
        : itemSets[itemStart[item] + random.below(itemStart[item + 1] - itemStart[item])]
  }
  const present = ownersIn(program, best)
  const isFull = present.size >= program.owners.most
  const state = program.state.map((old, s) => {
    if (old !== FREE) return old
    if (isChosen[s]) return freed.has(s) ? FREE : REQUIRED
    return isFull && !present.has(program.owner[s]) ? BANNED : FREE
  })
  return { ...program, state }
}
