/** The exact searches of any model, against its true optimum. */
import { expect, test } from 'vitest'
import { complete } from '../../src-core/common/steps'
import { quickFloor } from '../../src-core/solver/bounds/ceiling'
import { searchMip } from '../../src-core/solver/exact/mip'
import { searchTree } from '../../src-core/solver/exact/tree-search'
import { pricedRoot } from '../../src-core/solver/presolve/priced-model'
import { lift, submodelOf } from '../../src-core/solver/presolve/submodel'
import { domainOf } from '../../src-core/solver/problem/model'
import { forAll, platform } from '../support/core'
import { models, optimumOf, worthOf } from '../support/models'

test('the tree search finds the best solution, or that there is none', () =>
  forAll(models({ mostDecisions: 12 }), 500, (whole) => {
    const model = submodelOf(whole, domainOf(whole))
    let best = -Infinity
    const quarry = {
      get target() {
        return Math.max(quickFloor(model), best + 1)
      },
      found(solution) {
        best = worthOf(whole, lift(model, solution))
      }
    }
    const isExhausted = !model || complete(searchTree(pricedRoot(model), quarry))
    expect([best, isExhausted]).toEqual([optimumOf(whole), true])
  }))

test('HiGHS finds and proves the best solution, even among huge figures a unit apart', async () => {
  const highs = await platform.loadHighs()
  await forAll(models(), 200, (model) => {
    const [values, bounds] = [[], []]
    searchMip(highs, model, 0, {
      improve: (solution) => values.push(worthOf(model, solution)),
      bound: (bound) => bounds.push(bound),
      hint: () => undefined,
      pause: () => true
    })
    expect([Math.max(...values), Math.min(...bounds)]).toEqual([optimumOf(model), optimumOf(model)])
  })
})
