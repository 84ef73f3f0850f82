import { expect, test } from 'vitest'
import { lift, submodelOf } from '../../src-core/solver/presolve/submodel'
import { domainOf, openCount } from '../../src-core/solver/problem/model'
import { forAll } from '../support/core'
import { allSolutions, models, worthOf } from '../support/models'

test('propagation loses no solution, and fixes many columns', async () => {
  let fixed = 0
  await forAll(models(), 400, (model) => {
    const submodel = submodelOf(model, domainOf(model))
    const kept = submodel ? allSolutions(submodel).map(({ values }) => lift(submodel, values).join()) : []
    expect(kept).toEqual(expect.arrayContaining(allSolutions(model).map(({ values }) => values.join())))
    if (submodel) fixed += openCount(model) - openCount(submodel)
  })
  expect(fixed).toBeGreaterThan(50)
})

test("a submodel's solutions are its parent's, at the same values", () =>
  forAll(models(), 400, (model) => {
    const submodel = submodelOf(model, domainOf(model))
    const own = submodel ? allSolutions(submodel) : []
    const lifted = own.map(({ values }) => worthOf(model, lift(submodel, values)))
    expect(lifted).toEqual(own.map(({ worth }) => worth))
    expect(lifted[0]).toBe(allSolutions(model)[0]?.worth)
  }))
