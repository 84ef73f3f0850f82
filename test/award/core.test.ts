import { existsSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fewestCents } from '../../src-core/award/payments/fewest-cents'
import { leastRaises } from '../../src-core/award/payments/least-raises'
import { nearestPoint } from '../../src-core/award/payments/nearest-point'
import { Random } from '../../src-core/common/random'
import { project, sum } from '../support/brute-force'
import { decide, forAll, platform } from '../support/core'
import { lacks } from '../support/tools'

const range = (count) => [...Array(count).keys()]
const singles = (bidders) => [...bidders].map((bidder) => `${bidder},${bidder.toLowerCase()},20`).join('\n')
const amountsOf = ({ result }) => result.payments.map(({ bidder, amount }) => `${bidder} ${amount}`).sort()

test.each([
  ['sell', 'C,X,10\nb,Y,10\nD,Z,10\nE,X;Y;Z,10', ['C 3.33', 'D 3.33', 'b 3.34']],
  ['buy', 'C,X,1\nb,Y,1\nD,Z,1\nE,X;Y;Z,11', ['C 3.67', 'D 3.67', 'b 3.66']],
  ['sell', 'A,X,10\nB,Y,10\nE,X;Y,10.01', ['A 5.01', 'B 5.01']],
  ['buy', 'A,X,1\nB,Y,1\nE,X;Y,10.01', ['A 5.00', 'B 5.01']],
  ['sell', 'A,X,10.001\nB,Y,10.001\nC,Z,10.001\nE,X;Y;Z,10', ['A 3.334', 'B 3.333', 'C 3.333']],
  // A coalition that is in no VCG award.
  ['buy', 'A,X,1\nB,Y,1\nC,X,4\nD,Y,4\nE,X;Y,6', ['A 3.00', 'B 3.00']],
  // One that blocks only once the payments are rounded.
  [
    'sell',
    `${singles('ABCDEF')}\nP,a;b;c;d;e;f,20\nQ,d;e;f,10`,
    ['A 3.34', 'B 3.33', 'C 3.33', 'D 3.34', 'E 3.33', 'F 3.33']
  ],
  // One cent from S would do for two, but it pays its own price already.
  [
    'sell',
    `${singles('ABCDEF')}\nS,s,1\nP,s;a;b;c,11\nQ,s;d;e;f,11`,
    ['A 3.34', 'B 3.33', 'C 3.33', 'D 3.34', 'E 3.33', 'F 3.33', 'S 1.00']
  ],
  ['sell', 'A,X,10000000000000\nB,Y,10000000000000\nE,X;Y,10', ['A 5.00', 'B 5.00']]
])('in %s, rounding lets no coalition block: %j', async (direction, rows, payments) => {
  expect(amountsOf(await decide(`bidder,lots,price\n${rows}`, { direction, pricing: 'core' }))).toEqual(
    payments
  )
})

const SIXTEEN = '../shared/sheets/sixteen-winners.csv'

test.skipIf(lacks('shared', existsSync(SIXTEEN), 'The test of sixteen winners needs the shared folder.'))(
  'a degenerate core of sixteen winners is settled',
  async () => {
    const { result } = await decide(readFileSync(SIXTEEN, 'utf8'), { pricing: 'core' })
    expect([result.status, result.payments.length]).toEqual(['optimal', 16])
  }
)

test('amounts too large to search in cents are rounded against their winners', async () => {
  const rows = 'A,X,10000000000000\nB,Y,10000000000000\nC,Z,10000000000000\nE,X;Y;Z,10000000000000'
  const { result } = await decide(`bidder,lots,price\n${rows}`, { pricing: 'core' })
  expect(result.payments.map(({ amount }) => amount)).toEqual(Array(3).fill('3333333333333.34'))
})

/** Every way to add up to two cents each, the fewest first, and then in the order of the contract. */
function bruteCents(payers, demands) {
  const ways = payers.reduce(
    (some, { room }) => some.flatMap((way) => range(Math.min(room, 2) + 1).map((cents) => [...way, cents])),
    [[]]
  )
  const order = payers
    .flatMap(({ favour, key }, at) =>
      [0, 1].map((earlier) => ({ at, earlier, key, favour: Math.round(1000 * (favour - earlier)) }))
    )
    .sort((a, b) => b.favour - a.favour || a.key.localeCompare(b.key))
  const taken = (way) => order.map(({ at, earlier }) => Number(way[at] > earlier)).join('')
  return ways
    .filter((way) => demands.every(({ members, least }) => sum(members, (at) => way[at]) >= least))
    .sort((a, b) => sum(a) - sum(b) || taken(b).localeCompare(taken(a)))[0]
}

test('the cents are the fewest, and go to the most favoured and then by name', async () => {
  const highs = await platform.loadHighs()
  const payer = fc.record({ favour: fc.constantFrom(-0.4, 0, 0.2, 0.4), room: fc.constantFrom(0, 1, 9, 9) })
  const demand = fc.record({
    members: fc.subarray(range(5), { minLength: 2 }),
    least: fc.constantFrom(1, 1, 2)
  })
  const cases = fc.tuple(
    fc.array(payer, { minLength: 5, maxLength: 5 }),
    fc.shuffledSubarray([...'abcde'], { minLength: 5 }),
    fc.array(demand, { minLength: 1, maxLength: 5 })
  )
  await forAll(cases, 80, ([nameless, keys, demands]) => {
    const payers = nameless.map((one, at) => ({ ...one, key: keys[at] }))
    const expected = bruteCents(payers, demands)
    const find = () => fewestCents(highs, payers, demands, () => true)
    if (expected) expect(find()).toEqual(expected)
    else expect(find).toThrow(/No rounding/)
  })
  expect(
    fewestCents(highs, [{ favour: 0, key: '', room: 1 }], [{ members: [0], least: 1 }], () => false)
  ).toBeUndefined()
})

test("rounded payments are the contract's, against every coalition", async () => {
  const highs = await platform.loadHighs()
  const rivals = fc.array(
    fc.record({ lots: fc.subarray(range(5), { minLength: 2 }), price: fc.integer({ min: 3, max: 19 }) }),
    { minLength: 1, maxLength: 4 }
  )
  let mended = 0
  await forAll(rivals, 60, async (packages) => {
    const rows = [
      ...range(5).map((at) => `W${at},L${at},20`),
      ...packages.map(({ lots, price }, at) => `P${at},${lots.map((lot) => `L${lot}`).join(';')},${price}`)
    ]
    // Each winner's VCG payment is 0, and a package that no single winner is worth less than blocks with its price.
    const demands = packages.map(({ lots, price }) => ({ members: lots, least: price }))
    const exact = leastRaises(highs, Array(5).fill(20), demands).map((raise) => 100 * raise)
    const rounded = exact.map((cents) => Math.round(cents + 1e-6))
    const added = bruteCents(
      range(5).map((at) => ({ favour: exact[at] - rounded[at], key: `w${at}`, room: 2000 - rounded[at] })),
      demands.map(({ members, least }) => ({
        members,
        least: 100 * least - sum(members, (at) => rounded[at])
      }))
    )
    mended += Number(sum(added) > 0)
    expect(
      amountsOf(await decide(`bidder,lots,price\n${rows.join('\n')}`, { pricing: 'core', ties: 'skip' }))
    ).toEqual(range(5).map((at) => `W${at} ${((rounded[at] + added[at]) / 100).toFixed(2)}`))
  })
  expect(mended).toBeGreaterThan(0)
})

/** A point of a convex set is the nearest to the origin if no point of the set lies further back along it. */
function leastAlong(highs, point, most, demands) {
  const terms = (members) => members.map((at) => `+ x${at}`).join(' ')
  const rows = demands.map(({ members, least }) => `${terms(members)} >= ${least}`)
  const solve = (costs, more) =>
    highs.solve(
      `Minimize\n${costs.map((cost, at) => `+ ${cost.toFixed(12)} x${at}`).join(' ')}\nSubject To\n${[...rows, ...more].join('\n')}\nBounds\n${most.map((top, at) => `0 <= x${at} <= ${top}`).join('\n')}\nEnd`
    ).ObjectiveValue
  const total = solve(
    most.map(() => 1),
    []
  )
  return { total, along: solve(point, [`${terms([...most.keys()])} <= ${total + 1e-9}`]) }
}

test('the least raises are found where many coalitions bind at once', async () => {
  const highs = await platform.loadHighs()
  await forAll(fc.nat(), 150, (seed) => {
    const random = new Random(seed)
    const most = range(2 + random.below(20)).map(() => random.below(30))
    const demands = range(1 + random.below(40)).map(() => {
      const members = random.shuffle([...most.keys()]).slice(0, 2 + random.below(most.length))
      return {
        members,
        least: Math.min(
          sum(members, (at) => most[at]),
          5 * random.below(2 * members.length)
        )
      }
    })
    const scale = random.below(2) === 0 ? 1 : 1_000_003_001
    const raises = leastRaises(
      highs,
      most.map((top) => top * scale),
      demands.map(({ members, least }) => ({ members, least: least * scale }))
    ).map((raise) => raise / scale)
    for (const { members, least } of demands)
      expect(sum(members, (at) => raises[at])).toBeGreaterThan(least - 1e-10)
    const { total, along } = leastAlong(highs, raises, most, demands)
    expect(sum(raises)).toBeCloseTo(total, 7)
    expect(sum(raises, (raise) => raise * raise)).toBeCloseTo(along, 4)
  })
})

test('demands that cannot be met are an error, unless they miss by mere rounding', () => {
  const spaces = (most) => [
    { row: Float64Array.of(1, 1), least: 10 },
    { row: Float64Array.of(-1, -1), least: -most }
  ]
  expect(() => nearestPoint(2, spaces(9.99))).toThrow(/cannot all be met/)
  expect([...nearestPoint(2, spaces(10 - 1e-10))]).toEqual([expect.closeTo(5, 9), expect.closeTo(5, 9)])
})

test('the nearest point is that of the best face', () => {
  const random = new Random(1)
  const dot = (a, b) => sum([...a.keys()], (at) => a[at] * b[at])
  for (let run = 0; run < 400; run++) {
    const inside = range(4).map(() => random.below(13) - 6)
    const planes = range(7).map(() => {
      const row = range(4).map(() => random.below(3) - 1)
      return { row, most: dot(row, inside) - random.below(3) }
    })
    const [expected] = range(2 ** planes.length)
      .map((mask) =>
        project(
          [0, 0, 0, 0],
          planes.filter((_, at) => mask & (1 << at))
        )
      )
      .filter((point) => point && planes.every(({ row, most }) => dot(row, point) > most - 1e-9))
      .sort((a, b) => dot(a, a) - dot(b, b))
    const found = nearestPoint(
      4,
      planes.map(({ row, most }) => ({ row: Float64Array.from(row), least: most }))
    )
    expect(sum(range(4), (at) => Math.abs(found[at] - expected[at]))).toBeLessThan(1e-9)
  }
})

test('a demand that is small beside the others is met all the same', () => {
  const spaces = [
    { row: Float64Array.of(1, 0), least: 1e12 },
    { row: Float64Array.of(0, 1), least: 1 }
  ]
  expect([...nearestPoint(2, spaces)]).toEqual([1e12, 1])
})

test('a second cent goes to the most favoured, and a search that is stopped or fails gives none', async () => {
  const highs = await platform.loadHighs()
  const payers = (...favours) => favours.map((favour) => ({ favour, key: '', room: 9 }))
  const demands = [{ members: [0, 1], least: 3 }]
  expect(fewestCents(highs, payers(0.4, 0.1), demands, () => true)).toEqual([2, 1])
  expect(fewestCents(highs, payers(0.1, 0.4), demands, () => true)).toEqual([1, 2])

  let searches = 0
  const counting = {
    ...highs,
    createModel: (...args) => {
      searches++
      return highs.createModel(...args)
    }
  }
  const linked = [1, 2].map((other) => ({ members: [0, other], least: 1 }))
  expect(fewestCents(counting, payers(0, 0.4, 0), linked, () => searches < 2)).toBeUndefined()

  const idle = { options: { set() {} }, run() {}, getModelStatus: () => undefined, dispose() {} }
  const failing = { ...highs, createModel: () => idle }
  expect(() => fewestCents(failing, payers(0, 0), demands, () => true)).toThrow(/could not round/)
  expect(() => leastRaises(highs, [1, 1], demands)).toThrow(/could not settle/)
})
