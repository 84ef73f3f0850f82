/** Every bound on a model, against its true optimum. */
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Random } from '../../src-core/common/random'
import { complete } from '../../src-core/common/steps'
import { quickCeiling, quickFloor } from '../../src-core/solver/bounds/ceiling'
import { siftedPrices } from '../../src-core/solver/bounds/sifting'
import { Volume } from '../../src-core/solver/bounds/volume'
import { affordable, allowanceFor, boundOf } from '../../src-core/solver/presolve/fixing'
import { pricedRoot } from '../../src-core/solver/presolve/priced-model'
import { submodelOf } from '../../src-core/solver/presolve/submodel'
import { domainOf } from '../../src-core/solver/problem/model'
import { forAll, platform } from '../support/core'
import { allSolutions, models, optimumOf } from '../support/models'

const presolved = (options = {}) =>
  models(options)
    .map((model) => submodelOf(model, domainOf(model)))
    .filter((model) => model !== undefined && optimumOf(model) > -Infinity)

function boundAfter(steps, model, start = pricedRoot(model)) {
  const volume = new Volume(start, { step: 0.05, blend: 0.1 })
  complete(volume.descend(steps))
  const bound = volume.dualBound()
  volume.dispose()
  return bound
}

test('the quick ceiling and floor hold every solution between them', () =>
  forAll(models(), 400, (model) => {
    const worths = allSolutions(model).map(({ worth }) => worth)
    expect(quickCeiling(model)).toBeGreaterThanOrEqual(Math.max(...worths))
    expect(quickFloor(model)).toBeLessThanOrEqual(Math.min(...worths))
  }))

test('any prices give a bound, and fix no column against a solution that reaches the target', () =>
  forAll(fc.tuple(presolved(), fc.nat(), fc.constantFrom(0, 3, 200)), 600, ([model, seed, steps]) => {
    const random = new Random(seed)
    const root = pricedRoot(model)
    const price = root.price.map((one, row) => one + root.scale[row] * random.between(-2, 2))
    const bound = boundAfter(steps, model, { ...root, price })
    const solutions = allSolutions(model)
    expect(boundOf(model, bound)).toBeGreaterThanOrEqual(solutions[0].worth)
    for (const { values, worth } of solutions.slice(0, 20)) {
      const { lower, upper } = affordable(model, bound, allowanceFor(model, bound, worth))
      expect(values.filter((value, j) => value < lower[j] || value > upper[j])).toHaveLength(0)
    }
  }))

test('the volume algorithm brings the bound down to the optimum of most small models', async () => {
  const met = []
  await forAll(presolved({ scales: [1] }), 300, (model) => {
    met.push(boundOf(model, boundAfter(400, model)) === optimumOf(model))
  })
  expect(met.filter(Boolean).length / met.length).toBeGreaterThan(0.7)
})

test('prices from the simplex method bound as closely as the volume algorithm, without indicators', async () => {
  const highs = await platform.loadHighs()
  const met = { sifted: 0, volume: 0 }
  const plain = presolved({ scales: [1] }).filter(
    ({ indicator, rowUpper }) => indicator.length > 0 && rowUpper.length > 0 && indicator.every((j) => j < 0)
  )
  await forAll(plain, 60, (model) => {
    const root = pricedRoot(model)
    const price = complete(siftedPrices(highs, model, root.price)) ?? root.price
    const bound = boundOf(model, boundAfter(0, model, { ...root, price }))
    expect(bound).toBeGreaterThanOrEqual(optimumOf(model))
    met.sifted += Number(bound === optimumOf(model))
    met.volume += Number(boundOf(model, boundAfter(400, model)) === optimumOf(model))
  })
  expect(met.sifted).toBeGreaterThan(0.7 * met.volume)
})
