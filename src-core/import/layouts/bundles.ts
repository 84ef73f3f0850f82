/** The bundles table: a row per bundle, or a row per bundle and lot. */
import type { Share } from '../../auction/auction'
import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import { textOf } from '../cells/cell'
import type { Column } from '../tables/column'
import type { Reader } from './reader'

export function readBundles(reader: Reader, nameColumn: Column, lotsColumn: Column): void {
  const { shape, context } = reader
  const { catalogue, notes } = context
  const textAt = (row: number, { at }: Column): string => textOf(shape.table.rows[row][at])
  const bundles = new Map<string, number[]>()
  for (const row of reader.rows) {
    reader.moveTo(row)
    const key = fold(reader.name(nameColumn))
    if (key === '') reader.fault("the cell is empty. Expected the bundle's name.", nameColumn)
    else bundles.set(key, bundles.get(key) ?? [])
    bundles.get(key)?.push(row)
  }
  // Bundles and lots are often both numbered from 1. Then a member is a lot, whatever bundle shares its name.
  const membersOf = (rows: number[]): string[] =>
    rows.flatMap((row) => catalogue.names(textAt(row, lotsColumn))).map(fold)
  const sharesNames = [...bundles].some(
    ([key, rows]) => /^\d+$/.test(key) || catalogue.has(key) || membersOf(rows).includes(key)
  )

  const begun = new Set<string>()
  const define = (key: string, depth: number): void => {
    const rows = bundles.get(key)
    if (!rows || begun.has(key)) return
    begun.add(key)
    if (!sharesNames && depth < MOST_NESTING) for (const member of membersOf(rows)) define(member, depth + 1)
    const name = textAt(rows[0], nameColumn)
    const named: Share[] = []
    let isBad = false
    for (const row of rows) {
      reader.moveTo(row)
      const shares = reader.accept(catalogue.read(reader.name(lotsColumn), sharesNames), lotsColumn)
      const times = reader.count(shape.one('quantity')) ?? 1
      if (shares?.length === 0)
        reader.fault(`the cell is empty. Expected the lots of ${quoted(name)}.`, lotsColumn)
      if (shares && shares.length > 1 && rows.length > 1)
        notes.guess(
          'bundle',
          `${shape.table.name}: the bundle ${quoted(name)} has several rows, and was given the lots of them all.`,
          { topic: 'such bundles' }
        )
      for (const { lot, units } of shares ?? []) named.push({ lot, units: units * times })
      isBad ||= reader.isBad
    }
    const shares = reader.accept(catalogue.merge(named), lotsColumn)
    if (shares && !isBad) catalogue.define(name, shares)
  }
  for (const key of bundles.keys()) define(key, 0)

  catalogue.bundles.spelled.forEach((name, bundle) => {
    const [lot, shares] = [catalogue.lots.find(name), catalogue.bundleShares[bundle]]
    if (lot !== undefined && !(shares.length === 1 && shares[0].lot === lot))
      notes.guess(
        'bundle',
        `${quoted(name)} names both a bundle and a lot. In the bids it stands for the bundle.`,
        { topic: 'such names' }
      )
  })
}

const MOST_NESTING = 50
