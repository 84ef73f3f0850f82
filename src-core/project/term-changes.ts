/** What changed between two readings besides the bids and lots: columns, bidders, discounts and the baseline. */
import { bidderName, lotName, type Attribute, type Auction, type DiscountOffer } from '../auction/auction'
import { findName, type Kind } from '../auction/lookup'
import { fold } from '../auction/names'
import { attributesOf, findAttribute } from '../auction/selection'
import { textAt, textsOf } from '../auction/text-column'
import { listed, quoted } from '../auction/words'

/** Returns a function that words what differs between an old and a new one of the kind, in the columns that both readings have. */
export function attributeChanges(
  before: Auction,
  after: Auction,
  kind: Kind
): (old: number, now: number) => string[] {
  const pairs = attributesOf(after, kind).flatMap((attribute) => {
    const earlier = findAttribute(attributesOf(before, kind), attribute.name)
    return earlier ? { earlier, attribute } : []
  })
  const shown = (text: string): string => (text === '' ? 'empty' : quoted(text))
  return (old, now) =>
    pairs.flatMap(({ earlier, attribute }) => {
      const [then, text] = [textAt(earlier.values, old), textAt(attribute.values, now)]
      return fold(then) === fold(text) ? [] : `${attribute.name} was ${shown(then)} and is now ${shown(text)}`
    })
}

export function termChanges(before: Auction, after: Auction): string[] {
  const changesOf = attributeChanges(before, after, 'bidder')
  const bidders = textsOf(after.bidders).flatMap((name, bidder) => {
    const old = findName(before.bidders, name)
    const changes = old === undefined ? [] : changesOf(old, bidder)
    return changes.length > 0 ? `Bidder ${name}: ${changes.join('; ')}.` : []
  })
  const splitting = after.split ? 'Lots may now be split.' : 'Lots may no longer be split.'
  return [
    ...(Boolean(before.split) === Boolean(after.split) ? [] : [splitting]),
    ...discountChanges(before, after),
    ...baselineChanges(before, after),
    ...(['lot', 'bidder', 'bid'] as const).flatMap((kind) => columnChanges(before, after, kind)),
    ...bidders
  ]
}

function columnChanges(before: Auction, after: Auction, kind: Kind): string[] {
  const onlyIn = (one: Auction, other: Auction): Attribute[] =>
    attributesOf(one, kind).filter(({ name }) => !findAttribute(attributesOf(other, kind), name))
  return [
    ...onlyIn(after, before).map(({ name }) => `The ${kind}s have a new column, ${quoted(name)}.`),
    ...onlyIn(before, after).map(({ name }) => `The ${kind}s no longer have the column ${quoted(name)}.`)
  ]
}

function baselineChanges(before: Auction, after: Auction): string[] {
  const [then, now] = [before, after].map(({ baseline }) => (baseline ? quoted(baseline.column) : 'none'))
  return fold(then) === fold(now) ? [] : [`The baseline was ${then} and is now ${now}.`]
}

function discountChanges(before: Auction, after: Auction): string[] {
  const [olds, news] = [offersOf(before), offersOf(after)]
  const changed = [...news].flatMap(([key, { subject, tiers }]) => {
    const old = olds.get(key)?.tiers
    if (old === undefined) return `Discount added: ${subject}, ${tiers}.`
    return old === tiers ? [] : `Discount altered: ${subject}, ${old} is now ${tiers}.`
  })
  const removed = [...olds].flatMap(([key, { subject, tiers }]) =>
    news.has(key) ? [] : `Discount removed: ${subject}, ${tiers}.`
  )
  return [...changed, ...removed]
}

/** In words, by a key that owes nothing to the order of rows. */
function offersOf(auction: Auction): Map<string, { subject: string; tiers: string }> {
  const entryOf = (offer: DiscountOffer): [string, { subject: string; tiers: string }] => {
    const [bidder, lots] = [bidderName(auction, offer.bidder), offer.lots.map((lot) => lotName(auction, lot))]
    const tiers = offer.tiers.map(
      ({ from, discount }) => `${discount}${offer.isPercent ? '%' : ''} from ${from}`
    )
    const subject = `${bidder}, on ${lots.length > 0 ? listed(lots, 6) : 'all lots'}, by ${offer.measure}`
    return [
      JSON.stringify([fold(bidder), lots.map(fold).sort(), fold(offer.measure)]),
      { subject, tiers: listed(tiers, Infinity) }
    ]
  }
  return new Map((auction.discounts ?? []).map(entryOf))
}
