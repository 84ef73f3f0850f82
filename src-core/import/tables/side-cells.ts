/** Cells beside a table, beyond an empty column, are no part of it. A mere spacer between its own columns is. */
import { fold } from '../../auction/names'
import { isEmpty } from '../cells/cell'
import { isAmount } from '../cells/numbers'
import type { Header } from './header'
import type { Row } from './table'
import { readHeading } from './vocabulary'

const SAMPLED_ROWS = 200

/** The first column that is beside the table, if anything stands there. */
export function findSideColumn(rows: readonly Row[], header: Header): number | undefined {
  const { names, body } = header
  const isGap = (column: number): boolean => {
    if (names[column]) return false
    for (let row = body; row < rows.length; row++) if (!isEmpty(rows[row][column])) return false
    return true
  }
  const first = names.findIndex(Boolean)
  if (first < 0) return undefined
  for (let gap = first + 1; gap <= names.length; gap++) {
    if (!isGap(gap)) continue
    let from = gap + 1
    while (from < names.length && isGap(from)) from++
    let to = from
    while (to < names.length && !isGap(to)) to++
    if (from >= names.length) return hasCellsFrom(rows, body, gap) ? gap : undefined
    if (!continuesTable(rows, header, gap, from, to)) return gap
    gap = to - 1
  }
  return undefined
}

function hasCellsFrom(rows: readonly Row[], body: number, column: number): boolean {
  return rows.some((row, at) => at >= body && row.length > column && !row.slice(column).every(isEmpty))
}

/** Whether the columns `from` up to `to` belong to the table that ends before `gap`. */
function continuesTable(
  rows: readonly Row[],
  { names, body }: Header,
  gap: number,
  from: number,
  to: number
): boolean {
  const sample = rows.slice(body, body + SAMPLED_ROWS)
  const [left, right] = [names.slice(0, gap).filter(Boolean), names.slice(from, to)]
  const [leftMeanings, rightMeanings] = [left, right].map((some) =>
    some.map((name) => readHeading(name).meaning)
  )
  const repeatsLabels = right.every((name) => left.some((other) => fold(other) === fold(name)))
  const namesLots = rightMeanings.some((meaning) => meaning === 'lots' && leftMeanings.includes(meaning))
  const namesBidders = rightMeanings.some((meaning) => meaning === 'bidder' && leftMeanings.includes(meaning))
  if ((namesLots || namesBidders) && !readHeading(right[0]).isNumbered) return false
  if (repeatsLabels) return true

  const filled = (start: number, end: number): Row[] =>
    sample.filter((row) => !row.slice(start, end).every(isEmpty))
  const [own, beside] = [filled(0, gap), filled(from, to)]
  if (right.includes('') || !beside.every((row) => own.includes(row))) return false
  const hasPrices = names.some(
    (name, at) => at > 0 && at < gap && mayHoldPrices(name) && own.some((row) => isAmount(row[at]))
  )
  if (!hasPrices) return true
  const isList = leftMeanings.includes('bidder')
  const startsWithAmounts = beside.filter((row) => isAmount(row[from])).length >= beside.length / 2
  const saysMoreOfBids = right.some(
    (name) => readHeading(name).topic === 'status' || readHeading(name).meaning === 'group'
  )
  return saysMoreOfBids || (startsWithAmounts && !(isList && leftMeanings.includes('price')))
}

function mayHoldPrices(name: string): boolean {
  const { meaning, isExact, isOffer } = readHeading(name)
  return !isExact || meaning === 'price' || isOffer === true
}
