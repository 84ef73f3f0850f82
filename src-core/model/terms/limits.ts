/** Limits on lots or on amounts: for some bidders together, or for each winner. A side that cannot bind is left out. */
import type { Auction } from '../../auction/auction'
import type { BoundRule } from '../../auction/rules'
import type { Draft } from '../draft'

/** Leaves one side of the amount rules open for one bidder. */
export interface Leeway {
  bidder: number
  side: 'min' | 'max'
}

export function addLimit(draft: Draft, rule: BoundRule, name: string, leeway?: Leeway): void {
  const boundsFor = (isEased: boolean): BoundRule =>
    leeway && isEased && rule.type === 'amount'
      ? { ...rule, [leeway.side]: leeway.side === 'min' ? -Infinity : Infinity }
      : rule
  if (rule.bidders) {
    const bids = Int32Array.from([...rule.bidders].flatMap((bidder) => [...draft.bidsOf(bidder)]))
    addRows(draft, boundsFor(leeway !== undefined && rule.bidders.has(leeway.bidder)), name, bids)
    return
  }
  for (const bidder of draft.bidders())
    addRows(
      draft,
      boundsFor(bidder === leeway?.bidder),
      `${name}_bidder${bidder + 1}`,
      draft.bidsOf(bidder),
      bidder
    )
}

/** With `bidder`, whose bids they all are, the floor binds only if it wins. */
function addRows(draft: Draft, rule: BoundRule, name: string, columns: Int32Array, bidder?: number): void {
  const { min, max } = rule
  const amounts = Float64Array.from(columns, (bid) => measureOf(draft.auction, rule, bid))
  if (amounts.reduce((sum, amount) => sum + amount, 0) > max)
    draft.rows.push({ name: `${name}_max`, columns, amounts, least: -Infinity, most: max })
  if (min <= 0) return
  if (bidder === undefined)
    draft.rows.push({ name: `${name}_min`, columns, amounts, least: min, most: Infinity })
  else if (amounts.some((amount) => amount < min))
    draft.rows.push({
      name: `${name}_min`,
      columns: Int32Array.from([...columns, draft.presenceOf(bidder)]),
      amounts: Float64Array.from([...amounts, -min]),
      least: 0,
      most: Infinity
    })
}

function measureOf({ bids }: Auction, { type, among }: BoundRule, bid: number): number {
  if (type === 'amount') return bids.price[bid]
  let units = 0
  for (let k = bids.lotStart[bid]; k < bids.lotStart[bid + 1]; k++)
    if (!among || among.has(bids.lot[k])) units += bids.units[k]
  return units
}
