/** Blank sheets to send to bidders. */
import type { Section } from './report'

export const TEMPLATE_NAMES = ['list', 'long', 'matrix', 'grid', 'tabulation'] as const
export type Template = (typeof TEMPLATE_NAMES)[number]

const text = (...names: string[]): Section['columns'] => names.map((name) => [name, 'text'])
const money = (...names: string[]): Section['columns'] => names.map((name) => [name, 'money'])

export const TEMPLATES: Record<Template, Section['columns']> = {
  list: [...text('Bidder', 'Lots'), ...money('Price')],
  long: [...text('Bid', 'Bidder', 'Lot'), ...money('Price')],
  matrix: [...text('Bidder', 'Lot 1', 'Lot 2', 'Lot 3'), ...money('Price')],
  grid: [...text('Lot'), ...money('Bidder A', 'Bidder B', 'Bidder C')],
  tabulation: [
    ...text('Bidder', 'Section', 'Item No.', 'Description', 'Unit'),
    ...money('Quantity', 'Unit Price', 'Extension')
  ]
}
