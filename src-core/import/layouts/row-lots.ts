import type { Share } from '../../auction/auction'
import { holdLimit } from '../../auction/limits'
import { quoted } from '../../auction/words'
import { textOf } from '../cells/cell'
import { isConstantWithin, repeats } from '../evidence/keys'
import type { Column } from '../tables/column'
import { nameColumns, type Reader } from './reader'

/** Returns a function that reads the lots, bundles and quantity of the row that `reader` is at. */
export function rowLots(reader: Reader): () => Share[] | undefined {
  const { shape, context } = reader
  const { catalogue } = context
  const lots = nameColumns(shape, context).filter(({ at }) => shape.roles[at] === 'lots')
  const bundle = shape.one('bundle')
  // Where lots are split, a quantity is among the bid's limits.
  const quantity = reader.isSplit ? undefined : shape.one('quantity')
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
  // Columns such as "Lot 1" and "Lot 2" list a bundle. Any others together name one lot.
  const isList = lots.every(({ heading }) => heading.isNumbered)
  const contract = shape.one('contract')
  const isPrefixed =
    contract !== undefined &&
    !isConstantWithin(contract.allKeys, lots.at(0)?.allKeys ?? []) &&
    repeats(lots.at(0)?.allKeys ?? []) &&
    !catalogue.isClosed
  return () => {
    const cells = lots.length === 1 ? undefined : lots.map((one) => reader.name(one)).filter(Boolean)
    const text = cells ? cells.join(isList ? ';' : ' - ') : reader.name(lots[0])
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
    const part = reader.account.contractOf.get(reader.row)
    const isOneName = text !== '' && (isPrefixed || (cells !== undefined && !isList))
    const named = usesBundle
      ? catalogue.readBundles(written)
      : isOneName
        ? catalogue.readOne(isPrefixed && part ? `${part} - ${text}` : text)
        : catalogue.read(written)
    const shares = reader.accept(named, column)
    if (part)
      for (const { lot } of shares ?? []) catalogue.declare(catalogue.lots.spelled[lot], { contract: part })
    if (shares?.length === 0)
      return reader.fault('no lot is named. Expected the lots that the price is for, such as A;B.', column)
    if (usesBundle && catalogue.bundleShares.length === 0) warnOfBareBundles(reader, bundle)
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

export function warnOfBareBundles({ shape, context }: Reader, column: Column): void {
  const message = `${shape.table.name} has the column ${quoted(column.label)} but there is no bundles table, so each bundle passes for a lot of its own. If bundles share lots, add a table of them.`
  context.notes.guess('bundle', message, { flag: '--bundles' })
}
