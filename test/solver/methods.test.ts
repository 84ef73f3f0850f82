/** Each method on any model: all that it reports on the way is checked against the true optimum. */
import { expect, test } from 'vitest'
import { Random } from '../../src-core/common/random'
import { Solver } from '../../src-core/solver/solver'
import { decide, forAll, platform } from '../support/core'
import { allSolutions, models, optimumOf, worthOf } from '../support/models'

async function search(model, goal, work = undefined) {
  const solver = new Solver(platform.spawnWorker, { threads: 1, seed: 1, work }, Infinity)
  const standings = []
  const outcome = await solver.maximise(model, { ...goal, onProgress: (one) => standings.push(one) })
  solver.close()
  expect(outcome.troubles).toEqual([])
  return { outcome, standings: [...standings, outcome] }
}

function expectTrue(model, standings) {
  const optimum = optimumOf(model)
  for (const { solution, value, bound } of standings) {
    expect(solution ? worthOf(model, solution) : -Infinity).toBe(value)
    expect(bound).toBeGreaterThanOrEqual(optimum)
  }
}

test.each(['auto', 'branch', 'mip'])('%s proves the optimum', (method) =>
  forAll(models(), 200, async (model) => {
    const { outcome, standings } = await search(model, { method })
    expectTrue(model, standings)
    expect(outcome).toMatchObject({ value: optimumOf(model), ending: 'proved' })
  })
)

test.each([
  ['greedy', 0.4],
  ['local', 0.95]
])('%s states only what is true, and finds the optimum of a share of %f', async (method, share) => {
  const met = []
  await forAll(models(), 150, async (model) => {
    const { outcome, standings } = await search(model, { method }, 0.01)
    expectTrue(model, standings)
    met.push(outcome.value === optimumOf(model))
  })
  expect(met.filter(Boolean).length / met.length).toBeGreaterThan(share)
})

test('the best solution other than the best is the second best', () => {
  const binary = models().filter((model) =>
    model.upper.every((most, j) => most === 1 || model.slack.includes(j))
  )
  return forAll(binary, 200, async (model) => {
    const [best, second] = allSolutions(model)
    const { outcome } = await search(model, { otherThan: best ? [best.values] : [] })
    expect(outcome).toMatchObject({ value: second?.worth ?? -Infinity, ending: 'proved' })
  })
})

test('the local search changes who wins where each winner has a floor and a cap', async () => {
  const random = new Random(3)
  const rows = Array.from({ length: 60 }, (_, bid) => {
    const lots = random.shuffle([...Array(12).keys()]).slice(0, 1 + random.below(3))
    return `W${bid % 8},${lots.map((lot) => `L${lot}`).join(';')},${lots.length * (70 + random.below(60))}`
  })
  const sheet = ['bidder,lots,price', ...rows].join('\n')
  const terms = { rules: [{ type: 'amount', min: '330', max: '420' }], ties: 'skip' }
  const proved = await decide(sheet, terms)
  const local = await decide(sheet, terms, { method: 'local', work: 0.5 })
  expect(proved.result.status).toBe('optimal')
  expect(local.result.objective).toBe(proved.result.objective)
})
