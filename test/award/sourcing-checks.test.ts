import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readResult } from '../../src-core/auction/checker/result'
import { verifyResult } from '../../src-core/auction/checker/verify'
import { runJob } from '../../src-core/jobs/dispatch'
import { forAll, platform } from '../support/core'
import { SMALL_STEPS, sourcingAuctions } from '../support/sourcing-auctions'
import { allAwards, judge, withRules } from '../support/sourcing-brute-force'
import { decimal, exact } from '../support/sourcing-money'
import { awardIn, run, showing } from '../support/sourcing-sheets'
import { folderWith, lacksCommand } from '../support/tools'

function faultsOf({ auction, terms, provenance }, stated) {
  const { result, faults } = readResult('result.json', JSON.stringify(stated))
  if (!result) return faults
  return verifyResult({ auction, terms, hasRules: true, inputs: provenance.inputs }, result).faults
}

const off = (figure) => decimal(exact(figure) + exact('0.01'))
const withFirst = (list, changes) => list.with(0, { ...list[0], ...changes })

/** By name, changes that each make the result false. */
function tamperings({ total, objective, winners, discounts, adjustments, baseline, payments, settings }) {
  const [winner] = winners
  const [discount] = discounts ?? []
  const changes = {
    total: { total: off(total) },
    objective: { objective: off(objective), bound: off(objective) },
    adjustments: { adjustments: off(adjustments) },
    price: winner && { winners: withFirst(winners, { price: off(winner.price) }) },
    'one winner fewer': winner && { winners: winners.slice(1) },
    units: winner?.units && { winners: withFirst(winners, { units: winner.units + 1 }) },
    'no units': winner?.units > 1 && { winners: withFirst(winners, { units: undefined }) },
    discount: discount && { discounts: withFirst(discounts, { amount: off(discount.amount) }) },
    tier: discount && { discounts: withFirst(discounts, { from: off(discount.from) }) },
    'one discount fewer': discount && { discounts: discounts.slice(1) },
    'a discount twice': discount && { discounts: [discount, ...discounts] },
    baseline: baseline && { baseline: { ...baseline, total: off(baseline.total) } },
    saving: baseline && { baseline: { ...baseline, saving: off(baseline.saving) } },
    payment: winner &&
      settings.pricing === 'bid' && { payments: withFirst(payments, { amount: off(payments[0].amount) }) }
  }
  return Object.entries(changes).filter(([, change]) => change)
}

test.each(['bid', 'vcg', 'core'])(
  'verify takes each result under %s payments, and no tampered one',
  (pricing) =>
    forAll(
      sourcingAuctions(),
      50,
      showing(async (auction) => {
        const decided = await run(auction, { pricing })
        const { result } = decided
        expect(faultsOf(decided, result)).toEqual([])
        if (result.status === 'infeasible') return
        const passed = tamperings(result).filter(
          ([, change]) => faultsOf(decided, { ...result, ...change }).length === 0
        )
        expect(passed.map(([name]) => name)).toEqual([])
      })
    )
)

test('verify refuses an award that was made without a rule exactly when it breaks that rule', async () => {
  let broken = 0
  await forAll(
    sourcingAuctions({ leastRules: 1 }),
    120,
    showing(async (auction) => {
      const { rules } = auction.terms
      const adjusting = rules.filter(({ type }) => type === 'adjust')
      const { result } = await run(withRules(auction, adjusting), { ties: 'skip' })
      const claimed = { ...result, runnerUp: undefined, settings: { ...result.settings, rules } }
      const faults = faultsOf(await run(auction, { ties: 'skip' }), claimed)
      const award = awardIn(auction, result)
      const breaking = [...rules.keys()].filter((at) => !judge(withRules(auction, [rules[at]]), award))
      const named = faults.flatMap((fault) => /^Rule (\d+) is broken/.exec(fault)?.[1] ?? [])
      expect([...new Set(named)].map((number) => number - 1)).toEqual(breaking)
      broken += breaking.length
    })
  )
  expect(broken).toBeGreaterThan(20)
})

/** Undefined if it is infeasible. */
async function byCbc({ auction, terms }, format) {
  const model = await runJob({ kind: 'model', request: { auction, terms, format } }, platform)
  const folder = folderWith({ [`model.${format}`]: model })
  execFileSync('cbc', [`model.${format}`, 'ratio', '0', 'increment', '0', 'solve', 'solu', 'out.txt'], {
    cwd: folder
  })
  const answer = readFileSync(join(folder, 'out.txt'), 'utf8')
  if (/^(Integer i|I)nfeasible/.test(answer)) return undefined
  const value = Number(/^Optimal - objective value (\S+)/.exec(answer)?.[1])
  return format === 'mps' && terms.direction === 'sell' ? -value : value
}

test.skipIf(lacksCommand('cbc', 'coinor-cbc'))('CBC finds the same objective in the LP and MPS files', () =>
  forAll(
    sourcingAuctions({ steps: SMALL_STEPS }),
    80,
    showing(async (auction) => {
      const [best] = allAwards(auction)
      const decided = await run(auction, { ties: 'skip' })
      const expected = best && expect.closeTo(Number(decimal(best.objective)), 7)
      expect({ lp: await byCbc(decided, 'lp'), mps: await byCbc(decided, 'mps') }).toEqual({
        lp: expected,
        mps: expected
      })
    })
  )
)
