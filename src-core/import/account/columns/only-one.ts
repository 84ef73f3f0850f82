import { listed, quoted } from '../../../auction/words'
import { areEqual } from '../../evidence/arithmetic'
import type { Role } from '../../request'
import type { Column } from '../../tables/column'
import { rankOf } from './candidates'
import type { Shape } from '../shape'

/** Gives a role of numbers to the first of these columns, and asks if another has as good a claim. */
export function assignOnlyOne(shape: Shape, role: Role, columns: readonly Column[]): void {
  const first = columns.at(0)
  if (!first || shape.one(role)) return
  shape.assign(first, role)
  const rivals = columns.filter(
    (column) => column === first || (!column.isEmpty && !areEqual(column.numbers, first.numbers))
  )
  const names = (some: Column[]): string => listed(some.map(({ label }) => quoted(label)))
  const equals = rivals.filter((column) => rankOf(column) === rankOf(first))
  if (equals.length > 1)
    shape.ask(
      'column',
      `the columns ${names(equals)} could each be the ${role}. Which is?`,
      shape.quote(equals),
      equals.map((column) => shape.answer(column.label, [column, role]))
    )
  else if (rivals.length > 1)
    shape.guess(
      'column',
      `the column ${names([first])} was taken as the ${role}, and not ${names(rivals.slice(1))}.`,
      rivals,
      '--column'
    )
}
