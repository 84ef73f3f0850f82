/** Counts a very large text before it is split, so that one past the limits is refused at once and in little memory. */
import Papa from 'papaparse'
import { holdLimit, LIMITS } from '../../auction/limits'
import { columnsWith } from '../tables/shape'
import { Survey } from '../tables/survey'

const SURVEYED_ROWS = 300
const CHUNK = 2 ** 18

/** A bid takes two characters at least, and so does a lot of a bid. */
const mayPass = (text: string, limit: keyof typeof LIMITS): boolean => text.length > 2 * LIMITS[limit]

function occurrences(text: string, mark: string): number {
  let count = 0
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++
  return count
}

/** It errs on the low side. What it lets through is counted exactly as it is read. */
export function checkSize(text: string, delimiter: string): void {
  if (!mayPass(text, 'bids')) return
  const form = { delimiter, newline: '\n' } as const
  const rows = Papa.parse<string[]>(text.slice(0, 16 * CHUNK), { ...form, preview: SURVEYED_ROWS }).data
  const shape = new Survey({ name: '', file: '', rows }, {}, {}).shape('bids', {
    has: () => false,
    isClosed: false
  })
  const { layout } = shape
  if (layout !== 'grid' && !mayPass(text, 'bid-lot pairs') && occurrences(text, '\n') <= LIMITS.bids) return
  const [prices, lots, ticks] = (
    [layout === 'grid' ? 'one-bidder' : 'price', 'lots', 'one-lot'] as const
  ).map((role) => columnsWith(shape, role).map(({ at }) => at))
  let [bids, pairs] = [0, 0]
  const count = (row: Partial<string[]>): void => {
    const priced = prices.filter((at) => /[1-9]/.test(row[at] ?? '')).length
    let asked = ticks.filter((at) => /[1-9x]/i.test(row[at] ?? '')).length
    for (const at of lots) if (row[at]) asked += 1 + occurrences(row[at], ';') + occurrences(row[at], '|')
    if (layout !== 'long' && asked > 0) bids += priced
    pairs += asked * (layout === 'long' ? 1 : priced)
  }
  for (let from = 0, to: number; from < text.length; from = to) {
    to = text.indexOf('\n', from + CHUNK) + 1 || text.length
    Papa.parse<string[]>(text.slice(from, to), form).data.forEach(count)
    holdLimit('bids', bids)
    holdLimit('bid-lot pairs', pairs)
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
      if (word++ >= 2 && good < goodCount && !isComment) pairs++
      good = -1
    }
    if (code === 10 || code === 13) [word, isComment] = [0, false]
  }
  holdLimit('bids', bids)
  holdLimit('bid-lot pairs', pairs)
}
