/** What can be said of a result's payments without solving. */
import type { Auction } from '../auction'
import type { Direction } from '../terms'
import { amountOf, askedBy, positionOf, showAmount } from './reading'
import type { Result } from './result'
import type { Counted } from './stated-award'
import type { Verdict } from './verdict'

export function checkPayments(
  auction: Auction,
  direction: Direction,
  counted: Counted,
  { payments, settings, status, whyNoPayments }: Result
): Partial<Verdict> {
  const pricing = settings?.pricing
  if (payments === undefined && pricing === undefined)
    return { notChecked: ['Payments: the result has none.'] }
  if (!payments)
    return pricing !== 'bid' && whyNoPayments
      ? { notChecked: [`Payments: the result withholds them. It says: ${whyNoPayments}`] }
      : { faults: ['The payments are missing, with no good reason given.'] }

  const faults: string[] = []
  if (pricing !== undefined && pricing !== 'bid' && status !== 'optimal')
    faults.push('VCG and core payments need an award that is proved best.')
  const ranges = paymentRanges(auction, direction, counted)
  const payers = payments.map(({ bidder }) => positionOf(auction.bidders, bidder))
  if (payers.length !== ranges.size || ![...ranges.keys()].every((bidder) => payers.includes(bidder)))
    faults.push('The payments are not one for each winning bidder.')
  for (const [at, { bidder, amount }] of payments.entries()) {
    const range = ranges.get(payers[at] ?? -1)
    if (!range) continue
    const sign = direction === 'sell' ? 1n : -1n
    const discount = sign * (amountOf(auction, range.price) - amount)
    const most = pricing === 'bid' ? 0n : range.mostDiscount
    if (discount < 0n || (most !== undefined && discount > amountOf(auction, most)))
      faults.push(`The payment of ${bidder}, ${showAmount(amount)}, does not fit its winning prices.`)
  }
  if (pricing === 'bid')
    return { faults, checked: ['Each payment is the sum of its winning prices, less any discounts.'] }
  return {
    faults,
    checked: ['No payment is worse for its winner than its own prices, or past any reserves of its lots.'],
    notChecked: ['The VCG or core amounts, which could be far off: they take a solver.']
  }
}

interface Range {
  price: bigint
  /** A supplier of a lot that has no reserve may be paid any amount. */
  mostDiscount?: bigint
}

function paymentRanges(
  auction: Auction,
  direction: Direction,
  { winners, times, netOf }: Counted
): Map<number, Range> {
  const sums = new Map<number, { reserves: bigint; isOpen: boolean }>()
  for (const [at, bid] of winners.entries()) {
    const sum = sums.get(auction.bids.bidder[bid]) ?? { reserves: 0n, isOpen: false }
    sums.set(auction.bids.bidder[bid], sum)
    for (const { lot, units } of askedBy(auction, bid)) {
      const reserve = auction.lots.reserve[lot]
      if (reserve >= 0) sum.reserves += BigInt(reserve) * BigInt(units * times[at])
      else sum.isOpen = direction === 'buy'
    }
  }
  return new Map(
    [...sums].map(([bidder, { reserves, isOpen }]) => {
      const price = netOf.get(bidder) ?? 0n
      const room = direction === 'sell' ? price - reserves : reserves - price
      const mostDiscount = room > 0n ? room : 0n
      return [bidder, isOpen ? { price } : { price, mostDiscount }]
    })
  )
}
