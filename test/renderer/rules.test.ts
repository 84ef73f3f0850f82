import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bindRule } from '../../src-core/auction/rules'
import { ruleSchema } from '../../src-core/auction/terms-schema'
import { textColumn } from '../../src-core/auction/text-column'
import { importAuction } from '../../src-core/import/import'
import { EXAMPLES } from '../../src-renderer/state/examples'
import { standings } from '../../src-renderer/views/bids/tables'
import { withAdjustment } from '../../src-renderer/views/rules/adjustment'
import { blankFilter } from '../../src-renderer/views/rules/choices'
import { furtherClauses, withMeasure, withScope } from '../../src-renderer/views/rules/edits'
import { sayingsFor } from '../../src-renderer/views/rules/sayings'
import { typedFigure } from '../../src-renderer/views/rules/typed'
import { file } from '../support/core'
import { example } from '../support/tools'

async function auctionOf(title) {
  const { files, terms, options } = EXAMPLES.find((one) => one.title === title)
  const request = {
    files: files.map((name) => file(name, readFileSync(example(name)))),
    options: { ...options, direction: terms?.direction }
  }
  return (await importAuction(request)).auction
}

const allSayings = (auction, direction) => sayingsFor(auction, direction).flatMap(({ sayings }) => sayings)

test('with its columns at hand, a saying starts as a rule that can be solved or has a blank to fill', async () => {
  const auction = await auctionOf('Freight tender')
  const rules = allSayings(auction, 'buy').map(({ rule }) => rule)
  const longer = rules.flatMap((rule) => (rule.type === 'require' ? [] : furtherClauses(auction, rule)))
  for (const rule of [...rules, ...longer.map(([, one]) => one)]) {
    expect(ruleSchema.parse(rule)).toEqual(rule)
    for (const fault of bindRule(auction, rule).faults)
      expect(fault).toMatch(/^name at least one|^give .* a value/)
  }
})

test.each([
  [['95%', '', '88.5%'], { column: 'on time' }],
  [['95%', 'unknown'], { column: 'on time', is: [] }],
  [['', ''], { column: 'on time', is: [] }]
])('a filter on the texts %j starts as a range only if they are percentages', (texts, filter) => {
  expect(blankFilter({ name: 'on time', isNumeric: false, values: textColumn(texts) })).toEqual(filter)
})

test('a saying names the column that the auction lacks', async () => {
  const lacking = allSayings(await auctionOf('Farm sale'), 'sell').filter(({ lacks }) => lacks)
  expect(lacking.map(({ words, lacks }) => `${words}: ${lacks}`)).toEqual([
    expect.stringMatching(/^Two or three buyers.*lots table.*"region"/),
    expect.stringMatching(/capacity: a bidders table.*"capacity"/),
    expect.stringMatching(/^Incumbents.*"incumbent"/),
    expect.stringMatching(/revenue: a bidders table.*"size"/),
    expect.stringMatching(/by a column: a further column in the bids/)
  ])
})

test.each([
  ['$10,200', '10200'],
  ['1,622,400.50', '1622400.5'],
  [' 30 % ', '30%'],
  ['-2.5%', '-2.5%'],
  ['12,5', '12,5'],
  ['5k', '5k'],
  [' ', undefined]
])('"%s" typed in a blank is %s', (typed, figure) => expect(typedFigure(typed)).toBe(figure))

test('naming or dropping bidders does not change whose limit it is', () => {
  const each = { type: 'lots', max: 2 }
  const named = withScope(each, { bidders: ['A', 'B'] })
  expect(named).toStrictEqual({ ...each, bidders: ['A', 'B'], each: true })
  expect(withScope(named, { bidders: undefined })).toStrictEqual(each)
  expect(withScope({ ...each, bidders: ['A'] }, { bidders: undefined })).toStrictEqual({
    ...each,
    together: true
  })
})

test('another measure keeps the bounds, in a form that its rule may have', () => {
  const rule = withMeasure({ type: 'sum', column: 'loads', min: 1.5, max: '4' }, { type: 'lots' })
  expect(ruleSchema.parse(rule)).toStrictEqual({ type: 'lots', min: '1.5', max: 4 })
})

test.each([
  [{ percent: -5 }, { size: '3' }, { percent: '-3' }],
  [{ percent: -5 }, { size: '-3%' }, { percent: '-3' }],
  [{ percent: '-5%' }, { isLower: false }, { percent: '5' }],
  [{ percent: -5 }, { field: 'once' }, { once: '-5' }],
  [{ amount: 100 }, { size: '2%' }, { percent: '2' }],
  [{ once: { column: 'setup' } }, { field: 'amount' }, { amount: '' }]
])('the adjustment %j with %j is %j', (figure, change, expected) => {
  expect(withAdjustment({ type: 'adjust', ...figure }, change)).toStrictEqual({ type: 'adjust', ...expected })
})

test('the bids that any exclusion picks are marked', async () => {
  const auction = await auctionOf('Flour tender')
  const standing = standings({ auction, outliers: [] }, [
    { type: 'exclude', bidders: ['Aspen Mills'], among: ['Hill bakery'], bids: ['3'] },
    { type: 'require', bids: ['4'] }
  ])
  expect([0, 1, 2, 3].map(standing)).toEqual(['', 'Excluded by rule', 'Excluded', 'Required'])
})
