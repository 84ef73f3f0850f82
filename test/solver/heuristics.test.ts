import { expect, test } from 'vitest'
import { Random } from '../../src-core/common/random'
import { complete } from '../../src-core/common/steps'
import { anneal } from '../../src-core/solver/heuristics/anneal'
import { coreOf } from '../../src-core/solver/heuristics/core'
import { pilot } from '../../src-core/solver/heuristics/pilot'
import { pricedRoot } from '../../src-core/solver/presolve/priced-model'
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

/** `count` rows that must each be filled once, and `each` columns for every one. The last row's cost far more. */
function covering(count, each) {
  const columns = [...Array(count * each).keys()]
  const rowOf = (column) => Math.floor(column / each)
  return {
    objective: Float64Array.from(columns, (j) => (rowOf(j) === count - 1 ? -1000 : -1) - (j % each)),
    offset: 0,
    lower: new Float64Array(columns.length),
    upper: new Float64Array(columns.length).fill(1),
    rowLower: new Float64Array(count).fill(1),
    rowUpper: new Float64Array(count).fill(1),
    columnStart: Int32Array.from([...columns, columns.length]),
    entryRow: Int32Array.from(columns, rowOf),
    entryAmount: new Float64Array(columns.length).fill(1),
    resourceCount: count,
    slack: new Int32Array(count).fill(NONE),
    indicator: new Int32Array(columns.length).fill(NONE)
  }
}

test('a narrow core can fill a row whose price is still too low', () => {
  const model = covering(100, 10)
  const price = new Float64Array(100).fill(-1)
  const core = coreOf({ ...pricedRoot(model), price, average: new Float64Array(1000) }, 1)
  expect(core.ancestry.columnOrigin).toContain(990)
  expect(core.model.objective.length).toBeLessThan(400)
})

test('annealing aims at a row that is short, however unpromising its columns', () => {
  const model = covering(100, 10)
  const start = model.lower.map((_, column) => Number(column % 10 === 0 && column < 990))
  const rowPrice = new Float64Array(100).fill(-1)
  const plan = { order: Int32Array.of(0, 1), rowPrice, hot: 1, cold: 0.1, work: 1e6 }
  const found = complete(anneal(model, start, plan, new Random(1)))
  expect(found.subarray(990)).toContain(1)
})
