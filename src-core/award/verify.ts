/** Recounts a published result against the bids and the rules, without the solver. */
import * as z from 'zod'
import { bidderOf, lotName, sharesOf, type Auction } from '../auction/auction'
import { recount } from '../auction/checker'
import { atScale, plainDecimal } from '../auction/decimal'
import { plainMoney } from '../auction/money'
import { fold } from '../auction/names'
import { Refusal } from '../auction/refusal'
import { findName } from '../auction/rules'
import type { Terms } from '../auction/terms'
import { parseJson } from '../auction/terms-schema'
import { STATUSES } from './award'

const amount = z.union([z.string(), z.number().transform(String)])
const resultSchema = z.object({
  status: z.enum(STATUSES),
  total: amount.nullish(),
  objective: amount.nullish(),
  bound: amount.nullish(),
  winners: z.array(z.object({ bid: amount, bidder: z.string(), lots: z.array(z.string()), price: amount })),
  unawarded: z.array(z.string()).optional(),
  payments: z.array(z.object({ bidder: z.string(), amount })).nullish(),
  settings: z.object({ pricing: z.string().optional() }).optional()
})

export interface Verdict {
  faults: string[]
  checked: string[]
  notChecked: string[]
}

export function verifyResult(auction: Auction, terms: Terms, file: string, text: string): Verdict {
  const parsed = resultSchema.safeParse(parseJson(file, text))
  if (!parsed.success)
    throw new Refusal(
      `${file} is not a result of lotwise solve --json: its "${parsed.error.issues[0].path.join('.')}" is missing or wrong.`
    )
  const result = parsed.data
  if (result.status === 'infeasible' || result.status === 'unknown') {
    const isWrong = result.status === 'infeasible' && recount(auction, terms, []).faults.length === 0
    return {
      faults: [
        ...(isWrong ? ['The result says that no award obeys the rules, but awarding nothing does.'] : []),
        ...(result.winners.length > 0 ? [`The status is ${result.status}, but there are winners.`] : [])
      ],
      checked: ['The result names no winners, and awarding nothing would break a rule.'],
      notChecked: ['That no award at all obeys the rules: this takes a solver.']
    }
  }

  // Compared at a scale finer than any that is read, so that no rounding can hide a difference.
  const FINE = 200
  const fine = (units: bigint | number): bigint => BigInt(units) * 10n ** BigInt(FINE - auction.decimals)
  const read = (stated: string): bigint => atScale(plainDecimal(stated) ?? { digits: -1n, scale: 0 }, FINE)
  const same = (a: readonly string[], b: readonly string[]): boolean =>
    JSON.stringify(a.map(fold).sort()) === JSON.stringify(b.map(fold).sort())
  const faults: string[] = []
  const owed = new Map<string, bigint>()
  const winners = result.winners.flatMap((stated) => {
    const bid = findName(auction.bids.id, stated.bid)
    if (bid === undefined) {
      faults.push(`There is no bid ${stated.bid}.`)
      return []
    }
    const [bidder, price] = [bidderOf(auction, bid), auction.bids.price[bid]]
    const lots = sharesOf(auction, bid).flatMap(({ lot, units }) =>
      new Array<string>(units).fill(lotName(auction, lot))
    )
    if (fold(stated.bidder) !== fold(bidder))
      faults.push(`Bid ${stated.bid} is from ${bidder}, not ${stated.bidder}.`)
    if (!same(stated.lots, lots))
      faults.push(`Bid ${stated.bid} is for ${lots.join('; ')}, not ${stated.lots.join('; ')}.`)
    if (read(stated.price) !== fine(price))
      faults.push(
        `Bid ${stated.bid} has the price ${plainMoney(price, auction.decimals)}, not ${stated.price}.`
      )
    owed.set(fold(bidder), (owed.get(fold(bidder)) ?? 0n) + fine(price))
    return bid
  })
  const counted = recount(auction, terms, winners)
  faults.push(...counted.faults)
  for (const field of ['total', 'objective'] as const)
    if (read(result[field] ?? '') !== fine(counted[field]))
      faults.push(
        `The ${field} is ${plainMoney(counted[field], auction.decimals)}, not ${result[field] ?? 'missing'}.`
      )
  const left = counted.left.flatMap((units, lot) =>
    new Array<string>(Math.max(units, 0)).fill(lotName(auction, lot))
  )
  if (result.unawarded && !same(result.unawarded, left))
    faults.push('The list of unawarded lots is not what the winners leave.')

  const sign = terms.direction === 'sell' ? 1n : -1n
  const margin = sign * (read(result.bound ?? result.objective ?? '') - fine(counted.objective))
  if (margin < 0n) faults.push('The award beats its own bound.')
  if (margin > 0n && result.status === 'optimal')
    faults.push('The status is optimal, but the bound is not the objective.')
  if (
    result.payments &&
    !same(
      result.payments.map(({ bidder }) => bidder),
      [...owed.keys()]
    )
  )
    faults.push('The payments are not one for each winning bidder.')
  const isPayAsBid = result.settings?.pricing === 'bid'
  for (const { bidder, amount: stated } of result.payments ?? []) {
    const excess = sign * (read(stated) - (owed.get(fold(bidder)) ?? read(stated)))
    if (read(stated) < 0n || excess > 0n || (isPayAsBid && excess !== 0n))
      faults.push(`The payment of ${bidder}, ${stated}, does not fit its winning prices.`)
  }
  return {
    faults,
    checked: [
      'Each winning bid is in the bids, with that bidder, those lots and that price.',
      'No lot is awarded beyond its quantity, and every group and rule is obeyed.',
      'The total, the objective and the unawarded lots follow from the winners.',
      isPayAsBid
        ? 'Each winner pays its winning prices.'
        : 'No payment is worse for a winner than its own prices.'
    ],
    notChecked: [
      'That no better award exists, or that the bound holds: this takes a solver. lotwise export writes the model for one.',
      `How ties were broken${isPayAsBid ? '' : ', and the VCG or core amounts'}.`
    ]
  }
}
