import type { Share } from '../../auction/auction'
import { holdLimit } from '../../auction/limits'
import { quoted } from '../../auction/words'
import { columnsWith, columnWith } from '../tables/shape'
import { textOf } from '../tables/table'
import type { Reader } from './reader'

/** Returns a function that reads the lots, bundles and quantity of the row that `reader` is at. */
export function rowLots(reader: Reader): () => Share[] | undefined {
  const { shape, context } = reader
  const { catalogue, notes } = context
  const lots = columnsWith(shape, 'lots')
  const bundle = columnWith(shape, 'bundle')
  const quantity = columnWith(shape, 'quantity')
  // A few rows that name large bundles can pass the limit, and would fill the memory before that showed.
  if (catalogue.bundleShares.length > 0) {
    const namesIn = (row: number): string[] =>
      catalogue.names(
        [...lots, ...(bundle ? [bundle] : [])]
          .map(({ at }) => textOf(shape.table.rows[row][at]))
          .find(Boolean) ?? ''
      )
    const sizeOf = (name: string): number =>
      catalogue.bundleShares[catalogue.bundles.find(name) ?? -1]?.length ?? 1
    holdLimit(
      'bid-lot pairs',
      reader.rows.reduce((sum, row) => namesIn(row).reduce((more, name) => more + sizeOf(name), sum), 0)
    )
  }
  return () => {
    const text =
      lots.length === 1
        ? reader.name(lots[0])
        : lots
            .map((one) => reader.name(one))
            .filter(Boolean)
            .join(';')
    const usesBundle = text === '' && bundle !== undefined
    const column = usesBundle ? bundle : lots[0]
    const written = usesBundle ? reader.name(bundle) : text
    const cell = reader.cell(column)
    if (reader.isBad && typeof cell === 'object') return undefined
    // Typed as 101,102, two lots become one number.
    if (
      typeof cell === 'object' &&
      cell.kind === 'number' &&
      cell.isGrouped &&
      !catalogue.facts.has(catalogue.lots.find(written) ?? -1)
    )
      return reader.fault(
        `the number ${written} shows with a thousands mark, so it may be one lot or several. Format the column as text, and put ; between lots.`,
        column
      )
    const shares = reader.accept(
      usesBundle ? catalogue.readBundles(written) : catalogue.read(written),
      column
    )
    if (shares?.length === 0)
      return reader.fault('no lot is named. Expected the lots that the price is for, such as A;B.', column)
    if (usesBundle && catalogue.bundleShares.length === 0)
      notes.guess(
        `${shape.table.name} has the column ${quoted(bundle.name)} but there is no bundles table, so each bundle ` +
          'passes for a lot of its own. If bundles share lots, add a table of them (--bundles).'
      )
    if (!catalogue.isClosed && /\p{Ll}, [A-Z]{2}\b/u.test(written) && !catalogue.has(written))
      notes.guess(
        `${quoted(written)} was split at its commas. To keep a name whole, put it in a lots table (--lots).`,
        'such cells'
      )
    const units = reader.count(quantity)
    if (!shares || units === undefined) return shares
    if (shares.length > 1 || shares[0].units > 1)
      return reader.fault(
        `the quantity ${units} stands beside ${quoted(written)}, but applies only to a bid on one lot. Write the units in the lots, as A*2;B.`,
        quantity
      )
    return [{ lot: shares[0].lot, units }]
  }
}
