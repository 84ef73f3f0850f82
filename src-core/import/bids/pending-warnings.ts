/** Asks about the doubtful bids that could win, and warns of the rest. */
import { bidCount, bidderOf, sharesOf, type Auction } from '../../auction/auction'
import { auctionUnder, lineBidsOf } from '../../auction/contracts'
import { fold } from '../../auction/names'
import type { PendingWarning } from '../account/rows/row-account'
import type { Shape } from '../account/shape'
import type { Notes } from '../notes'
import type { ImportRequest } from '../request'
import { cellName } from '../tables/table'
import { bundleKey } from '../warnings/bids'
import type { Drafts } from './drafts'

export function settleWarnings(
  warnings: readonly PendingWarning[],
  auction: Auction,
  drafts: Drafts,
  shapes: readonly Shape[],
  request: ImportRequest,
  notes: Notes
): void {
  if (warnings.length === 0) return
  const covers = ({ table, rows, cells, bidder }: PendingWarning, bid: number): boolean => {
    if (bidder !== undefined) return fold(bidderOf(auction, bid)) === bidder
    const origin = drafts.originOf(bid)
    const isOwn = shapes[origin.table]?.table.name === table.name
    const offer = shapes[origin.table]?.offers.find(
      ({ rate, amount }) => (rate ?? amount)?.at === origin.column
    )
    return (
      isOwn &&
      (rows?.has(origin.row) === true ||
        [origin.column, offer?.amount?.at ?? origin.column].some((at) =>
          cells?.has(cellName(origin.row, at))
        ))
    )
  }
  const bids = [...Array(bidCount(auction)).keys()]
  const covered = warnings.map((warning) => new Set(bids.filter((bid) => covers(warning, bid))))
  const areLines = shapes.some(({ isTabulation }) => isTabulation)
  const mayWin = winnerTest(auction, new Set(covered.flatMap((some) => [...some])), request, areLines)
  warnings.forEach(({ question }, at) => {
    // A row that gave no bid could not be read, and leaving it out is the remedy.
    if (covered[at].size === 0 || mayWin(covered[at])) return notes.ask(question)
    const statement = question.message.replace(/ [^.?]*\?$/, '')
    const flag = question.kind === 'bidder' ? '--ignore-bidder' : '--ignore-row'
    notes.guess('status', `${statement} That is outbid either way, and was counted among the losers.`, {
      cells: question.cells,
      flag
    })
  })
}

/** Returns whether any of some doubtful bids is not outbid by a bid on the same single units that is beyond doubt. */
function winnerTest(
  lines: Auction,
  doubtful: ReadonlySet<number>,
  { options, losersMatter }: ImportRequest,
  areLines: boolean
): (bids: ReadonlySet<number>) => boolean {
  const isBasisOpen = options.awardBy === undefined && areLines && options.pricePer === undefined
  if (losersMatter || isBasisOpen || lines.discounts || lines.bids.group.length > 0) return () => true
  const auction = auctionUnder(lines, options)
  const sign = options.direction === 'buy' ? -1 : 1
  const isAmong = (bid: number, some: ReadonlySet<number>): boolean =>
    auction.packages ? lineBidsOf(auction, bid).some((line) => some.has(line)) : some.has(bid)
  const bids = [...Array(bidCount(auction)).keys()]
  const best = new Map<number, number>()
  for (const bid of bids.filter((one) => !isAmong(one, doubtful)))
    best.set(
      bundleKey(auction, bid),
      Math.max(best.get(bundleKey(auction, bid)) ?? -Infinity, sign * auction.bids.price[bid])
    )
  const isOutbid = (bid: number): boolean =>
    sharesOf(auction, bid).every(({ lot }) => auction.lots.quantity[lot] === 1) &&
    (best.get(bundleKey(auction, bid)) ?? -Infinity) > sign * auction.bids.price[bid]
  return (some) => bids.some((bid) => isAmong(bid, some) && !isOutbid(bid))
}
