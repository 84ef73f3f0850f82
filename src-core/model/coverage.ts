/** In `buy`, covering the units that have no reserve ranks before any gain. A slack counts what each such lot lacks. */
import { lotCount, NO_RESERVE, type Auction } from '../auction/auction'
import type { Terms } from '../auction/terms'
import { indicesWhere } from '../common/indices'
import { withSlacks } from '../solver/problem/columns'
import { columnCount, type IntegerModel } from '../solver/problem/model'

export function lotsToCover(auction: Auction, { direction }: Terms): Int32Array {
  return indicesWhere(
    lotCount(auction),
    (lot) => direction === 'buy' && auction.lots.reserve[lot] === NO_RESERVE
  )
}

/** Units that no bid asks for are uncovered from the start, so that the best coverage is known at once. */
export function withUncovered(bids: IntegerModel, lots: Int32Array): IntegerModel {
  if (lots.length === 0) return bids
  const { columnStart, entryRow, entryAmount, upper } = bids
  const lacking = bids.rowUpper.slice()
  for (let bid = 0; bid < columnCount(bids); bid++)
    for (let k = columnStart[bid]; k < columnStart[bid + 1]; k++)
      lacking[entryRow[k]] -= entryAmount[k] * upper[bid]
  const model = withSlacks(bids, lots)
  for (const lot of lots) model.lower[model.slack[lot]] = Math.max(0, lacking[lot])
  return model
}

export function coverageOf(model: IntegerModel, lots: Int32Array): Float64Array {
  const coverage = new Float64Array(columnCount(model))
  for (const lot of lots) coverage[model.slack[lot]] = -1
  return coverage
}
