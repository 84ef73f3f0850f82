/** The portfolio on real threads, from the built files. */
import { expect, test } from 'vitest'
import { DEFAULT_TERMS } from '../../src-core/auction/terms'
import { solveAuction } from '../../src-core/award/solve'
import { METHODS } from '../../src-core/solver/portfolio/options'
import { Random } from '../../src-core/common/random'
import { nodePlatform } from '../../src-main/node/platform'
import { asCats, regional, tender } from '../bench/generators'
import { read } from '../support/core'

const threads = nodePlatform(`${process.cwd()}/out/main`)

async function solve(text, { terms, ...request }, listener = undefined) {
  const { auction } = await read(text)
  return solveAuction(
    { auction, terms: { ...DEFAULT_TERMS, ties: 'skip', ...terms }, threads: 2, ...request },
    threads,
    listener
  )
}

/** Separate markets of 16 lots, each too tangled to reduce, and small enough to value every subset of. */
function markets(count, seed) {
  const random = new Random(seed)
  const bids = []
  let optimum = 0
  for (let market = 0; market < count; market++) {
    const best = new Float64Array(2 ** 16)
    for (let bid = 0; bid < 420; bid++) {
      const lots = random.shuffle([...Array(16).keys()]).slice(0, 4 + random.below(2))
      const [own, price] = [
        lots.reduce((mask, lot) => mask | (1 << lot), 0),
        1000 * lots.length + random.below(900)
      ]
      for (let mask = best.length - 1; mask > 0; mask--)
        if ((mask & own) === own) best[mask] = Math.max(best[mask], best[mask ^ own] + price)
      bids.push({ lots: lots.map((lot) => 16 * market + lot), price })
    }
    optimum += best.at(-1)
  }
  return { text: asCats({ lots: 16 * count, bids }), optimum }
}

const { text, optimum } = markets(4, 1)

test.each(METHODS)('%s keeps the best value between its award and its bound', async (method) => {
  const proves = ['auto', 'branch', 'mip'].includes(method)
  const award = await solve(text, { method, terms: { timeLimit: proves ? 100 : 1 } })
  expect(award.warnings).toEqual([])
  for (const { objective, bound } of award.history)
    expect([objective <= optimum, bound >= optimum]).toEqual([true, true])
  if (proves) expect(award).toMatchObject({ status: 'optimal', objective: optimum })
})

test('ties and the runner-up are the same on one thread and on three', async () => {
  const [one, three] = [
    await solve(text, { threads: 1, terms: { ties: 'break' } }),
    await solve(text, { threads: 3, terms: { ties: 'break' } })
  ]
  expect(one.tie).not.toBe('unchecked')
  expect([three.winners, three.tie]).toEqual([one.winners, one.tie])
})

test('one thread with a seed and a work budget repeats exactly', async () => {
  const hard = asCats(regional(900, 4000, 14))
  const run = async (seed) => (await solve(hard, { threads: 1, work: 0.4, terms: { seed } })).winners
  const first = await run(5)
  expect(await run(5)).toEqual(first)
  expect(await run(6)).not.toEqual(first)
})

test('a work budget that the clock cuts short is said not to repeat', async () => {
  const hard = asCats(regional(900, 4000, 14))
  const { warnings } = await solve(hard, { threads: 1, work: 100, terms: { timeLimit: 0.5 } })
  expect(warnings.join()).toContain('another run may differ')
})

test('Stop gives the best award so far', async () => {
  const controller = new AbortController()
  const heard = []
  const award = await solve(
    asCats(regional(900, 4000, 14)),
    {},
    {
      signal: controller.signal,
      onAward({ objective }) {
        heard.push(objective)
        if (heard.length === 4) controller.abort()
      }
    }
  )
  expect(award).toMatchObject({ status: 'feasible', ending: 'stopped', objective: Math.max(...heard) })
})

test('a large tender under rules gets an award that covers every lane', async () => {
  const controller = new AbortController()
  const { csv, rules } = tender(1)
  const award = await solve(
    csv,
    { terms: { direction: 'buy', rules } },
    { signal: controller.signal, onAward: ({ uncovered }) => uncovered === 0 && controller.abort() }
  )
  expect(award).toMatchObject({ status: 'feasible', uncovered: 0, warnings: [] })
})
