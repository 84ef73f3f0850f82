import { bidCount, bidderOf, bidId, lotCount, lotName, reserveOf } from '../../auction/auction'
import { plainMoney } from '../../auction/money'
import { Refusal } from '../../auction/refusal'
import { indicesWhere } from '../../common/indices'
import { itemsOf } from '../../sets/family'
import { rowCount } from '../../solver/problem/model'
import { activityOf, isFeasible } from '../../solver/problem/solution'
import { bidSets, type Model } from '../model'
import { comment } from './listing'

/** A reserve becomes a bid on its lot. A required bid stays, and whatever overlaps it goes. */
export function modelCats(model: Model): string {
  const { auction, problem, sign } = model
  const { lower, upper, rowUpper, resourceCount } = problem
  const hasOnlyLots = rowCount(problem) === resourceCount && rowUpper.every((units) => units <= 1)
  const isPlain = model.isAtFaceValue && !auction.split
  if (sign < 0 || !isPlain || !hasOnlyLots || !isFeasible(problem, lower))
    throw new Refusal(
      'CATS holds only a sale of single lots with no counting rules or adjustments, and no rules that conflict. Export LP or MPS instead.'
    )
  const goods = lotCount(auction)
  const sets = bidSets(model)
  const taken = activityOf(problem, lower)
  const isFree = (item: number): boolean => taken[item] < rowUpper[item]
  const bids = Array.from(
    indicesWhere(
      bidCount(auction),
      (bid) => lower[bid] > 0 || (upper[bid] > 0 && itemsOf(sets, bid).every(isFree))
    ),
    (bid) => ({
      what: `bid ${comment(bidId(auction, bid))} of ${comment(bidderOf(auction, bid))}`,
      price: auction.bids.price[bid],
      items: [...itemsOf(sets, bid)]
    })
  )
  for (let lot = 0; lot < goods; lot++) {
    const price = reserveOf(auction, lot)
    if (price && isFree(lot)) bids.push({ what: 'a reserve', price, items: [lot] })
  }
  return [
    '% Written by Lotwise.',
    ...Array.from({ length: goods }, (_, lot) => `% good ${lot}: ${comment(lotName(auction, lot))}`),
    ...bids.map(({ what }, at) => `% ${at}: ${what}`),
    `goods ${goods}\nbids ${bids.length}\ndummy ${resourceCount - goods}\n`,
    ...bids.map(({ price, items }, at) =>
      [at, plainMoney(price, auction.decimals), ...items, '#'].join('\t')
    ),
    ''
  ].join('\n')
}
