import type { Layout, Role, TableKind } from '../../../src-core/import/request'

export const LAYOUT_NAMES: Record<Layout, [name: string, about: string]> = {
  list: ['List', 'A row per bid'],
  long: ['Long', 'A row per bid and lot'],
  matrix: ['Matrix', 'A row per bid, a column per lot'],
  grid: ['Grid', 'A row per lot, a column per bidder']
}

export const KIND_NAMES: Record<TableKind, string> = {
  bids: 'Bids',
  bundles: 'Bundles',
  lots: 'Lots',
  unused: 'Nothing needed'
}

export const ROLE_NAMES: Record<Role, string> = {
  bid: 'Bid id',
  bidder: 'Bidder',
  lots: 'Lots',
  bundle: 'Bundle',
  price: 'Price',
  quantity: 'Quantity',
  group: 'Group',
  reserve: 'Reserve',
  'one-lot': 'A lot',
  'one-bidder': "A bidder's prices",
  ignored: 'Ignore'
}

const IN_ROWS: Role[] = ['bid', 'bidder', 'lots', 'bundle', 'price', 'quantity', 'group']

/** The roles that a column can have in each kind of table. */
export const ROLE_CHOICES: Record<Layout | Exclude<TableKind, 'bids'>, Role[]> = {
  list: IN_ROWS,
  long: IN_ROWS,
  matrix: ['bid', 'bidder', 'one-lot', 'price', 'group'],
  grid: ['lots', 'one-bidder', 'reserve', 'quantity'],
  bundles: ['bundle', 'lots', 'quantity'],
  lots: ['lots', 'reserve', 'quantity'],
  unused: []
}

export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'macintosh',
  'cp850',
  'cp437',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr'
]
