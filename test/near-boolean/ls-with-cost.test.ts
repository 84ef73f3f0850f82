import fc from 'fast-check'
import { expect, test } from 'vitest'
import { emptyCover, gradient, shareOut } from '../../src-core/near-boolean/cover'
import { itemsIn, setFunction } from '../../src-core/near-boolean/set-function'
import { nestedFamily } from '../../src-core/near-boolean/sparse/family'
import { lsWithCost } from '../../src-core/near-boolean/sparse/ls-with-cost'
import { familyOf, indexed } from '../../src-core/sets/family'
import { Random } from '../../src-core/common/random'
import { complete } from '../../src-core/common/steps'
import { sum } from '../support/brute-force'
import { forAll } from '../support/core'

const N = 7

/** Loop 1 as the paper has it, with everything recomputed after each block. */
function plainLoop(weights, rule) {
  const cover = emptyCover(N)
  const blocks = []
  let available = [...weights.keys()]
  for (let taken = cover.map(() => 1); ;) {
    const costed = setFunction(
      N,
      available.map((set) => [
        itemsIn(set),
        weights.get(set) / available.filter((other) => other & set).length
      ]),
      true
    )
    taken.forEach(
      (amount, item) =>
        available.includes(1 << item) && shareOut(cover, item, amount, (set) => costed.values[set])
    )
    const slopes = gradient(costed, cover)
    const key = (set) =>
      rule === 'least'
        ? Math.min(...itemsIn(set).map((item) => slopes[item][set]))
        : sum(itemsIn(set), (item) => slopes[item][set])
    const [block] = available
      .filter((set) => itemsIn(set).some((item) => cover[item][set] < 1 - 1e-9))
      .sort((a, b) => key(b) - key(a))
    if (block === undefined) return blocks
    blocks.push(block)
    const gone = available.filter((set) => set & block)
    available = available.filter((set) => !(set & block))
    taken = cover.map((own) => sum(gone, (set) => own[set]))
    for (const own of cover) for (const set of gone) own[set] = 0
  }
}

test.each(['least', 'sum'])(
  'loop 1 by the %s derivative chooses the blocks that a plain reading of the paper does',
  (rule) =>
    forAll(fc.nat(), 100, (seed) => {
      const random = new Random(seed)
      const sets = [
        ...new Set([
          ...itemsIn(2 ** N - 1).map((item) => 1 << item),
          ...Array.from({ length: 14 }, () => 1 + random.below(2 ** N - 1))
        ])
      ]
      const weights = new Map(sets.map((set) => [set, itemsIn(set).length ** 2 * random.between(1, 9)]))
      const family = complete(
        nestedFamily(
          indexed(
            familyOf(
              N,
              sets.map((set) => ({ items: itemsIn(set), weight: weights.get(set) }))
            )
          )
        )
      )
      const chosen = []
      complete(lsWithCost(family, rule, ({ block }) => chosen.push(sets[family.origin[block]])))
      expect(chosen).toEqual(plainLoop(weights, rule))
    })
)
