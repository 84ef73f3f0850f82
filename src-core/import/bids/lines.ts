/**
 * The lines of all tabulations, matched across bidders and sheets. A line is known by its name. Where one bidder
 * has the same name twice those are two lines, and another bidder's rows find them by size and then by order.
 */
import { isEqual, type Decimal } from '../../auction/decimal'
import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import { repeats } from '../evidence/keys'
import type { Notes } from '../notes'
import { quote, type Table } from '../tables/table'
import type { Estimate, Value } from './attributes'
import { Fault, type Catalogue } from './catalogue'
import type { Draft, Drafts } from './drafts'

export interface LineRow {
  table: Table
  row: number
  name: string
  /** The cells that the name is made of, by any of which a lots table or a bundle may know the line. */
  aliases: string[]
  contract: string
  size?: Decimal
  /** Folded. In a grid these are all its bidders, whether or not they priced this line. A price break counts as one. */
  bidders: string[]
  bids: Omit<Draft, 'shares'>[]
  estimate?: Estimate
  attributes: [name: string, value: Value][]
  /** For a bid on a bundle, the lines in it. */
  parts?: string[]
  /** Called if only the estimate has this line. */
  setAside(): void
}

interface Line {
  rows: LineRow[]
  bidders: Set<string>
}

/** The rows of the estimate go by this name, which no bidder has. */
export const ESTIMATE = '\0'

const haveSameSize = (a: LineRow, b: LineRow): boolean =>
  a.size && b.size ? isEqual(a.size, b.size) : a.size === b.size

/** Sorts rows of one name into lines. */
function matchRows(rows: readonly LineRow[]): Line[] {
  const counts = new Map<string, number>()
  for (const bidder of rows.flatMap(({ bidders }) => bidders))
    counts.set(bidder, (counts.get(bidder) ?? 0) + Number(bidder !== ESTIMATE))
  const fullest = [...counts].reduce((best, one) => (one[1] > best[1] ? one : best), ['', -1])[0]
  const lines: Line[] = []
  const start = (row: LineRow): void => {
    lines.push({ rows: [row], bidders: new Set(row.bidders) })
  }
  const join = (row: LineRow, fits: (line: Line) => boolean): boolean => {
    const line = lines.find((one) => fits(one) && !row.bidders.some((bidder) => one.bidders.has(bidder)))
    line?.rows.push(row)
    for (const bidder of row.bidders) line?.bidders.add(bidder)
    return line !== undefined
  }
  const unmatched: LineRow[] = []
  for (const row of rows.filter(({ bidders }) => bidders.includes(fullest))) start(row)
  for (const row of rows.filter(({ bidders }) => !bidders.includes(fullest))) {
    const isMatched = join(row, (line) => haveSameSize(line.rows[0], row))
    if (!isMatched) unmatched.push(row)
  }
  for (const row of unmatched) {
    const isMatched = join(row, () => true)
    if (!isMatched) start(row)
  }
  return lines
}

/** Rows with the same number and size, one from each bidder, are one line even if their descriptions differ. */
function joinRewordings(all: readonly LineRow[], notes: Notes): void {
  const byNumber = new Map<string, LineRow[]>()
  for (const row of all) {
    if (row.aliases.length !== 2 || !/\d/.test(row.aliases[0])) continue
    const key = fold(row.name.slice(0, -row.aliases[1].length))
    const rows = byNumber.get(key) ?? []
    byNumber.set(key, rows)
    rows.push(row)
  }
  for (const rows of byNumber.values()) {
    const [first] = rows
    const other = rows.find(({ name }) => fold(name) !== fold(first.name))
    if (
      !other ||
      repeats(rows.flatMap(({ bidders }) => bidders)) ||
      !rows.every((row) => haveSameSize(first, row))
    )
      continue
    notes.guess(
      'name',
      `${quoted(first.name)} and ${quoted(other.name)} have the same number and size, and were read as one line.`,
      {
        cells: [first, other].flatMap(({ table, row }) => quote(table, [row])),
        topic: 'lines that are worded in two ways'
      }
    )
    for (const row of rows) row.name = first.name
  }
}

export class Lines {
  private readonly rows: LineRow[] = []

  constructor(private readonly isSplit = false) {}

  add(row: LineRow): void {
    this.rows.push(row)
  }

  /** Declares the lines as lots, and hands over their bids in the order of the rows. */
  settle(catalogue: Catalogue, drafts: Drafts, notes: Notes): void {
    joinRewordings(this.rows, notes)
    const byName = new Map<string, LineRow[]>()
    for (const row of this.rows.filter(({ parts }) => !parts)) {
      const rows = byName.get(fold(row.name)) ?? []
      byName.set(fold(row.name), rows)
      rows.push(row)
    }
    const lotOf = new Map<LineRow, number>()
    const byAlias = new Map<string, number>()
    for (const rows of byName.values())
      matchRows(rows).forEach((line, at) => {
        const lot = declare(line, at, catalogue, notes, this.isSplit)
        if (lot === undefined) return
        for (const row of line.rows) lotOf.set(row, lot)
        for (const alias of line.rows[0].aliases) byAlias.set(fold(alias), lot)
      })
    for (const row of this.rows) {
      const lots = row.parts ? row.parts.map((part) => byAlias.get(fold(part))) : [lotOf.get(row)]
      if (row.parts && lots.includes(undefined))
        notes.badRow(row.table, row.row, `${quoted(row.name)} lists a line that does not count.`)
      if (lots.includes(undefined)) continue
      const shares = [...new Set(lots)].map((lot) => ({ lot: lot ?? 0, units: 1 }))
      for (const bid of row.bids) drafts.add({ ...bid, shares })
    }
  }
}

/** Undefined if the line is no lot. */
function declare(
  { rows, bidders }: Line,
  repeat: number,
  catalogue: Catalogue,
  notes: Notes,
  isSplit: boolean
): number | undefined {
  const [first] = rows
  const isPriced = rows.some(({ bids }) => bids.length > 0)
  if (
    (bidders.size === 1 && bidders.has(ESTIMATE)) ||
    (!isPriced && rows.some(({ estimate }) => estimate && (estimate.worth ?? estimate.figure).digits > 0n))
  ) {
    for (const row of rows) row.setAside()
    return undefined
  }
  const own = repeat > 0 ? `${first.name} (${repeat + 1})` : first.name
  const name =
    catalogue.isClosed && repeat === 0
      ? ([own, ...first.aliases].find((one) => catalogue.has(one)) ?? own)
      : own
  const found = catalogue.lot(name)
  if (found instanceof Fault) {
    for (const { table, row } of rows) notes.badRow(table, row, found.message)
    return undefined
  }
  const lot = catalogue.declare(name, { measure: first.size, contract: first.contract })
  for (const { attributes, estimate, size, bids } of rows) {
    const stated = size ?? bids.at(0)?.size
    if (stated && isSplit) catalogue.noteSize(lot, stated)
    for (const [column, value] of attributes) catalogue.attributes.set(lot, column, value)
    if (estimate) catalogue.attributes.setEstimate(lot, estimate)
  }
  const odd = rows.find((row) => row.bids.length > 0 && !haveSameSize(first, row))
  if (odd && !isSplit)
    notes.guess(
      'size',
      `${odd.table.name}, row ${odd.row + 1}: the size of ${quoted(name)} differs between bidders. Each price is for the size in its own row.`,
      {
        cells: [first, odd].flatMap(({ table, row }) => quote(table, [row])),
        topic: 'lines whose sizes differ'
      }
    )
  return lot
}
