/** What the readers of all layouts work from, and what they fill. */
import type { RowAccount } from '../account/rows/row-account'
import type { Shape } from '../account/shape'
import type { Notes } from '../notes'
import type { ImportOptions, Mark } from '../request'
import type { Catalogue } from './catalogue'
import type { Currencies } from './currencies'
import type { Drafts } from './drafts'
import type { Lines } from './lines'

/** A table with its account. */
export interface Source {
  shape: Shape
  account: RowAccount
  /** The bidder, if no column names one. */
  owner: string
  mark: Mark
}

export interface Context {
  options: ImportOptions
  notes: Notes
  catalogue: Catalogue
  drafts: Drafts
  lines: Lines
  currencies: Currencies
  /** The tables of bids. */
  sources: readonly Source[]
  /** Whether the bids come from several tables, whose names then tell their ids apart. */
  hasSeveral: boolean
  /** The folded headers of the first table of bids. */
  headers: readonly string[]
}
