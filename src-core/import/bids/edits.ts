/** Bids changed, withdrawn or added by hand. Each change is noted, so that the reports disclose it. */
import { plainDecimal } from '../../auction/decimal'
import { showDecimal } from '../../auction/money'
import { tidy } from '../../auction/names'
import { quoted } from '../../auction/words'
import { Fault, type Catalogue } from './catalogue'
import type { Draft } from './drafts'
import type { Notes } from '../notes'
import type { BidEdit } from '../request'

export class Edits {
  /** The bidders of the bids that were changed or withdrawn. */
  readonly formerBidders: string[] = []
  private readonly pending: Map<string, BidEdit['bid']>

  constructor(
    edits: readonly BidEdit[],
    private readonly catalogue: Catalogue,
    private readonly notes: Notes,
    private readonly isSplit = false
  ) {
    this.pending = new Map(edits.map(({ id, bid }) => [id, bid]))
  }

  revise(draft: Draft): Draft | undefined {
    if (this.pending.size === 0 || !this.pending.has(draft.id)) return draft
    const bid = this.pending.get(draft.id)
    this.pending.delete(draft.id)
    const revised = bid && this.read(draft.id, bid)
    const outcome = revised ? `changed by hand to ${this.describe(revised)}` : 'withdrawn by hand'
    this.notes.changes.push(`Bid ${draft.id} (${this.describe(draft)}) was ${outcome}.`)
    this.formerBidders.push(draft.bidder)
    if (!revised) return undefined
    return {
      ...revised,
      limits: revised.shares.length === 1 ? draft.limits : undefined,
      origin: draft.origin
    }
  }

  /** The edits that matched no bid of the files. */
  additions(): Draft[] {
    const added = [...this.pending].flatMap(([id, bid]) => (bid && this.read(id, bid)) ?? [])
    for (const draft of added)
      this.notes.changes.push(`Bid ${draft.id} (${this.describe(draft)}) was added by hand.`)
    return added
  }

  private read(id: string, bid: NonNullable<BidEdit['bid']>): Draft | undefined {
    const named = this.catalogue.read(bid.lots)
    const shares = named instanceof Fault ? named : this.catalogue.merge(named)
    const price = plainDecimal(bid.price.trim())
    const refuse = (message: string): undefined => {
      this.notes.error(`Bid ${id}: ${message}`)
    }
    if (tidy(bid.bidder) === '') return refuse('name the bidder.')
    if (shares instanceof Fault) return refuse(shares.message)
    if (shares.length === 0) return refuse('name at least one lot.')
    if (this.isSplit && shares.some(({ units }) => units > 1))
      return refuse(
        'where lots are split, name each lot once with no count of units, and give the unit price.'
      )
    if (!price)
      return refuse(`${quoted(bid.price)} is not a price. Write it with digits and a point, such as 1250.50.`)
    return { id, bidder: bid.bidder, shares, price, groups: bid.group.split(';').map(tidy).filter(Boolean) }
  }

  private describe({ bidder, shares, price, groups }: Draft): string {
    return `${tidy(bidder)}, ${this.catalogue.show(shares)}, ${showDecimal(price)}${groups.map((group) => `, group ${group}`).join('')}`
  }
}
