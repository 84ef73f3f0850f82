/** What a rule's names, columns and filters stand for, as the user stated them. */
import type { Attribute, Auction } from '../auction'
import type { Figure, Filter, Scope, Selection } from '../terms'
import type { TextColumn } from '../text-column'
import { askedBy, entry, nameKey, positionOf, readSigned, type Amount } from './reading'

/** A term that names something unknown, or whose figure is none. No award obeys it. */
export class Unreadable extends Error {}

export type Test = (at: number) => boolean

export function figureOf(stated: Figure): Amount {
  const figure = readSigned(String(stated))
  if (figure === undefined) throw new Unreadable()
  return figure
}

/** Of "30%" or "30", the 30. */
export function percentOf(stated: Figure): Amount {
  return figureOf(String(stated).replace(/%\s*$/, ''))
}

export function attributeNamed(attributes: readonly Attribute[] = [], name: string): Attribute | undefined {
  const key = (text: string): string => nameKey(text).replace(/\s+/g, ' ')
  return attributes.find((one) => key(one.name) === key(name))
}

export function columnNamed(attributes: readonly Attribute[] | undefined, name: string): Attribute {
  const attribute = attributeNamed(attributes, name)
  if (!attribute) throw new Unreadable()
  return attribute
}

/** Undefined for an empty cell. */
export function numberAt({ isNumeric, values }: Attribute, at: number): Amount | undefined {
  if (!isNumeric) throw new Unreadable()
  const text = entry(values, at)
  return text === '' ? undefined : figureOf(text)
}

export function selects(
  names: TextColumn,
  attributes: readonly Attribute[] | undefined,
  selection?: Selection
): Test {
  if (!selection) return () => true
  if (!Array.isArray(selection)) return filters(columnNamed(attributes, selection.column), selection)
  const positions = new Set(selection.map((name) => positionOf(names, name)))
  if (positions.has(undefined)) throw new Unreadable()
  return (at) => positions.has(at)
}

function filters(attribute: Attribute, { is, min, max, not = false }: Filter): Test {
  const keyOf = (text: string): string | Amount | undefined =>
    attribute.isNumeric ? readSigned(text) : nameKey(text)
  const listed = is && new Set(is.map(keyOf))
  const [least, most] = [min, max].map((side) => (side === undefined ? undefined : percentOf(side)))
  const passes: Test = (at) => {
    const text = entry(attribute.values, at)
    if (text === '' || listed?.has(keyOf(text)) === false) return false
    if (least === undefined && most === undefined) return true
    const value = text.endsWith('%') ? percentOf(text.replace(',', '.')) : (numberAt(attribute, at) ?? 0n)
    return value >= (least ?? value) && value <= (most ?? value)
  }
  return (at) => passes(at) !== not
}

export interface ScopeTests {
  hasBidder: Test
  hasLot: Test
  hasBid: Test
}

export function testsOf({ bidders, bidderAttributes, lots, bids }: Auction, scope: Scope): ScopeTests {
  return {
    hasBidder: selects(bidders, bidderAttributes, scope.bidders),
    hasLot: selects(lots.name, lots.attributes, scope.among),
    hasBid: selects(bids.id, bids.attributes, scope.where)
  }
}

/** Whether a bid meets all of a scope, with any one of its lots. */
export function picks(auction: Auction, scope: Scope): Test {
  const { hasBidder, hasLot, hasBid } = testsOf(auction, scope)
  return (bid) =>
    hasBidder(auction.bids.bidder[bid]) && hasBid(bid) && askedBy(auction, bid).some(({ lot }) => hasLot(lot))
}
