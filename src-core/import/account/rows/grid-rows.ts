/** The rows of a grid: lots and lines, and among them headings, totals, and figures about the bidders. */
import { fold } from '../../../auction/names'
import { listed, quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { isCurrency } from '../../cells/currency'
import { readTick, saysNone } from '../../cells/numbers'
import { isRanking, median } from '../../evidence/arithmetic'
import {
  isLumpSum,
  isPlainSummary,
  mayBeName,
  namesDetail,
  namesSection,
  namesSummary,
  saysTotal
} from '../../evidence/labels'
import { saysEverything, siblingTest } from '../../evidence/lot-names'
import { saysWithdrawn } from '../../evidence/status'
import { findTotals, type Entry, type Total } from '../../evidence/totals'
import type { Column } from '../../tables/column'
import { filledColumns, quote } from '../../tables/table'
import { columnsOf, type KnownLots, type Offer, type Shape } from '../shape'
import { rowAnswers, type RowAccount } from './row-account'
import { recordTotals } from './stated-totals'

/** Places among the bidders are at least this many times smaller than prices. */
const RANK_SCALE = 20
/** Doubtful rows past this many are asked about together. */
const MOST_ASKED = 8

export class GridRows {
  readonly headings = new Map<number, string>()
  private readonly offers: Offer[]
  private readonly prices: Column[]
  private readonly names: Column[]
  private readonly size?: Column
  private readonly hidden: Set<number>
  private readonly labels: Set<string>
  private readonly members: Set<string>
  private readonly isSibling: (label: string) => boolean

  constructor(
    private readonly shape: Shape,
    private readonly account: RowAccount,
    private readonly known: KnownLots
  ) {
    // Further down, the estimate's columns may be a bidder's.
    this.offers = shape.offers.filter(({ isEstimate }) => !isEstimate || account.blocks.length > 0)
    this.prices = this.offers.flatMap(columnsOf)
    this.names = shape.all('lots', 'bundle')
    this.size = shape.one('size')
    this.hidden = new Set(shape.table.hiddenRows)
    const firsts = account.data.map((row) => this.nameCells(row).at(0) ?? '')
    this.labels = new Set(account.data.flatMap((row) => this.nameCells(row)).map(fold))
    this.members = new Set(
      firsts.flatMap((label) => (this.partsOf(label) ? label.split(/[;,+|&]/).map(fold) : []))
    )
    this.isSibling = siblingTest(firsts)
  }

  /** `otherSheets` has each other sheet's sums, by folded bidder. */
  classify(otherSheets: readonly ReadonlyMap<string, number>[]): Total[] {
    const entries: Entry[] = []
    let previous = -1
    for (const row of this.account.data) {
      const entry = this.entryOf(row)
      if (row > previous + 1) entries.push({ row: row - 1, kind: 'break', label: '', amounts: [] })
      if (entry) entries.push(entry)
      previous = row
    }
    const foreign = otherSheets.map((sums) => this.offers.map(({ bidder }) => sums.get(fold(bidder)) ?? 0))
    const { totals, doubtful } = findTotals(entries, foreign)
    recordTotals(
      this.shape,
      this.account,
      totals,
      this.offers.map(({ bidder }) => (this.account.blocks.length > 0 ? '' : bidder)),
      (row) => this.amountsOf(row, 'rate')
    )
    for (const { entry, isHeading } of totals) if (isHeading) this.headings.set(entry.row, entry.label)
    this.placeLoneLabels(totals)
    this.askAboutFigures(entries, totals, doubtful)
    this.account.prune()
    return totals
  }

  pricesOf(row: number): [bidder: string, price: number][] {
    return this.amountsOf(row, 'amount').map((price, at) => [this.offers[at].bidder, price])
  }

  /** By bidder. `first` is the column that is believed where a bidder has both. */
  private amountsOf(row: number, first: 'rate' | 'amount'): number[] {
    return this.offers.map(({ rate, amount, size = this.size }) => {
      const units = size?.numberAt(row) ?? NaN
      const isSized = units > 0 || (units === 0 && amount !== undefined)
      const stated = amount?.numberAt(row) ?? NaN
      const computed = (rate?.numberAt(row) ?? NaN) * (isSized ? units : 1)
      const [likelier, other] = first === 'rate' && isSized ? [computed, stated] : [stated, computed]
      return Number.isNaN(likelier) ? other : likelier
    })
  }

  private nameCells(row: number): string[] {
    return this.names.map((column) => column.textAt(row)).filter(Boolean)
  }

  /** The first words in the row outside its prices. A total's or a heading's may stand in any column. */
  private labelOf(row: number): string {
    const named = this.nameCells(row)
    if (named.length > 0) return named.join(' - ')
    const cells = this.shape.table.rows[row]
    return (
      filledColumns(cells)
        .map((at) => textOf(cells[at]))
        .find((text) => /\p{L}/u.test(text)) ?? ''
    )
  }

  /** The other rows that a label lists. */
  private partsOf(label: string): string[] | undefined {
    const parts = label.split(/[;,+|&]/).map((part) => part.trim())
    const isListed = (part: string): boolean => this.labels.has(fold(part)) || this.known.has(part)
    const isBundle = this.shape.isTabulation ? parts.every(isListed) : parts.some(isListed)
    return parts.length > 1 && isBundle ? parts : undefined
  }

  private isSurelyLot(label: string): boolean {
    return (
      this.known.has(label) || this.members.has(fold(label)) || (this.isSibling(label) && !saysTotal(label))
    )
  }

  /** Undefined for a row that is set aside here. */
  private entryOf(row: number): Entry | undefined {
    const label = this.labelOf(row)
    const amounts = this.amountsOf(row, 'amount')
    const entry = (kind: Entry['kind']): Entry => ({
      row,
      kind,
      label,
      amounts,
      isHidden: this.hidden.has(row)
    })
    const said = this.prices.filter((column) => !saysNone(column.cellAt(row)))
    const isSized =
      this.size !== undefined && (this.size.numberAt(row) > 0 || isLumpSum(this.size.textAt(row)))
    const hasNumbers = amounts.some((amount) => !Number.isNaN(amount))
    if (!isSized && !hasNumbers && said.length > 0 && this.isAboutBidders(row, label, said)) return undefined
    if (this.account.choices.kept.has(row) && this.nameCells(row).length > 0) return entry('line')
    const parts = this.partsOf(label)
    if (!this.shape.isTabulation) {
      if (said.length === 0 && saysTotal(label) && !mayBeName(label) && !this.isSurelyLot(label))
        return entry('bare')
      if (said.length === 0) return entry('break')
      if (parts ?? (saysEverything(label) && !saysTotal(label))) return entry('bundle')
      return entry(this.isSurelyLot(label) ? 'line' : this.nameCells(row).length === 0 ? 'bare' : 'open')
    }

    const hasRate = this.offers.some(
      ({ rate, amount }) => rate && amount && !Number.isNaN(rate.numberAt(row))
    )
    const isPriced = hasRate || said.some((column) => column.numberAt(row) !== 0)
    const hasName = this.nameCells(row).some((text) => text !== '0')
    if (!isPriced && (!isSized || !hasName)) {
      if (saysTotal(label)) return entry('bare')
      if (!hasName && !/\p{L}/u.test(label)) this.account.setAside(row, 'an unused line')
      return entry('break')
    }
    const isEstimated = this.shape.offers.some(
      (offer) => offer.isEstimate && columnsOf(offer).some((column) => column.numberAt(row) > 0)
    )
    if (!isPriced && isEstimated) {
      this.account.setAside(row, 'only the estimate prices this line')
      return undefined
    }
    if (parts) {
      this.account.bundleOf.set(row, parts)
      return entry('bundle')
    }
    // A total may add up the sizes too.
    if (isSized) return entry(isPlainSummary(label) || (saysTotal(label) && !hasRate) ? 'open' : 'line')
    const hasExtension = this.offers.some(({ amount }) => amount !== undefined && amount.numberAt(row) >= 0)
    return entry(hasRate && hasExtension && !saysTotal(label) ? 'open' : 'bare')
  }

  /** A row of words in the place of prices: each bidder's status, currency, terms or address. */
  private isAboutBidders(row: number, label: string, said: Column[]): boolean {
    if (this.isSurelyLot(label) || said.some((column) => /^[#=]/.test(column.textAt(row)))) return false
    if (said.every((column) => isCurrency(column.textAt(row)))) {
      for (const offer of this.offers) {
        const currency = columnsOf(offer)
          .map((column) => column.textAt(row))
          .find(isCurrency)
        for (const { at } of currency ? columnsOf(offer) : []) this.account.currencyOf.set(at, currency ?? '')
      }
      this.account.others.set(row, { use: 'kept', detail: "each bidder's currency" })
      return true
    }
    const isAnswer = (column: Column): boolean =>
      readTick(column.cellAt(row)) !== undefined || saysWithdrawn(column.textAt(row))
    const holdsPercentages = said.some((column) => column.textAt(row).endsWith('%'))
    const isDetail =
      this.shape.isTabulation ||
      this.nameCells(row).length === 0 ||
      namesDetail(label) ||
      said.every(isAnswer)
    if (!isDetail || (holdsPercentages && !namesDetail(label))) return false
    this.account.setAside(row, 'it is about the bidders, and holds no price')
    return true
  }

  /** A label with no prices is a section's heading, a note, or a lot that drew no bid. */
  private placeLoneLabels(totals: readonly Total[]): void {
    const { table, isTabulation } = this.shape
    const rows = this.account.data.filter((row) => !this.account.others.has(row))
    const isPriced = (row: number): boolean =>
      this.prices.some((column) => column.textAt(row) !== '' && column.numberAt(row) !== 0)
    const lastPriced = rows.filter(isPriced).at(-1) ?? -1
    const lastTotal = totals.at(-1)?.entry.row ?? Infinity
    const runStarts = new Set(totals.length > 1 ? totals.map(({ covers }) => covers.at(0)?.row) : [])
    const mergedRows = new Set(table.merges?.flatMap(({ top, left, right }) => (right > left ? top : [])))
    rows.forEach((row, at) => {
      const label = this.labelOf(row)
      const hasSize =
        this.size !== undefined && (this.size.numberAt(row) > 0 || isLumpSum(this.size.textAt(row)))
      if (isPriced(row) || hasSize || this.account.choices.kept.has(row) || this.known.has(label)) return
      if (isTabulation && this.offers.some(({ rate }) => rate?.numberAt(row) === 0)) return
      const isLone = filledColumns(table.rows[row]).length === 1
      if (!isTabulation && (!isLone || this.isSurelyLot(label))) return
      const isUnnamed = this.nameCells(row).length === 0
      const isHeading =
        isTabulation || isUnnamed || namesSection(label) || mergedRows.has(row) || runStarts.has(rows[at + 1])
      if (isHeading && row < lastPriced) {
        this.headings.set(row, label)
        this.account.others.set(row, { use: 'kept', detail: "a section's heading" })
      } else if (isHeading || row > lastTotal || /\S \S+ \S+ \S|:/.test(label))
        this.account.setAside(row, 'a note')
    })
  }

  /** Rows of numbers that may be no lot at all: a tax, a rank, a budget, a total of something else. */
  private askAboutFigures(
    entries: readonly Entry[],
    totals: readonly Total[],
    doubtful: readonly Entry[]
  ): void {
    const { table } = this.shape
    const open = entries.filter(
      ({ kind, row }) => (kind === 'open' || kind === 'bare') && !this.account.others.has(row)
    )
    const usual = median(entries.slice(0, 200).flatMap(({ amounts }) => amounts.slice(0, 20)))
    const last = totals.filter(({ isHeading }) => !isHeading).at(-1)
    const lastHeading = [...this.headings.keys()].reduce((a, b) => Math.max(a, b), -1)
    const followsTotal = ({ row }: Entry): boolean =>
      last !== undefined && row > last.entry.row && lastHeading < last.entry.row
    const totalAt = new Map(totals.map(({ entry }) => [entry.row, entry]))
    const isShareOfTotal = ({ row, amounts }: Entry): boolean => {
      const shares = amounts
        .map((amount, at) => amount / (totalAt.get(row - 1)?.amounts[at] ?? NaN))
        .filter((share) => share > 0)
      return shares.length > 1 && Math.max(...shares) - Math.min(...shares) < 1e-4
    }
    const unsure = new Set(doubtful)
    const asked: Entry[] = []
    for (const entry of open) {
      const { label, amounts, row } = entry
      const isRank = isRanking(amounts) && usual > RANK_SCALE * amounts.length
      const isNamedTotal = saysTotal(label) && isPlainSummary(label) && !mayBeName(label)
      if (isNamedTotal && !this.exceedsRest(entry, entries) && amounts.some(Number.isNaN))
        this.account.setAside(row, 'a total')
      else if (isNamedTotal && !this.exceedsRest(entry, entries))
        this.shape.notes.guess(
          'total',
          `${table.name}, row ${row + 1}: ${quoted(label)} sums nothing, and was read as a lot.`,
          { cells: quote(table, [row]), flag: '--ignore-row' }
        )
      else if (
        isNamedTotal ||
        unsure.has(entry) ||
        namesSummary(label) ||
        namesDetail(label) ||
        isRank ||
        isShareOfTotal(entry) ||
        followsTotal(entry)
      )
        asked.push(entry)
    }
    const trailing = entries.filter(
      (entry) =>
        entry.kind === 'line' &&
        this.shape.isTabulation &&
        followsTotal(entry) &&
        !this.account.choices.kept.has(entry.row)
    )
    const groups = [
      ...asked.slice(0, MOST_ASKED).map((entry) => [entry]),
      asked.slice(MOST_ASKED),
      this.shape.one('section') ? [] : trailing
    ]
    for (const group of groups.filter(({ length }) => length > 0)) {
      const rows = group.map(({ row }) => row)
      const names = listed(
        group.map(({ label }) => quoted(label)),
        4
      )
      const why =
        group === trailing
          ? `its own total leaves out ${names}.`
          : `${names} may be a figure about the bids, and no lot.`
      this.shape.ask(
        'row',
        `${why} Should ${rows.length > 1 ? 'they' : 'it'} count?`,
        quote(table, [this.shape.sheet.header.labelRow, ...rows.slice(0, 5)]),
        rowAnswers(this.shape.sheet.written, rows)
      )
      for (const row of rows) this.account.setAside(row, 'in question')
    }
  }

  private exceedsRest(total: Entry, entries: readonly Entry[]): boolean {
    return (
      entries.every(
        (entry) => entry === total || entry.amounts.every((amount, at) => !(amount >= total.amounts[at]))
      ) && !total.amounts.some(Number.isNaN)
    )
  }
}
