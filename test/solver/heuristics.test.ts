import { expect, test } from 'vitest'
import { Random } from '../../src-core/common/random'
import { complete } from '../../src-core/common/steps'
import { pilot } from '../../src-core/solver/heuristics/pilot'
import { NONE } from '../../src-core/solver/problem/model'
import { forAll } from '../support/core'
import { models, optimumOf, worthOf } from '../support/models'

test('a wide beam finds only better and better packings, and nearly always the best', async () => {
  const packings = models().filter(
    (model) =>
      model.lower.every((least) => least === 0) &&
      model.indicator.every((owner) => owner === NONE) &&
      model.slack.every((column) => column === NONE) &&
      model.rowLower.every((least) => least <= 0) &&
      model.rowUpper.every((most) => most >= 0) &&
      model.entryAmount.every((amount) => amount > 0)
  )
  const met = []
  await forAll(packings, 100, (model) => {
    const worths = [model.offset]
    const found = (solution) => worths.push(worthOf(model, solution))
    const rowPrice = model.rowUpper.map(() => 0)
    complete(pilot(model, { width: 50, reach: 50, rowPrice, found }, new Random(1)))
    for (let at = 1; at < worths.length; at++) expect(worths[at]).toBeGreaterThan(worths[at - 1])
    met.push(worths.at(-1) === optimumOf(model))
  })
  expect(met.filter(Boolean).length / met.length).toBeGreaterThan(0.9)
})
