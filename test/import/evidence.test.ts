import { describe, expect, test } from 'vitest'
import {
  agrees,
  isProduct,
  isRanking,
  productFit,
  shareWithin,
  summaryOf,
  usualRatio
} from '../../src-core/import/evidence/arithmetic'
import { tenderWordIn } from '../../src-core/import/evidence/direction'
import {
  explainsGaps,
  isConstantWithin,
  isOneToOne,
  isSharedBy,
  repeatedRows,
  tellsApart
} from '../../src-core/import/evidence/keys'
import * as labels from '../../src-core/import/evidence/labels'
import { combinationsAmong, namesWithCommas, siblingTest } from '../../src-core/import/evidence/lot-names'
import { orientationByNames, spreadRatio } from '../../src-core/import/evidence/orientation'
import { answersWithdrawn, saysWithdrawn } from '../../src-core/import/evidence/status'
import { findTotals } from '../../src-core/import/evidence/totals'

describe('arithmetic', () => {
  test('amounts agree to the cent for each term, or to a stated whole number', () => {
    expect([
      agrees(10.01, 10),
      agrees(10.02, 10),
      agrees(10.02, 10, 4),
      agrees(1235, 1234.6),
      agrees(12, 12.4)
    ]).toEqual([true, false, true, true, false])
  })
  test('a product allows slips, and needs a row that is no mere repeat', () => {
    expect(isProduct(productFit([2, 3, 4], [5, 5, 5], [10, 15, 99]))).toBe(true)
    expect(isProduct(productFit([2, 3, 4], [5, 5, 5], [10, 98, 99]))).toBe(false)
    expect(isProduct(productFit([1, 1], [5, 7], [5, 7]))).toBe(false)
  })
  test('scale is judged row by row', () => {
    expect([usualRatio([10, 2000, NaN], [1, 200, 5]), shareWithin([10, 2000], [11, 200], 2)]).toEqual([
      10, 0.5
    ])
  })
  test('a column may sum up others', () => {
    const others = [
      [1, 8],
      [3, 4]
    ]
    expect(
      [
        [4, 12],
        [1, 4],
        [3, 8],
        [2, 6],
        [2, 7]
      ].map((column) => summaryOf(column, others))
    ).toEqual(['sum', 'lowest', 'highest', 'average', undefined])
  })
  test('places', () =>
    expect(
      [
        [2, 1, 3],
        [1, 1, 3],
        [1, 1],
        [2, 3],
        [1, 9]
      ].map(isRanking)
    ).toEqual([true, true, false, false, false]))
})

describe('keys', () => {
  const lots = [...'xxyy']
  test('constant within', () =>
    expect([[...'nnss'], [...'nsss']].map((values) => isConstantWithin(values, lots))).toEqual([true, false]))
  test('nothing is shown constant without a repeat', () =>
    expect(isConstantWithin([...'ab'], [...'xy'])).toBe(false))
  test('telling apart', () =>
    expect(
      [[...'abab'], [...'abaa'], ['a', '', 'a', 'b']].map((values) => tellsApart(values, repeatedRows(lots)))
    ).toEqual([true, false, false]))
  test('one to one', () =>
    expect([[...'1122'], [...'1123']].map((ids) => isOneToOne(ids, lots))).toEqual([true, false]))
  test('shared', () =>
    expect([[...'abab'], [...'aabb']].map((owners) => isSharedBy(lots, owners))).toEqual([true, false]))
  test('parts explain who left out which lines', () => {
    expect(
      [[...'ppppqq'], [...'pqpqqq']].map((parts) => explainsGaps(parts, [...'aabbcc'], [...'121234']))
    ).toEqual([true, false])
  })
})

test.each([
  ['saysTotal', ['East farm total', 'Zwischensumme', 'Sub-Total'], ['Totalisator', 'Summer hay']],
  [
    'namesSummary',
    ['VAT @ 20%', 'Rank', 'Budget', 'Lowest bid', 'Reserve'],
    ['Budget Paving', 'Lot 3', 'Best Buy']
  ],
  [
    'namesEstimate',
    ["Engineer's Estimate", 'Eng Est', 'ENGR. EST.', 'Estimate'],
    ['Estimated Quantity', 'Engineering Co', 'Estate']
  ],
  ['namesAlternate', ['Additive Alternate A', 'Option 2'], ['Altona Road', 'Base bid']],
  ['namesPlace', ['Bidder 2', 'Apparent Low Bidder', '3rd'], ['Alder', 'Low Brothers']],
  ['scaleIn', ['Price ($000)', 'Cost in millions', 'k€'], ['Price per 1,000', 'Price 2000']],
  ['isUnitOfMeasure', ['L.S.', 'TON', 'per 100 kg'], ['North']]
])('%s', (name, yes, no) => {
  expect([...yes, ...no].filter((text) => labels[name](text))).toEqual(yes)
})

test('a status rules a bid out only where it says so', () => {
  const out = ['Withdrawn', 'non-responsive', 'Expired', 'Bidder withdrew on 3 March, by letter']
  const standing = [
    'Late but accepted',
    'not withdrawn',
    'Fill the void under the old slab',
    'May be withdrawn if rates rise',
    'VAT excluded'
  ]
  expect([...out, ...standing].filter((text) => saysWithdrawn(text))).toEqual(out)
  expect(
    [
      ['Compliant?', 'No'],
      ['Compliant?', 'Yes'],
      ['Withdrawn', 'x'],
      ['Insured', 'No']
    ].map((pair) => answersWithdrawn(...pair))
  ).toEqual([true, false, true, false])
})

describe('lot names', () => {
  test.each([
    [['1', '2', '1 & 2'], { '1 & 2': ['1', '2'] }],
    [['Tract 1', 'Tract 3', 'Tracts 1-3'], { 'tracts 1-3': ['Tract 1', 'tract 2', 'Tract 3'] }],
    [['Tract 1', '1', '2 (80 ac)', '2'], { 1: ['Tract 1'], '2 (80 ac)': ['2'] }],
    [['North', 'South', 'North/South', 'North/East'], { 'north/south': ['North', 'South'] }],
    [['A', 'B', 'Entirety'], { entirety: ['A', 'B'] }],
    [['Fish and Chips', 'Parks & Gardens', 'All Saints School', '007', '7', '1-2'], {}],
    [['1-1', '1-2', '1-3', '2-1'], {}],
    [['Block 1', 'Lot 1', '1'], {}],
    [['Field (north)', 'Field (south)'], {}]
  ])('%j', (names, combinations) =>
    expect(Object.fromEntries(combinationsAmong(names))).toEqual(combinations)
  )

  test('commas within a name', () => {
    expect(
      namesWithCommas(['TULSA, OK - RENO, NV', 'Gravel, crushed', 'North, South', 'T1, T2'], false)
    ).toEqual(['TULSA, OK - RENO, NV', 'Gravel, crushed'])
    expect(
      [true, false].map((isSingular) => namesWithCommas(['Paris, France', 'Lyon, France'], isSingular).length)
    ).toEqual([2, 0])
  })

  test('siblings', () =>
    expect(['Lot 3', 'Zone 3', 'East'].map(siblingTest(['Lot 1', 'Lot 2', 'Lot 3']))).toEqual([
      true,
      false,
      false
    ]))
})

test('a grid runs as its names say, or else as its prices spread', () => {
  const none = () => false
  expect(orientationByNames(['Ace Ltd', 'Bolt Inc'], ['North', 'South'], none)).toBe('turned')
  expect(orientationByNames(['X', 'Y', 'X+Y'], ['Ace', 'Bolt'], none)).toBe('grid')
  expect(orientationByNames(['Mill', 'Barn'], ['Ace', 'Bolt'], none)).toBeUndefined()
  expect(
    spreadRatio([
      [10, 500],
      [11, 480]
    ])
  ).toBeGreaterThan(10)
})

test('a tender is told by its words', () => {
  expect(
    [
      ['Carrier', 'Rate'],
      ['Bidder', 'Price'],
      ['Buyer', 'Cost']
    ].map(tenderWordIn)
  ).toEqual(['Carrier', undefined, undefined])
})

describe('totals', () => {
  const found = (rows, others = []) => {
    const { totals, doubtful } = findTotals(
      rows.map(([kind, label, ...amounts], row) => ({ row, kind, label, amounts })),
      others
    )
    return [
      totals.map(({ entry, covers }) => [entry.row, covers.map(({ row }) => row)]),
      doubtful.map(({ row }) => row)
    ]
  }
  const [A, B] = [
    ['open', 'a', 10, 20],
    ['open', 'b', 3, 4]
  ]

  test('of a run, and of several', () =>
    expect(found([A, B, ['open', 'z', 13, 24], B, B, ['open', 'y', 6, 8], ['open', 'x', 19, 32]])[0]).toEqual(
      [
        [2, [0, 1]],
        [5, [3, 4]],
        [6, [0, 1, 3, 4]]
      ]
    ))
  test('of the run below', () => expect(found([['bare', 'z', 13, 24], A, B])[0]).toEqual([[0, [1, 2]]]))
  test('with other sheets', () =>
    expect(found([A, ['bare', 'z', 110, 220]], [[100, 200]])[0]).toEqual([[1, [0]]]))
  test('not a bundle, nor a repeat of one row', () =>
    expect(found([A, A, B, ['bundle', 'z', 23, 44]])).toEqual([[], []]))
  test("one bidder's sum is in doubt", () =>
    expect(
      found([
        ['open', 'a', 1],
        ['open', 'b', 2],
        ['open', 'c', 3]
      ])
    ).toEqual([[], [2]]))
})
