/**
 * Discounts. Each tier has a derived 0-1 column, which is 1 once the bidder's measure reaches it.
 *
 * Under percentages each bid is priced at the highest tier, and a derived column for each tier charges back what that
 * tier adds, unless it is reached. So the bids' own costs are a bound before any row has a price. Under fixed amounts,
 * one derived column is the discount: no more than the tiers reached give, nor than the amount that it comes off.
 */
import { bidderName, type DiscountOffer } from '../../auction/auction'
import { atScale, decimal, multiply, percentage, signedDecimal, type Decimal } from '../../auction/decimal'
import { Refusal } from '../../auction/refusal'
import { bindMeasure } from '../../auction/rules'
import { Finder } from '../../auction/selection'
import { GREATEST, LEAST } from '../../solver/problem/model'
import type { Draft } from '../draft'
import type { Measured } from '../measures'
import { highestOf, negated, plus, reduced, rowOf, sumOf, type Sum } from '../sums'
import type { Site } from '../term'
import { commonDivisor, unitsReaching } from '../whole-numbers'

const ZERO = decimal(0n, 0)

interface Tier {
  readonly name: string
  readonly isReached: number
  readonly discount: string
}

export function addDiscount({ draft }: Site, offer: DiscountOffer, name: string): void {
  const { auction, measurer } = draft
  const lots = offer.lots.length > 0 ? Int32Array.from(offer.lots) : undefined
  const isOn = new Set(offer.lots)
  const { lot, lotStart } = auction.bids
  const bids = measurer
    .bidsOf(offer.bidder)
    .filter((bid) => !lots || lot.subarray(lotStart[bid], lotStart[bid + 1]).some((own) => isOn.has(own)))
  const finder = new Finder(auction)
  const measure = measurer.measure(bindMeasure(finder, offer.measure), bids, lots)
  if (finder.faults.length > 0)
    throw new Refusal(`A discount of ${bidderName(auction, offer.bidder)}: ${finder.faults[0]}`)
  const tiers = addTiers(draft, offer, measure, name)
  const amount = measurer.measure({ kind: 'amount' }, bids, lots)
  if (tiers.length === 0) return
  if (offer.isPercent) addPercentages(draft, tiers, amount)
  else addAmounts(draft, tiers, amount, name)
}

/** Those that some award might reach. */
function addTiers(
  draft: Draft,
  { bidder, tiers }: DiscountOffer,
  measure: Measured,
  offerName: string
): Tier[] {
  const highest = draft.measurer.greatest(measure)
  return tiers.flatMap(({ from, discount }, at) => {
    const least = unitsReaching(signedDecimal(from) ?? ZERO, measure.unit)
    if (least > highest) return []
    const name = `${offerName}_tier${at + 1}`
    const { sum, most } = reduced(draft, name, negated(sumOf(measure)), -least)
    const isReached = draft.addColumn({
      name,
      meaning: (quote) => `${quote(bidderName(draft.auction, bidder))} reaches ${from}`,
      upper: 1,
      follows: GREATEST
    })
    const shortfall = highestOf(draft, sum) - most
    draft.rows.push({
      ...rowOf(`${name}_from`, plus(sum, isReached, shortfall), most + shortfall),
      defines: isReached
    })
    return { name, isReached, discount }
  })
}

/** For each bid, `rate` of its amount, in the auction's smallest unit. */
function portions(draft: Draft, { amounts, unit }: Measured, rate: Decimal): bigint[] {
  const each = multiply(unit, rate)
  return amounts.map((amount) =>
    atScale({ digits: amount * each.digits, scale: each.scale }, draft.auction.decimals)
  )
}

function addPercentages(draft: Draft, tiers: readonly Tier[], amount: Measured): void {
  const { bids } = amount
  let given = amount.amounts.map(() => 0n)
  for (const { name, isReached, discount } of tiers) {
    const now = portions(draft, amount, percentage(discount) ?? ZERO)
    const steps = now.map((own, at) => own - given[at])
    given = now
    const unit = commonDivisor(steps)
    const step = { bids, amounts: steps.map((own) => own / unit) }
    const highest = draft.measurer.greatest(step)
    if (highest === 0n) continue
    const meaning = (): string => `what ${name} would give, while it is not reached`
    const forgone = draft.addColumn({
      name: `${name}_forgone`,
      meaning,
      upper: Number(highest),
      follows: LEAST
    })
    const sum = plus(plus(sumOf(step), isReached, -highest), forgone, -1n)
    draft.rows.push({ ...rowOf(`${name}_charge`, sum, 0n), defines: forgone })
    draft.addToObjective(forgone, Number(unit))
  }
  for (const [at, bid] of bids.entries()) draft.addToObjective(bid, -Number(given[at]))
}

function addAmounts(draft: Draft, tiers: readonly Tier[], amount: Measured, name: string): void {
  const prices = portions(draft, amount, decimal(1n, 0))
  const highest = draft.measurer.greatest({ bids: amount.bids, amounts: prices })
  const levels = tiers
    .map(({ discount }) => atScale(signedDecimal(discount) ?? ZERO, draft.auction.decimals))
    .map((level) => (level < highest ? level : highest))
  const steps = levels.map((level, at) => level - (levels[at - 1] ?? 0n))
  const top = levels[levels.length - 1]
  // A tier is reached only with some bid, and then each is enough.
  if (prices.every((price) => price >= top)) {
    for (const [at, { isReached }] of tiers.entries()) draft.addToObjective(isReached, -Number(steps[at]))
    return
  }
  // A price counts only up to the whole discount.
  const counted = prices.map((price) => (price < top ? price : top))
  const unit = commonDivisor([...steps, ...counted])
  const given = draft.addColumn({
    name,
    meaning: () => `${name}, as earned`,
    upper: Number(top / unit),
    follows: GREATEST
  })
  const addCeiling = (suffix: string, { columns, amounts }: Sum): void => {
    const sum = plus({ columns, amounts: amounts.map((own) => -own / unit) }, given, 1n)
    draft.rows.push({ ...rowOf(`${name}_${suffix}`, sum, 0n), defines: given })
  }
  addCeiling('tiers', { columns: Int32Array.from(tiers, ({ isReached }) => isReached), amounts: steps })
  addCeiling('amount', { columns: amount.bids, amounts: counted })
  draft.addToObjective(given, -Number(unit))
}
