/**
 * Counts a very large file before it is read, so that one past the limits is refused at once and in little memory.
 * The count errs on the low side. What it lets through is counted exactly as it is read.
 */
import Papa from 'papaparse'
import { holdLimit, LIMITS } from '../../auction/limits'
import { Names } from '../../auction/names'
import { shapeOf } from '../account/columns/roles'
import { NO_LOTS } from '../account/shape'
import { Sheet } from '../tables/sheet'

/** The layout is told from this many rows. */
const FIRST_ROWS = 300
const CHUNK = 2 ** 18

type TextRow = readonly (string | undefined)[]

/** Counts the bids in the rows of one table, and throws once they are past a limit. */
export class SizeCounter {
  private readonly first: TextRow[] = []
  private count?: (row: TextRow) => void
  private bids = 0
  private pairs = 0

  /** `mayPass` says whether a table of that layout could be past a limit at all. */
  constructor(private readonly mayPass: (hasRowPerBid: boolean) => boolean = () => true) {}

  /** Returns false once there is no need to go on. */
  add(row: TextRow): boolean {
    if (this.count) this.count(row)
    else this.first.push(row)
    if (this.count || this.first.length < FIRST_ROWS) return true
    const sheet = new Sheet({ name: '', file: '', rows: this.first })
    const shape = shapeOf(sheet, 'bids', [], {
      options: {},
      known: NO_LOTS,
      lotMeasures: [],
      hasSeveral: false
    })
    const placesOf = (...roles: Parameters<typeof shape.all>): number[] =>
      shape.all(...roles).map(({ at }) => at)
    const offers = shape.offers.flatMap(({ isEstimate, rate, amount }) =>
      isEstimate ? [] : ((rate ?? amount)?.at ?? [])
    )
    const isTurned = shape.layout === 'turned'
    const spread = isTurned ? placesOf('one-lot') : offers
    const prices = spread.length > 0 ? spread : placesOf('price', 'unit-price').slice(0, 1)
    const lots = placesOf(isTurned ? 'bidder' : 'lots', 'bundle').slice(0, 1)
    const ticks = shape.layout === 'matrix' ? placesOf('one-lot') : []
    const [id, bidder] = [placesOf('bid').at(0) ?? -1, placesOf('bidder').at(0) ?? -1]
    const ids = shape.layout === 'long' ? new Names() : undefined
    this.count = (cells) => {
      const priced = prices.filter((at) => /[1-9]/.test(cells[at] ?? '')).length
      let asked = ticks.filter((at) => /[1-9x]/i.test(cells[at] ?? '')).length
      for (const at of lots)
        if (cells[at]) asked += 1 + occurrences(cells[at], ';') + occurrences(cells[at], '|')
      if (ids && priced > 0) ids.add(`${cells[id]} ${cells[bidder]}`)
      this.bids = ids ? ids.spelled.length : this.bids + (asked > 0 ? priced : 0)
      this.pairs += asked * (ids ? 1 : priced)
      holdLimit('bids', this.bids)
      holdLimit('bid-lot pairs', this.pairs)
    }
    this.first.slice(sheet.header.body).forEach(this.count)
    return this.mayPass(spread.length === 0)
  }
}

/** A bid takes two characters at least, and so does a lot of a bid. */
const mayPass = (text: string, limit: keyof typeof LIMITS): boolean => text.length > 2 * LIMITS[limit]

export function occurrences(text: string, mark: string): number {
  let count = 0
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++
  return count
}

export function checkSize(text: string, delimiter: string): void {
  if (!mayPass(text, 'bids')) return
  const counter = new SizeCounter(
    (hasRowPerBid) => !hasRowPerBid || mayPass(text, 'bid-lot pairs') || occurrences(text, '\n') > LIMITS.bids
  )
  for (let from = 0, to: number; from < text.length; from = to) {
    to = text.indexOf('\n', from + CHUNK) + 1 || text.length
    for (const row of Papa.parse<string[]>(text.slice(from, to), { delimiter, newline: '\n' }).data) {
      const goesOn = counter.add(row)
      if (!goesOn) return
    }
  }
}

/** The same for a CATS file. A line is an id, a price, goods and #. */
export function checkCatsSize(text: string, goodCount: number): void {
  if (!mayPass(text, 'bids')) return
  if (!mayPass(text, 'bid-lot pairs') && occurrences(text, '#') <= LIMITS.bids) return
  let [bids, pairs, word, good, isComment] = [0, 0, 0, -1, false]
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === 37) isComment = true
    else if (code === 35 && !isComment) bids++
    else if (code > 32) good = 10 * Math.max(good, 0) + Math.abs(code - 48)
    else if (good >= 0) {
      if (word >= 2 && good < goodCount && !isComment) pairs++
      word++
      good = -1
    }
    if (code === 10 || code === 13) [word, isComment] = [0, false]
  }
  holdLimit('bids', bids)
  holdLimit('bid-lot pairs', pairs)
}
