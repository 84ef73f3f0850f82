import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runJob } from '../../src-core/jobs/dispatch'
import { forAll, platform } from '../support/core'
import { sourcingAuctions } from '../support/sourcing-auctions'
import {
  afterDraw,
  allAwards,
  baselineOf,
  byMerit,
  judge,
  keyOf,
  tiedForBest,
  withRules
} from '../support/sourcing-brute-force'
import { decimal, exact, most, ONE } from '../support/sourcing-money'
import { awardIn, run, showing } from '../support/sourcing-sheets'

const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort()
const timesOver = (auction, [name, units]) => Array(auction.split ? 1 : Number(units)).fill(name)

function expectMinimalConflict(auction, result) {
  expect(result.status).toBe('infeasible')
  const rules = result.conflict.map(({ number }) => auction.terms.rules[number - 1])
  const isFeasible = (some) => allAwards(withRules(auction, some)).length > 0
  expect(isFeasible(rules), 'the conflict can be met').toBe(false)
  for (const left of rules.keys())
    expect(isFeasible(rules.toSpliced(left, 1)), `the conflict does not need its rule ${left + 1}`).toBe(true)
}

function expectFigures(auction, result, award) {
  expect(result.total).toBe(decimal(award.total))
  expect(result.adjustments ?? '0').toBe(decimal(award.adjustments))
  expect(result.unawarded).toEqual(award.unawarded.flatMap((left) => timesOver(auction, left)))

  const winners = award.wins.map(({ bid, parts, price }) => {
    const lots = parts.flatMap(({ lot, units }) => timesOver(auction, [lot.name, units]))
    return [bid.id, bid.bidder, lots.sort(), decimal(price)]
  })
  const stated = result.winners.map(({ bid, bidder, lots, price }) => [bid, bidder, lots.toSorted(), price])
  expect(sorted(stated)).toEqual(sorted(winners))

  const earned = award.discounts.map(({ offer, tier, amount }) => [
    offer.bidder,
    offer.lots ?? [],
    offer.measure,
    tier.from,
    decimal(amount)
  ])
  const listed = (result.discounts ?? []).map(({ bidder, lots, measure, from, amount }) => [
    bidder,
    lots.toSorted(),
    measure,
    String(from),
    amount
  ])
  expect(sorted(listed)).toEqual(sorted(earned))
}

function expectBaseline(auction, result, award) {
  expect(result.baseline?.column).toBe(auction.baseline)
  if (!auction.baseline) return
  const { total, saving, slack } = baselineOf(auction, award)
  expect(result.baseline.total).toBe(decimal(total))
  const error = exact(result.baseline.saving) - saving
  expect(
    most(error, -error),
    `a saving of ${result.baseline.saving} for ${decimal(saving)}`
  ).toBeLessThanOrEqual(slack)
}

test('status, figures, baseline, tie, draw, runner-up and conflict agree with brute force', () =>
  forAll(
    sourcingAuctions(),
    500,
    showing(async (auction) => {
      const awards = allAwards(auction)
      const { result } = await run(auction)
      expect(result.warnings.join()).not.toMatch(/failed|rounded/)
      if (awards.length === 0) return expectMinimalConflict(auction, result)

      const tied = tiedForBest(awards)
      const objective = decimal(tied[0].objective)
      expect(result).toMatchObject({ status: 'optimal', objective, bound: objective })
      expect(result.tie).toBe(tied.length > 1 ? 'broken' : 'none')
      const key = keyOf(awardIn(auction, result))
      expect(afterDraw(auction, tied).map((award) => award.key)).toContain(key)

      const award = tied.find((one) => one.key === key)
      expectFigures(auction, result, award)
      expectBaseline(auction, result, award)

      expect(result.runnerUp?.objective).toBe(awards[1] && decimal(awards[1].objective))
      if (!result.runnerUp) return
      const second = judge(auction, awardIn(auction, result.runnerUp))
      expect(second, 'the runner-up is not allowed').toBeDefined()
      expect(second.key).not.toBe(key)
      expect([byMerit(second, awards[1]), result.runnerUp.total]).toEqual([0, decimal(second.total)])
    })
  ))

test('whether a rule binds, and what it costs, agree with leaving it out', () =>
  forAll(
    sourcingAuctions({ leastRules: 1 }),
    80,
    showing(async (auction) => {
      const [best] = allAwards(auction)
      if (!best) return
      const { rules } = auction.terms
      const decided = await run(auction)
      const asked = [...rules.keys()].filter((at) => rules[at].type !== 'adjust')
      const request = { ...decided, rules: asked, seconds: 60 }
      const unit = ONE / 10n ** BigInt(decided.auction.decimals)
      const expected = asked.map((rule) => {
        const [free] = allAwards(withRules(auction, rules.toSpliced(rule, 1)))
        const amount = Number((free.worth - best.worth) / unit)
        const cost = { amount, unitsUncovered: Number(best.uncovered - free.uncovered), isProved: true }
        return { rule, binds: byMerit(free, best) < 0 ? 'yes' : 'no', cost }
      })
      const effects = (wantsCost) => runJob({ kind: 'effects', request: { ...request, wantsCost } }, platform)
      expect(await effects(true)).toMatchObject(expected)
      expect(await effects(false)).toMatchObject(expected.map(({ rule, binds }) => ({ rule, binds })))
    })
  ))

/** The kinds of term that a rule uses. */
function kindsOfRule(rule) {
  const { type, per, column, min, max, percent, amount, once } = rule
  const kinds = [type, per && `${type} per`, per && `per ${per}`, column && `sum of ${column}`]
  for (const key of ['each', 'together']) kinds.push(rule[key] && key)
  for (const key of ['bidders', 'among', 'where'].filter((key) => rule[key])) {
    const how = Array.isArray(rule[key]) ? 'name' : rule[key].column
    kinds.push(`${type} ${key}`, `${key} by ${how}`, rule[key].not && `${key} not`)
  }
  for (const [key, limit] of Object.entries({ min, max }).filter(([, limit]) => limit !== undefined))
    kinds.push(`${type} ${key} ${limit.column ? 'own' : String(limit).endsWith('%') ? 'share' : 'number'}`)
  for (const [key, by] of Object.entries({ percent, amount, once }).filter(([, by]) => by !== undefined))
    kinds.push(`adjust ${key} ${by.column ? 'own' : by < 0 ? 'down' : 'up'}`)
  return kinds
}

/** The kinds of term that make a difference in this auction, and what comes of it. */
function kindsAtWork(auction) {
  const { rules, direction, bids: bidding } = auction.terms
  const awards = allAwards(auction)
  const [best] = awards
  const mattering = rules.filter((_, at) => {
    const [free] = allAwards(withRules(auction, rules.toSpliced(at, 1)))
    return free && (!best || byMerit(free, best) !== 0)
  })
  const kinds = mattering.flatMap(kindsOfRule)
  if (!best) return [...kinds, 'infeasible']
  for (const { offer, tier, amount, on, own, lots } of best.discounts.filter(({ amount }) => amount > 0n))
    kinds.push(
      `discount by ${offer.measure}`,
      tier.discount.endsWith('%') ? 'percent off' : 'amount off',
      tier !== offer.tiers[0] && 'higher tier',
      amount === on && 'capped discount',
      own.some(({ parts }) => new Set(parts.map(({ lot }) => lots.includes(lot))).size > 1) &&
        'package partly off'
    )
  for (const { bid, units } of auction.split ? best.wins : []) {
    const others = best.wins.filter((win) => win.bid !== bid && win.bid.shares[0][0] === bid.shares[0][0])
    const isBreak = (one) => one !== bid && one.bidder === bid.bidder && `${one.shares}` === `${bid.shares}`
    kinds.push(
      units === undefined && 'split package',
      bid.min > 1 && units === bid.min && 'at minimum',
      bid.max && units === bid.max && 'at capacity',
      others.length > 0 && 'shared lot',
      units && auction.bids.some(isBreak) && 'price break'
    )
  }
  const isTie = tiedForBest(awards).length > 1
  return [
    ...kinds,
    direction,
    bidding,
    isTie && (auction.split ? 'split tie' : 'tie'),
    auction.rates && 'rates',
    auction.baseline,
    best.wins.some(({ bid }) => bid.group) && 'group',
    best.toReserves > 0n && 'reserve',
    best.uncovered > 0n && 'uncovered',
    best.objective < 0n && 'negative objective',
    best.total > exact(1e8) && 'large prices'
  ]
}

const each = (firsts, seconds) => firsts.flatMap((first) => seconds.map((second) => `${first} ${second}`))
const MEASURES = ['lots', 'amount', 'sum']
const KINDS = [
  ...each([...MEASURES, 'winners', 'exclude', 'adjust'], ['bidders', 'among', 'where']),
  ...each([...MEASURES, 'winners'], ['per', 'min number', 'max number']),
  ...each(MEASURES, ['min share', 'max share', 'min own', 'max own']),
  ...each(['per'], ['lot', 'region', 'incumbent']),
  ...each(['sum of'], ['loads', 'days']),
  ...each(['bidders'], ['by name', 'by class', 'by capacity', 'not']),
  ...each(['among'], ['by name', 'by region', 'by loads', 'not']),
  ...each(['where'], ['by mode', 'by incumbent', 'by days', 'not']),
  ...each(['adjust percent', 'adjust amount', 'adjust once'], ['up', 'down']),
  ...each(['discount by'], ['lots', 'amount', 'loads', 'days']),
  ...['each', 'together', 'require', 'adjust once own', 'buy', 'sell', 'xor', 'group', 'reserve', 'rates'],
  ...['percent off', 'amount off', 'higher tier', 'capped discount', 'package partly off'],
  ...['split package', 'at minimum', 'at capacity', 'shared lot', 'price break', 'split tie', 'tie'],
  ...['last year', 'yardstick', 'uncovered', 'negative objective', 'large prices', 'infeasible']
]

test('each kind of term makes a difference in some of the random auctions', () => {
  const reached = fc
    .sample(sourcingAuctions(), { numRuns: 500, seed: 1 })
    .map((one) => new Set(kindsAtWork(one)))
  const countOf = (kind) => reached.filter((kinds) => kinds.has(kind)).length
  expect(KINDS.filter((kind) => countOf(kind) === 0)).toEqual([])
  expect(countOf('tie') + countOf('split tie')).toBeGreaterThan(75)
  expect(countOf('infeasible')).toBeGreaterThan(25)
  expect(countOf('infeasible')).toBeLessThan(125)
})
