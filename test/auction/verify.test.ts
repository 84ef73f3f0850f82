import { describe, expect, test } from 'vitest'
import { readResult } from '../../src-core/auction/checker/result'
import { verifyResult } from '../../src-core/auction/checker/verify'
import { auctions, sheets } from '../support/brute-force'
import { decide, forAll } from '../support/core'

/** With no `given` terms, the result's own rules are all there is. */
function verify({ auction, terms, provenance, result: own }, changes = {}, given = undefined) {
  const { result, faults } = readResult('r.json', JSON.stringify({ ...own, ...changes }))
  if (!result) return { faults }
  const evidence = { auction, terms: { ...terms, rules: [], ...given }, inputs: provenance.inputs }
  return verifyResult({ ...evidence, hasRules: given !== undefined }, result)
}
const faultsOf = (...args) => verify(...args).faults.join('\n')

const BIDS = 'bid,bidder,lots,price\n1,Big,X;Y,10\n2,Left,X,8\n3,Right,Y,8.5\n4,Low,W,1'
const LOTS = 'lot,reserve,quantity\nX,1,1\nY,,1\nW,3,2\nV,,1'
const sale = (terms = {}) => decide(BIDS, terms, { lots: LOTS })
const tender = (terms = {}) =>
  decide(
    'bid,bidder,lots,price\n1,A,X,50\n2,B,Y,60\n3,C,X;Y,130',
    { direction: 'buy', ...terms },
    { lots: 'lot,reserve\nX,100\nY,\nZ,' }
  )
const BIG = { bid: '1', bidder: 'Big', lots: ['X', 'Y'], price: '10' }
const UNPROVED = { status: 'feasible', tie: 'unchecked', provisional: true, runnerUp: undefined }

test.each(['bid', 'vcg', 'core'])('every true result under %s payments holds', (pricing) =>
  forAll(auctions(), 40, async (auction) => {
    const { bids, lots } = sheets(auction)
    const decided = await decide(bids, { ...auction.terms, pricing }, { lots })
    expect([faultsOf(decided), faultsOf(decided, {}, auction.terms)]).toEqual(['', ''])
  })
)

test('an unproved result holds, with its gap', async () => {
  for (const direction of ['sell', 'buy']) {
    const decided = await decide(
      'bidder,lots,price\nA,X;Y,10\nB,Y;Z,11\nC,X;Z,12',
      { direction },
      { method: 'greedy' }
    )
    expect([decided.result.status, faultsOf(decided)]).toEqual(['feasible', ''])
  }
})

describe('a sale is refused', () => {
  test.each([
    [{ total: '16.51' }, /total is 16\.5, not 16\.51/],
    [{ objective: null }, /objective is 22\.5, not missing/],
    [{ bound: 'banana' }, /"bound" is wrong: "banana" is not an amount/],
    [{ bound: 'five' }, /not an amount/],
    [{ bound: null }, /bound is missing/],
    [{ bound: '22' }, /beats its own bound/],
    [{ bound: '23' }, /optimal, but the bound/],
    [{ gap: 0.5 }, /gap does not follow/],
    [{ gap: null }, /gap does not follow/],
    [{ ...UNPROVED, bound: '30', gap: 0.2 }, /gap does not follow/],
    [UNPROVED, /gap is 0, but/],
    [{ status: 'feasible', bound: '30', gap: 0.25 }, /Ties cannot be settled/],
    [{ provisional: true }, /"provisional" does not fit/],
    [{ tie: 'unchecked' }, /"provisional" does not fit/],
    [{ tie: 'broken' }, /runner-up does not tie/],
    [{ tie: 'maybe' }, /"tie" is wrong/],
    [
      { runnerUp: { total: '10', objective: '17', winners: [BIG] } },
      /In the runner-up: The objective is 16, not 17/
    ],
    [{ unawarded: ['W', 'V'] }, /list of unawarded/],
    [{ unawarded: ['W', 'W', 'V', 'Q'] }, /list of unawarded/],
    [
      {
        unawardedReasons: [
          { lot: 'W', units: 2, reason: 'no bid' },
          { lot: 'V', units: 1, reason: 'no bid' }
        ]
      },
      /reasons for/
    ],
    [{ payments: null }, /payments are missing/],
    [{ payments: undefined }, /payments are missing/],
    [{ payments: null, whyNoPayments: 'No time.' }, /payments are missing/],
    [{ payments: [] }, /not one for each/],
    [{ conflict: [] }, /names rules that conflict/]
  ])('with %j', async (changes, fault) => expect(faultsOf(await sale(), changes)).toMatch(fault))

  test.each([
    [{ bid: '9' }, /no bid 9/],
    [{ bidder: 'Big' }, /is from Left, not Big/],
    [{ lots: ['Y'] }, /is for X, and/],
    [{ lots: ['X', 'X'] }, /is for X, and/],
    [{ price: '8.001' }, /has the price 8, not 8\.001/],
    [{ rate: '4' }, /"4" as its rate/],
    [{ size: '4' }, /"4" as its size/],
    [{ quoted: 'GBP 4' }, /"GBP 4" as its quoted/]
  ])('with a winner of %j', async (changes, fault) => {
    const decided = await sale()
    const [first, second] = decided.result.winners
    expect(faultsOf(decided, { winners: [{ ...first, ...changes }, second] })).toMatch(fault)
  })

  test('with a winner twice, or a runner-up that is the award or beats it', async () => {
    const decided = await sale()
    const { total, objective, winners } = decided.result
    const runnerUp = { total, objective, winners: [...winners].reverse() }
    expect(faultsOf(decided, { winners: [...winners, winners[0]] })).toMatch(/Bid 2 wins twice/)
    expect(faultsOf(decided, { runnerUp })).toMatch(/the award itself[^]*runner-up ties/)
    expect(faultsOf(decided, { ...decided.result.runnerUp, runnerUp })).toMatch(/runner-up is better/)
  })
})

test('names and amounts may be spelled in other ways, and further fields left out', async () => {
  const decided = await sale()
  const winners = [
    { bid: 2, bidder: ' LEFT ', lots: ['x'], price: '8.00' },
    { bid: '3', bidder: 'Right', lots: ['Y'], price: 8.5 }
  ]
  const result = { status: 'optimal', total: '1.65e1', objective: 22.5, winners }
  expect(verify({ ...decided, result })).toMatchObject({
    faults: [],
    notChecked: expect.arrayContaining(
      [/^The bound/, /^Payments/, /^The settings/, /very files/].map((text) => expect.stringMatching(text))
    )
  })
})

test.each(['[]', '{"status":"best","winners":[]}', '{"status":"optimal"}'])('%s is no result', (text) => {
  expect(() => readResult('r.json', text)).toThrow(/is not a result/)
})

describe('payments', () => {
  const paying = (...amounts) => ({ payments: amounts.map(([bidder, amount]) => ({ bidder, amount })) })

  test.each([
    ['bid', '7.99', false],
    ['bid', '8.01', false],
    ['vcg', '8.01', false],
    ['vcg', '8', true],
    ['vcg', '1', true],
    ['vcg', '0.99', false]
  ])('under %s, a buyer may pay %s: %s', async (pricing, amount, isValid) => {
    const faults = faultsOf(await sale({ pricing }), paying(['Left', amount], ['Right', '8.5']))
    expect(faults).toMatch(isValid ? /^$/ : /^The payment of Left/)
  })

  test.each([
    ['49.99', '60', /payment of A/],
    ['100.01', '60', /payment of A/],
    ['100', '9999', /^$/]
  ])('suppliers paid %s and %s', async (a, b, fault) => {
    expect(faultsOf(await tender({ pricing: 'vcg' }), paying(['A', a], ['B', b]))).toMatch(fault)
  })

  test('are one for each winner', async () => {
    const decided = await sale()
    expect(faultsOf(decided, paying(['Left', '8'], ['Big', '10']))).toMatch(/not one for each/)
    expect(faultsOf(decided, paying(['Left', '8'], ['Left', '8'], ['Right', '8.5']))).toMatch(
      /not one for each/
    )
  })

  test('under VCG are missing only with a reason, and present only with a proof', async () => {
    const decided = await sale({ pricing: 'vcg' })
    expect(faultsOf(decided, { payments: null })).toMatch(/payments are missing/)
    const { faults, checked, notChecked } = verify(decided, { payments: null, whyNoPayments: 'No time.' })
    expect([faults, /payment/.test(checked.join())]).toEqual([[], false])
    expect(notChecked.join()).toMatch(/withholds them. It says: No time/)
    expect(faultsOf(decided, { ...UNPROVED, bound: '30', gap: 0.25 })).toMatch(/^VCG and core payments need/)
  })
})

test.each([
  [{ ...UNPROVED, bound: 'banana' }, /"banana" is not an amount/],
  [{ bound: '111' }, /beats its own bound/],
  [{ ...UNPROVED, bound: '55', gap: 0.5 }, /^$/],
  [{ ...UNPROVED, uncovered: { units: 1, least: 0 }, gap: 0 }, /gap does not follow/],
  [{ ...UNPROVED, uncovered: { units: 1, least: 0 }, gap: 1 }, /^$/],
  [{ uncovered: { units: 1, least: 0 }, gap: 1 }, /optimal, but the bound/],
  [{ uncovered: { units: 0, least: 0 } }, /count of uncovered/],
  [{ uncovered: { units: 1, least: 2 } }, /count of uncovered/]
])('a tender with %j', async (changes, fault) => expect(faultsOf(await tender(), changes)).toMatch(fault))

describe('a result with no award', () => {
  const rules = [{ type: 'winners', min: 9 }]

  test.each([
    { total: '5' },
    { objective: '5' },
    { gap: 0 },
    { winners: [BIG] },
    { payments: [{ bidder: 'Big', amount: '5' }] },
    { tie: 'none' },
    { tie: 'broken' },
    { runnerUp: { total: '0', objective: '0', winners: [] } }
  ])('cannot state %j', async (changes) => {
    const decided = await sale({ rules })
    const fault = `states "${Object.keys(changes)[0]}"`
    expect(faultsOf(decided, changes)).toContain(fault)
    expect(faultsOf(decided, { ...changes, status: 'unknown', conflict: undefined })).toContain(fault)
  })

  test('has a bound only if it is unknown, and a true conflict only if it is infeasible', async () => {
    const loose = { type: 'winners', max: 20 }
    const decided = await sale({ rules: [...rules, loose] })
    expect(faultsOf(decided, { status: 'unknown', bound: '30', conflict: undefined })).toBe('')
    expect(faultsOf(decided, { status: 'unknown' })).toMatch(/states "conflict"/)
    expect(faultsOf(decided, { bound: '30' })).toMatch(/states "bound"/)
    expect(faultsOf(decided, { unawarded: [] })).toMatch(/list of unawarded/)
    expect(faultsOf(decided, { conflict: [{ number: 2, rule: loose }] })).toMatch(/awarding nothing does/)
    expect(
      faultsOf(decided, {
        conflict: [rules[0], { type: 'winners', min: 8 }].map((rule) => ({ number: 1, rule }))
      })
    ).toMatch(/was not set/)
    expect(faultsOf(decided, { conflict: undefined, settings: { rules: [] } })).toMatch(
      /awarding nothing does/
    )
  })
})

describe("the result's own settings", () => {
  test.each([
    { type: 'winners', max: 1 },
    { type: 'exclude', bidders: ['Nobody'] },
    { type: 'amount', max: 'plenty' }
  ])('are obeyed: %j', async (rule) => {
    const decided = await sale({ ties: 'skip' })
    expect(faultsOf(decided, { settings: { ...decided.terms, rules: [rule] } })).toMatch(/^Rule 1 is broken/)
  })

  test('must be those given, in any spelling', async () => {
    const decided = await sale({
      rules: [{ type: 'amount', bidders: ['Left', 'Big'], max: '9.0' }],
      bids: 'xor'
    })
    const rules = [{ max: '9', min: undefined, bidders: ['big', 'LEFT'], type: 'amount' }]
    expect(faultsOf(decided, {}, { rules })).toBe('')
    expect(faultsOf(decided, {}, { rules: [{ ...rules[0], max: '9.5' }] })).toMatch(/rule that was not given/)
    expect(faultsOf(decided, {}, { rules: [{ ...rules[0], bidders: ['Big'] }] })).toMatch(
      /rule that was not given/
    )
    expect(faultsOf(decided, {}, { rules, bids: 'or' })).toMatch(/only one bid, and the terms/)
    expect(faultsOf(decided, {}, { rules, direction: 'buy' })).toMatch(/direction sell, not buy/)
    expect(verify(decided).notChecked.join()).toMatch(/own rules are the ones that were announced/)
  })

  test('name the files, or that is said', async () => {
    const decided = await sale()
    expect(verify(decided).checked.join()).toMatch(/byte for byte/)
    const inputs = decided.result.inputs.map(({ name }) => ({ name, sha256: '00' }))
    expect(verify(decided, { inputs }).notChecked.join()).toMatch(/very files/)
  })
})

test('a rate and a size that are true hold, stated or not', async () => {
  const decided = await decide('bidder,lots,price\nA,X,5', {}, { lots: 'lot,acres\nX,3', pricePer: 'acres' })
  const { rate, size, ...bare } = decided.result.winners[0]
  expect([rate, size, faultsOf(decided), faultsOf(decided, { winners: [bare] })]).toEqual(['5', '3', '', ''])
})

test('lists may come in any order, and a reserve of 0 is no reason', async () => {
  const decided = await decide(
    'bidder,lots,price\nA,Z;Y,5\nB,Y;X,9\nC,W,1',
    {},
    { lots: 'lot,reserve\nZ,0\nY,\nX,\nW,5\nV,' }
  )
  const reversed = (key) => ({ [key]: [...decided.result[key]].reverse() })
  expect(faultsOf(decided, { ...reversed('unawardedReasons'), ...reversed('unawarded') })).toBe('')
  const sold = await sale()
  const { total, objective, winners } = sold.result
  const runnerUp = { total, objective, winners }
  expect(faultsOf(sold, { runnerUp, winners: [...winners].reverse(), tie: 'broken' })).toBe(
    'The runner-up is the award itself.'
  )
})

test('a tender is judged by what it covers, and then by its cost', async () => {
  const decided = await tender({ ties: 'skip' })
  const award = (total, objective, ...bids) => ({
    total,
    objective,
    winners: decided.result.winners.filter(({ bid }) => bids.includes(bid))
  })
  const dearer = {
    total: '130',
    objective: '130',
    winners: [{ bid: '3', bidder: 'C', lots: ['X', 'Y'], price: '130' }]
  }
  expect(faultsOf(decided, { runnerUp: award('50', '50', '1') })).toBe('')
  expect(faultsOf(decided, { runnerUp: dearer })).toBe('')
  expect(faultsOf(decided, { ...dearer, runnerUp: award('110', '110', '1', '2') })).toMatch(
    /runner-up is better/
  )
})

test('an award of nothing has a gap of 0, and an unproved one settles no tie', async () => {
  const decided = await decide('bidder,lots,price\nA,X,5', { rules: [{ type: 'winners', max: 0 }] })
  expect(faultsOf(decided)).toBe('')
  expect(faultsOf(decided, { provisional: true })).toMatch(/"provisional"/)
})

test('a payment is held at the reserves of all its units, and at its own price where that is past them', async () => {
  const terms = { pricing: 'vcg', rules: [{ type: 'require', bids: ['4'] }] }
  const decided = await decide('bidder,lots,price\nA,X*2;V,10\nB,Y,3\nC,Z,1', terms, {
    lots: 'lot,quantity,reserve\nX,2,3\nY,1,0\nZ,1,2\nV,1,'
  })
  const paying = (...amounts) => ({
    payments: [...'ABC'].map((bidder, at) => ({ bidder, amount: amounts[at] }))
  })
  expect(faultsOf(decided, paying('6', '0', '1'))).toBe('')
  expect(faultsOf(decided, paying('5.99', '0', '0.5'))).toMatch(/payment of A, 5\.99[^]*payment of C, 0\.5,/)
  const free = await decide(
    'bidder,lots,price\nA,X,0.5',
    { direction: 'buy', pricing: 'vcg', rules: [{ type: 'require', bids: ['2'] }] },
    { lots: 'lot,reserve\nX,0' }
  )
  expect(faultsOf(free, { payments: [{ bidder: 'A', amount: '1' }] })).toMatch(/payment of A/)
})

test('it holds a result to its own one bid each, and says what it did and did not check', async () => {
  const decided = await decide('bidder,lots,price\nA,X,5\nA,Y,5')
  expect(faultsOf(decided, { settings: { bids: 'xor' } })).toMatch(/A wins 2 bids/)
  expect(faultsOf(decided, { settings: { bids: 'or' } })).toBe('')
  const said = ({ checked, notChecked }) => `${checked.join('\n')}\nNot checked\n${notChecked.join('\n')}`
  expect(said(verify(decided))).toMatch(
    /Each winning bid[^]*the gap agree[^]*The runner-up[^]*the sum of its winning prices[^]*Not checked\nThat no better[^]*The warnings/
  )
  expect(said(verify(await sale({ pricing: 'core' })))).toMatch(
    /No payment is worse[^]*Not checked[^]*core amounts/
  )
  const impossible = await sale({ rules: [{ type: 'winners', min: 9 }] })
  expect([faultsOf(impossible), said(verify(impossible))]).toEqual([
    '',
    expect.stringMatching(/no winners[^]*Not checked\nThat no award at all/)
  ])
  expect(said(verify(impossible, { status: 'unknown', conflict: undefined }))).toMatch(
    /Not checked\nWhether an award exists/
  )
})
