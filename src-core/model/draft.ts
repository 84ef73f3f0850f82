/** A model while the terms are being added to it. */
import { bidderCount, type Auction } from '../auction/auction'
import { indicesWhere } from '../common/indices'
import { withColumns } from '../solver/problem/columns'
import { columnCount, NONE, type IntegerModel } from '../solver/problem/model'
import { withRows, type Row } from '../solver/problem/rows'

export interface NamedRow extends Row {
  readonly name: string
}

export class Draft {
  readonly rows: NamedRow[] = []
  /** For each bidder, its presence column, or `NONE`. */
  readonly presence: Int32Array
  /** The bidder of each presence column, in their order. */
  readonly present: number[] = []
  private byBidder?: Int32Array[]

  /** `base` has the bids as its first columns. The draft takes it for its own. */
  constructor(
    readonly auction: Auction,
    private readonly base: IntegerModel
  ) {
    this.presence = new Int32Array(bidderCount(auction)).fill(NONE)
  }

  bar(bid: number): void {
    this.base.upper[bid] = 0
  }

  require(bid: number): void {
    this.base.lower[bid] = 1
  }

  bidsOf(bidder: number): Int32Array {
    this.byBidder ??= bidsByBidder(this.auction)
    return this.byBidder[bidder]
  }

  /** The bidders that have a bid. */
  bidders(): Int32Array {
    return indicesWhere(this.presence.length, (bidder) => this.bidsOf(bidder).length > 0)
  }

  /** The column that is 1 if the bidder wins anything. A row must not gain from its being 1 otherwise. */
  presenceOf(bidder: number): number {
    if (this.presence[bidder] === NONE) {
      this.presence[bidder] = columnCount(this.base) + this.present.length
      this.present.push(bidder)
    }
    return this.presence[bidder]
  }

  finish(): IntegerModel {
    const model = withColumns(this.base, this.present.length)
    for (const bidder of this.present)
      for (const bid of this.bidsOf(bidder)) model.indicator[bid] = this.presence[bidder]
    return withRows(model, this.rows)
  }
}

function bidsByBidder(auction: Auction): Int32Array[] {
  const { bidder } = auction.bids
  const start = new Int32Array(bidderCount(auction) + 1)
  for (const who of bidder) start[who + 1]++
  for (let who = 1; who < start.length; who++) start[who] += start[who - 1]
  const next = start.slice()
  const bids = new Int32Array(bidder.length)
  for (let bid = 0; bid < bidder.length; bid++) bids[next[bidder[bid]]++] = bid
  return Array.from({ length: bidderCount(auction) }, (_, who) => bids.subarray(start[who], start[who + 1]))
}
