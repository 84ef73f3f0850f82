import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { drawOf } from '../../src-core/award/draw'
import { allAwards, auctions, bestAwards, sheets, sum } from '../support/brute-force'
import { decide, forAll, read } from '../support/core'

const run = (auction, more = {}, method = undefined) =>
  decide(sheets(auction).bids, { ...auction.terms, ...more }, { lots: sheets(auction).lots, method })
const idsOf = (winners) =>
  winners
    .map(({ bid }) => bid)
    .sort()
    .join()

/** The recipe in docs/ties-and-payments.md. */
function draw({ bidder, shares, price }, seed) {
  const lots = shares.map(([name, units]) => [name.toLowerCase(), units]).sort()
  return sum([...Array(sum(shares, ([, units]) => units)).keys()], (unit) => {
    const digest = createHash('sha256')
      .update(JSON.stringify([seed, bidder.toLowerCase(), lots, String(price), unit >> 3]))
      .digest()
    return 1 + digest.readUIntBE(4 * (unit % 8), 3)
  })
}

describe('against brute force', () => {
  test('status, objective, tie, draw, runner-up and conflict', () =>
    forAll(auctions(), 350, async (auction) => {
      const [all, best] = [allAwards(auction), bestAwards(auction)]
      const { result } = await run(auction)
      expect(result.warnings.join()).not.toMatch(/failed/)
      if (all.length === 0) {
        expect(result.status).toBe('infeasible')
        const rules = result.conflict.map(({ rule }) => rule)
        const under = (some) => allAwards({ ...auction, terms: { ...auction.terms, rules: some } }).length
        expect(under(rules)).toBe(0)
        for (const left of rules.keys())
          expect(under(rules.filter((_, at) => at !== left))).toBeGreaterThan(0)
        return
      }
      expect(result).toMatchObject({
        status: 'optimal',
        objective: String(best[0].objective),
        bound: String(best[0].objective),
        tie: best.length > 1 ? 'broken' : 'none'
      })
      const drawn = (award) => sum(award.winners, (bid) => draw(bid, auction.terms.seed))
      const order = (a, b) => a.toReserves - b.toReserves || drawn(b) - drawn(a)
      best.sort(order)
      expect(best.filter((award) => order(award, best[0]) === 0).map(({ ids }) => ids)).toContain(
        idsOf(result.winners)
      )
      expect(result.runnerUp?.objective).toBe(all[1]?.objective.toString())
      expect(result.runnerUp && idsOf(result.runnerUp.winners)).not.toBe(idsOf(result.winners))
    }))

  test('the order of the rows never changes the winners', () =>
    forAll(
      auctions({ scales: [1] }).chain((auction) =>
        fc.tuple(fc.constant(auction), fc.shuffledSubarray(auction.bids, { minLength: auction.bids.length }))
      ),
      100,
      async ([auction, bids]) => {
        const [first, second] = [
          await run(auction),
          await run({ ...auction, bids, lots: [...auction.lots].reverse() })
        ]
        expect(idsOf(second.result.winners)).toBe(idsOf(first.result.winners))
      }
    ))

  test.each(['greedy', 'local'])(
    '%s gives an allowed award and a valid bound, with no bid left that could be added',
    (method) =>
      forAll(auctions(), 25, async (auction) => {
        const all = allAwards(auction)
        const { bids, lots } = sheets(auction)
        const { result } = await decide(
          bids,
          { ...auction.terms, ties: 'skip' },
          { lots, method, work: 0.003 }
        )
        // Where awarding nothing obeys the rules, there is no excuse for having no award.
        if (result.status === 'unknown' && all.every(({ winners }) => winners.length > 0)) return
        expect(result.status).toMatch(/optimal|feasible/)
        const own = all.find(({ ids }) => ids === idsOf(result.winners))
        const sign = auction.terms.direction === 'sell' ? 1 : -1
        for (const award of all.filter(({ uncovered }) => uncovered <= own.uncovered))
          expect(award.worth).toBeLessThanOrEqual(sign * Number(result.bound))
        const larger = all.filter(
          ({ winners }) =>
            winners.length === own.winners.length + 1 && own.winners.every((bid) => winners.includes(bid))
        )
        expect(
          larger.filter(({ uncovered, worth }) => uncovered < own.uncovered || worth >= own.worth)
        ).toEqual([])
      })
  )
})

test('the local search finds the best award of most small auctions', async () => {
  let [solvable, reached] = [0, 0]
  await forAll(auctions(), 60, async (auction) => {
    const { bids, lots } = sheets(auction)
    const best = bestAwards(auction)
    if (best.length === 0) return
    const { result } = await decide(
      bids,
      { ...auction.terms, ties: 'skip' },
      { lots, method: 'local', work: 0.003 }
    )
    solvable++
    reached += Number(result.objective === String(best[0].objective))
  })
  expect(reached / solvable).toBeGreaterThan(0.95)
})

test('a draw over many units follows the recipe', async () => {
  const { auction } = await read('bidder,lots,price\nA,X*9001,5', { lots: 'lot,quantity\nX,9001' })
  expect(sum([...drawOf(auction, 0, 7)])).toBe(draw({ bidder: 'A', shares: [['X', 9001]], price: 5 }, 7))
})

test('a cap of ten billion holds to the cent', async () => {
  const bids = 'bidder,lots,price\nA,X,5000000000.01\nA,Y,5000000000.00\nA,Z,4999999999.99\nB,Y,1'
  const { result } = await decide(bids, { rules: [{ type: 'amount', bidders: ['A'], max: '10000000000' }] })
  expect(result).toMatchObject({ status: 'optimal', total: '10000000001' })
})

test('a tender whose coverage and cost are too large to weigh together is solved in stages', async () => {
  const rows = [...Array(60).keys()].flatMap((lane) => [
    `A,L${lane},${1e12 + lane}.01`,
    `B,L${lane};L${(lane + 1) % 60},${2e12 + 200}`
  ])
  const { result } = await decide(`bidder,lots,price\n${rows.join('\n')}`, { direction: 'buy', ties: 'skip' })
  expect(result).toMatchObject({ status: 'optimal', total: '60000000001770.6', unawarded: [] })
})

test('2^30 tied awards are settled by the draw, and the seed changes it', async () => {
  const bids = `bidder,lots,price\n${[...Array(30).keys()].flatMap((lot) => [`A,L${lot},100`, `B,L${lot},100`]).join('\n')}`
  for (const seed of [0, 1]) {
    const { result } = await decide(bids, { seed })
    const drawn = (bidder, lot) => draw({ bidder, shares: [[lot, 1]], price: 100 }, seed)
    expect(result.tie).toBe('broken')
    expect(result.winners.map(({ bidder }) => bidder)).toEqual(
      result.winners.map(({ lots: [lot] }) => (drawn('A', lot) > drawn('B', lot) ? 'A' : 'B'))
    )
  }
})

test('each uncovered lot is named with its reason', async () => {
  const { result } = await decide(
    'bidder,lots,price\nA,X;Y,5\nB,Y;Z,9',
    { direction: 'buy' },
    { lots: 'lot\nX\nY\nZ\nW' }
  )
  expect(result.unawardedReasons).toEqual([
    { lot: 'Z', units: 1, reason: 'blocked' },
    { lot: 'W', units: 1, reason: 'no bid' }
  ])
})

test('a rule with an unknown name offers the nearest', async () => {
  const rules = [
    { type: 'exclude', bidders: ['Dun'] },
    { type: 'lots', among: ['Nort'], max: 1 }
  ]
  await expect(decide('bidder,lots,price\nDunn,North,1\nEve,South,1', { rules })).rejects.toThrow(
    /Rule 1.*"Dunn"\.\nRule 2.*"North"/
  )
})

test('payments are withheld from an award that is not proved', async () => {
  const { result } = await decide(
    'bidder,lots,price\nA,X;Y,10\nB,Y;Z,11\nC,X;Z,12',
    { pricing: 'vcg' },
    { method: 'greedy' }
  )
  expect(result).toMatchObject({
    status: 'feasible',
    provisional: true,
    payments: null,
    tie: 'unchecked',
    whyNoPayments: expect.stringMatching(/proved/)
  })
})
