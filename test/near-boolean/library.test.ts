import fc from 'fast-check'
import { Matrix, solve } from 'ml-matrix'
import { describe, expect, test } from 'vitest'
import { approximate, approximatePartitionFunction } from '../../src-core/near-boolean/approximation'
import { cluster, modularity } from '../../src-core/near-boolean/clustering'
import {
  gradient,
  isExact,
  isLocalMaximizer,
  partitionCover,
  partitionOf,
  shrink,
  uniformCover,
  vertexCover,
  worth
} from '../../src-core/near-boolean/cover'
import {
  bestCoalitionStructure,
  bestResponsePlay,
  isEquilibrium,
  payoffs
} from '../../src-core/near-boolean/games'
import {
  latticeMobius,
  latticeZeta,
  liesInside,
  partitionFunction,
  partitionsOf,
  separate
} from '../../src-core/near-boolean/lattice'
import { quadraticCore } from '../../src-core/near-boolean/quadratic-core'
import { localSearch, partitionWorth, roundUp } from '../../src-core/near-boolean/searches'
import {
  areEquivalent,
  itemsIn,
  mobius,
  multilinearExtension,
  setFunction,
  sizeOfSet,
  zeta
} from '../../src-core/near-boolean/set-function'
import { FuzzyCover } from '../../src-core/near-boolean/sparse/cover'
import { mobiusOf, nestedFamily } from '../../src-core/near-boolean/sparse/family'
import { lsWithCost } from '../../src-core/near-boolean/sparse/ls-with-cost'
import { familyOf, indexed, itemsOf, weightOf } from '../../src-core/sets/family'
import { Random } from '../../src-core/common/random'
import { complete } from '../../src-core/common/steps'
import { sum } from '../support/brute-force'
import { forAll, platform } from '../support/core'

const near = (values) => Array.from(values, (value) => expect.closeTo(value, 7))

/** A set function, a cover with some memberships at 0, and a vertex. */
function cases(most = 5, onFamily = false) {
  return fc.tuple(fc.integer({ min: 1, max: most }), fc.nat()).map(([n, seed]) => {
    const random = new Random(seed)
    const sets = [...Array(2 ** n).keys()].filter(
      (set) => set > 0 && (!onFamily || sizeOfSet(set) === 1 || random.next() < 0.5)
    )
    const w = setFunction(
      n,
      sets.map((set) => [itemsIn(set), random.below(12) - (onFamily ? 0 : 3)]),
      onFamily
    )
    const own = (item) => sets.filter((set) => set & (1 << item))
    const cover = [...Array(n).keys()].map((item) => {
      const shares = new Float64Array(2 ** n)
      for (const set of own(item))
        shares[set] = set === 1 << item || random.next() < 0.7 ? 0.1 + random.next() : 0
      return shares.map((share) => share / sum([...shares]))
    })
    return {
      n,
      w,
      sets,
      cover,
      random,
      own,
      choices: cover.map((_, item) => own(item)[random.below(own(item).length)])
    }
  })
}
const moved = (cover, item, set) =>
  cover.map((own, at) => (at === item ? own.map((_, other) => Number(other === set)) : own))

describe("the paper's examples", () => {
  const w = setFunction(3, [
    [[0], 0.2],
    [[1], 0.2],
    [[2], 0.2],
    [[0, 1], 0.8],
    [[0, 2], 0.3],
    [[1, 2], 0.6],
    [[0, 1, 2], 0.7]
  ])

  test('Example 2', () => {
    expect([...mobius(w).values]).toEqual(near([0, 0.2, 0.2, 0.4, 0.2, -0.1, 0.2, -0.4]))
    expect(worth(w, uniformCover(w))).toBeCloseTo(0.65625, 12)
    for (const partition of [localSearch(w), localSearch(w, 'uniform'), bestCoalitionStructure(w)])
      expect(partition).toEqual([0b011, 0b100])
    expect(payoffs(w, partitionCover([0b011, 0b100]))).toEqual(near([0.4, 0.4, 0.2]))
    expect(approximate(w, 1).constant).toBeCloseTo(0.72, 12)
  })

  test('Proposition 14: worth is no bound on a packing', () => {
    const sets = [
      [[0, 1, 2, 3], 3],
      [[3], 2],
      [[0, 1], 1],
      [[0, 2], 1],
      [[1, 2], 1]
    ]
    const family = setFunction(4, sets, true)
    expect(worth(family, vertexCover([15, 15, 15, 8]))).toBe(5)
    expect(partitionWorth(family, bestCoalitionStructure(family))).toBe(3)
    const problem = indexed(
      familyOf(
        4,
        sets.map(([items, weight]) => ({ items, weight }))
      )
    )
    for (const rule of ['least', 'sum'])
      expect(weightOf(problem, complete(lsWithCost(complete(nestedFamily(problem)), rule)))).toBe(3)
  })
})

describe.each([
  ['all sets', false],
  ['a family', true]
])('on %s', (_, onFamily) => {
  test('the transforms invert each other, and the extension agrees at the corners', () =>
    forAll(cases(6, onFamily), 50, ({ w, sets, n }) => {
      expect([...zeta(mobius(w)).values]).toEqual(near(w.values))
      expect([...mobius(zeta(w)).values]).toEqual(near(w.values))
      for (const set of sets)
        expect(
          multilinearExtension(
            w,
            [...Array(n).keys()].map((item) => (set >> item) & 1)
          )
        ).toBeCloseTo(w.values[set], 9)
    }))

  test("W is linear in each item's memberships, with the derivatives as coefficients", () =>
    forAll(cases(4, onFamily), 40, ({ w, cover, own }) => {
      gradient(w, cover).forEach((slope, item) => {
        expect(sum(own(item), (set) => cover[item][set] * worth(w, moved(cover, item, set)))).toBeCloseTo(
          worth(w, cover),
          9
        )
        for (const set of own(item))
          expect(worth(w, moved(cover, item, set)) - worth(w, moved(cover, item, -1))).toBeCloseTo(
            slope[set],
            9
          )
      })
    }))

  test('ROUNDUP never lowers W, or never raises it, and ends at a vertex', () =>
    forAll(cases(5, onFamily), 60, ({ w, cover }) => {
      expect(worth(w, roundUp(w, cover))).toBeGreaterThan(worth(w, cover) - 1e-9)
      expect(worth(w, roundUp(w, cover, 'min'))).toBeLessThan(worth(w, cover) + 1e-9)
      expect(roundUp(w, cover).every((own) => own.includes(1))).toBe(true)
    }))

  test('payoffs add up to W, and play ends at an equilibrium', () =>
    forAll(cases(5, onFamily), 50, ({ w, cover, own, random }) => {
      for (const rule of ['shapley', { proportional: cover.map(() => 0.1 + random.next()) }]) {
        expect(sum(payoffs(w, cover, rule))).toBeCloseTo(worth(w, cover), 9)
        const end = bestResponsePlay(w, cover, rule)
        expect(isEquilibrium(w, end, rule)).toBe(true)
        for (const player of end.keys())
          for (const set of own(player))
            expect(payoffs(w, moved(end, player, set), rule)[player]).toBeLessThan(
              payoffs(w, end, rule)[player] + 1e-7
            )
      }
    }))
})

test('the sparse cover agrees with the dense one', () =>
  forAll(cases(5, true), 50, ({ n, w, sets, cover }) => {
    const family = complete(
      nestedFamily(
        indexed(
          familyOf(
            n,
            sets.map((set) => ({ items: itemsIn(set), weight: w.values[set] }))
          )
        )
      )
    )
    const [sparse, mu, slopes] = [new FuzzyCover(family), mobiusOf(family, family.weight), gradient(w, cover)]
    family.origin.forEach((at, member) =>
      sparse.membership.set(
        Array.from(itemsOf(family, member), (item) => cover[item][sets[at]]),
        family.setStart[member]
      )
    )
    expect(sparse.worth(mu)).toBeCloseTo(worth(w, cover), 9)
    family.origin.forEach((at, member) =>
      expect(sparse.derivatives(member, mu)).toEqual(
        near(itemsIn(sets[at]).map((item) => slopes[item][sets[at]]))
      )
    )
  }))

test('LS-WITHCOST tells apart bundles whose products underflow', () => {
  const items = [...Array(1500).keys()]
  const problem = indexed(
    familyOf(1502, [
      { items: [...items, 1500], weight: 5 },
      { items: [...items, 1501], weight: 6 }
    ])
  )
  expect([...complete(lsWithCost(complete(nestedFamily(problem)), 'least'))]).toEqual([1])
})

test('shrinking makes a cover exact, and at a vertex gives a partition of equal worth', () =>
  forAll(cases(), 60, ({ w, cover, choices }) => {
    const vertex = vertexCover(choices)
    expect(isExact(shrink(cover))).toBe(true)
    expect(shrink(vertex)).toEqual(partitionCover(partitionOf(vertex)))
    expect(partitionWorth(w, partitionOf(vertex))).toBeCloseTo(worth(w, vertex), 9)
  }))

test('LOCALSEARCH ends at a local maximizer, and a start bounds its blocks', () =>
  forAll(cases(6), 80, ({ w, cover, choices, n }) => {
    for (const start of ['uniform', 'proportional', cover]) {
      const partition = localSearch(w, start)
      expect([sum(partition), partition.reduce((a, b) => a | b)]).toEqual([2 ** n - 1, 2 ** n - 1])
      expect(isLocalMaximizer(w, partitionCover(partition))).toBe(true)
    }
    for (const block of localSearch(w, vertexCover(choices))) expect(liesInside(block, choices)).toBe(true)
  }))

test('equilibria under proportional payoffs are the local maximizers', () =>
  forAll(cases(3), 150, ({ w, choices, own }) => {
    const vertex = vertexCover(choices)
    const rule = { proportional: choices.map((_, at) => at + 1) }
    const isStable = choices.every((_, player) =>
      own(player).every(
        (set) =>
          payoffs(w, moved(vertex, player, set), rule)[player] < payoffs(w, vertex, rule)[player] + 1e-9
      )
    )
    expect([isEquilibrium(w, vertex, rule), isLocalMaximizer(w, vertex)]).toEqual([isStable, isStable])
  }))

test('the best coalition structure is the best partition', () =>
  forAll(cases(6), 40, ({ w, n }) => {
    expect(partitionWorth(w, bestCoalitionStructure(w))).toBe(
      Math.max(...partitionsOf(n).map((partition) => partitionWorth(w, partition)))
    )
  }))

test('on the lattice, the transforms invert each other, and separable functions are recovered', () =>
  forAll(cases(6), 40, ({ w, n, random }) => {
    const h = partitionFunction(n, () => random.next())
    const mu = latticeMobius(h).values
    expect([...latticeZeta(latticeMobius(h)).values]).toEqual(near(h.values))
    expect(sum([...mu])).toBeCloseTo(h.values[0], 7)
    expect(separate(h) === undefined).toBe(n > 3)
    const recovered = separate(partitionFunction(n, (partition) => partitionWorth(w, partition)))
    expect(areEquivalent(recovered, w)).toBe(true)
    expect(
      areEquivalent(recovered, {
        n,
        values: w.values.map((value, set) => value + Number(set === 2 ** n - 1))
      })
    ).toBe(false)
  }))

test('approximations match a regression over all partitions', () =>
  forAll(fc.tuple(cases(6), fc.integer({ min: 1, max: 4 })), 30, ([{ w, n, random }, degree]) => {
    const [sums, noise] = [
      partitionFunction(n, (partition) => partitionWorth(w, partition)),
      partitionFunction(n, () => random.next())
    ]
    for (const [h, found] of [
      [sums, approximate(w, degree)],
      [noise, approximatePartitionFunction(noise, degree)]
    ]) {
      const design = new Matrix(
        partitionsOf(n).map((partition) => [
          1,
          ...found.coefficients.map(({ set }) => Number(liesInside(set, partition)))
        ])
      )
      const fitted = solve(design, Matrix.columnVector([...h.values]), true)
      expect(found.coefficients).toHaveLength(
        [...w.values.keys()].filter((set) => sizeOfSet(set) > 1 && sizeOfSet(set) <= degree).length
      )
      expect([found.constant, ...found.coefficients.map(({ value }) => value)]).toEqual(
        near(fitted.to1DArray())
      )
      expect(found.error).toBeCloseTo(
        sum(
          design
            .mmul(fitted)
            .to1DArray()
            .map((value, at) => (value - h.values[at]) ** 2)
        ),
        5
      )
    }
  }))

test('the quadratic core dominates h, meets it at the top, and is h itself when h is quadratic', async () => {
  const highs = await platform.loadHighs()
  await forAll(cases(6), 30, ({ n, w, random }) => {
    const h = partitionFunction(n, () => random.between(-5, 5))
    const core = quadraticCore(highs, h)
    const excesses = partitionsOf(n).map((partition, at) => partitionWorth(core.w, partition) - h.values[at])
    expect([excesses[0], Math.min(...excesses), sum(excesses)]).toEqual(near([0, 0, core.excess]))
    expect(mobius(core.w).values.every((value, set) => sizeOfSet(set) < 3 || Math.abs(value) < 1e-7)).toBe(
      true
    )
    const quadratic = zeta({ n, values: w.values.map((value, set) => (sizeOfSet(set) < 3 ? value : 0)) })
    expect(
      quadraticCore(
        highs,
        partitionFunction(n, (partition) => partitionWorth(quadratic, partition))
      ).excess
    ).toBeCloseTo(0, 6)
  })
})

test('clustering reaches the best modularity of a small graph', () =>
  forAll(
    fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 14 }),
    12,
    (edges) => {
      const graph = { n: 7, edges }
      const values = partitionsOf(7).map((partition) =>
        modularity(
          graph,
          [...Array(7).keys()].map((node) => partition.findIndex((block) => block & (1 << node)))
        )
      )
      expect(cluster(graph).modularity).toBeCloseTo(Math.max(...values), 9)
    }
  ))

test('two triangles joined by an edge have modularity 5/14', () => {
  expect(
    cluster({
      n: 6,
      edges: [
        [0, 1],
        [1, 2],
        [0, 2],
        [3, 4],
        [4, 5],
        [3, 5],
        [2, 3]
      ]
    })
  ).toEqual({
    clusters: [
      [0, 1, 2],
      [3, 4, 5]
    ],
    modularity: expect.closeTo(5 / 14, 12)
  })
})

test('each exponential routine refuses too many items', () => {
  const large = setFunction(17, [])
  for (const attempt of [
    () => setFunction(23, []),
    () => localSearch(large),
    () => uniformCover(large),
    () => bestCoalitionStructure(large),
    () => approximate(large, 2),
    () => partitionsOf(10),
    () => quadraticCore(undefined, { n: 9 })
  ])
    expect(attempt).toThrow(/from 1 to \d+ items/)
})
