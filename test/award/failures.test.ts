/** What becomes of an award when an engine fails, lies, or runs out of time. */
import { afterEach, describe, expect, test, vi } from 'vitest'
import { DEFAULT_TERMS } from '../../src-core/auction/terms'
import { explainBids } from '../../src-core/award/explain'
import { solveAuction, solverFor } from '../../src-core/award/solve'
import { coordinate } from '../../src-core/solver/portfolio/coordinator'
import { WorkerPool } from '../../src-core/solver/portfolio/worker-pool'
import { workerServer } from '../../src-core/solver/portfolio/worker'
import { solutionWith, valueOf } from '../../src-core/solver/problem/solution'
import { Solver } from '../../src-core/solver/solver'
import { asCats, regional } from '../bench/generators'
import { decide, platform, read } from '../support/core'

afterEach(() => vi.restoreAllMocks())

/** A platform whose HiGHS makes each model through `change`. */
function withHighs(change) {
  const loadHighs = async () => {
    const highs = await platform.loadHighs()
    return { ...highs, createModel: (...args) => change(() => highs.createModel(...args), highs) }
  }
  const spawnWorker = (listener) => ({ send: workerServer(listener.report, loadHighs), terminate() {} })
  return { ...platform, loadHighs, spawnWorker }
}

const aborting = withHighs(() => {
  throw new WebAssembly.RuntimeError('Aborted()')
})

/** HiGHS does not search, and says that there is no solution, or that the empty one is best. */
const claiming = (status, times = Infinity) =>
  withHighs((create, highs) => {
    const model = create()
    let runs = 0
    const lies = {
      run: () => {},
      getModelStatus: () => highs.constants.modelStatus[status],
      getSolution: () => ({ colValue: [] }),
      info: { get: () => 0 }
    }
    return new Proxy(model, {
      get(_, key) {
        if (key === 'run') runs++
        const member = runs <= times && key in lies ? lies[key] : model[key]
        return typeof member === 'function' ? member.bind(model) : member
      }
    })
  })

describe.each([
  ['pure packing', []],
  ['a model with rules', [{ type: 'winners', max: 9 }]]
])('in %s', (_, rules) => {
  const request = async () => {
    const { auction } = await read(asCats(regional(60, 500, 3)))
    const terms = { ...DEFAULT_TERMS, rules, ties: 'skip' }
    return { auction, terms, method: 'mip', start: Int32Array.of(0) }
  }

  test.each(['infeasible', 'optimal'])('a false "%s" that the start refutes is no proof', async (status) => {
    const best = await solveAuction(await request(), platform)
    const award = await solveAuction(await request(), claiming(status))
    expect(award).toMatchObject({ status: 'feasible', warnings: [expect.stringMatching(/known to exist/)] })
    expect(award.bound).toBeGreaterThanOrEqual(best.objective)
    const retried = await solveAuction(await request(), claiming(status, 1))
    expect(retried).toMatchObject({ status: 'optimal', objective: best.objective, warnings: [] })
  })
})

test('a bound that is beaten later is set aside', async () => {
  const standing = { solution: Float64Array.of(1), value: 7, bound: 5, engine: 'local' }
  const search = { direct() {}, isSolved: () => true, look: () => standing, ceiling: () => 20, abandon() {} }
  expect(
    await coordinate(search, new WorkerPool(platform.spawnWorker), { deadline: Infinity })
  ).toMatchObject({
    value: 7,
    bound: 20,
    ending: 'exhausted',
    troubles: [expect.stringMatching(/a bound that an award beats/)]
  })
})

const BIDS = 'bidder,lots,price\nA,X,8\nB,Y,8\nC,X;Y,10\nD,X,9\nE,X;Y,1'

/** Lets `answer` stand in for the solver's searches, which are counted from 0. */
function tamper(answer) {
  const { maximise } = Solver.prototype
  let count = 0
  vi.spyOn(Solver.prototype, 'maximise').mockImplementation(async function (model, goal) {
    count++
    return answer(count - 1, model) ?? maximise.call(this, model, goal)
  })
}

const provedBest = (model, ...bids) => {
  const solution = solutionWith(model, bids)
  const value = valueOf(model, solution)
  return { solution, value, bound: value, ending: 'proved', engine: 'mip', troubles: [] }
}

test.each([
  ['the search for ties', {}, false],
  ['the search for ties under rules', { rules: [{ type: 'winners', max: 2 }] }, false],
  ['payments', { ties: 'skip', pricing: 'vcg' }, false],
  ['single-lot bids', { ties: 'skip' }, true],
  ['single-lot bids under rules', { ties: 'skip', rules: [{ type: 'winners', max: 2 }] }, true]
])('a proof that %s refutes is withdrawn', async (_, chosen, withSingles) => {
  const { auction } = await read(BIDS)
  const main = withSingles && !chosen.rules ? 1 : 0
  tamper((count, model) => (count === main ? provedBest(model, 2) : undefined))
  const award = await solveAuction({ auction, terms: { ...DEFAULT_TERMS, ...chosen }, withSingles }, platform)
  expect(award.warnings).toEqual([expect.stringMatching(/no proof is claimed/)])
  expect([award.objective > 10, award.bound >= 17, award.tie]).toEqual([true, true, 'unchecked'])
  expect(award.status).toBe(award.bound === award.objective ? 'optimal' : 'feasible')
})

test('a failure in ties or payments leaves the award, and says so', async () => {
  const { auction } = await read(BIDS)
  tamper((count) => {
    if (count > 0) throw new Error('Broken')
  })
  expect(
    await solveAuction({ auction, terms: { ...DEFAULT_TERMS, pricing: 'vcg' } }, platform)
  ).toMatchObject({
    status: 'optimal',
    total: 17,
    tie: 'unchecked',
    payments: null,
    whyNoPayments: expect.any(String),
    warnings: [expect.stringMatching(/ties failed \(Broken\)/), expect.stringMatching(/payments failed/)]
  })
})

test('so does a failure of HiGHS in core payments', async () => {
  const { auction } = await read(BIDS)
  const award = await solveAuction({ auction, terms: { ...DEFAULT_TERMS, pricing: 'core' } }, aborting)
  expect(award).toMatchObject({ status: 'optimal', total: 17, tie: 'none', payments: null })
})

test('a failure in pricing one losing bid costs only that price', async () => {
  const dossier = await decide(BIDS)
  tamper((count) => {
    if (count === 0) throw new Error('Broken')
  })
  expect(await explainBids(solverFor(platform, dossier), dossier, [0, 2])).toMatchObject([
    { winning: { kind: 'unknown' }, blockers: [3] },
    { winning: { price: 17 } }
  ])
})

test.each(['vcg', 'core'])(
  '%s payments are withheld if any search that they rest on is unproved',
  async (pricing) => {
    const { auction } = await read('bidder,lots,price\nA,X,10\nB,Y,10\nC,Z,10\nE,X;Y;Z,10')
    const solve = () =>
      solveAuction({ auction, terms: { ...DEFAULT_TERMS, pricing, ties: 'skip' } }, platform)
    const spy = vi.spyOn(Solver.prototype, 'maximise')
    expect((await solve()).payments).toHaveLength(3)
    const searches = spy.mock.calls.length
    for (let cut = 1; cut < searches; cut++) {
      vi.restoreAllMocks()
      tamper((count) =>
        count === cut ? { value: -Infinity, bound: 1e9, ending: 'time', troubles: [] } : undefined
      )
      expect(await solve()).toMatchObject({ status: 'optimal', payments: null, warnings: [] })
    }
  }
)

test('ties are unchecked if any search that they rest on is unproved', async () => {
  const { auction } = await read('bidder,lots,price\nA,X,10\nB,X,10\nC,X,10')
  for (const rules of [[], [{ type: 'winners', min: 1 }]]) {
    const solve = () => solveAuction({ auction, terms: { ...DEFAULT_TERMS, rules } }, platform)
    vi.restoreAllMocks()
    const spy = vi.spyOn(Solver.prototype, 'maximise')
    expect((await solve()).tie).toBe('broken')
    const searches = spy.mock.calls.length
    for (let cut = 1; cut < searches; cut++) {
      vi.restoreAllMocks()
      tamper((count) =>
        count === cut ? { value: -Infinity, bound: 1e15, ending: 'time', troubles: [] } : undefined
      )
      const { status, tie, warnings } = await solve()
      expect([status, tie, warnings.length]).toEqual(['optimal', 'unchecked', cut > 1 ? 1 : 0])
    }
  }
})

test('the draw among bids for millions of units can be stopped within a bid', async () => {
  const lots = [...'VWXYZ']
  const bundle = lots.map((lot) => `${lot}*1000000`).join(';')
  const { auction } = await read(
    `bidder,lots,price\n${[...'ABCD'].map((bidder) => `${bidder},${bundle},10`).join('\n')}`,
    {
      lots: `lot,quantity\n${lots.map((lot) => `${lot},1000000`).join('\n')}`
    }
  )
  // There are more chances to stop than there are bids and searches.
  const stop = new AbortController()
  let breaths = 0
  vi.spyOn(Solver.prototype, 'breathe').mockImplementation(async () => {
    breaths++
    if (breaths === 100) stop.abort()
  })
  expect(
    await solveAuction({ auction, terms: DEFAULT_TERMS }, platform, { signal: stop.signal })
  ).toMatchObject({
    status: 'optimal',
    tie: 'unchecked',
    ending: 'stopped',
    warnings: [expect.stringMatching(/Another award ties/)]
  })
  expect(breaths).toBe(100)
})

test('when HiGHS aborts, the search goes on and says so', async () => {
  const { auction } = await read('bidder,lots,price\nA,X,10\nB,Y,9')
  const terms = { ...DEFAULT_TERMS, timeLimit: 1, rules: [{ type: 'winners', max: 1 }] }
  expect(await solveAuction({ auction, terms, method: 'mip' }, aborting)).toMatchObject({
    status: 'feasible',
    total: 10,
    warnings: [expect.stringMatching(/Aborted.*went on without it/)]
  })
})

test('when every thread crashes, there is still an award', async () => {
  const rows = [...Array(3000).keys()].map(
    (at) => `B${at},L${at % 97};M${at % 89};N${at % 83},${100 + (at % 31)}`
  )
  const { auction } = await read(`bidder,lots,price\n${rows.join('\n')}`)
  const spawnWorker = (listener) => ({
    send: () => setTimeout(() => listener.crash('out of memory')),
    terminate() {}
  })
  const award = await solveAuction({ auction, terms: DEFAULT_TERMS }, { ...platform, spawnWorker })
  expect(award).toMatchObject({ status: 'feasible', warnings: ['A solver thread failed (out of memory).'] })
  expect(award.total).toBeGreaterThan(0)
})
