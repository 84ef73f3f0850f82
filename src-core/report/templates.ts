/** Blank sheets to send to bidders, or to fill in about them. */
import type { Section } from './report'

export const TEMPLATE_NAMES = [
  'list',
  'long',
  'matrix',
  'grid',
  'tabulation',
  'split',
  'bidders',
  'discounts'
] as const
export type Template = (typeof TEMPLATE_NAMES)[number]

const text = (...names: string[]): Section['columns'] => names.map((name) => [name, 'text'])
const money = (...names: string[]): Section['columns'] => names.map((name) => [name, 'money'])
const counts = (...names: string[]): Section['columns'] => names.map((name) => [name, 'count'])

export const TEMPLATES: Record<Template, Section['columns']> = {
  list: [...text('Bidder', 'Lots'), ...money('Price')],
  long: [...text('Bid', 'Bidder', 'Lot'), ...money('Price')],
  matrix: [...text('Bidder', 'Lot 1', 'Lot 2', 'Lot 3'), ...money('Price')],
  grid: [...text('Lot'), ...money('Bidder A', 'Bidder B', 'Bidder C')],
  tabulation: [
    ...text('Bidder', 'Section', 'Item No.', 'Description', 'Unit'),
    ...money('Quantity', 'Unit Price', 'Extension')
  ],
  split: [...text('Bidder', 'Lot'), ...money('Unit Price'), ...counts('Min', 'Max')],
  bidders: [...text('Bidder', 'Size'), ...counts('Capacity')],
  discounts: [...text('Bidder', 'Lots', 'Measure'), ...counts('From'), ...text('Discount')]
}
