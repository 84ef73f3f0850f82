/** The fewest and the most units that a split bid may win. */
import { roughDecimal } from '../../auction/decimal'
import { MOST_SPLIT_UNITS } from '../../auction/limits'
import { quoted, showCount } from '../../auction/words'
import type { Limits } from '../bids/drafts'
import { textOf } from '../cells/cell'
import { readAmount, saysNone } from '../cells/numbers'
import type { Column } from '../tables/column'
import type { Reader } from './reader'

const NO_LIMIT =
  /^(all|any|unlimited|no (limit|min(imum)?|max(imum)?)|∞|unbegrenzt|illimitée?|sin l[ií]mite)$/i

/** The columns that limit every bid of a row. In a table with a row per bid, a quantity is both limits. */
export function limitColumns({ shape, isSplit }: Reader): Column[] {
  if (!isSplit) return []
  return shape.layout === 'grid' ? shape.ofRows('min', 'max') : shape.all('min', 'max', 'quantity')
}

/** Of several columns, the tightest counts. Undefined if the row states none, and false after reporting a fault. */
export function readLimits(
  reader: Reader,
  columns: readonly Column[],
  isPackage: boolean
): Limits | undefined | false {
  let limits: Limits | undefined
  const refuse = (message: string, column: Column): false => {
    reader.fault(message, column)
    return false
  }
  for (const column of columns) {
    const role = reader.shape.roles[column.at]
    const text = textOf(reader.cell(column))
    if (role === 'attribute' || role === 'ignored' || saysNone(reader.cell(column)) || NO_LIMIT.test(text))
      continue
    const amount = readAmount(reader.cell(column), reader.mark)
    const isWhole = amount?.value.scale === 0 && !amount.isNegative && !amount.currency
    const units = isWhole ? roughDecimal(amount.value) : NaN
    if (role === 'min' && units === 0) continue
    if (!(units > 0) || (role !== 'max' && units > MOST_SPLIT_UNITS))
      return refuse(
        `${quoted(text)} is not a number of units. Expected a whole number from 1 to ${showCount(MOST_SPLIT_UNITS)}, or nothing for no limit.`,
        column
      )
    if (isPackage)
      return refuse(
        `a package takes all of each of its lots, so it cannot have the limit ${quoted(text)}.`,
        column
      )
    limits ??= {}
    if (role !== 'max') limits.min = Math.max(limits.min ?? 1, units)
    if (role !== 'min') limits.max = Math.min(limits.max ?? Infinity, units)
    const { min = 1, max = Infinity } = limits
    if (min > max)
      return refuse(
        `the minimum of ${showCount(min)} units is above the maximum of ${showCount(max)}.`,
        column
      )
  }
  return limits
}
