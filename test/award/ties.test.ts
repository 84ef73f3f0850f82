import { afterEach, expect, test, vi } from 'vitest'
import { contentOf, drawOf } from '../../src-core/award/draw'
import { modelOf } from '../../src-core/model/compile'
import { nextBest } from '../../src-core/award/alternatives'
import { solutionWith, valueOf } from '../../src-core/solver/problem/solution'
import { Solver } from '../../src-core/solver/solver'
import { sum } from '../support/brute-force'
import { decide } from '../support/core'

afterEach(() => vi.restoreAllMocks())

const HEAD = 'bid,bidder,lots,price,group\n'
/** A counting rule takes an auction off the packing path, and changes nothing else. */
const COUNTED = { rules: [{ type: 'winners', min: 1 }] }
const idsOf = ({ winners }) =>
  winners
    .map(({ bid }) => bid)
    .sort()
    .join()

/** Lets `change` alter the outcome of each search, counted from 0. */
function alter(change) {
  const { maximise } = Solver.prototype
  let count = 0
  vi.spyOn(Solver.prototype, 'maximise').mockImplementation(async function (...args) {
    const outcome = await maximise.apply(this, args)
    count++
    return { ...outcome, ...change(count - 1, outcome) }
  })
}

test("a bid's content does not depend on the order of the lots table", async () => {
  const { auction } = await decide(`${HEAD}p,A,Y;Z;X,5`, {}, { lots: 'lot\nZ\nX\nY' })
  expect(contentOf(auction, 0)).toEqual([
    'a',
    [
      ['x', 1],
      ['y', 1],
      ['z', 1]
    ],
    '5'
  ])
})

test.each([3, 4, 6])('under rules, the highest draw of %i tied awards wins', async (count) => {
  const rows = [...'ABCDEF'].slice(0, count).map((bidder) => `${bidder},${bidder},X,10`)
  for (const seed of [0, 1, 2, 3]) {
    const { auction, award } = await decide(HEAD + rows.join('\n'), { ...COUNTED, seed })
    const draws = rows.map((_, bid) => sum([...drawOf(auction, bid, seed)]))
    expect([...award.winners]).toEqual([draws.indexOf(Math.max(...draws))])
  }
})

test.each(['p,A,X,10\nq,B,X;Y,13\nr,C,X,10', 'q,B,X;Y,13\nr,C,X,10\np,A,X,10'])(
  'under rules, reserves come before the draw: %j',
  async (rows) => {
    for (const seed of [0, 1, 2, 3]) {
      const { result } = await decide(HEAD + rows, { ...COUNTED, seed }, { lots: 'lot,reserve\nX,1\nY,3' })
      expect(idsOf(result)).toBe('q')
    }
  }
)

test.each([
  ['the first id', 'c,A,X,5\nb,A,X,5\na,A,X,5\nz,B,Y,1', {}, 'a,z'],
  ['the first ids, for two units', 'd,A,W,5\nc,A,W,5\nb,A,W,5\na,A,W,5', {}, 'a,b'],
  ['the one in fewer groups', 'a,A,X,5,g\nb,A,X,5', {}, 'b'],
  [
    'the first that is allowed',
    'a,A,X,5\nb,A,X,5\nc,A,X,5',
    { rules: [{ type: 'exclude', bids: ['a'] }] },
    'b'
  ],
  [
    'none that is required away',
    'a,A,X,5\nb,A,X,5\ny,B,Y,1\nz,B,Y,1',
    { rules: [{ type: 'require', bids: ['b'] }] },
    'b,y'
  ]
])('of identical bids, it is %s', async (_, rows, terms, ids) => {
  for (const lines of [rows.split('\n'), rows.split('\n').reverse()]) {
    const { result } = await decide(HEAD + lines.join('\n'), terms, { lots: 'lot,quantity\nX,1\nY,1\nW,2' })
    expect(idsOf(result)).toBe(ids)
  }
})

test('bids at one price on other lots are not identical', async () => {
  for (const seed of [0, 1, 2, 3, 4, 5]) {
    const { auction, award } = await decide(`${HEAD}a,A,X,5\nb,A,Y,5`, { bids: 'xor', seed })
    const [a, b] = [0, 1].map((bid) => sum([...drawOf(auction, bid, seed)]))
    expect([...award.winners]).toEqual([a > b ? 0 : 1])
  }
})

test('a rule links bids that share no lot, for the runner-up and for a tie', async () => {
  const rules = [{ type: 'lots', max: 1 }]
  const sheet = (price) => `${HEAD}a,A,X,7\nb,A,Y,${price}`
  expect((await decide(sheet(5), { rules })).result.runnerUp.total).toBe('5')
  expect((await decide(sheet(7), { rules })).result.tie).toBe('broken')
})

const parts = (losses) =>
  HEAD + losses.map((loss, at) => `w${at},A,L${at},10\nq${at},B,L${at},${10 - loss}`).join('\n')

test.each([[[1, 2, 3]], [[3, 1, 2]], [[2, 3, 1]]])(
  'the runner-up changes the part that loses least, of %j',
  async (losses) => {
    expect((await decide(parts(losses))).result.runnerUp.total).toBe('29')
  }
)

test.each([
  ['with a bound that rules out a tie', 0],
  ['with a bound that does not', 100]
])('a runner-up that is unproved, %s, is left out', async (_, slack) => {
  alter((count, { bound }) => count === 2 && { ending: 'time', bound: bound + slack })
  const { result } = await decide(parts([1, 2, 3]))
  expect([result.tie, result.runnerUp]).toEqual(['none', undefined])
})

test('a draw that is unproved settles nothing', async () => {
  alter((count, { bound }) => count === 2 && { ending: 'time', bound: bound + 1 })
  expect((await decide(`${HEAD}a,A,X,5\nb,B,X,5`)).result.tie).toBe('unchecked')
})

test.each([
  ['costs more, and so does all that covers as much', [1, 2], [1, 2], 'none'],
  ['costs more, but another may not', [1, 2], [0, 2], 'unknown'],
  ['covers less, but another may not', [2], [1, 2], 'unknown'],
  ['covers less, as all others do', [2], [0], 'none']
])('an unproved alternative in a tender that %s', async (_, found, bounding, kind) => {
  const { auction, terms } = await decide(`${HEAD}a,A,X,5\nb,B,X,7\nc,C,Y,4`, { direction: 'buy' })
  const maximise = async (model) => {
    const worth = (bids) => valueOf(model, solutionWith(model, bids))
    return {
      solution: solutionWith(model, found),
      value: worth(found),
      bound: Math.max(worth(bounding), worth(found)),
      ending: 'time'
    }
  }
  const solver = { maximise, deadline: Infinity }
  const model = modelOf(auction, terms)
  const best = solutionWith(model.problem, [0, 2])
  expect(await nextBest(solver, model, [best], Infinity, 0)).toMatchObject({
    kind
  })
})

test('a long draw leaves half of the time for payments', async () => {
  const now = performance.now.bind(performance)
  let breaths = 0
  vi.spyOn(Solver.prototype, 'breathe').mockImplementation(async () => {
    breaths++
  })
  vi.spyOn(performance, 'now').mockImplementation(() => now() + (breaths < 20 ? 0 : 40_000))
  const { award } = await decide(
    `${HEAD}a,A,X*400000,5\nb,B,X*400000,5`,
    { pricing: 'vcg', timeLimit: 60 },
    { lots: 'lot,quantity\nX,400000' }
  )
  expect([award.tie, award.payments.length, breaths < 30]).toEqual(['unchecked', 1, true])
})
