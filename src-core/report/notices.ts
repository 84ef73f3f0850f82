/**
 * A notice for each bidder. It holds that bidder's own results, and no name, price or total from anyone else. Nor
 * does it hold attributes, adjustments or the baseline, which are the auctioneer's own.
 */
import { bidderName } from '../auction/auction'
import { plainMoney } from '../auction/money'
import { fold } from '../auction/names'
import { counted } from '../auction/words'
import { isProvisional } from '../award/award'
import { bidColumnsOf, tableOf } from './bid-table'
import { totalsByBidder, type BidderTotal } from './figures'
import type { Decided, ReportInput } from './input'
import { safeFileName } from './file-name'
import type { Report } from './report'
import { discountsEarned, earnedSection, type EarnedDiscount } from './sourcing-figures'
import { PRICING_NAMES } from './wording'

export function noticesOf(input: ReportInput): { fileName: string; report: Report }[] {
  const { title, auction, award } = input
  const bidsOf = Array.from(auction.bidders.ends, (): number[] => [])
  auction.bids.bidder.forEach((bidder, bid) => bidsOf[bidder].push(bid))
  const earnedBy = Array.from(bidsOf, (): EarnedDiscount[] => [])
  for (const earned of discountsEarned(input)) earnedBy[earned.offer.bidder].push(earned)
  const winners = new Set(award.winners)
  const totals = new Map(totalsByBidder(input).map((total) => [total.bidder, total]))
  const [wonColumns, lostColumns] = [bidColumnsOf(auction, award), bidColumnsOf(auction)].map((columns) =>
    columns.filter(({ name }) => name !== 'Bidder')
  )
  const taken = new Set<string>()
  return bidsOf.map((bids, bidder) => {
    const name = bidderName(auction, bidder)
    const won = bids.filter((bid) => winners.has(bid))
    const lost = bids.filter((bid) => !winners.has(bid))
    const total = totals.get(bidder)
    const sections = [
      { title: 'Your winning bids', ...tableOf(wonColumns, won) },
      {
        ...earnedSection(auction, earnedBy[bidder]),
        title: 'Your discounts',
        note: 'Each comes off your winning prices on those lots.'
      },
      { title: 'Your bids that did not win', ...tableOf(lostColumns, lost) }
    ]
    const report: Report = {
      title,
      subtitle: `Notice to ${name}`,
      headline:
        won.length > 0
          ? `You have ${isProvisional(award) ? 'provisionally ' : ''}won ${won.length} of your ${counted(bids.length, 'bid')}.`
          : `Your ${bids.length > 1 ? 'bids have' : 'bid has'} not won.`,
      coinage: auction,
      facts: total ? factsOf(input, total) : [],
      statements: [
        isProvisional(award)
          ? 'This result is provisional, and may still change.'
          : 'The award is the best combination of all the bids under the terms of the auction.',
        ...(total && !total.payment ? ['Your payment has not been settled yet.'] : [])
      ],
      charts: [],
      sections: sections.filter(({ rows }) => rows.length > 0)
    }
    let fileName = safeFileName(name)
    for (let copy = 2; taken.has(fold(fileName)); copy++) fileName = `${safeFileName(name)} (${copy})`
    taken.add(fold(fileName))
    return { fileName, report }
  })
}

function factsOf({ auction, terms }: Decided, { price, discount, payment }: BidderTotal): Report['facts'] {
  const facts: Report['facts'] = []
  if (discount > 0)
    facts.push(
      ['Your winning prices', plainMoney(price, auction.decimals), 'money'],
      ['Less your discounts', plainMoney(discount, auction.decimals), 'money']
    )
  if (payment)
    facts.push(
      [terms.direction === 'sell' ? 'You pay' : 'You are paid', payment.amount, 'money'],
      ['Pricing', PRICING_NAMES[terms.pricing], 'text']
    )
  return facts
}
