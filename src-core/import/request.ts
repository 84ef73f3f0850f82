/** What an import is asked to do, and what it answers. All of it is plain data. */
import type { Auction } from '../auction/auction'
import type { Direction } from '../auction/terms'

export const LAYOUTS = ['list', 'long', 'matrix', 'grid'] as const
export type Layout = (typeof LAYOUTS)[number]

export const TABLE_KINDS = ['bids', 'bundles', 'lots', 'unused'] as const
export type TableKind = (typeof TABLE_KINDS)[number]

/** What a column holds. In a matrix each `one-lot` column is a lot; in a grid each `one-bidder` is a bidder. */
export const ROLES = [
  ...(['bid', 'bidder', 'lots', 'bundle', 'price', 'quantity', 'group', 'reserve'] as const),
  ...(['one-lot', 'one-bidder', 'ignored'] as const)
] as const
export type Role = (typeof ROLES)[number]

export const MARKS = ['.', ','] as const
/** A decimal mark. */
export type Mark = (typeof MARKS)[number]

export interface InputFile {
  name: string
  bytes: Uint8Array
  /** What the file is said to hold. Without it, that is told from its columns. */
  holds?: 'bids' | 'bundles' | 'lots'
}

export interface ImportOptions {
  direction?: Direction
  layout?: Layout
  decimal?: Mark
  encoding?: string
  sheet?: string
  ignoreColumns?: string[]
  pricePer?: string
  skipBadRows?: boolean
}

/** What the user has settled about one table, in place of the guesses. Rows and columns count from 0. */
export interface Mapping {
  kind?: TableKind
  layout?: Layout
  headerRow?: number
  roles?: Record<string, Role>
  decimal?: Mark
  encoding?: string
  corrections?: { row: number; column: number; text: string }[]
}

/** A bid entered by hand. It replaces the bid of that id, if any; with no `bid`, it withdraws it. */
export interface BidEdit {
  id: string
  bid?: { bidder: string; lots: string; price: string; group: string }
}

export interface ImportRequest {
  files: InputFile[]
  options: ImportOptions
  /** By the table's name. */
  mappings?: Record<string, Mapping>
  edits?: BidEdit[]
}

export interface Diagnostic {
  /** A whole sentence that says where. */
  message: string
  table?: string
  row?: number
  column?: number
}

/** What happened between the files and the auction. Every result and report carries it. */
export interface Provenance {
  inputs: { name: string; sha256: string }[]
  /** The choices that the files were read with, in words. */
  options: string[]
  warnings: string[]
  /** Why each skipped row could not be read. */
  skipped: string[]
  /** Cells corrected and bids edited by hand. */
  changes: string[]
  rounded: { what: string; from: string; to: string }[]
}

/** One table as it was understood, with its first rows and its bad ones. */
export interface TableView {
  name: string
  kind: TableKind
  layout?: Layout
  headerRow: number
  columns: { name: string; role: Role }[]
  encoding?: string
  decimal?: Mark
  rowCount: number
  rows: { row: number; cells: string[] }[]
}

export interface ImportResult {
  /** The bids that could be read. It may be solved only if there are no `errors`. */
  auction?: Auction
  errors: Diagnostic[]
  /** Whether every error is a bad row, which `skipBadRows` would pass over. */
  canSkip: boolean
  /** Whether a guess was made that the user should see before solving. */
  needsReview: boolean
  provenance: Provenance
  tables: TableView[]
  /** Bids whose price is far from that of other bids on their lots. */
  outliers: number[]
}
