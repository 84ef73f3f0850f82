/** Hands a table to the reader of its layout, once it has the columns that this needs. */
import { listed, quoted } from '../../auction/words'
import type { Shape } from '../account/shape'
import type { Context, Source } from '../bids/context'
import type { Notes } from '../notes'
import type { Role } from '../request'
import type { Column } from '../tables/column'
import { readBundles } from './bundles'
import { readGrid, readTurned } from './grid'
import { readLong } from './long'
import { readLots } from './lots'
import { readList, readMatrix } from './one-per-row'
import { nameColumns, Reader } from './reader'
import { readTabulation } from './tabulation'

const WANTED: Partial<Record<Role, string>> = {
  bid: 'the id that ties the rows of one bid (such as "bid")',
  bidder: 'the bidder (such as "bidder", "supplier" or "buyer")',
  lots: 'the lots (such as "lots", "items" or "lanes")',
  bundle: 'the name of the bundle (such as "bundle" or "package")',
  price: 'the price (such as "price", "amount" or "cost")',
  'one-lot': 'the lots (such as "lots"), nor a column per lot',
  'one-bidder': 'any bidder',
  measure: 'what a discount is earned by (such as "measure")',
  from: 'the threshold of a discount (such as "from")',
  discount: 'the discount (such as "discount" or "rebate")'
}

/** Undefined if the table has nothing to read, or after reporting why it cannot be read. */
export function readerOf(source: Source, context: Context): Reader | undefined {
  const { shape } = source
  const { table, sheet, kind, layout } = shape
  const { notes, options } = context
  if (
    kind === 'unused' ||
    shape.notes.errors.length > 0 ||
    (kind === 'bids' && layout !== 'list' && sheet.rows.length === 0)
  )
    return undefined
  if (
    layout === 'grid' &&
    shape.offers.every(({ isEstimate }) => isEstimate) &&
    options.ignoreBidders?.length
  )
    return undefined
  const missing = neededRoles(shape).filter((roles) => shape.all(...roles).length === 0)
  if (missing.length > 0) {
    const found = listed(sheet.columns.flatMap(({ name }) => (name ? quoted(name) : [])))
    const wanted = missing.map(([role]) => `no column for ${WANTED[role]}`).join(', and ')
    const header =
      sheet.header.row < 0
        ? 'It has no header.'
        : `Row ${sheet.header.row + 1} was taken as the header: ${found}.`
    notes.error(`the table has ${wanted}. ${header}`, table, '--column')
    return undefined
  }
  describeReading(source, context.hasSeveral, notes)
  return new Reader(source, context)
}

export function readTable(source: Source, context: Context): void {
  const reader = readerOf(source, context)
  if (!reader) return
  reader.settleMark()
  const { shape } = source
  const { kind, layout } = shape
  const the = (...roles: Role[]): Column => roles.flatMap((role) => shape.all(role))[0]
  const price = reader.isSplit ? the('unit-price', 'price') : the('price', 'unit-price')
  if (kind === 'lots') readLots(reader, nameColumns(shape, context))
  else if (kind === 'bundles') readBundles(reader, the('bundle'), the('lots'))
  else if (shape.isTabulation) readTabulation(reader, the('size'))
  else if (layout === 'list') readList(reader, price)
  else if (layout === 'long') readLong(reader, price, the('bid'))
  else if (layout === 'matrix') readMatrix(reader, the('price'))
  else if (layout === 'turned') readTurned(reader)
  else readGrid(reader, nameColumns(shape, context))
}

/** One role of each list is needed. */
function neededRoles({ kind, layout }: Shape): Role[][] {
  if (kind === 'lots') return [['lots']]
  if (kind === 'bundles') return [['bundle'], ['lots']]
  if (kind === 'bidders') return [['bidder']]
  if (kind === 'discounts') return [['bidder'], ['measure'], ['from'], ['discount']]
  if (layout === 'grid')
    return [
      ['lots', 'bundle'],
      ['one-bidder', 'price', 'unit-price']
    ]
  if (layout === 'turned') return [['bidder'], ['one-lot']]
  const needed: Role[][] = [layout === 'matrix' ? ['one-lot'] : ['lots', 'bundle'], ['price', 'unit-price']]
  return layout === 'long' ? [['bid'], ...needed] : needed
}

/** Where any column could pass for a lot or a bidder, says which were taken. */
function describeReading({ shape, account, owner }: Source, hasSeveral: boolean, notes: Notes): void {
  const { table, kind, layout, isTabulation } = shape
  const names = (...roles: Role[]): string[] =>
    shape.all(...roles).flatMap(({ name }) => (name ? quoted(name) : []))
  if (kind === 'bids' && layout !== 'grid' && !shape.one('bidder') && !hasSeveral)
    notes.guess(
      'column',
      `${table.name} has no column for the bidder, so all its bids are from ${quoted(owner)}.`,
      { flag: '--column' }
    )
  if (layout !== 'matrix' && layout !== 'grid' && layout !== 'turned') return
  const offers = account.blocks.length > 0 ? account.blocks.flatMap((block) => block.offers) : shape.offers
  const bidders = [...new Set(offers.flatMap(({ bidder, isEstimate }) => (isEstimate ? [] : quoted(bidder))))]
  const taken = layout === 'grid' ? `bidders ${listed(bidders, 40)}` : `lots ${listed(names('one-lot'), 40)}`
  const applied = (['reserve', 'quantity'] as const)
    .flatMap((role) => names(role).map((name) => ` The lots' ${role} is ${name}.`))
    .join('')
  const rest = isTabulation ? [] : names('attribute', 'ignored')
  const aside =
    rest.length > 0 ? ` Not taken as ${layout === 'grid' ? 'bidders' : 'lots'}: ${listed(rest, 40)}.` : ''
  const form = isTabulation ? 'tabulation' : layout === 'turned' ? 'grid' : layout
  notes.guess('layout', `${table.name} was read as a ${form}, with the ${taken}.${applied}${aside}`)
}
