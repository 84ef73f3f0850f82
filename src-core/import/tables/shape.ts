import type { Layout, Role, TableKind } from '../request'
import type { Column, Header } from './header'
import type { Table } from './table'

/** What a table is: its kind, its layout, and the role of each column. */
export interface Shape {
  table: Table
  header: Header
  kind: TableKind
  layout?: Layout
  roles: Role[]
  /** Why the table cannot be read as it is. */
  faults: string[]
  guesses: string[]
  /** Whether other sheets of its workbook hold bids too. */
  sharesFile?: boolean
}

export function columnsWith({ header, roles }: Shape, role: Role): Column[] {
  return header.columns.filter(({ at }) => roles[at] === role)
}

export function columnWith(shape: Shape, role: Role): Column | undefined {
  return columnsWith(shape, role).at(0)
}
