/** Which sections count, where a table's own total leaves some out. */
import { fold } from '../../../auction/names'
import { listed, quoted } from '../../../auction/words'
import { namesAlternate, namesContract, namesSection } from '../../evidence/labels'
import type { Total } from '../../evidence/totals'
import type { Column } from '../../tables/column'
import { quote } from '../../tables/table'
import type { Shape } from '../shape'
import { rowAnswers, type RowAccount } from './row-account'

/** Gives each row the section and the contract that stand in its own cells, or else last stood above it. */
export function carryDown(shape: Shape, account: RowAccount, headings: ReadonlyMap<number, string>): void {
  const carry = (
    column: Column | undefined,
    starts: ReadonlyMap<number, string>,
    first: string,
    into: Map<number, string>
  ): void => {
    if (!column && starts.size === 0) return
    let current = starts.size > 0 ? first : ''
    for (const row of shape.sheet.rows) {
      const isTotal = account.others.get(row)?.use === 'aside'
      current = starts.get(row) ?? ((isTotal ? '' : column?.textAt(row)) || current)
      if (current !== '') into.set(row, current.replace(/\s+/g, ' ').replace(/:$/, ''))
    }
  }
  // The first of several stacked tables has its heading above the header.
  const titled = (fits: (title: string) => boolean): string => shape.sheet.titles.filter(fits).at(-1) ?? ''
  const contracts = new Map([...headings].filter(([, text]) => namesContract(text) && !shape.one('contract')))
  const sections = new Map([...headings].filter(([row, text]) => !contracts.has(row) && !saysOr(text)))
  carry(
    shape.one('section'),
    sections,
    titled((title) => namesSection(title) && !title.endsWith(':')),
    account.sectionOf
  )
  carry(shape.one('contract'), contracts, titled(namesContract), account.contractOf)
}

const saysOr = (text: string): boolean => /^\W*(or|oder|ou|o)\W*$/i.test(text)

/** Lines that stand in for others, or may not be taken, in no section that says so and under no total. */
export function askAboutAlternatives(
  shape: Shape,
  account: RowAccount,
  headings: ReadonlyMap<number, string>,
  totals: readonly Total[]
): void {
  if (!shape.isTabulation) return
  const totalled = new Set(totals.flatMap(({ covers }) => covers.map(({ row }) => row)))
  const names = shape.all('lots')
  const isAlternative = (row: number): boolean => {
    if (account.choices.kept.has(row) || namesAlternate(account.sectionOf.get(row) ?? '')) return false
    if (saysOr(headings.get(row - 1) ?? '')) return true
    return (
      !totalled.has(row) &&
      names.some((column) =>
        /^\W*(add(itive)? |deduct(ive)? )?(alternate|alt\.?|option(al)?) ?\w?\b[:.\d -]|\bin lieu of (item )?\w{0,3}\d/i.test(
          column.textAt(row)
        )
      )
    )
  }
  const rows = shape.layout === 'grid' ? account.data.filter(isAlternative) : []
  if (rows.length === 0) return
  const message = `${rows.length > 1 ? 'some lines read like alternatives' : 'a line reads like an alternative'} to the rest. Should ${rows.length > 1 ? 'they' : 'it'} count?`
  shape.ask(
    'row',
    message,
    quote(shape.table, rows.slice(0, 5), names),
    rowAnswers(shape.sheet.written, rows)
  )
}

/** Returns the folded names of the sections. `wanted` are those that the user chose. */
export function settleSections(
  shape: Shape,
  account: RowAccount,
  totals: readonly Total[],
  wanted: readonly string[] = []
): string[] {
  // Lines with no heading go by the label of their own subtotal.
  const nameOf = new Map(account.sectionOf)
  for (const { entry, covers } of [...totals].sort((a, b) => a.covers.length - b.covers.length))
    for (const { row } of covers)
      if (!nameOf.has(row) && entry.label !== '') nameOf.set(row, entry.label.replace(/\s+/g, ' '))
  const sections = new Map<string, { name: string; rows: number[] }>()
  for (const row of nameOf.size > 0 ? account.data : []) {
    const name = nameOf.get(row)
    if (name === undefined) continue
    const section = sections.get(fold(name)) ?? { name, rows: [] }
    sections.set(fold(name), section)
    section.rows.push(row)
  }

  const chosen = new Set(wanted.map(fold))
  if ([...sections.keys()].some((key) => chosen.has(key))) {
    for (const [key, { name, rows }] of sections)
      for (const row of chosen.has(key) ? [] : rows)
        if (!account.choices.kept.has(row))
          account.setAside(row, `in the section ${quoted(name)}, which does not count`)
    account.prune()
  } else if (sections.size > 1)
    askSections(shape, [...sections.values()], totals, (row) => fold(nameOf.get(row) ?? ''))
  return [...sections.values()].map(({ name }) => name)
}

function askSections(
  shape: Shape,
  sections: { name: string; rows: number[] }[],
  totals: readonly Total[],
  keyOf: (row: number) => string
): void {
  const names = sections.map(({ name }) => name)
  const coverage = totals.map(({ entry, covers, isHeading }) => ({
    entry,
    isHeading,
    keys: new Set(covers.map(({ row }) => keyOf(row)))
  }))
  const alternates = names.filter(namesAlternate)
  const quotedList = (some: string[]): string => listed(some.map(quoted))
  const hasBaseTotal =
    alternates.length > 0 &&
    coverage.some(
      ({ entry, keys }) => /\bbase\b/i.test(entry.label) && !alternates.some((name) => keys.has(fold(name)))
    )
  if (!hasBaseTotal && coverage.some(({ keys }) => names.every((name) => keys.has(fold(name))))) {
    if (alternates.length > 0)
      shape.guess(
        'total',
        `${quotedList(alternates)} counts, since the table's own total includes it.`,
        [],
        '--section'
      )
    return
  }
  // A grand total spans several sections, or stands apart from the one that it sums.
  const lastRow = (keys: Set<string>): number =>
    Math.max(...sections.map(({ name, rows }) => (keys.has(fold(name)) ? rows[rows.length - 1] : -1)))
  const grand = coverage.find(
    ({ entry, keys, isHeading }) =>
      !isHeading &&
      (keys.size > 1 || sections.some(({ rows }) => rows[0] > lastRow(keys) && rows[0] < entry.row))
  )
  const totalled = names.filter((name) => coverage.some(({ keys }) => keys.has(fold(name))))
  let likely = names.filter((name) => !alternates.includes(name))
  if (grand && !hasBaseTotal) likely = names.filter((name) => grand.keys.has(fold(name)))
  else if (alternates.length === 0 && totalled.length > 0) likely = totalled
  if (likely.length === 0) likely = names.slice(0, 1)
  const left = names.filter((name) => !likely.includes(name))
  if (left.length === 0) return

  const answerOf = (label: string, some: string[]): { label: string; options: { sections: string[] } } => ({
    label,
    options: { sections: some }
  })
  const added =
    left.length > 1 && left.length < 6
      ? left.map((name) => answerOf(`${listed(likely)}, with ${name}`, [...likely, name]))
      : []
  const reason =
    totals.length > 0
      ? `the sheet's own total leaves out ${quotedList(left)}`
      : `${quotedList(left)} may not be taken`
  shape.ask(
    'sections',
    `${reason}. Which sections count?`,
    quote(
      shape.table,
      totals.length > 0 ? totals.slice(-5).map(({ entry }) => entry.row) : sections.map(({ rows }) => rows[0])
    ),
    [answerOf(`Only ${listed(likely)}`, likely), ...added, answerOf('All sections', names)]
  )
}
