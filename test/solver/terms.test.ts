/** Each engine on the columns that sourcing terms add. The whole portfolio settles such small models before they run. */
import { expect, test } from 'vitest'
import { checked } from '../../src-core/award/checked'
import { modelOf } from '../../src-core/model/compile'
import { maximiseLexicographic } from '../../src-core/solver/lexicographic'
import { isTotal } from '../../src-core/solver/problem/model'
import { dot } from '../../src-core/solver/problem/solution'
import { Solver } from '../../src-core/solver/solver'
import { decide, forAll, platform } from '../support/core'
import { sourcingAuctions } from '../support/sourcing-auctions'
import { allAwards } from '../support/sourcing-brute-force'
import { decimal } from '../support/sourcing-money'
import { run, showing } from '../support/sourcing-sheets'

test.each([
  ['mip', 1],
  ['branch', 1],
  ['local', 0.95]
])('%s states only what is true, and finds the best award of a share of %f', async (method, share) => {
  const met = []
  const kinds = new Set()
  await forAll(
    sourcingAuctions({ leastRules: 1 }),
    120,
    showing(async (stated) => {
      const { auction, terms, award, result } = await run(stated, { ties: 'skip' })
      const [best] = allAwards(stated)
      if (best) expect(result.objective).toBe(decimal(best.objective))
      const model = modelOf(auction, terms, { mostWrittenOut: 0 })
      const { problem, objectives, gain, sign, allReserves } = model
      if (problem.follows) kinds.add('derived')
      if (!auction.split && problem.slack.some((_, row) => isTotal(problem, row))) kinds.add('total')

      const work = method === 'local' ? 0.01 : undefined
      const solver = new Solver(platform.spawnWorker, { threads: 1, seed: 1, work }, Infinity)
      const { solution, bounds, ending } = await maximiseLexicographic(solver, problem, objectives, {
        method
      })
      expect([...solver.troubles]).toEqual([])
      if (method !== 'local') expect(ending).toBe('proved')
      if (!best) return expect(solution).toBeUndefined()
      const found = solution && checked(model, solution)
      const coversAsMuch = found && (sign > 0 || found.uncovered === award.uncovered)
      if (coversAsMuch) expect(bounds.at(-1)).toBeGreaterThanOrEqual(sign * (award.objective - allReserves))
      met.push(coversAsMuch && allReserves + sign * dot(gain, solution) === award.objective)
    })
  )
  expect(met.filter(Boolean).length / met.length).toBeGreaterThanOrEqual(share)
  expect([...kinds].sort()).toEqual(['derived', 'total'])
})

const THIRDS =
  'lot,weight\nA,33333.3333333333333\nB,33333.3333333333333\nC,33333.3333333333334\nD,0.0000000000001'
const BIDS = 'bidder,lots,price\nAsh,A,10\nAsh,B,11\nAsh,C,12\nAsh,D,1'

test.each([
  ['100000.0000000000001', '34'],
  ['100000', '33'],
  ['99999.9999999999999', '24']
])('a sum of more digits than a double holds is capped exactly, at %s', async (max, total) => {
  const rules = [{ type: 'sum', column: 'weight', max }]
  for (const method of ['auto', 'mip'])
    expect((await decide(BIDS, { rules }, { lots: THIRDS, method })).result).toMatchObject({
      status: 'optimal',
      total
    })
})

test('a percentage too fine for the totals is rounded for each bid, and that is said', async () => {
  const rules = [{ type: 'adjust', percent: '33.3333333333333' }]
  const { result } = await decide('bidder,lots,price\nAsh,A,1000000000\nElm,B,2000000000', { rules })
  expect(result).toMatchObject({ total: '3000000000', objective: '3999999999.999999' })
  expect(result.warnings.join()).toContain('rounded to 6 decimals')
})
