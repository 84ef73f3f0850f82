/** Tells a sheet of bidders or of discounts by its columns. Either could pass for bids, so the doubt goes to those. */
import { fold } from '../../auction/names'
import { repeats } from '../evidence/keys'
import type { Column } from '../tables/column'
import type { Sheet } from '../tables/sheet'
import { plainSpelling, readHeading } from '../tables/vocabulary'
import { spreadColumns } from './columns/bidder-columns'
import { bidderColumns, endpointColumns, lotColumns, rankOf, STRONG } from './columns/candidates'
import { assignDiscounts } from './columns/side-roles'
import { Shape } from './shape'

export type SideKind = 'bidders' | 'discounts'

/** Numbers that describe a bidder, under words that could otherwise be a lot's name. */
const BIDDER_FACT =
  /\b(capacit\w+|set ?up|switch\w*|onboarding|rating|score|employees|staff|revenue|turnover|limit|cap|fleet|years|min|max)\b/

/** A list of bids may have a unit of measure, a minimum and a discount too. */
function mayBePrice({ heading, name, isMostlyAmounts }: Column): boolean {
  const isOfTiers = /\b(tier|level|step)\b/.test(plainSpelling(name))
  return (
    isMostlyAmounts && !isOfTiers && (heading.isOffer === true || (heading.meaning ?? 'price') === 'price')
  )
}

function titleOf({ table }: Sheet): string {
  return table.sheet ?? table.file.replace(/\.\w{2,4}$/, '')
}

/** `shape` is fresh, with only the roles that the user chose for a table of bids. */
export function sideKindOf(shape: Shape): SideKind | undefined {
  const { sheet } = shape
  const title = readHeading(titleOf(sheet))
  const isTitled = title.meaning === 'bidder' && !title.isNumbered
  const bidder = shape.one('bidder') ?? bidderColumns(shape).at(0)
  if (!bidder || shape.all('price', 'unit-price', 'one-lot', 'one-bidder').length > 0) return undefined
  const terms = new Shape(sheet, 'discounts', [])
  assignDiscounts(terms)
  const isTiered = (['measure', 'from', 'discount'] as const).every((role) => terms.one(role))
  if (isTiered && !terms.free.some(mayBePrice)) return 'discounts'

  const others = shape.free.filter((column) => column !== bidder)
  const namesLots =
    shape.all('lots', 'bundle').length + endpointColumns(shape).length > 0 ||
    [...lotColumns(shape, 'lots'), ...lotColumns(shape, 'bundle')].some(({ heading }) => heading.isExact) ||
    others.some(({ heading }) => heading.meaning === 'lots' && heading.isNumbered)
  if (sheet.table.isHidden) return undefined
  const isFact = ({ name }: Column): boolean => BIDDER_FACT.test(plainSpelling(name))
  const hasPrices = others.some(
    (column) =>
      !isFact(column) && column.hasAmounts && (column.heading.meaning === 'price' || column.heading.isOffer)
  )
  const hasUnknownAmounts = spreadColumns(others).some(
    (column) => column.isMostlyAmounts && !column.heading.isExact && !isFact(column)
  )
  if (!namesLots && !hasPrices && !hasUnknownAmounts)
    return isTitled || rankOf(bidder) >= STRONG ? 'bidders' : undefined
  // Bids need both lots and prices, and a list of them names some bidder twice.
  const mayBeBids =
    (namesLots && (hasPrices || hasUnknownAmounts)) || ((namesLots || hasPrices) && repeats(bidder.keys))
  return isTitled && !mayBeBids ? 'bidders' : undefined
}

/** Whether a column is named after one of these lots, whose names are folded. */
export function hasLotColumn({ columns }: Sheet, lots: ReadonlySet<string>): boolean {
  return columns.some(({ name, hasAmounts, hasCross }) => (hasAmounts || hasCross) && lots.has(fold(name)))
}

/** Whether a sheet in some other form seems meant to give discounts. */
export function speaksOfDiscounts(sheet: Sheet): boolean {
  const shape = new Shape(sheet, 'discounts', [])
  assignDiscounts(shape)
  return shape.one('bidder') !== undefined && shape.one('discount')?.isEmpty === false
}
