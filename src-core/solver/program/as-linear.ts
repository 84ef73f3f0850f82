/**
 * A program as a 0-1 linear model. Each set that is still open is a column. So is each owner whose presence
 * matters, and it is tied to the owner's sets item by item, which keeps the relaxation tight.
 */
import { otherThan, type LinearModel, type LinearRow } from '../exact/linear'
import { indicesWhere } from '../../common/indices'
import { weightOf, type Packing } from '../../sets/family'
import { marksOf } from '../../common/indices'
import { fitsIn, FREE, ownersIn, REQUIRED, roomLeft, type Program } from './program'

export interface LinearForm {
  readonly model: LinearModel
  /** The set of each of the first columns, and the owner of each of the rest. */
  readonly sets: Int32Array
  readonly owners: readonly number[]
  toChoice(columns: Int32Array): Packing
  fromChoice(sets: Packing): Int32Array
}

class Terms {
  readonly columns: number[] = []
  readonly amounts: number[] = []
  total = 0

  add(column: number, amount: number): this {
    this.columns.push(column)
    this.amounts.push(amount)
    this.total += amount
    return this
  }

  between(least: number, most: number): LinearRow {
    return { columns: Int32Array.from(this.columns), amounts: Float64Array.from(this.amounts), least, most }
  }
}

function termsAt<Key>(map: Map<Key, Terms>, key: Key): Terms {
  const terms = map.get(key) ?? new Terms()
  map.set(key, terms)
  return terms
}

/** With `keepsRequired`, required sets are columns held at 1, and nothing is decided in advance. */
export function asLinear(program: Program, keepsRequired = false): LinearForm {
  const { state, owner, owners: range, setStart, setItems, setUnits, absence } = program
  const required = indicesWhere(state.length, (s) => state[s] === REQUIRED)
  const fixed = keepsRequired ? new Int32Array() : required
  const room = roomLeft(program, fixed)
  const sets = indicesWhere(
    state.length,
    (s) => (state[s] === FREE && fitsIn(program, s, room)) || (keepsRequired && state[s] === REQUIRED)
  )
  const columnOf = new Int32Array(state.length).fill(-1)
  sets.forEach((s, column) => (columnOf[s] = column))
  const isFixed = marksOf(state.length, fixed)
  const certain = ownersIn(program, fixed)
  const rows: LinearRow[] = []
  if (room.some((units) => units < 0)) rows.push(new Terms().between(1, Infinity))
  if (keepsRequired) for (const s of required) rows.push(new Terms().add(columnOf[s], 1).between(1, 1))

  const possible = [...ownersIn(program, sets)].filter((who) => !certain.has(who))
  const isCounted = range.least > certain.size || range.most < certain.size + possible.length
  const hasFloor = new Set(program.limits.flatMap((limit) => (limit.least > 0 ? (limit.owner ?? []) : [])))
  const owners = possible.filter((who) => isCounted || hasFloor.has(who) || absence?.has(who))
  const presence = new Map(owners.map((who, at) => [who, sets.length + at]))

  const byItem = new Map<number, Terms>()
  const byOwner = new Map<number, Terms>()
  const byBoth = new Map<number, Terms>()
  sets.forEach((s, column) => {
    const present = presence.get(owner[s])
    if (present !== undefined) termsAt(byOwner, present).add(column, 1)
    let isTied = false
    for (let k = setStart[s]; k < setStart[s + 1]; k++) {
      termsAt(byItem, setItems[k]).add(column, setUnits[k])
      if (present === undefined) continue
      termsAt(byBoth, present * room.length + setItems[k]).add(column, setUnits[k])
      isTied ||= setUnits[k] === room[setItems[k]]
    }
    if (present !== undefined && !isTied)
      rows.push(new Terms().add(column, 1).add(present, -1).between(-Infinity, 0))
  })
  for (const [item, terms] of byItem)
    if (terms.total > room[item]) rows.push(terms.between(-Infinity, room[item]))
  for (const [key, terms] of byBoth)
    rows.push(
      terms
        .add(Math.floor(key / room.length), -Math.min(terms.total, room[key % room.length]))
        .between(-Infinity, 0)
    )
  for (const [present, terms] of byOwner)
    if (range.least > 0) rows.push(terms.add(present, -1).between(0, Infinity))
  if (isCounted) {
    const count = [...presence.values()].reduce((terms, present) => terms.add(present, 1), new Terms())
    rows.push(count.between(range.least - certain.size, range.most - certain.size))
  }

  for (const { sets: members, amounts, least, most, owner: who } of program.limits) {
    const open = (): Terms =>
      members.reduce(
        (terms, s, k) => (columnOf[s] < 0 ? terms : terms.add(columnOf[s], amounts[k])),
        new Terms()
      )
    const taken = members.reduce((sum, s, k) => sum + isFixed[s] * amounts[k], 0)
    const present = who === undefined ? undefined : presence.get(who)
    if (present === undefined)
      rows.push(
        open().between(who === undefined || certain.has(who) ? least - taken : -Infinity, most - taken)
      )
    else {
      if (least > 0) rows.push(open().add(present, -least).between(0, Infinity))
      if (most < open().total) rows.push(open().add(present, -most).between(-Infinity, 0))
    }
  }
  for (const other of program.otherThan ?? []) {
    const isInOther = marksOf(state.length, other)
    const isPossible = other.every((s) => isFixed[s] || columnOf[s] >= 0) && fixed.every((s) => isInOther[s])
    if (isPossible)
      rows.push(
        otherThan(
          Uint8Array.from(sets, (s) => isInOther[s]),
          sets.length
        )
      )
  }

  const cost = Float64Array.from([
    ...Array.from(sets, (s) => program.weight[s]),
    ...owners.map((who) => -(absence?.get(who) ?? 0))
  ])
  const offset = [...(absence ?? [])].reduce(
    (sum, [who, worth]) => sum + (certain.has(who) ? 0 : worth),
    weightOf(program, fixed)
  )
  return {
    model: { cost, offset, rows },
    sets,
    owners,
    toChoice: (columns) =>
      Int32Array.from([
        ...fixed,
        ...columns.filter((column) => column < sets.length).map((column) => sets[column])
      ]).sort(),
    fromChoice: (chosen) =>
      Int32Array.from([
        ...chosen.map((s) => columnOf[s]),
        ...[...ownersIn(program, chosen)].map((who) => presence.get(who) ?? -1)
      ]).filter((column) => column >= 0)
  }
}
