import { describe, expect, test } from 'vitest'
import { audit } from './bench/tenders/audit'
import { readTender, writeTender } from './bench/tenders/folder'
import { textbookModel } from './bench/tenders/model'
import { PEERS } from './bench/tenders/peers'
import { recount } from './bench/tenders/recount'
import { runLotwise } from './bench/tenders/run-lotwise'
import { findPeer, runPeer } from './bench/tenders/run-peer'
import {
  asSheets,
  assignment,
  crews,
  freight,
  meals,
  medians,
  sourcing,
  spectrum
} from './bench/tenders/shapes'
import { folderWith, lacksCommand } from './support/tools'

const SMALL = {
  direction: 'buy',
  lots: [
    { lot: 'A', quantity: 1 },
    { lot: 'B', quantity: 1 },
    { lot: 'C', quantity: 3, reserve: 0.1 }
  ],
  bids: [
    { bid: '1', bidder: 'P', lots: { A: 1 }, price: 10.1 },
    { bid: '2', bidder: 'P', lots: { B: 1, C: 2 }, price: 20.2 },
    { bid: '3', bidder: 'Q', lots: { A: 1, C: 2 }, price: 9 },
    { bid: '4', bidder: 'Q', lots: { B: 1 }, price: 25 }
  ],
  rules: []
}

const TINY = {
  freight: (seed) => freight(seed, { lanes: 12, carriers: 7, mostWinners: 3, mostShare: 0.45, leastLots: 3 }),
  sourcing: (seed) => sourcing(seed, { lanes: 14, carriers: 7, regions: 2, mostPercent: 30 }),
  meals: (seed) => meals(seed, { districts: 7, firms: 4, packages: 10 }),
  spectrum: (seed) => spectrum(seed, { bands: 3, operators: 4, packages: 8 }),
  crews: (seed) => crews(seed, { flights: 14, pairings: 40 }),
  medians: (seed) => medians(seed, { towns: 8, mostWinners: 2 }),
  uncorrelated: (seed) => assignment(seed, { jobs: 9, suppliers: 3, kind: 'uncorrelated' }),
  correlated: (seed) => assignment(seed, { jobs: 9, suppliers: 3, kind: 'correlated' })
}

describe('the recount', () => {
  test('adds prices and the reserves of unawarded units, in cents', () => {
    expect(recount(SMALL, ['1', '2'])).toEqual({ objective: 3040, uncovered: 0, faults: [] })
    expect(recount(SMALL, ['1'])).toEqual({ objective: 1040, uncovered: 1, faults: [] })
    expect(recount({ ...SMALL, direction: 'sell' }, ['1']).uncovered).toBe(0)
  })

  test.each([
    ['there is no bid 9', {}, ['1', '9']],
    ['a bid wins twice', {}, ['1', '1']],
    ['A is given out beyond its quantity', {}, ['1', '3']],
    ['C is given out beyond its quantity', {}, ['2', '3']],
    ['P wins more than one bid', { xor: true }, ['1', '2']]
  ])('refuses an answer where %s', (fault, changes, winners) => {
    expect(recount({ ...SMALL, ...changes }, winners).faults).toEqual([fault])
  })

  test.each([
    [{ type: 'winners', max: 1 }, '1 2', '1 4'],
    [{ type: 'winners', min: 2 }, '1 4', '1 2'],
    [{ type: 'amount', max: '30.30' }, '1 2', '3 4'],
    [{ type: 'amount', max: '30.29' }, '1 4', '1 2'],
    [{ type: 'amount', min: '10.11' }, '1 2', '1 4'],
    [{ type: 'amount', bidders: ['Q'], min: '1' }, '1 4', '1 2'],
    [{ type: 'lots', min: 4 }, '1 2', '1 4'],
    [{ type: 'lots', max: 3 }, '1 4', '1 2'],
    [{ type: 'lots', bidders: ['P', 'Q'], among: ['C'], max: 1 }, '1 4', '1 2'],
    [{ type: 'exclude', bidders: ['Q'] }, '1 2', '1 4'],
    [{ type: 'exclude', bids: ['2'] }, '1 4', '1 2'],
    [{ type: 'require', bids: ['4'] }, '1 4', '1 2']
  ])('under %j, takes bids %s and refuses bids %s', (rule, right, wrong) => {
    const tender = { ...SMALL, rules: [rule] }
    expect(recount(tender, right.split(' ')).faults).toEqual([])
    expect(recount(tender, wrong.split(' ')).faults).toEqual([expect.stringContaining(rule.type)])
  })
})

describe('the recount of sourcing terms', () => {
  const tender = {
    ...SMALL,
    lots: [
      { lot: 'A', quantity: 1, region: 'North', loads: 10, incumbent: 'P' },
      { lot: 'B', quantity: 1, region: 'South', loads: 20, incumbent: 'P' },
      { lot: 'C', quantity: 3, reserve: 0.1, region: 'North', loads: 1, incumbent: 'Q' }
    ],
    bidders: [
      { bidder: 'P', capacity: 31, setup: 0 },
      { bidder: 'Q', capacity: 20, setup: 7 }
    ]
  }

  test.each([
    [{ type: 'winners', per: 'region', max: 1 }, '1 4', '3 2'],
    [{ type: 'winners', per: 'region', min: 1 }, '2', '3'],
    [{ type: 'amount', max: '71.23%' }, '1 4', '3 4'],
    [{ type: 'amount', bidders: ['Q'], max: '71.22%' }, '1 2', '1 4'],
    [{ type: 'sum', column: 'loads', max: { column: 'capacity' } }, '1 4', '1 2']
  ])('under %j, takes bids %s and refuses bids %s', (rule, right, wrong) => {
    const ruled = { ...tender, rules: [rule] }
    expect(recount(ruled, right.split(' ')).faults).toEqual([])
    expect(recount(ruled, wrong.split(' ')).faults).toContainEqual(expect.stringContaining(rule.type))
  })

  const tiers = (...starts) => starts.map((from, at) => ({ from, percent: 1.5 * (at + 1) }))
  test.each([
    [{ rules: [{ type: 'adjust', where: { column: 'incumbent', is: ['no'] }, amount: '2' }] }, '1 2', 3240],
    [{ rules: [{ type: 'adjust', once: { column: 'setup' } }] }, '3 4', 4110],
    [{ discounts: [{ bidder: 'P', measure: 'amount', tiers: tiers(30, 31) }] }, '1 2', 2994.55],
    [{ discounts: [{ bidder: 'P', measure: 'loads', tiers: tiers(10, 32) }] }, '1 2', 2949.1],
    [{ discounts: [{ bidder: 'P', measure: 'loads', tiers: tiers(11) }] }, '1 4', 3540]
  ])('with %j, bids %s cost %d cents', (terms, winners, objective) => {
    expect(recount({ ...tender, ...terms }, winners.split(' ')).objective).toBe(objective)
  })

  test.each([1, 2, 3])("last year's award is a full one in the generated tender of seed %d", (seed) => {
    const large = sourcing(seed, { lanes: 1000, carriers: 50, regions: 10, mostPercent: 8 })
    const holders = new Map(large.lots.map(({ lot, incumbent }) => [lot, incumbent]))
    const held = large.bids.filter(({ bidder, lots }) => holders.get(Object.keys(lots).join()) === bidder)
    const ids = held.map(({ bid }) => bid)
    expect(recount(large, ids)).toMatchObject({ uncovered: 0, faults: [] })
    expect(Math.abs(large.bids.length - 30_000)).toBeLessThan(1500)
  })
})

describe('the audit', () => {
  const best = { winners: ['1', '2'], objective: 3040, uncovered: 0 }
  const dearer = { winners: ['1', '4'], objective: 3540, uncovered: 0 }
  const partial = { winners: ['1'], objective: 1040, uncovered: 1 }

  function faultsOf(tender, claims, bestKnown) {
    const answers = claims.map((claim, at) => [`Solver ${at}`, { tolerance: 0, seconds: 1, ...claim }])
    return audit(tender, new Map(answers), bestKnown).faults
  }

  test('passes true claims', () => {
    const claims = [{ award: best, proof: 'optimal' }, { award: dearer, bound: 3040 }, { award: partial }, {}]
    expect(faultsOf(SMALL, claims, 3040)).toEqual([])
  })

  test.each([
    ['there is no bid 9', { award: { ...best, winners: ['9'] } }],
    ['states an objective of 30.39', { award: { ...best, objective: 3039 } }],
    ['leaves 1 units uncovered', { award: { ...partial, uncovered: 0 } }],
    ['its gap is less', { award: dearer, bound: 3040, gap: 0.1 }],
    ['its proof of 35.40', { award: dearer, proof: 'optimal' }],
    ['its proof of 10.40', { award: partial, proof: 'optimal' }],
    ['its bound of 30.41', { award: dearer, bound: 3041 }],
    ['its proof that there is no award', { proof: 'infeasible' }],
    ['cannot be covered', { award: partial, leastUncovered: 1 }]
  ])('finds "%s", by a rival and by a best-known value', (fault, claim) => {
    expect(faultsOf(SMALL, [claim, { award: best }])).toEqual([expect.stringContaining(fault)])
    expect(faultsOf(SMALL, [claim], 3040)).toEqual([expect.stringContaining(fault)])
  })

  test('lets a model with unclaimed discounts overstate its cost, and never understate it', () => {
    const stating = (objective) => [{ award: { ...best, objective, mayOverstate: true } }]
    expect(faultsOf(SMALL, stating(3041))).toEqual([])
    expect(faultsOf(SMALL, stating(3039))).toEqual([expect.stringContaining('states an objective')])
  })

  test('holds a sale to the higher objective', () => {
    const claims = [
      { award: best, proof: 'optimal' },
      { award: dearer, proof: 'optimal' }
    ]
    const faults = faultsOf({ ...SMALL, direction: 'sell' }, claims)
    expect(faults).toEqual([expect.stringContaining('Solver 0: its proof of 30.40')])
  })
})

test.each(Object.entries(TINY))(
  'the %s generator repeats for a seed, and survives its folder',
  (_, generate) => {
    expect(asSheets(generate(5))).toEqual(asSheets(generate(5)))
    expect(asSheets(generate(5)).bids).not.toBe(asSheets(generate(6)).bids)
    const home = folderWith()
    writeTender(generate(5), home)
    expect(readTender(home)).toEqual(generate(5))
  }
)

describe('the textbook model', () => {
  const lacksCbc = lacksCommand('cbc', 'coinor-cbc')
  const search = { seconds: 30, threads: 1, seed: 0 }
  const otherRules = [
    { type: 'winners', min: 4 },
    { type: 'lots', bidders: ['Depot1', 'Depot2'], among: ['Town3', 'Town4', 'Town5'], min: 2 },
    { type: 'amount', min: '60' },
    { type: 'exclude', bidders: ['Depot6'], bids: ['1'] },
    { type: 'require', bids: ['63'] }
  ]

  test
    .skipIf(lacksCbc)
    .each([
      ...Object.entries(TINY).map(([name, generate]) => [name, generate(1)]),
      ['the other rules', { ...TINY.medians(1), rules: otherRules }],
      ['few winners of one bid each', { ...TINY.spectrum(1), rules: [{ type: 'winners', max: 2 }] }],
      [
        'few winners of parts of lots',
        { ...TINY.spectrum(1), xor: false, rules: [{ type: 'winners', max: 1 }] }
      ]
    ])('has the optimum that Lotwise finds: %s', async (_, tender) => {
    const home = folderWith()
    writeTender(tender, home)
    const installed = await findPeer(PEERS.cbc)
    const cbc = await runPeer(installed, textbookModel(tender), search, home)
    const lotwise = await runLotwise(tender, home, search)
    const { counts, faults } = audit(tender, new Map(Object.entries({ cbc, lotwise })))
    expect(faults).toEqual([])
    expect([cbc.proof, lotwise.proof]).toEqual(['optimal', 'optimal'])
    expect(counts.get('cbc')).toEqual(counts.get('lotwise'))
  })
})
