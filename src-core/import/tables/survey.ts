/** Guesses a table's shape. The user's word overrules each guess. */
import { fold } from '../../auction/names'
import { listed, quoted } from '../../auction/words'
import type { ImportOptions, Layout, Mapping, Role, TableKind } from '../request'
import { readHeader, type Header } from './header'
import { findCandidates, PLAIN, type Candidates, type KeyRole } from './key-columns'
import { Profile } from './profile'
import { tieColumn, tiesRows } from './row-ties'
import { columnWith, type Shape } from './shape'
import { bidderColumns, isLotColumn, type KnownLots } from './spread-columns'
import { columnLetters, textOf, type Table } from './table'

const ROLES_OF: Record<Layout | 'bundles' | 'lots', KeyRole[]> = {
  list: ['bid', 'bidder', 'lots', 'bundle', 'price', 'quantity', 'group'],
  long: ['bid', 'bidder', 'lots', 'bundle', 'price', 'quantity', 'group'],
  matrix: ['bid', 'bidder', 'price', 'group'],
  grid: ['quantity', 'reserve'],
  bundles: ['bundle', 'lots', 'quantity'],
  lots: ['lots', 'quantity', 'reserve']
}

/** A table's header, and what its columns could be. */
export class Survey {
  readonly header: Header
  private readonly profiles: Profile[]
  private readonly candidates: Candidates

  constructor(
    readonly table: Table,
    private readonly options: ImportOptions,
    readonly mapping: Mapping
  ) {
    this.header = readHeader(table.rows, mapping.headerRow)
    const ignored = new Set(options.ignoreColumns?.map(fold))
    this.profiles = this.header.columns
      .filter(({ at, name }) => !ignored.has(fold(name)) && mapping.roles?.[at] !== 'ignored')
      .map((column) => new Profile(column, table, this.header))
    this.candidates = findCandidates(this.profiles, options.pricePer !== undefined)
  }

  /** What the columns alone suggest. A grid with no bids in it and a table of lots look alike. */
  guessKind(): TableKind {
    if (this.has('price') && this.has('bidder')) return 'bids'
    if (this.has('bundle') && this.has('lots') && !this.has('price') && !this.has('bidder')) return 'bundles'
    if (this.isGrid() || (this.has('price') && this.candidates.price[0].rank >= PLAIN)) return 'bids'
    return this.has('lots') && (this.candidates.bidder.at(0)?.rank ?? 0) < 2 ? 'lots' : 'unused'
  }

  guessLayout(): Layout {
    if (this.isGrid()) return 'grid'
    if (this.has('lots') || this.has('bundle'))
      return tiesRows(this.table, this.header, this.candidates) ? 'long' : 'list'
    return this.listColumns().length > 0 ? 'list' : 'matrix'
  }

  shape(kind: TableKind, known: KnownLots): Shape {
    const { table, header, mapping, candidates } = this
    const layout = kind === 'bids' ? (mapping.layout ?? this.options.layout ?? this.guessLayout()) : undefined
    const shape: Shape = {
      table,
      header,
      kind,
      layout,
      roles: header.columns.map(() => 'ignored'),
      faults: [],
      guesses: []
    }
    if (kind === 'unused') return shape
    const chosen = Object.entries(mapping.roles ?? {}).filter(([at]) => Number(at) < header.columns.length)
    for (const [at, role] of chosen) shape.roles[Number(at)] = role
    const isFree = ({ column }: Profile): boolean => shape.roles[column.at] === 'ignored'
    const assign = (profiles: (Profile | undefined)[], role: Role): void => {
      for (const profile of profiles) if (profile && isFree(profile)) shape.roles[profile.column.at] = role
    }

    if (layout === 'matrix')
      assign(
        this.profiles.filter((one) => one.column.heading.isWeak && isLotColumn(one, known) && one.hasCross),
        'one-lot'
      )
    if (layout === 'long' && !shape.roles.includes('bid')) assign([tieColumn(candidates)], 'bid')
    for (const role of ROLES_OF[layout ?? (kind as 'bundles' | 'lots')]) {
      const [first, ...rest] = candidates[role].filter(({ profile }) => isFree(profile)) as Partial<
        Candidates[KeyRole]
      >
      if (!first || shape.roles.includes(role)) continue
      if (role === 'bid' && first.rank < 2 && first.profile.repeats) {
        shape.guesses.push(
          `each row was read as a bid of its own, though the column ${quoted(first.profile.column.name)} repeats.`
        )
        continue
      }
      assign([first.profile], role)
      noteRivals(shape, role, first, rest as Candidates[KeyRole])
    }
    const needsLabel =
      (layout === 'grid' || kind === 'lots') &&
      !shape.roles.some((role) => role === 'lots' || role === 'bundle')
    const hasHeader = header.columns.some(({ heading }) => heading.isExact)
    if (needsLabel && (layout === 'grid' || hasHeader)) assign([this.labelColumn()], 'lots')
    if (kind === 'bundles' && this.has('lots') && !shape.roles.includes('bundle'))
      assign([this.profiles.find(isFree)], 'bundle')
    if (layout === 'list' && !this.has('lots') && !this.has('bundle')) assign(this.listColumns(), 'lots')
    if (layout === 'matrix')
      assign(
        this.profiles.filter((one) => isLotColumn(one, known)),
        'one-lot'
      )
    if (layout === 'grid') assign(bidderColumns(this.profiles.filter(isFree)), 'one-bidder')
    this.noteDoubts(shape)
    return shape
  }

  private noteDoubts(shape: Shape): void {
    const { layout, roles } = shape
    const firstUsed = roles.findIndex((role) => role !== 'ignored')
    for (const { column, cells, hasAmounts, hasCross } of layout === 'grid' || layout === 'matrix'
      ? this.profiles
      : [])
      if (
        column.name === '' &&
        column.at > firstUsed &&
        roles[column.at] === 'ignored' &&
        (hasAmounts || hasCross)
      )
        shape.faults.push(
          `column ${columnLetters(column.at)} has no header, but holds ${quoted(textOf(cells[0]))}. Name it, or remove it.`
        )
    if (layout === 'long' && columnWith(shape, 'bid')?.heading.meaning === 'bundle')
      shape.guesses.push(
        `a bidder's rows with the same ${quoted(columnWith(shape, 'bid')?.name ?? '')} were read as one bid.`
      )
    const price = this.profiles.find(({ column }) => shape.roles[column.at] === 'price')
    if (price?.column.heading.isOffer && price.isCounter)
      shape.guesses.push(
        `the column ${quoted(price.column.name)} was taken as the price, though it counts up as ids do.`
      )
  }

  private has(role: KeyRole): boolean {
    return this.candidates[role].length > 0
  }

  /** The column that names the rows of a grid or a table of lots. */
  private labelColumn(): Profile | undefined {
    const named = [...this.candidates.lots, ...this.candidates.bundle].sort((a, b) => b.rank - a.rank).at(0)
    return named?.profile ?? this.profiles.find((profile) => profile.cells.length > 0)
  }

  private isGrid(): boolean {
    const { bidder, price } = this.candidates
    const label = this.labelColumn()
    if (!label || (bidder.at(0)?.rank ?? 0) >= 2) return false
    const others = this.profiles.filter((profile) => profile !== label)
    const bidders = bidderColumns(others).filter((profile) => profile.isMostlyAmounts && !profile.isYesOrNo)
    const { name, heading } = label.column
    const namesLots = heading.meaning === 'lots' || heading.meaning === 'bundle'
    const hasPrice = price.some(
      ({ profile }) => profile.column.heading.isExact && !profile.column.heading.isWeak
    )
    if (hasPrice) return namesLots && bidders.length > 1 && bidder.length === 0 && label === this.profiles[0]
    if (namesLots || name === '') return bidders.length > 0
    return (
      heading.meaning !== 'bidder' &&
      bidders.length > 1 &&
      bidders.every(({ column }) => /\p{L}/u.test(column.name)) &&
      others.every(
        (profile) => profile.column.heading.isExact || profile.isMostlyAmounts || profile.cells.length === 0
      )
    )
  }

  /** Columns such as "Lot 1", "Lot 2" that hold the names of lots, not ticks. */
  private listColumns(): Profile[] {
    const numbered = this.profiles.filter(
      ({ column: { heading } }) => heading.meaning === 'lots' && heading.isNumbered
    )
    return numbered.every((profile) => profile.cells.length === 0 || !profile.isMostlyTicks) &&
      numbered.some((one) => one.cells.length > 0)
      ? numbered
      : []
  }
}

function noteRivals(
  shape: Shape,
  role: KeyRole,
  first: Candidates[KeyRole][0],
  rest: Candidates[KeyRole]
): void {
  const names = (some: Candidates[KeyRole]): string =>
    listed(some.map(({ profile }) => quoted(profile.column.name)))
  const equals = rest.filter(({ rank }) => rank === first.rank)
  const matters = role === 'price' || role === 'reserve' || role === 'quantity'
  const rivals = matters ? rest : equals
  if (matters && equals.length > 0)
    shape.faults.push(
      `the columns ${names([first, ...equals])} could each be the ${role}. Ignore all but one (--ignore-column).`
    )
  else if (rivals.length > 0 && role !== 'bid')
    shape.guesses.push(`the column ${names([first])} was taken as the ${role}, and not ${names(rivals)}.`)
}
