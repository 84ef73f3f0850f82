/** Winning bidders, and their payments in "cents": the auction's smallest unit, or a hundredth if that is finer. */
import type { Winning } from '../../auction/auction'
import { recount } from '../../auction/checker/recount'
import { plainMoney } from '../../auction/money'
import type { Payment } from '../award'
import type { Model } from '../../model/model'

/** Amounts are in the auction's smallest unit. */
export interface Winner {
  bidder: number
  /** Its winning prices, less the discounts that it offered. */
  price: number
  /** Under VCG. */
  discount: number
  flag?: string
}

export function winnersOf({ auction, terms }: Model, winning: Winning): Winner[] {
  const { netOf } = recount(auction, { ...terms, rules: [] }, winning)
  return Array.from(netOf, ([bidder, net]) => ({ bidder, price: Number(net), discount: 0 }))
}

export function centsPerUnit({ auction }: Model): number {
  return 10 ** Math.max(0, 2 - auction.decimals)
}

/** `raises` are the cents by which each winner's discount is cut. */
export function paymentsOf(
  model: Model,
  winners: readonly Winner[],
  raises: readonly number[] = []
): Payment[] {
  const decimals = Math.max(2, model.auction.decimals)
  const [sign, scale] = [BigInt(model.sign), BigInt(centsPerUnit(model))]
  return winners.map(({ bidder, price, discount, flag }, at) => {
    const amount = (BigInt(price) - sign * BigInt(discount)) * scale + sign * BigInt(raises.at(at) ?? 0)
    return { bidder, amount: plainMoney(amount, decimals, decimals), ...(flag && { flag }) }
  })
}
