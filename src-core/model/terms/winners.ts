/** A limit on how many bidders win in a scope, as rows on an indicator for each. A side that cannot bind is left out. */
import { bidderName } from '../../auction/auction'
import type { BoundWinners, Cell } from '../../auction/rules'
import type { Site } from '../term'

export function addWinners(site: Site, rule: BoundWinners, name: string): void {
  for (const [at, cell] of rule.cells.entries())
    addCell(site, rule, cell, rule.isPer ? `${name}_part${at + 1}` : name)
}

function addCell(
  { draft, indicators }: Site,
  { scope, min, max }: BoundWinners,
  cell: Cell,
  name: string
): void {
  const { auction, measurer } = draft
  const counted = measurer
    .bidsOn(cell.lots)
    .filter((bid) => scope.bids?.[bid] !== 0 && scope.bidders?.[auction.bids.bidder[bid]] !== 0)
  const parties = measurer.placesByBidder(counted)
  const units = cell.lots?.reduce((sum, lot) => sum + auction.lots.quantity[lot], 0) ?? Infinity
  const hasCap = max < Math.min(parties.length, units)
  if (min <= 0 && !hasCap) return
  const columns = Int32Array.from(parties, ([bidder, places]) =>
    indicators.anyOf(
      Int32Array.from(places, (at) => counted[at]),
      {
        name: `${name}_y${bidder + 1}`,
        meaning: (quote) =>
          `${quote(bidderName(auction, bidder))} counts in ${cell.label ? quote(cell.label) : name}`
      }
    )
  )
  if (hasCap) draft.rows.push({ name: `${name}_max`, columns, least: -Infinity, most: max })
  if (min <= 0) return
  draft.rows.push({ name: `${name}_min`, columns, least: min, most: Infinity })
  for (const column of columns) indicators.earn(column)
}
