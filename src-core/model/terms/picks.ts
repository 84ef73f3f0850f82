/** Rules that bar or require bids. A bid that is both leaves the model without a solution. */
import type { BoundRule } from '../../auction/rules'
import type { Draft } from '../draft'

export function addExclusion(draft: Draft, { bids = new Set(), bidders = new Set() }: BoundRule): void {
  for (const bid of bids) draft.bar(bid)
  for (const bidder of bidders) for (const bid of draft.bidsOf(bidder)) draft.bar(bid)
}

export function addRequirement(draft: Draft, { bids = new Set() }: BoundRule): void {
  for (const bid of bids) draft.require(bid)
}
