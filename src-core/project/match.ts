/**
 * Which bid of a new reading each bid of an old one has become. An id that the sheet states wins over a likeness.
 * Ids from row numbers say nothing, since rows move. A match that could as well have gone another way is doubtful.
 */
import { bidCount, bidId, groupsOf, type Auction } from '../auction/auction'
import { fold } from '../auction/names'
import { textAt } from '../auction/text-column'
import { contentOf } from '../award/draw'

export interface Matching {
  /** For each old bid, the new one that it became, or -1. */
  successor: Int32Array
  isDoubtful: Uint8Array
}

interface Traits {
  bid: number
  /** Empty if the sheet states none. */
  id: string
  bidder: string
  lots: string
  price: string
  groups: string
  /** What tells price breaks apart. */
  limits: string
}

type Trait = Exclude<keyof Traits, 'bid'>

/** As an id from a row or a cell is. */
const PLACE = /^(.*:)?(row |[A-Z]{1,3})?\d+$/

function traitsOf(auction: Auction): Traits[] {
  const { statedId } = auction.bids
  return Array.from({ length: bidCount(auction) }, (_, bid) => {
    const [bidder, lots, price] = contentOf(auction, bid)
    const groups = Array.from(groupsOf(auction, bid), (group) => fold(textAt(auction.groups, group)))
    // Files of the first format do not record which ids were stated.
    const id = statedId ? textAt(statedId, bid) : bidId(auction, bid).replace(PLACE, '')
    // A split package takes all of its lots, however many units they have now.
    const asked = JSON.stringify(auction.split ? lots.map(([name]) => [name, 1]) : lots)
    const limits = auction.split ? `${auction.split.least[bid]}-${auction.split.most[bid]}` : ''
    return { bid, id: fold(id), bidder, lots: asked, price, groups: groups.sort().join('\0'), limits }
  })
}

/** The old and the new bids that agree in these traits, where there are both. */
function classes(olds: Traits[], news: Traits[], traits: Trait[]): { olds: Traits[]; news: Traits[] }[] {
  const byKey = new Map<string, { olds: Traits[]; news: Traits[] }>()
  const keyOf = (bid: Traits): string => traits.map((trait) => bid[trait]).join('\n')
  for (const old of olds) {
    const found = byKey.get(keyOf(old)) ?? { olds: [], news: [] }
    byKey.set(keyOf(old), found)
    found.olds.push(old)
  }
  for (const bid of news) byKey.get(keyOf(bid))?.news.push(bid)
  return [...byKey.values()].filter((found) => found.news.length > 0)
}

export function matchBids(before: Auction, after: Auction): Matching {
  const [olds, news] = [traitsOf(before), traitsOf(after)]
  const successor = new Int32Array(olds.length).fill(-1)
  const isDoubtful = new Uint8Array(olds.length)
  const isTaken = new Uint8Array(news.length)
  const openOlds = (some = olds): Traits[] => some.filter(({ bid }) => successor[bid] < 0)
  const openNews = (some = news): Traits[] => some.filter(({ bid }) => !isTaken[bid])
  const withIds = (some: Traits[]): Traits[] => some.filter(({ id }) => id !== '')
  const pair = (found: { olds: Traits[]; news: Traits[] }, isSure: boolean): void => {
    for (const [at, old] of found.olds.entries()) {
      const next = found.news.at(at)
      const isRenamed = next !== undefined && old.id !== '' && next.id !== '' && old.id !== next.id
      if (!isSure || isRenamed) isDoubtful[old.bid] = 1
      if (!next) continue
      successor[old.bid] = next.bid
      isTaken[next.bid] = 1
    }
  }
  const isUnique = (found: { olds: Traits[]; news: Traits[] }): boolean =>
    found.olds.length === 1 && found.news.length === 1

  for (const found of classes(withIds(olds), withIds(news), ['bidder', 'id', 'lots']))
    if (isUnique(found)) pair(found, true)
  // An id on other lots is an amended bid, unless the old lots are still bid on: then the rows were renumbered.
  const stillBid = new Set(classes(openOlds(), openNews(), ['bidder', 'lots']).flatMap((found) => found.olds))
  for (const found of classes(withIds(openOlds()), withIds(openNews()), ['bidder', 'id']))
    if (isUnique(found) && !stillBid.has(found.olds[0])) pair(found, true)

  if (before.split && after.split)
    for (const found of classes(openOlds(), openNews(), ['bidder', 'lots', 'groups', 'limits']))
      if (isUnique(found)) pair(found, true)
  for (const rivals of classes(openOlds(), openNews(), ['bidder', 'lots', 'groups'])) {
    for (const same of classes(rivals.olds, rivals.news, ['price']))
      pair(same, same.olds.length === same.news.length)
    const repriced = { olds: openOlds(rivals.olds), news: openNews(rivals.news) }
    if (repriced.olds.length === 0 || repriced.news.length === 0) continue
    // Once one of several has a new price, an unchanged price may be another's new one.
    for (const { bid } of isUnique(rivals) ? [] : rivals.olds) isDoubtful[bid] = 1
    pair(repriced, isUnique(rivals))
  }
  for (const found of classes(openOlds(), openNews(), ['bidder', 'lots', 'price']))
    pair(found, isUnique(found))
  for (const found of classes(openOlds(), openNews(), ['bidder', 'lots'])) pair(found, false)
  for (const found of classes(withIds(openOlds()), withIds(openNews()), ['id'])) pair(found, false)
  return { successor, isDoubtful }
}
