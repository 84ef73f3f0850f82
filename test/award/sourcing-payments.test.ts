import { expect, test } from 'vitest'
import { priceDecimals } from '../../src-core/auction/money'
import { runJob } from '../../src-core/jobs/dispatch'
import { forAll, platform } from '../support/core'
import { sourcingAuctions } from '../support/sourcing-auctions'
import {
  allAwards,
  keyOf,
  mostInCore,
  paymentsOf,
  signOf,
  tiedForBest
} from '../support/sourcing-brute-force'
import { decimal, exact, ONE, total } from '../support/sourcing-money'
import { awardIn, run, showing } from '../support/sourcing-sheets'

const unitAt = (decimals) => ONE / 10n ** BigInt(decimals)
const winnerCount = (award) => new Set(award?.wins.map(({ bid }) => bid.bidder)).size
const withWinners = (fewest) =>
  sourcingAuctions().filter((auction) => winnerCount(allAwards(auction)[0]) >= fewest)

/** What the brute force expects of the award that was made, with each winner's payment and what it was `letOff`. */
async function priced(auction, pricing) {
  const awards = allAwards(auction)
  const { result, auction: solved } = await run(auction, { pricing })
  const award = tiedForBest(awards).find(({ key }) => key === keyOf(awardIn(auction, result)))
  expect(award, 'the award is not among the best').toBeDefined()
  const { winners, losses } = paymentsOf(auction, awards, award)
  expect(result.payments, result.whyNoPayments).toHaveLength(winners.length)
  const paid = winners.map((winner) => {
    const { amount, flag } = result.payments.find(({ bidder }) => bidder === winner.bidder)
    return { ...winner, amount: exact(amount), flag, letOff: signOf(auction) * (winner.net - exact(amount)) }
  })
  return { winners: paid, losses, unit: unitAt(Math.max(2, solved.decimals)) }
}

test('payments as bid are net of discounts', () =>
  forAll(
    withWinners(1),
    50,
    showing(async (auction) => {
      const { winners } = await priced(auction, 'bid')
      expect(winners.map(({ amount }) => decimal(amount))).toEqual(winners.map(({ net }) => decimal(net)))
    })
  ))

test('VCG payments agree with leaving out each winner', () =>
  forAll(
    withWinners(1),
    150,
    showing(async (auction) => {
      const { winners } = await priced(auction, 'vcg')
      const seen = winners.map(({ bidder, letOff, flag }) => [bidder, decimal(letOff), flag !== undefined])
      expect(seen).toEqual(winners.map(({ bidder, vcg, isFlagged }) => [bidder, decimal(vcg), isFlagged]))
    })
  ))

test('core payments are unblocked, lie between VCG and the bids, and are the least such', async () => {
  let blocked = 0
  await forAll(
    withWinners(2),
    150,
    showing(async (auction) => {
      const { winners, losses, unit } = await priced(auction, 'core')
      for (const { letOff, vcg } of winners) {
        expect(letOff).toBeGreaterThanOrEqual(0n)
        expect(letOff).toBeLessThanOrEqual(vcg)
      }
      const letOffIn = (set) =>
        total([...winners.entries()], ([at, { letOff }]) => (set & (1 << at) ? letOff : 0n))
      for (const [set, loss] of losses.entries())
        if (loss !== undefined) expect(letOffIn(set), `without the set ${set}`).toBeLessThanOrEqual(loss)
      // Rounding costs each winner less than one unit of money.
      const utmost = mostInCore({ winners, losses })
      expect(utmost - letOffIn(losses.length - 1)).toBeLessThan(BigInt(winners.length) * unit)
      blocked += Number(utmost < total(winners, ({ vcg }) => vcg))
    })
  )
  expect(blocked).toBeGreaterThan(5)
})

/** Whether a keener price can only help a bid: no rule or discount measures amounts, and no percentage undoes it. */
function isPlain({ terms, discounts }) {
  const percents = terms.rules.map(({ percent = 0 }) => Math.min(0, Number(percent)))
  const isUndone = percents.reduce((sum, percent) => sum + percent, 0) <= -100
  return !isUndone && discounts.length === 0 && !terms.rules.some(({ type }) => type === 'amount')
}

test('a losing bid wins at its stated winning price, and at no less keen one where only the objective counts', async () => {
  const seen = { price: 0, plain: 0, never: 0 }
  await forAll(
    withWinners(1),
    100,
    showing(async (auction) => {
      const decided = await run(auction)
      const { price: prices } = decided.auction.bids
      const losers = [...auction.bids.keys()]
        .filter((bid) => !decided.award.winners.includes(bid))
        .slice(0, 3)
      const explained = await runJob({ kind: 'explain', request: { ...decided, bids: losers } }, platform)
      const unit = unitAt(decided.auction.decimals)
      // A price is quoted in cents at the finest, unless the bids are finer.
      const tick = Math.max(1, 10 ** (decided.auction.decimals - Math.max(2, priceDecimals(decided.auction))))
      const keener = Number(signOf(auction))
      for (const { bid, winning } of explained) {
        const winsAt = (price) => {
          const repriced = { ...auction.bids[bid], repriced: BigInt(price) * unit }
          const tied = tiedForBest(allAwards({ ...auction, bids: auction.bids.with(bid, repriced) }))
          return tied.some(({ wins }) => wins.some((win) => win.bid === repriced))
        }
        const about = `b${bid}: ${JSON.stringify(winning)} at ${decided.auction.decimals} decimals`
        expect(winning.kind, about).not.toBe('unknown')
        // It claims nothing, and is the answer only where a keener price may do worse.
        if (winning.kind === 'unfound') {
          expect(isPlain(auction), about).toBe(false)
          continue
        }
        seen[winning.kind]++
        if (winning.kind === 'never') {
          const own = prices[bid]
          const tried = keener > 0 ? [own, own + 1, 2 * own, 1000 * (own + 1)] : [own, Math.floor(own / 2), 0]
          expect(tried.filter(winsAt), about).toEqual([])
          continue
        }
        expect(keener * (winning.price - prices[bid]), about).toBeGreaterThanOrEqual(0)
        expect(winsAt(winning.price), about).toBe(true)
        if (!isPlain(auction) || winning.price === prices[bid]) continue
        seen.plain++
        expect(winsAt(winning.price - keener * tick), about).toBe(false)
      }
    })
  )
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10)
})
