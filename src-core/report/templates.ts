/** Blank sheets to send to bidders. */
import type { Layout } from '../import/request'
import type { Section } from './report'

const text = (...names: string[]): Section['columns'] => names.map((name) => [name, 'text'])

export const TEMPLATES: Record<Layout, Section['columns']> = {
  list: [...text('Bidder', 'Lots'), ['Price', 'money']],
  long: [...text('Bid', 'Bidder', 'Lot'), ['Price', 'money']],
  matrix: [...text('Bidder', 'Lot 1', 'Lot 2', 'Lot 3'), ['Price', 'money']],
  grid: [...text('Lot'), ['Bidder A', 'money'], ['Bidder B', 'money'], ['Bidder C', 'money']]
}
