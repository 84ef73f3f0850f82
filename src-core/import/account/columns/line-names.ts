/** The columns that name a line of a tabulation: what it has of contract, section, number or code, and description. */
import { textOf } from '../../cells/cell'
import { isOneToOne, isSharedBy, repeats } from '../../evidence/keys'
import type { Column } from '../../tables/column'
import { endpointColumns, isUnknown, topicColumns } from './candidates'
import type { Shape } from '../shape'
import { unitColumn } from './sizes'

const LONGEST_CODE = 16

function holdsCodes({ cells }: Column): boolean {
  const isCode = (text: string): boolean =>
    text.length <= LONGEST_CODE && /\d|^\p{Lu}{1,2}$/u.test(text) && !/\p{L}{3,} \p{L}{3}/u.test(text)
  return cells.map(textOf).filter(isCode).length > cells.length / 2
}

/** A column that names contracts, such as "Project". A proposal's number does if several bidders share it. */
export function contractColumns(shape: Shape): Column[] {
  const bidder = shape.one('bidder')
  return shape.free.filter((column) => {
    const { topic, meaning, isMoney, isWeak } = column.heading
    if (column.isEmpty || isMoney || column.isDates) return false
    if (meaning === 'bid' && !isWeak)
      return bidder !== undefined && isSharedBy(column.allKeys, bidder.allKeys)
    if (topic !== 'contract') return false
    // A supplier may have a contract number of its own, but not a project.
    const mayBeOwn = bidder !== undefined && !/proje|job/i.test(column.name) && bidder.distinctCount > 1
    return (
      !(mayBeOwn && isOneToOne(column.allKeys, bidder.allKeys)) && (column.fill < 0.5 || repeats(column.keys))
    )
  })
}

export function assignLineNames(shape: Shape): void {
  if (!shape.one('contract')) {
    // Of "Project" and "Contract", the one with the most values; a federal number may be missing for some.
    const [contract] = contractColumns(shape).sort(
      (a, b) => Number(b.heading.isExact) - Number(a.heading.isExact) || b.distinctCount - a.distinctCount
    )
    shape.assign(contract, 'contract')
  }
  if (!shape.one('section'))
    shape.assign(
      topicColumns(shape, 'section').find(
        ({ heading, fill, keys }) => heading.isExact && !heading.isMoney && (fill < 0.5 || repeats(keys))
      ),
      'section'
    )
  if (shape.one('lots')) return

  const bidders = shape.one('bidder')?.keys
  const unit = unitColumn(shape)
  const hasRivals = bidders !== undefined && new Set(bidders.filter(Boolean)).size > 1
  const endpoints = endpointColumns(shape)
  const possible = shape.free.filter((column) => {
    const isOfLine = !hasRivals || isSharedBy(column.keys, bidders) || column.heading.meaning === 'lots'
    return column !== unit && !column.isEmpty && !column.isDates && isOfLine && !endpoints.includes(column)
  })
  const mostVaried = (columns: Column[]): Column | undefined =>
    columns.sort((a, b) => b.distinctCount - a.distinctCount).at(0)
  const namesLines = ({ heading }: Column): boolean =>
    heading.meaning === 'lots' || heading.meaning === 'bundle'
  const isNumber = ({ heading }: Column): boolean => heading.meaning === 'bid' && heading.isWeak === true
  const worded = possible.filter((column) => column.isText && !holdsCodes(column))
  const number = possible.find((column) => (namesLines(column) || isNumber(column)) && holdsCodes(column))
  const described = mostVaried(
    possible.filter(
      (column) =>
        (column.heading.topic === 'description' && column.isText) ||
        (worded.includes(column) && namesLines(column))
    )
  )
  const description = described ?? (endpoints.length > 0 ? undefined : mostVaried(worded.filter(isUnknown)))
  const columns = [number, description, ...endpoints].filter((column) => column !== undefined)
  const fallback = mostVaried(possible.filter((column) => column.isText || isUnknown(column)))
  for (const column of columns.length > 0 ? columns : [fallback]) shape.assign(column, 'lots')
}

/** The number comes before the description. Columns that the user chose stay in their order. */
export function lineNameColumns(shape: Shape): Column[] {
  const columns = shape.all('lots')
  if (columns.some(({ at }) => shape.chosen[at] === 'lots')) return columns
  return columns.sort((a, b) => Number(holdsCodes(b)) - Number(holdsCodes(a)))
}
