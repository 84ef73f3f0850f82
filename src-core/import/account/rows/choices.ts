/** Finds the rows that the user's choices name. */
import { fold, nearest } from '../../../auction/names'
import { quoted } from '../../../auction/words'
import type { Notes } from '../../notes'
import type { ImportOptions, RowChoice, RowMark } from '../../request'
import { cellName, rowText, type Table } from '../../tables/table'
import { noRowChoices, type RowChoices } from './row-account'

interface Found {
  table: Table
  rows: number[]
  /** As letters. */
  column?: string
}

/** `bids` are the tables that a number alone may mean. */
export function resolveRowChoices(
  options: ImportOptions,
  tables: readonly Table[],
  bids: readonly Table[],
  notes: Notes
): (table: Table) => RowChoices {
  const byName = new Map(tables.map(({ name }) => [name, noRowChoices()]))
  const of = (table: Table): RowChoices => byName.get(table.name) ?? noRowChoices()
  const finder = new MarkFinder(tables, notes)
  const find = (choice: RowChoice, flag: string): Found[] =>
    typeof choice === 'string'
      ? findTyped(choice, tables, bids, (fault) => notes.error(fault, undefined, flag))
      : finder.find(choice)
  for (const { table, rows } of (options.keepRows ?? []).flatMap((choice) => find(choice, '--keep-row')))
    for (const row of rows) of(table).kept.add(row)
  for (const { table, rows, column } of (options.ignoreRows ?? []).flatMap((choice) =>
    find(choice, '--ignore-row')
  ))
    for (const row of rows)
      if (column) of(table).ignoredCells.add(`${column}${row + 1}`)
      else of(table).ignored.add(row)
  return of
}

function findTyped(
  typed: string,
  tables: readonly Table[],
  bids: readonly Table[],
  refuse: (fault: string) => void
): Found[] {
  const fail = (fault: string): Found[] => {
    refuse(`${quoted(typed)} ${fault}`)
    return []
  }
  const match = /^(?:(.+)!)?\s*([a-z]{1,3})?(\d+)(?:-(\d+))?$/is.exec(typed.trim()) as
    (string | undefined)[] | null
  if (!match)
    return fail(
      'names no row. Expected a number such as 7, a span such as 7-9, a cell such as C7, or Sheet!7.'
    )
  const [, name, column, first, last = first] = match
  const key = fold(name?.replace(/^'(.*)'$/, '$1') ?? '')
  const byFile = tables.filter(({ file }) => fold(file) === key || fold(file.replace(/\.\w+$/, '')) === key)
  const exact = tables.filter((table) => fold(table.name) === key || fold(table.sheet ?? '\0') === key)
  const ofFile = byFile.length > 1 ? byFile.filter((table) => bids.includes(table)) : byFile
  const named = name === undefined ? bids : exact.length > 0 ? exact : ofFile
  const names = tables.map(({ sheet, file }) => sheet ?? file)
  if (named.length === 0)
    return name === undefined
      ? []
      : fail(`names no table. The nearest is ${quoted(nearest(name, names) ?? '')}.`)
  if (named.length > 1)
    return fail(`could mean several tables. Name one, as in ${quoted(`${named[0].name}!${first}`)}.`)
  const [table] = named
  const [from, to] = [Number(first), Math.min(Number(last), table.rows.length)]
  if (from < 1 || from > to) return fail(`names no row of ${table.name}, which has ${table.rows.length}.`)
  return [
    {
      table,
      rows: Array.from({ length: to - from + 1 }, (_, k) => from - 1 + k),
      column: column?.toUpperCase()
    }
  ]
}

/** A mark means the row that holds what it held then, wherever that is now. */
class MarkFinder {
  private readonly indexes = new Map<Table, Map<string, number[]>>()

  constructor(
    private readonly tables: readonly Table[],
    private readonly notes: Notes
  ) {}

  find({ table: name, row, column, text }: RowMark): Found[] {
    const letters = column === undefined ? undefined : cellName(0, column).slice(0, -1)
    const own = this.tables.find((table) => table.name === name)
    if (own && row < own.rows.length && rowText(own.rows[row]) === text)
      return [{ table: own, rows: [row], column: letters }]
    const found = (own ? [own] : this.tables).flatMap((table) =>
      (this.indexOf(table).get(text) ?? []).map((at) => ({ table, rows: [at], column: letters }))
    )
    if (found.length === 1) return found
    const message = `An earlier answer was about a row that has changed or gone, and no longer applies: ${quoted(text)}.`
    this.notes.guess('choice', message, { topic: 'such answers' })
    return []
  }

  private indexOf(table: Table): Map<string, number[]> {
    const known = this.indexes.get(table)
    if (known) return known
    const index = new Map<string, number[]>()
    table.rows.forEach((row, at) =>
      index.set(rowText(row), [...(index.get(rowText(row)) ?? []).slice(0, 1), at])
    )
    this.indexes.set(table, index)
    return index
  }
}
