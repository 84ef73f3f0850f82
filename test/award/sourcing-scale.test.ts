import fc from 'fast-check'
import { expect, test } from 'vitest'
import { forAll } from '../support/core'
import { sourcingAuctions } from '../support/sourcing-auctions'
import {
  afterDraw,
  allAwards,
  byMerit,
  candidates,
  drawn,
  judge,
  keyOf,
  paymentsOf,
  signOf,
  tiedForBest,
  withRules
} from '../support/sourcing-brute-force'
import { decimal, exact } from '../support/sourcing-money'
import { awardIn, run, showing } from '../support/sourcing-sheets'

const BILLION = 1_000_000_000
const splitAuctions = sourcingAuctions({ split: fc.constant(true), steps: ['1', '0.01'] })
/** The first takes the largest random lot to a billion units, and the others leave no round numbers. */
const factors = fc.constantFrom(BILLION / 4, BILLION / 4, 249_999_937, 1_000_003)

function times(figure, factor) {
  if (figure === undefined || figure.column || String(figure).endsWith('%')) return figure
  return typeof figure === 'number' ? figure * factor : decimal(exact(figure) * BigInt(factor))
}

/** The same auction, with each unit cut into `factor` at the same unit price. */
function scaled({ lots, bidders, bids, discounts, terms, ...rest }, factor) {
  const scaling = (row, ...keys) => ({
    ...row,
    ...Object.fromEntries(keys.map((key) => [key, times(row[key], factor)]))
  })
  const rules = terms.rules.map((rule) => {
    const bidders = rule.bidders?.column === 'capacity' ? scaling(rule.bidders, 'min', 'max') : rule.bidders
    return rule.type === 'winners'
      ? { ...rule, bidders }
      : scaling({ ...rule, bidders }, 'min', 'max', 'once')
  })
  return {
    ...rest,
    lots: lots.map((lot) => scaling(lot, 'quantity')),
    bidders: bidders.map((bidder) => scaling(bidder, 'capacity', 'credit', 'setup')),
    bids: bids.map((bid) => (bid.shares.length > 1 ? bid : scaling(bid, 'min', 'max'))),
    discounts: discounts.map((offer) => ({
      ...offer,
      tiers: offer.tiers.map((tier) => scaling(tier, 'from', 'discount'))
    })),
    terms: { ...terms, rules: JSON.parse(JSON.stringify(rules)) }
  }
}

const scaledAward = (large, award, factor) =>
  award.map(({ bid, units }) => ({
    bid: large.bids.find(({ id }) => id === bid.id),
    units: times(units, factor)
  }))

/**
 * Keeps the terms under which the units, once the winning bids are chosen, are a transportation problem. Its corners
 * are whole, so the best large award is the best small one, scaled.
 */
function asTransport(auction) {
  const isByBidder = ({ among, where, min, max, bidders, each, together }) =>
    !among && !where && !together && (each || !bidders) && !`${min}${max}`.includes('%')
  const rules = auction.terms.rules.filter((rule) => {
    if (rule.type === 'lots') return isByBidder(rule) && (!rule.per || rule.per === 'lot')
    return rule.type !== 'amount' && rule.type !== 'sum' && rule.amount === undefined
  })
  const discounts = auction.discounts.filter(
    ({ measure, lots, tiers }) => measure === 'lots' && !lots && tiers[0].discount.endsWith('%')
  )
  // A bid with no minimum could count as a winner with one small unit.
  const bids = auction.bids.map((bid) => (bid.shares.length > 1 ? bid : { min: 1, ...bid }))
  return withRules({ ...auction, bids, discounts }, rules)
}

test('a split auction scaled to a billion units has the scaled award and VCG payments', () =>
  forAll(fc.tuple(splitAuctions.map(asTransport), factors), 100, ([small, factor]) =>
    showing(async (large) => {
      const awards = allAwards(small)
      const tied = tiedForBest(awards)
      const { result } = await run(large, { pricing: 'vcg' })
      expect(result.status).toBe(tied.length > 0 ? 'optimal' : 'infeasible')
      if (tied.length === 0) return
      expect(result.objective).toBe(times(decimal(tied[0].objective), factor))
      expect(result.tie).toBe(tied.length > 1 ? 'broken' : 'none')
      const [expected] = afterDraw(small, tied)
      const award = judge(large, awardIn(large, result))
      expect(award, 'the award is not allowed').toBeDefined()
      expect([award.uncovered, award.toReserves, drawn(large, award)]).toEqual(
        [expected.uncovered, expected.toReserves, drawn(small, expected)].map((one) => one * BigInt(factor))
      )
      const { winners } = paymentsOf(small, awards, expected)
      const due = winners.map(({ bidder, net, vcg }) => [
        bidder,
        (net - signOf(small) * vcg) * BigInt(factor)
      ])
      const paid = result.payments.map(({ bidder, amount }) => [bidder, exact(amount)])
      expect(Object.fromEntries(paid)).toEqual(Object.fromEntries(due))
    })(scaled(small, factor))
  ))

/** The awards in which each split bid has at most one unit more or less. */
function nearby({ bids }, wins) {
  let awards = [wins.filter(({ units }) => units === undefined)]
  for (const bid of bids.filter(({ shares }) => shares.length === 1)) {
    const won = wins.find((win) => win.bid === bid)?.units ?? 0
    const choices = [won - 1, won, won + 1].filter((units) => units >= 0)
    awards = awards.flatMap((award) =>
      choices.map((units) => (units > 0 ? [...award, { bid, units }] : award))
    )
  }
  return awards
}

test('under any terms, its award is allowed, rightly counted, and no worse than a scaled or a nearby one', () =>
  forAll(fc.tuple(splitAuctions, factors), 100, ([small, factor]) =>
    showing(async (large) => {
      const allowed = (awards) => awards.flatMap((award) => judge(large, award) ?? [])
      const enlarged = allowed(candidates(small).map((award) => scaledAward(large, award, factor)))
      const { result } = await run(large)
      if (result.status === 'infeasible' && enlarged.length === 0) return
      expect(result.status).toBe('optimal')
      const award = judge(large, awardIn(large, result))
      expect(award, 'the award is not allowed').toBeDefined()
      expect([result.total, result.objective]).toEqual([decimal(award.total), decimal(award.objective)])
      const rivals = [...enlarged, ...allowed(nearby(large, award.wins))]
      expect(rivals.filter((rival) => byMerit(rival, award) < 0).map(({ key }) => key)).toEqual([])
      const tied = [
        award,
        ...rivals.filter((rival) => byMerit(rival, award) === 0 && rival.key !== award.key)
      ]
      expect(result.tie).toMatch(tied.length > 1 ? /broken/ : /none|broken/)
      expect(afterDraw(large, tied).map(({ key }) => key)).toContain(award.key)
    })(scaled(small, factor))
  ))

test.each([0, 1, 2, 3])(
  'equal unit prices go by the draw to the last unit, past 2^53, with seed %d',
  async (seed) => {
    const lots = ['Kiln', 'Mill', 'Pier'].map((name) => ({ name, quantity: BILLION }))
    const bidders = ['Ash', 'Birch', 'Cedar'].map((name) => ({ name }))
    const bids = lots.flatMap((lot) =>
      bidders.map(({ name }) => ({
        id: lot.name + name,
        bidder: name,
        shares: [[lot.name, 1]],
        price: '2.5',
        max: BILLION - 1
      }))
    )
    const terms = { direction: 'buy', rules: [], seed }
    const auction = { split: true, lots, bidders, bids, discounts: [], terms }
    const drawOf = (bid) => drawn(auction, judge(auction, [{ bid, units: 1 }]))
    const expected = lots.flatMap(({ name }) => {
      const own = bids.filter(({ shares }) => shares[0][0] === name)
      const [first, second] = own.sort((one, other) => Number(drawOf(other) - drawOf(one)))
      return [
        { bid: first, units: BILLION - 1 },
        { bid: second, units: 1 }
      ]
    })
    expect(drawn(auction, judge(auction, expected))).toBeGreaterThan(2n ** 53n)

    const { result } = await run(auction)
    expect(result).toMatchObject({ status: 'optimal', tie: 'broken', total: '7500000000' })
    expect(keyOf(awardIn(auction, result))).toBe(keyOf(expected))
  }
)
