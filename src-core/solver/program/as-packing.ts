/**
 * A program as pure set packing, where it is one: required sets are taken out with all that they block,
 * and so are sets worth nothing. The two extras become sets of their own.
 *
 * - An owner's absence is a set that conflicts with each of that owner's sets, and with nothing else.
 * - "Other than this choice" is a prize, above any loss, for leaving out one of its sets: a set for each
 *   that conflicts with it, all sharing one more item so that the prize is won once.
 */
import { indicesWhere } from '../../common/indices'
import { weightOf, type Family, type Packing } from '../../sets/family'
import { marksOf } from '../../common/indices'
import { fitsIn, FREE, REQUIRED, roomLeft, type Program } from './program'

export interface PackingForm {
  readonly family: Family
  /** What the program's value is, less the packing's weight. */
  readonly offset: number
  /** The program's sets, for a packing of the family. */
  toChoice(packing: Packing): Packing
  fromChoice(sets: Packing): Packing
}

/** With `otherThan`, the form covers just the choices that leave out a set of each. */
export function asPacking(program: Program, prize = 0): PackingForm | undefined {
  const { weight, state, owner, owners, setStart, setItems, setUnits, absence, otherThan = [] } = program
  if (program.limits.length > 0 || owners.least > 0 || owners.most < program.ownerCount) return undefined
  const required = indicesWhere(state.length, (s) => state[s] === REQUIRED)
  const room = roomLeft(program, required)
  if (room.some((units) => units < 0)) return undefined
  const kept = indicesWhere(
    state.length,
    (s) => state[s] === FREE && weight[s] > 0 && fitsIn(program, s, room)
  )

  const demand = new Float64Array(room.length)
  const least = new Float64Array(room.length).fill(Infinity)
  for (const s of kept)
    for (let k = setStart[s]; k < setStart[s + 1]; k++) {
      demand[setItems[k]] += setUnits[k]
      least[setItems[k]] = Math.min(least[setItems[k]], setUnits[k])
    }
  const binds = (item: number): boolean => demand[item] > room[item]
  if (room.some((units, item) => binds(item) && 2 * least[item] <= units)) return undefined

  const certain = new Set(required.map((s) => owner[s]))
  const absent = new Map(
    [...(absence ?? [])]
      .filter(([who, worth]) => worth > 0 && !certain.has(who))
      .map(([who, worth]) => [who, { worth, items: new Map<number, number>() }])
  )
  const others = otherThan.map((other) => marksOf(state.length, other))
  const extras: { items: number[]; weight: number }[] = []
  let itemCount = room.length + others.length
  const starts = [0]
  const items = new Int32Array(
    (absent.size > 0 ? 2 : 1) * setItems.length + (1 + others.length) * kept.length
  )
  let length = 0
  for (const s of kept) {
    const from = length
    for (let k = setStart[s]; k < setStart[s + 1]; k++) if (binds(setItems[k])) items[length++] = setItems[k]
    if (length === from) items[length++] = itemCount++
    const twins = absent.get(owner[s])?.items
    for (let k = from, end = length; twins && k < end; k++) {
      if (!twins.has(items[k])) twins.set(items[k], itemCount++)
      items[length++] = twins.get(items[k]) ?? 0
    }
    if (twins) items.subarray(from, length).sort()
    for (let at = 0; at < others.length; at++)
      if (others[at][s])
        extras.push({ items: [room.length + at, (items[length++] = itemCount++)], weight: prize })
    starts.push(length)
  }
  for (const { worth, items: twins } of absent.values())
    extras.push({ items: twins.size > 0 ? [...twins.values()] : [itemCount++], weight: worth })

  const extraItems = extras.flatMap((extra) => extra.items)
  const allItems = new Int32Array(length + extraItems.length)
  allItems.set(items.subarray(0, length))
  allItems.set(extraItems, length)
  for (const extra of extras) starts.push((length += extra.items.length))
  const weights = new Float64Array(kept.length + extras.length).map((_, at) =>
    at < kept.length ? weight[kept[at]] : extras[at - kept.length].weight
  )
  return {
    family: { itemCount, weight: weights, setStart: Int32Array.from(starts), setItems: allItems },
    offset: weightOf(program, required) - prize * others.length,
    toChoice: (packing) =>
      Int32Array.from([
        ...required,
        ...packing.filter((at) => at < kept.length).map((at) => kept[at])
      ]).sort(),
    fromChoice(sets) {
      const isChosen = marksOf(state.length, sets)
      return indicesWhere(kept.length, (at) => isChosen[kept[at]] === 1)
    }
  }
}
