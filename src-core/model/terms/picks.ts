/** Rules that bar or require bids. A bid that is both leaves the model without a solution. */
import type { BoundPicks } from '../../auction/rules'
import type { Site } from '../term'

export function addPicks({ draft }: Site, { type, picks }: BoundPicks): void {
  for (let bid = picks.indexOf(1); bid >= 0; bid = picks.indexOf(1, bid + 1))
    if (type === 'exclude') draft.bar(bid)
    else draft.require(bid)
}
