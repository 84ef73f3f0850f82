/** A notice for each bidder. It holds that bidder's own results, and no name, price or total from anyone else. */
import { bidderName } from '../auction/auction'
import { fold } from '../auction/names'
import { counted } from '../auction/words'
import { isProvisional } from '../award/award'
import { bidColumnsOf, tableOf } from './bid-table'
import type { ReportInput } from './input'
import { safeFileName } from './file-name'
import type { Report } from './report'
import { PRICING_NAMES } from './wording'

export function noticesOf({
  title,
  auction,
  terms,
  award
}: ReportInput): { fileName: string; report: Report }[] {
  const bidsOf = Array.from(auction.bidders.ends, (): number[] => [])
  auction.bids.bidder.forEach((bidder, bid) => bidsOf[bidder].push(bid))
  const winners = new Set(award.winners)
  const payments = new Map(award.payments?.map(({ bidder, amount }) => [bidder, amount]))
  const columns = bidColumnsOf(auction).filter(({ name }) => name !== 'Bidder')
  const taken = new Set<string>()
  return bidsOf.map((bids, bidder) => {
    const name = bidderName(auction, bidder)
    const won = bids.filter((bid) => winners.has(bid))
    const payment = payments.get(bidder)
    const section = (heading: string, some: number[]): Report['sections'] =>
      some.length === 0
        ? []
        : [
            {
              title: heading,
              ...tableOf(columns, some)
            }
          ]
    const report: Report = {
      title,
      subtitle: `Notice to ${name}`,
      headline:
        won.length > 0
          ? `You have ${isProvisional(award) ? 'provisionally ' : ''}won ${won.length} of your ${counted(bids.length, 'bid')}.`
          : `Your ${bids.length > 1 ? 'bids have' : 'bid has'} not won.`,
      coinage: auction,
      facts:
        payment === undefined
          ? []
          : [
              [terms.direction === 'sell' ? 'You pay' : 'You are paid', payment, 'money'],
              ['Pricing', PRICING_NAMES[terms.pricing], 'text']
            ],
      statements: [
        isProvisional(award)
          ? 'This result is provisional, and may still change.'
          : 'The award is the best combination of all the bids under the terms of the auction.',
        ...(won.length > 0 && payment === undefined ? ['Your payment has not been settled yet.'] : [])
      ],
      charts: [],
      sections: [
        ...section('Your winning bids', won),
        ...section(
          'Your bids that did not win',
          bids.filter((bid) => !winners.has(bid))
        )
      ]
    }
    let fileName = safeFileName(name)
    for (let copy = 2; taken.has(fold(fileName)); copy++) fileName = `${safeFileName(name)} (${copy})`
    taken.add(fold(fileName))
    return { fileName, report }
  })
}
