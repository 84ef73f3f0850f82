import { bidId, canFit, groupsOf, isSplitBid, sharesOf, type Auction, type Winning } from '../auction/auction'
import { recount } from '../auction/checker/recount'
import { ruleSentence } from '../auction/rule-sentence'
import { listed } from '../auction/words'
import type { Model } from '../model/model'

export interface Obstacles {
  /** Winning bids that hold what the bid asks for, or that it may not win beside. */
  blockers: number[]
  /** Rules that it would break in their place. */
  rules: number[]
  /** The same, in sentences. */
  reason: string
}

/** Returns a function that says what stands in the way of a losing bid. */
export function obstaclesTo(
  { auction, terms, reserved, cover, sign }: Model,
  award: Winning
): (bid: number) => Obstacles {
  const { winners, times } = award
  const { left } = recount(auction, terms, award)
  const holders = new Map<string, number[]>()
  const claims = (bid: number): string[] => {
    const own = `bidder ${auction.bids.bidder[bid]}`
    const breaks = isSplitBid(auction, bid) ? [`${own} on ${sharesOf(auction, bid)[0].lot}`] : []
    return terms.bids === 'xor'
      ? [own]
      : [...breaks, ...Array.from(groupsOf(auction, bid), (group) => `group ${group}`)]
  }
  /** The award with a bid in place of its blockers, as often as there is then room for. */
  const instead = (bid: number, blockers: number[]): Winning => {
    const kept = [...winners.keys()].filter((at) => !blockers.includes(winners[at]))
    const changed = Int32Array.from([...kept.map((at) => winners[at]), bid])
    if (!times || !auction.split) return { winners: changed }
    const stay = { winners: changed.subarray(0, -1), times: kept.map((at) => times[at]) }
    const room = recount(auction, { ...terms, rules: [] }, stay).left[sharesOf(auction, bid)[0].lot]
    return {
      winners: changed,
      times: Int32Array.from([...stay.times, Math.min(room, auction.split.most[bid])])
    }
  }
  for (const winner of winners)
    for (const key of [...sharesOf(auction, winner).map(({ lot }) => `lot ${lot}`), ...claims(winner)]) {
      const own = holders.get(key) ?? []
      own.push(winner)
      holders.set(key, own)
    }
  const holding = (keys: string[]): number[] =>
    [...new Set(keys.flatMap((key) => holders.get(key) ?? []))].sort((a, b) => a - b)

  return (bid) => {
    if (!canFit(auction, bid))
      return { blockers: [], rules: [], reason: 'It asks for more of a lot than there is.' }
    const least = auction.split?.least[bid] ?? 1
    const rivals = holding(
      sharesOf(auction, bid).flatMap(({ lot, units }) => (least * units > left[lot] ? `lot ${lot}` : []))
    )
    const own = holding(claims(bid)).filter((winner) => !rivals.includes(winner))
    const blockers = [...rivals, ...own]
    const rules = terms.rules.length > 0 ? recount(auction, terms, instead(bid, blockers)).broken : []
    const missesReserve =
      sign * (auction.bids.price[bid] - reserved[bid]) < 0 && (sign > 0 || cover[bid] === 0)
    const reasons = [
      rivals.length > 0 && `Lots that it asks for went to ${named(auction, rivals)}.`,
      own.length > 0 && `The bidder won ${named(auction, own)} instead, and may not win both.`,
      missesReserve && `Its price is ${sign > 0 ? 'below' : 'above'} the reserves of its lots.`,
      ...rules.map((at) => `It would break rule ${at + 1}: ${ruleSentence(terms.rules[at])}`)
    ]
    return { blockers, rules, reason: reasons.filter(Boolean).join(' ') }
  }
}

function named(auction: Auction, bids: number[]): string {
  return `${bids.length > 1 ? 'bids' : 'bid'} ${listed(
    bids.map((bid) => bidId(auction, bid)),
    6
  )}`
}
