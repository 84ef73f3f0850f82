/** A limit on how many bidders win, as rows on their presence columns. A side that cannot bind is left out. */
import type { BoundRule } from '../../auction/rules'
import type { Draft } from '../draft'

export function addWinners(draft: Draft, { min, max }: BoundRule, name: string): void {
  const bidders = draft.bidders()
  const hasCap = max < bidders.length
  if (min <= 0 && !hasCap) return
  const columns = bidders.map((bidder) => draft.presenceOf(bidder))
  if (hasCap) draft.rows.push({ name: `${name}_max`, columns, least: -Infinity, most: max })
  if (min <= 0) return
  draft.rows.push({ name: `${name}_min`, columns, least: min, most: Infinity })
  // Here presence counts in a bidder's favour, so it has to be earned.
  for (const bidder of bidders) {
    const bids = draft.bidsOf(bidder)
    draft.rows.push({
      name: `${name}_wins${bidder + 1}`,
      columns: Int32Array.from([...bids, draft.presenceOf(bidder)]),
      amounts: new Float64Array(bids.length + 1).fill(1).fill(-1, bids.length),
      least: 0,
      most: Infinity
    })
  }
}
