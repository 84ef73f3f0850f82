import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import { lotKeys } from '../account/columns/candidates'
import { unitColumn } from '../account/columns/sizes'
import type { Shape } from '../account/shape'
import { repeatedRows } from '../evidence/keys'
import type { Notes } from '../notes'
import { quote } from '../tables/table'

/** Bids on one lot that are in different units, such as per tonne and per 100 kg. */
export function warnOfMixedUnits(shape: Shape, notes: Notes): void {
  const column = shape.layout === 'list' ? unitColumn(shape) : undefined
  if (!column) return
  const { table, sheet } = shape
  const unitAt = (row: number): string => fold(column.textAt(row)).replace(/^per |[.\s]|s$/g, '')
  for (const group of repeatedRows(lotKeys(shape, 'allKeys'))) {
    const rows = group.map((at) => sheet.rows[at]).filter((row) => unitAt(row) !== '')
    const odd = rows.find((row) => unitAt(row) !== unitAt(rows[0]))
    if (odd === undefined) continue
    const [first, second] = [rows[0], odd].map((row) => `${quoted(column.textAt(row))} in row ${row + 1}`)
    notes.guess(
      'unit',
      `${table.name}: bids on one lot are in different units, ${first} and ${second}. Their prices were compared as they stand.`,
      {
        cells: quote(table, [rows[0], odd]),
        topic: 'lots with differing units'
      }
    )
  }
}
