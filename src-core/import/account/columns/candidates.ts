/** The columns whose headers name a role, from the plainest down. */
import { readCount } from '../../cells/numbers'
import { joinKeys, type Keys } from '../../evidence/keys'
import type { Column } from '../../tables/column'
import type { Meaning } from '../../tables/vocabulary'
import type { Topic } from '../../tables/words'
import type { Shape } from '../shape'

/** The rank of a header that names its role in plain words and nothing else. */
export const PLAIN = 3
/** The same with a word that is not known, as in "Tendered price". */
export const STRONG = 2

export function rankOf({ heading, isEmpty }: Column): number {
  return (heading.isWeak ? 0 : STRONG) + Number(heading.isExact) - (isEmpty ? 0.25 : 0)
}

function named(shape: Shape, meaning: Meaning, fits: (column: Column) => boolean): Column[] {
  return shape.free
    .filter((column) => column.heading.meaning === meaning && fits(column))
    .sort((a, b) => rankOf(b) - rankOf(a))
}

const isVague = ({ heading }: Column): boolean => !heading.isExact && !heading.isNumbered

/** Whether nothing in its header is known. */
export function isUnknown({ heading }: Column): boolean {
  return heading.meaning === undefined
}

export function bidderColumns(shape: Shape): Column[] {
  return named(
    shape,
    'bidder',
    (column) =>
      column.heading.isExact || (isVague(column) && !column.isMostlyAmounts && !column.isMostlyTicks)
  )
}

export function lotColumns(shape: Shape, meaning: 'lots' | 'bundle'): Column[] {
  const { columns } = shape.sheet
  const isTicked = (column: Column): boolean => column.hasCross && column.isYesOrNo
  // In a matrix, a lot may be called "Field".
  const isAmongTicks = (column: Column): boolean =>
    columns.length > 3 &&
    isTicked(column) &&
    columns.some((other) => !other.heading.isExact && isTicked(other))
  return named(shape, meaning, (column) =>
    column.heading.isExact ? !isAmongTicks(column) : isVague(column) && !column.isMostlyTicks
  )
}

export function quantityColumns(shape: Shape): Column[] {
  return named(
    shape,
    'quantity',
    (column) =>
      column.heading.isExact &&
      (column.isMostlyAmounts || column.cells.some((cell) => readCount(cell) !== undefined))
  )
}

export function reserveColumns(shape: Shape): Column[] {
  return named(shape, 'reserve', ({ heading, name }) => heading.isExact || /reserv|mindest|minim/i.test(name))
}

export function groupColumns(shape: Shape): Column[] {
  return named(shape, 'group', ({ heading }) => heading.isExact)
}

export function idColumns(shape: Shape): Column[] {
  return named(shape, 'bid', ({ heading }) => heading.isExact)
}

export function topicColumns(shape: Shape, ...topics: Topic[]): Column[] {
  return shape.free.filter(
    ({ heading: { topic }, isEmpty }) => topic !== undefined && topics.includes(topic) && !isEmpty
  )
}

/** An origin and a destination, which together name a lane. Empty unless there are both. */
export function endpointColumns(shape: Shape): Column[] {
  const ends = (['origin', 'destination'] as const).map((topic) =>
    topicColumns(shape, topic).filter(({ fill, heading }) => fill > 0.5 && !heading.isMoney)
  )
  return ends.every((some) => some.length > 0) ? ends.flat() : []
}

/** Columns such as "Lot 1", "Lot 2" that hold the names of lots, and not ticks or prices. */
export function lotListColumns(shape: Shape): Column[] {
  const numbered = shape.free.filter(({ heading }) => heading.meaning === 'lots' && heading.isNumbered)
  const holdNames = numbered.every((column) => column.isEmpty || (!column.isMostlyTicks && column.isText))
  return holdNames && numbered.some(({ isEmpty }) => !isEmpty) ? numbered : []
}

/** By row, what the columns with the lots' names hold. */
export function lotKeys(shape: Shape, which: 'keys' | 'allKeys' = 'keys'): Keys {
  const columns = [...shape.all('lots'), ...shape.all('bundle', 'contract', 'section')]
  return joinKeys(...columns.map((column) => column[which]))
}
