/** The bids read so far, in columns, with exact prices that have no common scale yet. */
import type { Share } from '../../auction/auction'
import type { Decimal } from '../../auction/decimal'
import { holdLimit, MOST_UNITS } from '../../auction/limits'
import { fold, Names } from '../../auction/names'

export interface Draft {
  id: string
  bidder: string
  /** Each lot once. */
  shares: readonly Share[]
  price: Decimal
  /** Labels, which count within the bidder. */
  groups: readonly string[]
}

/** A list of 32-bit integers that grows. */
class Integers {
  length = 0
  private values = new Int32Array(256)

  push(value: number): void {
    if (this.length === this.values.length) {
      const old = this.values
      ;(this.values = new Int32Array(2 * old.length)).set(old)
    }
    this.values[this.length++] = value
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length)
  }
}

export class Drafts {
  readonly ids: string[] = []
  readonly prices: Decimal[] = []
  readonly bidders = new Names()
  readonly groupLabels: string[] = []
  readonly bidder = new Integers()
  readonly lotStart = new Integers()
  readonly lot = new Integers()
  readonly units = new Integers()
  readonly groupStart = new Integers()
  readonly group = new Integers()
  private readonly groupNumbers = new Map<string, number>()

  /** `revise` may replace or withdraw each bid as it comes. */
  constructor(private readonly revise: (draft: Draft) => Draft | undefined = (draft) => draft) {
    this.lotStart.push(0)
    this.groupStart.push(0)
  }

  add(read: Draft): void {
    const draft = this.revise(read)
    if (draft) this.append(draft)
  }

  append({ id, bidder: name, shares, price, groups }: Draft): void {
    holdLimit('bids', this.ids.push(id))
    holdLimit('bid-lot pairs', this.lot.length + shares.length)
    const bidder = this.bidders.add(name)
    this.bidder.push(bidder)
    this.prices.push(price)
    for (const { lot, units } of shares) {
      this.lot.push(lot)
      this.units.push(Math.min(units, MOST_UNITS + 1))
    }
    this.lotStart.push(this.lot.length)
    if (groups.length > 0)
      for (const group of new Int32Array(
        new Set(groups.map((label) => this.groupNumber(bidder, label)))
      ).sort())
        this.group.push(group)
    this.groupStart.push(this.group.length)
  }

  private groupNumber(bidder: number, label: string): number {
    const key = `${bidder} ${fold(label)}`
    let number = this.groupNumbers.get(key)
    if (number === undefined) this.groupNumbers.set(key, (number = this.groupLabels.push(label) - 1))
    return number
  }
}
