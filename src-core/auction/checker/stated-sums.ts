/** Holds the discounts, adjustments and baseline that a result states against its winners. */
import type { Auction } from '../auction'
import type { Terms } from '../terms'
import { amountOf, nameKey, positionOf, readSigned, showAmount } from './reading'
import { recountSaving } from './recount'
import type { Result } from './result'
import type { Counted } from './stated-award'
import type { Verdict } from './verdict'

export function checkSums(
  auction: Auction,
  terms: Terms,
  counted: Counted,
  result: Result
): Partial<Verdict> {
  const faults: string[] = []
  const checked: string[] = []
  const adjustments = amountOf(auction, counted.adjustments)
  if ((result.adjustments ?? 0n) !== adjustments)
    faults.push(
      `The adjustments are ${showAmount(adjustments)}, not ${showAmount(result.adjustments ?? 0n)}.`
    )
  if (terms.rules.some(({ type }) => type === 'adjust'))
    checked.push('The adjustments follow from the winners.')
  if (earnedKeys(auction, counted).join() !== statedKeys(auction, result).join())
    faults.push('The discounts are not those that the winners earn.')
  if (auction.discounts) checked.push('The discounts are those that the winners earn.')
  if (!result.baseline) return { faults, checked }

  const own = recountSaving(auction, terms, counted)
  if (!own || nameKey(own.column) !== nameKey(result.baseline.column))
    return { faults, checked, notChecked: ['The saving: name its column with --baseline.'] }
  if (readSigned(own.total) !== result.baseline.total || readSigned(own.saving) !== result.baseline.saving)
    faults.push(`The baseline is ${own.total} and the saving ${own.saving}, and the result states others.`)
  return { faults, checked: [...checked, 'The saving against the baseline follows from the winners.'] }
}

function earnedKeys(auction: Auction, { discounts }: Counted): string[] {
  const offers = auction.discounts ?? []
  const keys = discounts.map(({ offer, tier, amount }) => {
    const { bidder, lots, measure, tiers } = offers[offer]
    const from = readSigned(tiers[tier].from)
    return [bidder, [...lots].sort(), nameKey(measure), from, amountOf(auction, amount)].join(' ')
  })
  return keys.sort()
}

function statedKeys({ bidders, lots: { name } }: Auction, { discounts = [] }: Result): string[] {
  const keys = discounts.map(({ bidder, lots, measure, from, amount }) => {
    const positions = lots.map((lot) => positionOf(name, lot))
    return [positionOf(bidders, bidder), positions.sort(), nameKey(measure), from, amount].join(' ')
  })
  return keys.sort()
}
