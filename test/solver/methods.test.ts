/** Each method on any model: all that it reports on the way is checked against the true optimum. */
import { expect, test } from 'vitest'
import { Solver } from '../../src-core/solver/solver'
import { forAll, platform } from '../support/core'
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
