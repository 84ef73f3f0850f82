/** Hands a table to the reader of its layout, once it has the columns that this needs. */
import { listed, quoted } from '../../auction/words'
import type { Mark, Role } from '../request'
import type { Column } from '../tables/header'
import { columnsWith, columnWith, type Shape } from '../tables/shape'
import { isEmpty } from '../tables/table'
import { readBundles } from './bundles'
import { readGrid } from './grid'
import { readLong } from './long'
import { readLots } from './lots'
import { readList, readMatrix } from './one-per-row'
import { Reader, type Context } from './reader'

const WANTED: Partial<Record<Role, string>> = {
  bid: 'the id that ties the rows of one bid (such as "bid")',
  bidder: 'the bidder (such as "bidder", "supplier" or "buyer")',
  lots: 'the lots (such as "lots", "items" or "lanes")',
  bundle: 'the name of the bundle (such as "bundle" or "package")',
  price: 'the price (such as "price", "amount" or "cost")',
  'one-lot': 'the lots (such as "lots"), nor a column per lot',
  'one-bidder': 'any bidder'
}

/** Returns the decimal mark that the table was read with. */
export function readTable(shape: Shape, context: Context, chosenMark?: Mark): Mark | undefined {
  const { table, kind, layout } = shape
  const { notes } = context
  if (
    kind === 'bids' &&
    layout !== 'list' &&
    table.rows.slice(shape.header.body).every((row) => row.every(isEmpty))
  )
    return undefined
  const missing = neededRoles(shape, context).filter(
    (roles) => !roles.some((role) => columnWith(shape, role))
  )
  if (missing.length > 0) {
    const found = listed(shape.header.columns.flatMap(({ name }) => (name ? quoted(name) : [])))
    const wanted = missing.map(([role]) => `no column for ${WANTED[role]}`).join(', and ')
    notes.error(
      `the header has ${wanted}. Row ${shape.header.row + 1} was taken as the header: ${found}.`,
      table
    )
  }
  for (const fault of shape.faults) notes.error(fault, table)
  if (missing.length > 0 || shape.faults.length > 0) return undefined
  for (const guess of shape.guesses) notes.guess(`${table.name}: ${guess}`)
  describeColumns(shape, context)

  const reader = new Reader(shape, context)
  const amounts = (['price', 'reserve', 'one-bidder'] as const).flatMap((role) => columnsWith(shape, role))
  if (!reader.settleMark(amounts, chosenMark)) return undefined
  const the = (...roles: Role[]): Column => roles.flatMap((role) => columnsWith(shape, role))[0]
  if (kind === 'lots') readLots(reader, the('lots'))
  if (kind === 'bundles') readBundles(reader, the('bundle'), the('lots'))
  if (layout === 'list') readList(reader, the('price'))
  if (layout === 'long') readLong(reader, the('price'), the('bid'))
  if (layout === 'matrix') readMatrix(reader, the('price'))
  if (layout === 'grid') readGrid(reader, the('lots', 'bundle'))
  return reader.mark
}

/** One role of each list is needed. */
function neededRoles({ kind, layout }: Shape, { hasSeveral }: Context): Role[][] {
  if (kind === 'lots') return [['lots']]
  if (kind === 'bundles') return [['bundle'], ['lots']]
  if (layout === 'grid') return [['lots', 'bundle'], ['one-bidder']]
  const needed: Role[][] = [layout === 'matrix' ? ['one-lot'] : ['lots', 'bundle'], ['price']]
  if (!hasSeveral) needed.unshift(['bidder'])
  return layout === 'long' ? [['bid'], ...needed] : needed
}

function describeColumns(shape: Shape, { notes, options }: Context): void {
  const { table, kind, layout } = shape
  const names = (role: Role): string[] =>
    columnsWith(shape, role).flatMap(({ name }) => (name ? quoted(name) : []))
  if (layout === 'matrix' || layout === 'grid') {
    const taken =
      layout === 'grid'
        ? `bidders ${listed(names('one-bidder'), 40)}`
        : `lots ${listed(names('one-lot'), 40)}`
    const applied = (['reserve', 'quantity'] as const)
      .flatMap((role) => names(role).map((name) => ` The lots' ${role} is ${name}.`))
      .join('')
    const aside = names('ignored').length > 0 ? ` Set aside: ${listed(names('ignored'), 40)}.` : ''
    notes.guess(`${table.name} was read as a ${layout}, with the ${taken}.${applied}${aside}`)
  }
  const [rate] = (['price', 'reserve', 'one-bidder'] as const).flatMap((role) =>
    columnsWith(shape, role).filter(({ heading }) => heading.isRate)
  )
  if (rate && options.pricePer === undefined)
    notes.guess(
      `${table.name}: the column ${quoted(rate.name)} reads like a rate, but its amounts were taken as they stand. ` +
        'To multiply them by acres or loads, name that column (--price-per).'
    )
  for (const { name, heading } of columnsWith(shape, 'ignored')) {
    if (!heading.isExact || options.ignoreColumns?.includes(name)) continue
    if (kind === 'bids' && heading.meaning === 'reserve')
      notes.guess(
        `${table.name}: the column ${quoted(name)} was not used. Reserves belong in a lots table (--lots).`
      )
    if (kind === 'lots' && heading.meaning === 'price' && !heading.isWeak && !columnWith(shape, 'reserve'))
      notes.guess(
        `${table.name}: the column ${quoted(name)} was not used. If it holds reserves, name it "reserve".`
      )
  }
}
