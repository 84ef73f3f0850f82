/** Hands a random sourcing auction to the product as sheets, and reads its winners back. */
import { decide } from './core'

function csv(columns, rows) {
  const lines = rows.map((row) => Object.values(columns).map((key) => row[key] ?? ''))
  return [Object.keys(columns), ...lines].join('\n')
}

const same = (...names) => Object.fromEntries(names.map((name) => [name, name]))

export function sheetsOf({ split, rates, baseline, lots, bidders, bids, discounts }) {
  const cellOf = (shares) => shares.map(([name, units]) => (units > 1 ? `${name}*${units}` : name)).join(';')
  const bidColumns = {
    bid: 'id',
    ...same('bidder', 'lots'),
    [split && !rates ? 'unit price' : 'price']: 'price',
    ...same('group', 'days', 'mode'),
    ...(split && same('min', 'max'))
  }
  // In a split auction, the size that rates go by is the quantity.
  const sizes = split && rates ? { acres: 'quantity' } : same('quantity', ...(rates ? ['acres'] : []))
  const lotColumns = {
    lot: 'name',
    ...sizes,
    ...same('reserve', 'region', 'loads', 'incumbent'),
    ...(baseline && { [baseline]: 'baseline' })
  }
  const bidRows = bids.map((bid) => ({ ...bid, lots: cellOf(bid.shares) }))
  const tiers = discounts.flatMap((offer) =>
    offer.tiers.map((tier) => ({ ...offer, ...tier, lots: offer.lots?.join(';') }))
  )
  return {
    bids: csv(bidColumns, bidRows),
    lots: csv(lotColumns, lots),
    bidders: csv({ bidder: 'name', ...same('class', 'capacity', 'credit', 'setup') }, bidders),
    discounts:
      tiers.length > 0 ? csv(same('bidder', 'lots', 'measure', 'from', 'discount'), tiers) : undefined
  }
}

export function optionsOf({ split, rates, baseline }) {
  return {
    // The answer to whether these tell lots apart.
    columns: { days: 'attribute', mode: 'attribute' },
    ...(split && { split }),
    ...(rates && { pricePer: 'acres' }),
    // "last year" is taken unasked.
    ...(baseline === 'yardstick' && { baseline })
  }
}

export function run(auction, terms = {}) {
  const { bids, ...tables } = sheetsOf(auction)
  return decide(bids, { ...auction.terms, ...terms }, { ...tables, ...optionsOf(auction) })
}

/** A result's winners, as the brute force has an award. */
export function awardIn(auction, { winners }) {
  return winners.map(({ bid, units }) => ({ bid: auction.bids.find(({ id }) => id === bid), units }))
}

/** Wraps a check so that its failure shows the auction as a user would have it. */
export function showing(check) {
  return async (auction) => {
    try {
      await check(auction)
    } catch (error) {
      const sheets = Object.values(sheetsOf(auction)).filter(Boolean)
      const settings = JSON.stringify({ ...optionsOf(auction), ...auction.terms })
      error.message = [error.message, ...sheets, settings].join('\n\n')
      throw error
    }
  }
}
