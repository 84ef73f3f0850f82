import type { Problem } from './family'

/**
 * The sets, grouped so that no two groups share an item. Within a group they are ordered by first item,
 * which keeps sets that conflict close together in memory.
 */
export function independentParts(problem: Problem): Int32Array[] {
  const { itemCount, setCount, setStart, setItems, itemStart, itemSets } = problem
  const leader = new Int32Array(itemCount).map((_, i) => i)
  const find = (item: number): number => {
    for (; leader[item] !== item; item = leader[item]) leader[item] = leader[leader[item]]
    return item
  }
  for (let s = 0; s < setCount; s++) {
    const first = find(setItems[setStart[s]])
    for (let k = setStart[s] + 1; k < setStart[s + 1]; k++) leader[find(setItems[k])] = first
  }
  const parts = new Map<number, number[]>()
  for (let i = 0; i < itemCount; i++) {
    const sets = parts.get(find(i)) ?? []
    for (let k = itemStart[i]; k < itemStart[i + 1]; k++)
      if (setItems[setStart[itemSets[k]]] === i) sets.push(itemSets[k])
    if (sets.length > 0) parts.set(find(i), sets)
  }
  return Array.from(parts.values(), (sets) => Int32Array.from(sets))
}
