/** Where lots name their incumbents, each bid says whether its bidder holds all its lots. */
import { bidCount, type Attribute, type Auction } from '../../auction/auction'
import { findName } from '../../auction/lookup'
import { fold, isOneTypoApart } from '../../auction/names'
import { textColumn, textsOf } from '../../auction/text-column'
import { quoted } from '../../auction/words'
import { isTick } from '../cells/numbers'
import type { Notes } from '../notes'
import { readHeading } from '../tables/vocabulary'

const NAME = 'incumbent'
/** Each unknown incumbent is held against every bidder, so only so many are. */
const MOST_COMPARED = 200

/** "Incumbent", or "Incumbent carrier". */
function namesIncumbent({ name }: Attribute): boolean {
  const rest = /^incumbents?\b(.*)$/s.exec(fold(name))?.[1]
  return rest === '' || (rest !== undefined && readHeading(rest).meaning === 'bidder')
}

export function withIncumbents(auction: Auction, notes: Notes): Auction {
  const { lots, bids, bidders } = auction
  const columns = lots.attributes.filter(namesIncumbent)
  const column = columns.find(({ name }) => fold(name) === NAME) ?? columns.at(0)
  if (!column) return auction
  const cells = textsOf(column.values)
  const isBidder = (name: string): boolean => findName(bidders, name) !== undefined
  // The bids' own column of yes and no may happen to be the same on each lot.
  if (cells.every((cell) => !isBidder(cell) && (isTick(cell) || /^(no?|false|[01])?$/i.test(cell))))
    return auction

  const names = cells.map((cell) => (isBidder(cell) ? [cell] : cell.split(/[;|\n]/)))
  const holders = names.map((some) => some.map((name) => findName(bidders, name)))
  const values = Array.from({ length: bidCount(auction) }, (_, bid) => {
    const own = bids.lot.subarray(bids.lotStart[bid], bids.lotStart[bid + 1])
    return own.every((lot) => holders[lot].includes(bids.bidder[bid])) ? 'yes' : 'no'
  })
  const strangers = new Set(names.flat().filter((name) => name.trim() !== '' && !isBidder(name)))
  warnOfNearBidders([...strangers].slice(0, MOST_COMPARED), textsOf(bidders), notes)
  const derived = { name: NAME, isNumeric: false, values: textColumn(values), others: ['yes', 'no'] }
  const attributes = [...bids.attributes.filter(({ name }) => fold(name) !== NAME), derived]
  return { ...auction, bids: { ...bids, attributes } }
}

/** An incumbent need not bid, so only one that is nearly a bidder is worth a word. */
function warnOfNearBidders(strangers: readonly string[], bidders: readonly string[], notes: Notes): void {
  const isNear = (a: string, b: string): boolean =>
    (a.length > 3 && isOneTypoApart(a, b)) || a.startsWith(`${b} `) || b.startsWith(`${a} `)
  for (const stranger of strangers) {
    const near = bidders.find((bidder) => isNear(fold(stranger), fold(bidder)))
    if (near !== undefined)
      notes.warn(
        'name',
        `The incumbent ${quoted(stranger.trim())} has no bid, so its lots have no incumbent's bids. The nearest name is ${quoted(near)}.`,
        { topic: 'incumbents with no bid' }
      )
  }
}
