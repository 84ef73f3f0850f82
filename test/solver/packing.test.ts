import fc from 'fast-check'
import { expect, test } from 'vitest'
import { annealedSearch } from '../../src-core/near-boolean/sparse/annealed'
import { nestedFamily } from '../../src-core/near-boolean/sparse/family'
import { lsWithCost } from '../../src-core/near-boolean/sparse/ls-with-cost'
import { Tree } from '../../src-core/solver/packing/exact/tree'
import { greedy } from '../../src-core/sets/greedy'
import { anneal } from '../../src-core/solver/packing/heuristics/anneal'
import { Neighbourhoods } from '../../src-core/solver/packing/heuristics/neighbourhood'
import { modelOfSets } from '../../src-core/solver/problem/columns'
import { supportOf } from '../../src-core/solver/problem/solution'
import { searchMip } from '../../src-core/solver/exact/mip'
import { descending } from '../../src-core/common/order'
import { assemblePacking, planPacking } from '../../src-core/solver/portfolio/packing-plan'
import { boundOf, contenders, quickBound } from '../../src-core/solver/packing/bounds/dual-bound'
import { familyOf, indexed, itemsOf, weightOf } from '../../src-core/sets/family'
import { Random } from '../../src-core/common/random'
import { recombine } from '../../src-core/solver/packing/heuristics/recombine'
import { Relaxation } from '../../src-core/solver/packing/bounds/relaxation'
import { complete } from '../../src-core/common/steps'
import { forAll, platform } from '../support/core'

const ITEMS = 12

/** Weights are small, or huge and nearly tied. */
function problems(most) {
  return fc.constantFrom(1, 1000, 2 ** 44).chain((scale) => {
    const set = fc.record({
      items: fc.uniqueArray(fc.nat(ITEMS - 1), { minLength: 1, maxLength: 5 }),
      steps: fc.nat(6),
      dust: fc.integer({ min: 1, max: 9 })
    })
    return fc.array(set, { minLength: 1, maxLength: most, size: 'max' }).map((sets) =>
      indexed(
        familyOf(
          ITEMS,
          sets.map(({ items, steps, dust }) => ({ items, weight: scale * (steps + items.length) + dust }))
        )
      )
    )
  })
}

const maskOf = (problem, s) => itemsOf(problem, s).reduce((mask, item) => mask | (1 << item), 0)

/** The best weight inside each set of items. */
function bruteForce(problem, sets = [...problem.weight.keys()]) {
  const best = new Float64Array(2 ** ITEMS)
  for (const s of sets) {
    const own = maskOf(problem, s)
    for (let mask = best.length - 1; mask > 0; mask--)
      if ((mask & own) === own) best[mask] = Math.max(best[mask], best[mask ^ own] + problem.weight[s])
  }
  return best
}
const optimum = (problem, sets = undefined) => bruteForce(problem, sets).at(-1)

/** NaN if the sets overlap. */
function valueOf(problem, packing) {
  const items = [...packing].flatMap((s) => [...itemsOf(problem, s)])
  return new Set(items).size === items.length ? weightOf(problem, packing) : NaN
}

test('greedy is within √items of the best', () =>
  forAll(problems(40), 100, (problem) => {
    expect(valueOf(problem, greedy(problem)) * Math.sqrt(ITEMS)).toBeGreaterThanOrEqual(optimum(problem))
  }))

test.each([20, 400])('branch and bound finds the best of up to %i sets', (most) =>
  forAll(problems(most), 80, (problem) => {
    const { best, proved } = complete(new Tree().improve(problem, 0, Infinity))
    expect([valueOf(problem, best), proved]).toEqual([optimum(problem), true])
  })
)

test('HiGHS finds and proves the best, even among huge weights a unit apart', async () => {
  const highs = await platform.loadHighs()
  await forAll(problems(30), 80, (problem) => {
    const [values, bounds] = [[], []]
    searchMip(highs, modelOfSets(problem), 0, {
      improve: (solution) => values.push(valueOf(problem, supportOf(solution))),
      bound: (bound) => bounds.push(bound),
      hint: () => undefined,
      pause: () => true
    })
    expect([Math.max(...values), Math.min(...bounds)]).toEqual([optimum(problem), optimum(problem)])
  })
})

test.each(['chains', 'sweeps'])('annealing by %s reaches the best of a small problem', (moves) =>
  forAll(problems(16), 40, (problem) => {
    const plan = { moves, hot: 0.5, cold: 0.05, work: 1e6, unit: Math.max(...problem.weight) }
    expect(
      valueOf(problem, complete(anneal(problem, new Int32Array(), plan, new Random(1), () => {}))) /
        optimum(problem)
    ).toBeCloseTo(1, 9)
  })
)

/** Runs `search` on many problems, and gives the mean share of the best that it reaches. */
async function meanShare(search) {
  const shares = []
  await forAll(problems(30), 100, (problem) => {
    const share = valueOf(problem, search(problem)) / optimum(problem)
    expect(share).toBeLessThanOrEqual(1)
    shares.push(share)
  })
  return shares.reduce((sum, share) => sum + share) / shares.length
}

test('neighbourhood search never loses weight, and closes most of what greedy leaves', async () => {
  const improved = await meanShare((problem) => {
    const start = greedy(problem)
    const isOpen = new Uint8Array(problem.setCount).fill(1)
    const found = complete(new Neighbourhoods(problem, new Random(1)).improve(start, isOpen, 3))
    expect(valueOf(problem, found)).toBeGreaterThanOrEqual(valueOf(problem, start))
    return found
  })
  expect(1 - improved).toBeLessThan((1 - (await meanShare(greedy))) / 2)
})

test.each(['least', 'sum'])('LS-WITHCOST by the %s gives good packings', async (rule) => {
  const share = await meanShare((problem) => complete(lsWithCost(complete(nestedFamily(problem)), rule)))
  expect(share).toBeGreaterThan(0.7)
})

test('the annealed search gives good packings, to which nothing can be added', async () => {
  const share = await meanShare((problem) => {
    const plan = { kept: new Int32Array(), noise: 0.1, steps: 10 }
    const packing = complete(annealedSearch(problem, plan, new Random(1)))
    const free = packing.reduce((rest, s) => rest ^ maskOf(problem, s), 2 ** ITEMS - 1)
    expect(bruteForce(problem)[free]).toBe(0)
    return packing
  })
  expect(share).toBeGreaterThan(0.9)
})

test('recombining gives the best packing of the two parents', () =>
  forAll(problems(40), 100, (problem) => {
    const [first, second] = [
      greedy(problem),
      greedy({ ...problem, weight: problem.weight.map((_, s) => s + 1) })
    ]
    expect(valueOf(problem, recombine(problem, first, second))).toBe(optimum(problem, [...first, ...second]))
  }))

test('prices bound the best closely, and rule out many sets but none of it', async () => {
  const totals = { problems: 0, excess: 0, sets: 0, kept: 0 }
  await forAll(problems(40), 100, (problem) => {
    const relaxation = new Relaxation(problem)
    for (let round = 0; round < 6; round++) complete(relaxation.round(30))
    const best = optimum(problem)
    const kept = [...contenders(relaxation.best, best)]
    expect(Math.min(quickBound(problem), boundOf(relaxation.best))).toBeGreaterThanOrEqual(best)
    expect(optimum(problem, kept)).toBe(best)
    totals.problems++
    totals.excess += boundOf(relaxation.best) / best - 1
    totals.sets += problem.setCount
    totals.kept += kept.length
  })
  expect(totals.excess / totals.problems).toBeLessThan(0.03)
  expect(totals.kept / totals.sets).toBeLessThan(0.5)
})

test.each(['auto', 'local'])('reducing and splitting for %s keep the best value', (method) =>
  forAll(problems(25), 150, (problem) => {
    const plan = planPacking(problem, new Float64Array(problem.itemCount), method)
    const bests = plan.parts.map((part) => complete(new Tree().improve(part.problem, 0, Infinity)).best)
    const stated = plan.parts.reduce((sum, part, at) => sum + weightOf(part.problem, bests[at]), plan.offset)
    expect([valueOf(problem, assemblePacking(problem, plan, bests)), stated]).toEqual([
      optimum(problem),
      optimum(problem)
    ])
  })
)

test('the radix sort agrees with a comparison sort', () => {
  const random = new Random(1)
  const keys = Float64Array.from({ length: 5000 }, () => random.below(2000) - 1000.5)
  expect([...descending(keys)]).toEqual([...keys.keys()].sort((a, b) => keys[b] - keys[a]))
})
