/** Adjustments change the objective of the bids that they pick, or of an indicator for each bidder of those. */
import { bidderName } from '../../auction/auction'
import { atScale, multiply, type Decimal } from '../../auction/decimal'
import type { BoundAdjustment } from '../../auction/rules'
import { indicesWhere } from '../../common/indices'
import type { Site } from '../term'

export function addAdjustment({ draft, indicators }: Site, rule: BoundAdjustment, name: string): void {
  const { auction, measurer, terms } = draft
  const { picks, rate, amount, once } = rule
  const inUnits = (exact: Decimal): number => Number(atScale(exact, auction.decimals))
  const bids = indicesWhere(picks.length, (bid) => picks[bid] === 1)
  for (const bid of bids) {
    const price = { digits: BigInt(auction.bids.price[bid]), scale: auction.decimals }
    const added = rate ? multiply(price, rate) : amount
    if (added) draft.addToObjective(bid, inUnits(added))
  }
  for (const [bidder, places] of once ? measurer.placesByBidder(bids) : []) {
    const stated = once?.(bidder)
    const added = stated ? inUnits(stated) : 0
    if (added === 0) continue
    const own = Int32Array.from(places, (at) => bids[at])
    const column = indicators.anyOf(own, {
      name: `${name}_y${bidder + 1}`,
      meaning: (quote) => `${quote(bidderName(auction, bidder))} wins a bid that ${name} picks`
    })
    draft.addToObjective(column, added)
    const isWelcome = terms.direction === 'sell' ? added > 0 : added < 0
    if (isWelcome) indicators.earn(column)
  }
}
