/**
 * Columns that are 1 if any of some bids wins. The solver knows one such column for each bid, as its indicator, so a
 * bid gets the one with the fewest bids. The others are derived, by rows: from a smaller one that lies within them, or
 * else from the bids on each lot.
 */
import { bidCount, bidderName, type Auction } from '../auction/auction'
import { LEAST, NONE } from '../solver/problem/model'
import type { Draft, Label } from './draft'
import { highestOf, MOST_EXACT, plus, rowOf, type Sum } from './sums'

interface Indicator {
  readonly column: number
  readonly bids: Int32Array
  isEarned: boolean
}

export class Indicators {
  private readonly byBids = new Map<string, Indicator>()
  private readonly byColumn = new Map<number, Indicator>()
  private readonly caps: { bidder: number; name: string; sum: Sum; most: bigint }[] = []

  constructor(private readonly draft: Draft) {}

  /** `bids` are one bidder's, ascending. No row or objective may gain from the column's being 1, unless it is earned. */
  anyOf(bids: Int32Array, label: Label): number {
    const key = bids.join()
    const known = this.byBids.get(key)
    if (known) return known.column
    const { auction, measurer } = this.draft
    const bidder = auction.bids.bidder[bids[0]]
    const isPresence = bids.length === measurer.bidsOf(bidder).length
    const column = this.draft.addColumn({
      ...(isPresence ? presenceLabel(auction, bidder) : label),
      upper: 1
    })
    const indicator = { column, bids, isEarned: false }
    this.byBids.set(key, indicator)
    this.byColumn.set(column, indicator)
    return column
  }

  /** The column that is 1 if the bidder wins anything. It must have a bid. */
  presenceOf(bidder: number): number {
    return this.anyOf(this.draft.measurer.bidsOf(bidder), presenceLabel(this.draft.auction, bidder))
  }

  /** Holds the column at 0 unless one of its bids wins. */
  earn(column: number): void {
    const indicator = this.byColumn.get(column)
    if (!indicator || indicator.isEarned) return
    indicator.isEarned = true
    const { bids } = indicator
    this.draft.rows.push({
      name: `${this.draft.added(column).name}_earned`,
      columns: Int32Array.from([...bids, column]),
      amounts: new Float64Array(bids.length + 1).fill(1).fill(-1, bids.length),
      least: 0,
      most: Infinity
    })
  }

  /** Notes a cap that one bidder has on its own bids. No amount is negative. */
  noteCap(bidder: number, name: string, sum: Sum, most: bigint): void {
    this.caps.push({ bidder, name, sum, most })
  }

  /** Adds the rows that derive indicators, and returns each bid's own. */
  finish(): Int32Array {
    const ownerOf = new Int32Array(bidCount(this.draft.auction)).fill(NONE)
    const smallestFirst = [...this.byColumn.values()].sort((a, b) => a.bids.length - b.bids.length)
    for (const indicator of smallestFirst) {
      this.derive(indicator, ownerOf)
      for (const bid of indicator.bids) if (ownerOf[bid] === NONE) ownerOf[bid] = indicator.column
    }
    this.deriveFromCaps()
    return ownerOf
  }

  /**
   * A presence is at least the part of a cap that its bidder uses. That forbids nothing more, but without it the
   * relaxation gives a bidder its whole capacity for a fraction of what taking it on costs.
   */
  private deriveFromCaps(): void {
    const { draft } = this
    for (const { bidder, name, sum, most } of this.caps) {
      const presence = this.byBids.get(draft.measurer.bidsOf(bidder).join())?.column
      if (presence === undefined || !draft.added(presence).follows) continue
      const highest = highestOf(draft, sum)
      if (most <= 0n || highest <= most || highest >= MOST_EXACT) continue
      draft.rows.push({ ...rowOf(`${name}_used`, plus(sum, presence, -most), 0n), defines: presence })
    }
  }

  /** From the bids that smaller indicators have taken. */
  private derive({ column, bids }: Indicator, ownerOf: Int32Array): void {
    const { draft } = this
    const taken = bids.filter((bid) => ownerOf[bid] !== NONE)
    if (taken.length === 0) return
    const own = draft.added(column)
    own.follows = LEAST
    const addRow = (suffix: string, sources: number[], amounts: number[], most: number): void => {
      draft.rows.push({
        name: `${own.name}_${suffix}`,
        columns: Int32Array.from([...sources, column]),
        amounts: Float64Array.from([...amounts, -most]),
        least: -Infinity,
        most: 0,
        defines: column
      })
    }
    const isOwn = new Set(bids)
    const owners = new Set(taken.map((bid) => ownerOf[bid]))
    const within = new Set(
      [...owners].filter((owner) => this.byColumn.get(owner)?.bids.every((bid) => isOwn.has(bid)))
    )
    for (const owner of within) addRow(draft.added(owner).name, [owner], [1], 1)

    const { lotStart, lot, units } = draft.auction.bids
    const byLot = new Map<number, number[]>()
    for (const bid of taken.filter((one) => !within.has(ownerOf[one]))) {
      const onLot = byLot.get(lot[lotStart[bid]]) ?? []
      onLot.push(bid)
      byLot.set(lot[lotStart[bid]], onLot)
    }
    for (const [first, onLot] of byLot) {
      const amounts = onLot.map((bid) => units[lotStart[bid]])
      const demand = onLot.reduce((sum, bid, at) => sum + amounts[at] * draft.upperOf(bid), 0)
      addRow(`lot${first + 1}`, onLot, amounts, Math.min(demand, draft.auction.lots.quantity[first]))
    }
  }
}

function presenceLabel(auction: Auction, bidder: number): Label {
  return {
    name: `y${bidder + 1}`,
    meaning: (quote) => `${quote(bidderName(auction, bidder))} wins something`
  }
}
