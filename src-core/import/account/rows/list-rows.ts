/** The rows of a table with a bid in each: bids, and among them titles, totals, the estimate, and other figures. */
import { fold } from '../../../auction/names'
import { listed, quoted } from '../../../auction/words'
import { isEmpty, textOf } from '../../cells/cell'
import { isAmount, readTick } from '../../cells/numbers'
import { agrees } from '../../evidence/arithmetic'
import { isPlainSummary, namesEstimate, mayBeSurname, namesSummary, saysTotal } from '../../evidence/labels'
import { findTotals, type Entry, type Total } from '../../evidence/totals'
import type { Column } from '../../tables/column'
import { filledColumns, quote } from '../../tables/table'
import type { KnownLots, Shape } from '../shape'
import { bidderQuestion, rowAnswers, type RowAccount } from './row-account'
import { recordTotals } from './stated-totals'

function remembered<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>()
  return (text) => {
    const value = known.get(text) ?? compute(text)
    known.set(text, value)
    return value
  }
}

/** A whole bid, written with another separator. */
function looksLikeBid(text: string): boolean {
  return (/\d/.test(text) && /([;,\t|]).*\1/.test(text)) || /^\S+ +\S+ +\W?[\d.,]+$/.test(text)
}

export class ListRows {
  readonly headings = new Map<number, string>()
  private readonly bidder?: Column
  private readonly names: Column[]
  private readonly ticks: Column[]
  private readonly price?: Column
  private readonly rate?: Column
  private readonly size?: Column
  private readonly isSummary = remembered(namesSummary)
  private readonly isEstimate = remembered(namesEstimate)
  private readonly isTotal = remembered(saysTotal)

  constructor(
    private readonly shape: Shape,
    private readonly account: RowAccount,
    private readonly known: KnownLots
  ) {
    this.bidder = shape.one('bidder')
    this.names = shape.all('lots', 'bundle')
    this.ticks = shape.all('one-lot')
    this.price = shape.one('price')
    this.rate = shape.one('unit-price')
    this.size = shape.one('size')
  }

  classify(): Total[] {
    const { account, shape } = this
    const suspects = new Map<number, Entry['kind']>()
    const figures = new Map<string, number[]>()
    const extras: number[] = []
    for (const row of account.data) {
      if (account.choices.kept.has(row)) continue
      const bidder = this.bidder?.textAt(row) ?? ''
      const label = this.labelOf(row)
      const isWhole = label !== '' && (bidder !== '' || !this.bidder)
      // Lots with digits or separators in them are not looked up word by word, which would slow a long list.
      const isWordy = label.length < 60 && !/[;|+]|\d$/.test(label) && !this.known.has(label)
      if (!isWhole && this.takeTitle(row)) continue
      if (bidder !== '' && this.isEstimate(bidder)) account.estimates.add(row)
      else if (isWhole && bidder !== '' && this.isSummary(bidder))
        figures.set(bidder, [...(figures.get(bidder) ?? []), row])
      if (shape.layout === 'turned' || shape.layout === 'matrix') {
        if (this.isTotal(bidder) || !isWhole) suspects.set(row, 'bare')
      } else if (shape.isTabulation ? this.lacksSize(row) : !isWhole) suspects.set(row, 'bare')
      else if (isWordy && this.isTotal(label)) suspects.set(row, 'open')
      else if (isWordy && !shape.isTabulation && this.isSummary(label)) extras.push(row)
    }
    if (!this.bidder && !shape.isTabulation && shape.layout === 'list') this.suspectLastRow(suspects)
    account.prune()
    const totals = suspects.size > 0 ? this.takeTotals(suspects) : []
    if (shape.isTabulation) this.takeEmptyTotals(suspects.keys(), totals)
    for (const [row, kind] of suspects)
      if (
        kind === 'bare' &&
        shape.isTabulation &&
        !account.others.has(row) &&
        this.isSummary(this.labelOf(row))
      )
        extras.push(row)
    this.askAboutFigures(figures, extras)
    account.prune()
    return totals
  }

  pricesOf(row: number): [bidder: string, price: number][] {
    const bidder = this.bidder?.textAt(row) ?? this.shape.table.sheet ?? ''
    const prices =
      this.shape.layout === 'turned'
        ? this.ticks.map((column) => column.numberAt(row))
        : [this.amountOf(row, 'amount')]
    return this.account.estimates.has(row) ? [] : prices.map((price) => [bidder, price])
  }

  /** As stated, or with `first` as `rate`, as it counts. */
  private amountOf(row: number, first: 'rate' | 'amount'): number {
    const stated = this.price?.numberAt(row) ?? NaN
    const computed = (this.rate?.numberAt(row) ?? NaN) * (this.size?.numberAt(row) ?? NaN)
    const alone = this.rate?.numberAt(row) ?? NaN
    return (
      (first === 'rate' ? [computed, stated, alone] : [stated, computed, alone]).find(
        (value) => !Number.isNaN(value)
      ) ?? NaN
    )
  }

  /** What names its lots. Empty if nothing does. */
  private labelOf(row: number): string {
    if (this.names.length === 1) return this.names[0].textAt(row)
    const isAsked = (column: Column): boolean =>
      this.shape.layout === 'turned' ? !isEmpty(column.cellAt(row)) : readTick(column.cellAt(row)) !== 0
    if (this.names.length === 0) return this.ticks.find(isAsked)?.name ?? ''
    return this.names
      .map((column) => column.textAt(row))
      .filter(Boolean)
      .join(' - ')
  }

  private lacksSize(row: number): boolean {
    return !(Number(this.size?.numberAt(row)) > 0) && isEmpty(this.rate?.cellAt(row))
  }

  /** A lone text is a title or a note. In a tabulation it heads a section. */
  private takeTitle(row: number): boolean {
    const { table, layout, roles, sheet, notes, isTabulation } = this.shape
    const filled = filledColumns(table.rows[row])
    if (filled.length > 1) return false
    const [column] = filled
    const text = textOf(table.rows[row][column])
    const first = sheet.columns.find(({ name }) => name !== '')?.at ?? 0
    // In a long table, a lot alone in its row may belong to the bid above.
    const mayBeLot = layout === 'long' && roles[column] === 'lots'
    const isPlaced = column <= first || isTabulation || roles[column] === 'attribute'
    if (mayBeLot || !isPlaced || isAmount(text) || looksLikeBid(text)) return false
    if (isTabulation) {
      this.takeHeading(row, text)
      return true
    }
    this.account.setAside(row, 'a title or a note')
    const message = `${table.name}, row ${row + 1} holds only ${quoted(text)}, and was read as a title or a note.`
    notes.warn('row', message, { cells: quote(table, [row]), topic: 'such rows' })
    return true
  }

  private takeHeading(row: number, text: string): void {
    const isNote = saysTotal(text) || row === this.account.data.at(-1)
    this.account.others.set(
      row,
      isNote ? { use: 'aside', detail: 'a note' } : { use: 'kept', detail: "a section's heading" }
    )
    if (!isNote && !this.shape.one('contract')?.textAt(row)) this.headings.set(row, text)
  }

  /** A bidder's own form often ends in its sum, under any name. */
  private suspectLastRow(suspects: Map<number, Entry['kind']>): void {
    const last = this.account.data.filter((row) => !this.account.others.has(row)).at(-1)
    if (last === undefined || suspects.has(last) || this.account.choices.kept.has(last)) return
    if (!/[\d;,+|]/.test(this.labelOf(last)) && !this.known.has(this.labelOf(last)))
      suspects.set(last, 'open')
  }

  /** Among the totals of a section stands a 0 for each bidder that priced none of it. */
  private takeEmptyTotals(suspects: Iterable<number>, totals: readonly Total[]): void {
    const totalRows = new Set(totals.map(({ entry }) => entry.row))
    for (const row of suspects) {
      const isAmongTotals = totalRows.has(row - 1) || totalRows.has(row + 1)
      const isOpen = !this.account.others.has(row) && !this.account.choices.kept.has(row)
      if (isAmongTotals && isOpen && this.lacksSize(row) && this.amountOf(row, 'amount') === 0)
        this.account.setAside(row, 'a total of nothing')
    }
  }

  /** A total sums one bidder's rows, or everyone's. */
  private takeTotals(suspects: ReadonlyMap<number, Entry['kind']>): Total[] {
    const { account, shape } = this
    const hidden = new Set(shape.table.hiddenRows)
    const contract = shape.one('contract')
    const amountsOf = (row: number, first: 'rate' | 'amount'): number[] =>
      shape.layout === 'turned'
        ? this.ticks.map((column) => column.numberAt(row))
        : [this.amountOf(row, first)]
    const byBidder = new Map<string, Entry[]>()
    const all: Entry[] = []
    const named = new Set(
      account.data.flatMap((row) => (suspects.has(row) ? [] : fold(this.bidder?.textAt(row) ?? '')))
    )
    let [bidder, part] = ['', '']
    for (const row of account.data) {
      const own = fold(this.bidder?.textAt(row) ?? '')
      const kind = suspects.get(row) ?? 'line'
      if (named.has(own)) bidder = own
      part = (kind === 'line' && contract?.textAt(row)) || part
      const words =
        kind === 'line'
          ? []
          : shape.table.rows[row].map(textOf).filter((text) => /\p{L}/u.test(text) && !named.has(fold(text)))
      const label = words.find(saysTotal) ?? words.at(0) ?? ''
      const entry = { row, kind, label, amounts: amountsOf(row, 'amount'), isHidden: hidden.has(row) }
      const group = byBidder.get(`${part}\0${bidder}`) ?? []
      byBidder.set(`${part}\0${bidder}`, group)
      const section = this.headings.has(row - 1) ? [{ ...entry, kind: 'break' as const }] : []
      group.push(...section, entry)
      all.push(entry)
    }

    const isSpread = this.ticks.length > 0
    const found = [...byBidder.values(), all].map((entries) => findTotals(entries))
    const sums = ({ entry, covers }: Total): boolean =>
      entry.amounts.some((stated, at) =>
        agrees(
          stated,
          covers.reduce((sum, { amounts }) => sum + (amounts[at] || 0), 0),
          covers.length
        )
      )
    const isTotal = (total: Total): boolean => {
      const { row, label, kind } = total.entry
      if (isSpread) return this.isSpreadTotal(row, sums(total) && total.covers.length > 1)
      // With no word for it, a price that lacks its lots and repeats the one above is more likely a slip.
      if (!saysTotal(label)) return sums(total) && total.covers.length > 1 && !total.isHeading
      const isUnnamed =
        this.labelOf(row) === '' || (this.bidder?.textAt(row) ?? '') === '' || shape.isTabulation
      return kind === 'bare' ? sums(total) || (isUnnamed && this.saysOnlyTotal(row, label)) : sums(total)
    }
    const totals = new Map<number, Total>()
    for (const total of found.flatMap((one) => one.totals)) {
      const earlier = totals.get(total.entry.row)
      if (isTotal(total) && (!earlier || (!sums(earlier) && sums(total)))) totals.set(total.entry.row, total)
    }
    for (const total of totals.values()) {
      const whose = this.bidder && total.covers.length > 0 ? this.bidder.textAt(total.covers[0].row) : ''
      // Only a tabulation's totals are checked. Those of other lists add up rival bids, and mean nothing.
      recordTotals(
        shape,
        account,
        [shape.isTabulation || sums(total) ? total : { ...total, covers: [] }],
        [whose],
        (row) => amountsOf(row, 'rate')
      )
    }
    for (const [row, kind] of suspects)
      if (kind === 'bare' && !account.others.has(row) && this.isOtherSummary(row))
        account.setAside(row, 'a summary of the bids')
    const mayBeTotal = ({ row, kind }: Entry): boolean =>
      !account.others.has(row) && (kind === 'bare' ? shape.isTabulation : !this.bidder)
    const unsure = found.slice(0, -1).flatMap(({ doubtful }) => doubtful.filter(mayBeTotal))
    this.askAboutFigures(
      new Map(),
      unsure.map(({ row }) => row)
    )
    return [...totals.values()].sort((a, b) => a.entry.row - b.entry.row)
  }

  /** "Total", or Excel's "Adams Total" under Adams's rows, and not a firm such as "Total Care" that forgot its lots. */
  private saysOnlyTotal(row: number, label: string): boolean {
    const name = this.bidder?.textAt(row) ?? ''
    if (name !== label || isPlainSummary(name)) return true
    const above = this.bidder?.textAt(row - 1) ?? ''
    return (
      isPlainSummary(name.replace(above, '').trim()) ||
      /^\S+ (excl?|incl?|of|for|net|amount|bids?)\b/i.test(name)
    )
  }

  /** In a matrix it could be a bidder of that name. A row of totals counts the ticks, or has no price. */
  private isSpreadTotal(row: number, sums: boolean): boolean {
    const name = this.bidder?.textAt(row) ?? ''
    if (this.shape.layout === 'turned') return sums || isPlainSummary(name)
    const isCounting = this.ticks.some((column) => (readTick(column.cellAt(row)) ?? 0) > 1)
    const hasLots = this.labelOf(row) !== ''
    const isNamed =
      isPlainSummary(name) || (name === '' && this.shape.table.rows[row].map(textOf).some(isPlainSummary))
    return (isNamed && (isCounting || !hasLots || isEmpty(this.price?.cellAt(row)))) || (sums && !hasLots)
  }

  /** "Average" or "Count" under a list, with no lots. */
  private isOtherSummary(row: number): boolean {
    const name = this.bidder?.textAt(row) ?? ''
    const label = this.labelOf(row)
    const isSummary = (text: string): boolean => isPlainSummary(text) || this.isSummary(text)
    if (this.shape.isTabulation && this.lacksSize(row) && isEmpty(this.price?.cellAt(row)) && name === '') {
      this.takeHeading(row, label)
      return false
    }
    return (label === '' && isSummary(name)) || (name === '' && this.bidder !== undefined && isSummary(label))
  }

  /** The lowest or highest bid is one of the bids, so each of its prices stands in some other row too. */
  private repeatsOthers(rows: readonly number[]): boolean {
    const own = new Set(rows)
    const pricesIn = (row: number): number[] => this.pricesOf(row).map(([, price]) => price)
    const others = new Set(this.account.data.filter((row) => !own.has(row)).flatMap(pricesIn))
    return rows.flatMap(pricesIn).every((price) => Number.isNaN(price) || others.has(price))
  }

  private askAboutFigures(figures: ReadonlyMap<string, number[]>, extras: readonly number[]): void {
    const { table, notes, sheet } = this.shape
    const cellsOf = (rows: readonly number[]): ReturnType<typeof quote> =>
      quote(table, [sheet.header.labelRow, ...rows.slice(0, 4)])
    for (const [name, rows] of figures) {
      if (mayBeSurname(name) && !this.repeatsOthers(rows)) continue
      notes.ask(
        bidderQuestion(
          `${quoted(name)} may be a figure about the bids, and no bidder. Should it count?`,
          name,
          sheet.written,
          rows,
          cellsOf(rows)
        )
      )
      for (const row of rows) this.account.setAside(row, 'in question')
    }
    if (extras.length === 0) return
    const names = listed([...new Set(extras.map((row) => quoted(this.labelOf(row))))], 4)
    this.shape.ask(
      'row',
      `${names} may be a figure about the bids, and no lot. Should it count?`,
      cellsOf(extras),
      rowAnswers(this.shape.sheet.written, extras)
    )
    for (const row of extras) this.account.setAside(row, 'in question')
  }
}
