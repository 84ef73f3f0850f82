/** Whether several rows make one bid, as in the long layout. */
import { fold } from '../../auction/names'
import type { Header } from './header'
import type { Candidates } from './key-columns'
import type { Profile } from './profile'
import { textOf, type Table } from './table'

/** The column that would tie the rows of one bid: its id, or else a bundle's name beside single lots. */
export function tieColumn({ bid, bundle, lots }: Candidates): Profile | undefined {
  const id = bid.at(0)
  if (id && (id.rank >= 2 || id.profile.repeats)) return id.profile
  const hasSingleLots = lots.at(0)?.profile.cells.every((cell) => !/[;,+|]/.test(textOf(cell)))
  return (hasSingleLots ? bundle.at(0)?.profile : undefined) ?? id?.profile
}

/** A column plainly named as the id ties any rows that repeat it. Any other must do so with one price each. */
export function tiesRows({ rows }: Table, header: Header, candidates: Candidates): boolean {
  const tie = tieColumn(candidates)
  if (!tie?.repeats) return false
  const { meaning, isWeak } = tie.column.heading
  if (meaning === 'bid' && !isWeak) return true
  const [bidder, price] = [candidates.bidder, candidates.price].map(
    (some) => some.at(0)?.profile.column.at ?? -1
  )
  const prices = new Map<string, string>()
  let hasTie = false
  for (const row of rows.slice(header.body)) {
    const id = textOf(row[tie.column.at])
    if (id === '' || id === tie.column.name) continue
    const key = meaning === 'bid' ? id : `${id}\0${fold(textOf(row[bidder]))}`
    const [first, own] = [prices.get(key), textOf(row[price])]
    if (first && own && first !== own) return false
    hasTie ||= first !== undefined
    if (!first) prices.set(key, own)
  }
  return hasTie
}
