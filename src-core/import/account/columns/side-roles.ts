/** The roles in the tables that stand beside the bids: of bidders, and of discounts. */
import { quoted } from '../../../auction/words'
import type { Column } from '../../tables/column'
import { plainSpelling } from '../../tables/vocabulary'
import type { Setting, Shape } from '../shape'
import { bidderColumns, lotColumns } from './candidates'

/** Of an id and a name, the bidder is the one that the bids use. */
export function assignBidders(shape: Shape, { isBidder = () => false }: Setting): void {
  if (shape.one('bidder')) return
  const known = ({ keys }: Column): number => new Set(keys.filter(isBidder)).size
  const columns = [
    ...bidderColumns(shape),
    ...shape.free.filter((column) => known(column) > 0 && column.isText)
  ]
  shape.assign(columns.sort((a, b) => known(b) - known(a)).at(0), 'bidder')
}

const HEADERS = {
  from: /^(from|at least|min|minimum|starting (at|from)|ab|a partir de|desde)\b|\b(threshold|schwelle|seuil|umbral)\b/,
  measure: /\b(measures?|measured|metric|basis|based on|messgro(ss|ß)e|mesure|medida)\b/,
  lots: /^(on|applies (to|on)|scope)$/
}

export function assignDiscounts(shape: Shape): void {
  const worded = (role: keyof typeof HEADERS): Column | undefined =>
    shape.free.find(({ name }) => HEADERS[role].test(plainSpelling(name).trim()))
  if (!shape.one('bidder')) shape.assign(bidderColumns(shape).at(0), 'bidder')
  for (const role of ['from', 'measure'] as const) if (!shape.one(role)) shape.assign(worded(role), role)
  const discounts = shape.free.filter(({ heading }) => heading.topic === 'discount')
  if (!shape.one('discount'))
    shape.assign(discounts.find((column) => !column.isText) ?? discounts.at(0), 'discount')
  if (!shape.one('lots'))
    shape.assign(
      lotColumns(shape, 'lots').at(0) ?? lotColumns(shape, 'bundle').at(0) ?? worded('lots'),
      'lots'
    )
}

/** Such a column may narrow a discount, or hold a second one. */
export function warnOfIdleTerms(shape: Shape): void {
  for (const column of shape.free) {
    const { topic } = column.heading
    if (!column.isEmpty && topic !== 'note' && topic !== 'description')
      shape.guess(
        'discount',
        `the column ${quoted(column.label)} has no bearing on the discounts.`,
        [column],
        '--column'
      )
  }
}
