/** Reads the cells of an attribute, whose decimal mark may be one that the table's prices leave open. */
import { quoted } from '../../auction/words'
import { weighMarks } from '../cells/numbers'
import type { Mark } from '../request'
import type { Column } from '../tables/column'
import { valueOf, type Value } from './attributes'
import type { Context, Source } from './context'

type Reading = Pick<Context, 'options' | 'notes'>

function markOf({ shape, mark: ofPrices }: Source, column: Column, { options, notes }: Reading): Mark {
  const { sheet, table } = shape
  const chosen = sheet.mapping.decimal ?? options.decimal
  if (chosen) return chosen
  const { votes, open } = weighMarks(column.cells)
  if (votes[','] !== votes['.']) return votes[','] > votes['.'] ? ',' : '.'
  if (ofPrices === ',' || sheet.mark === ',') return ','
  if (open === undefined || table.separator === ',') return '.'
  if (weighMarks(sheet.columns.flatMap(({ cells }) => cells)).votes['.'] === 0)
    notes.guess(
      'amount',
      `${table.name}: ${quoted(open)} under ${quoted(column.label)} was read as ${valueOf(open, '.').plain ?? open}, though nothing settles the decimal mark.`,
      { cells: shape.quote([column]), flag: '--decimal' }
    )
  return '.'
}

export function valueReader(source: Source, column: Column, reading: Reading): (row: number) => Value {
  const mark = markOf(source, column, reading)
  return (row) => valueOf(column.cellAt(row), mark)
}
