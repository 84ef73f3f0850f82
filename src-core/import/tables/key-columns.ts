/** Picks the one column, if any, that holds each of the things that a table is made of. */
import { readCount } from '../cells/numbers'
import type { Role } from '../request'
import type { Profile } from './profile'

export type KeyRole = Exclude<Role, 'one-lot' | 'one-bidder' | 'ignored'>

/** For each role, its candidates from the likeliest down, with how plainly each header names it. */
export type Candidates = Record<KeyRole, { profile: Profile; rank: number }[]>

/** The rank of a header that names its role in plain words and nothing else. */
export const PLAIN = 3

export function findCandidates(profiles: readonly Profile[], wantsRate: boolean): Candidates {
  const named = (role: KeyRole, fits: (profile: Profile) => boolean): Candidates[KeyRole] =>
    profiles
      .filter((profile) => profile.column.heading.meaning === role && fits(profile))
      .map((profile) => ({ profile, rank: rankOf(profile) }))
      .sort((a, b) => b.rank - a.rank)
  const isExact = ({ column }: Profile): boolean => column.heading.isExact
  const isVague = ({ column }: Profile): boolean => !column.heading.isExact && !column.heading.isNumbered
  const namesLots = (profile: Profile): boolean =>
    isExact(profile)
      ? !(profile.hasCross && profile.isYesOrNo && profiles.length > 3 && isAmongTicks(profile))
      : isVague(profile) && !profile.isMostlyTicks
  const isAmongTicks = (profile: Profile): boolean =>
    profiles.some(
      (other) => other !== profile && !other.column.heading.isExact && other.hasCross && other.isYesOrNo
    )

  const price = named('price', (profile) => profile.hasAmounts)
  const hasPlainPrice = price.some(({ rank }) => rank === PLAIN)
  const bid = named('bid', isExact)
  const offers = bid.filter(({ profile }) => profile.column.heading.isOffer)
  for (const offer of offers) {
    const { isMostlyAmounts, hasAmounts, hasCurrency, isCounter } = offer.profile
    const isOnlyAmounts = price.length === 0 && offers.length === 1 && hasAmounts
    if (!(isOnlyAmounts || (isMostlyAmounts && (hasPlainPrice ? hasCurrency : !isCounter)))) continue
    price.push(offer)
    bid.splice(bid.indexOf(offer), 1)
  }
  if (price.length === 0) price.push(...named('price', isExact))
  for (const one of price) if (Boolean(one.profile.column.heading.isRate) === wantsRate) one.rank += 0.5

  return {
    bid,
    bidder: named(
      'bidder',
      (profile) =>
        isExact(profile) || (isVague(profile) && !profile.isMostlyAmounts && !profile.isMostlyTicks)
    ),
    lots: named('lots', namesLots),
    bundle: named('bundle', namesLots),
    price: price.sort((a, b) => b.rank - a.rank),
    quantity: named(
      'quantity',
      (profile) => isExact(profile) && profile.cells.some((cell) => readCount(cell) !== undefined)
    ),
    group: named('group', isExact),
    reserve: named(
      'reserve',
      (profile) => isExact(profile) || /reserv|mindest|minim/i.test(profile.column.name)
    )
  }
}

function rankOf({ column: { heading }, cells }: Profile): number {
  return (heading.isWeak ? 0 : 2) + Number(heading.isExact) - (cells.length === 0 ? 0.25 : 0)
}
