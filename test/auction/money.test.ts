import { expect, test } from 'vitest'
import {
  add,
  atScale,
  decimal,
  isEqual,
  multiply,
  plainDecimal,
  roughDecimal,
  shortDecimal,
  toCents
} from '../../src-core/auction/decimal'
import { money, plainMoney, roughly, showMoney, withMarks } from '../../src-core/auction/money'

const of = (digits, scale) => ({ digits: BigInt(digits), scale })

test.each([
  ['0', of(0, 0)],
  ['90', of(90, 0)],
  ['1.250', of(125, 2)],
  ['.5', of(5, 1)],
  ['5.', of(5, 0)],
  ['100.00', of(100, 0)],
  ['9007199254740993', of(9007199254740993n, 0)],
  ['12345678901234.5678', of(123456789012345678n, 4)],
  ['.1234567890123450', of(123456789012345n, 15)],
  ['1e3', of(1000, 0)],
  ['1.5E+012', of(1500000000000n, 0)],
  ['250e-2', of(25, 1)],
  ...['', '.', 'e5', '-1', '1.2.3', '1,5', '1:', '/1', 'x1e3', '1e3x', '1e', '1ex3'].map((text) => [
    text,
    undefined
  ])
])('%j is read exactly', (text, expected) => expect(plainDecimal(text)).toEqual(expected))

test('a short number may have a decimal comma', () => {
  expect([shortDecimal('12,50', ','), shortDecimal('12.50', ',')]).toEqual([of(125, 1), undefined])
})

test('sums and products are exact, and have no more scale than they need', () => {
  expect([
    add(of(1, 1), of(25, 2)),
    add(of(5, 1), of(5, 1)),
    multiply(of(25, 1), of(4, 2)),
    decimal(5n, -2)
  ]).toEqual([of(35, 2), of(1, 0), of(1, 1), of(500, 0)])
  expect([of(5, 1), of(5, 0), of(6, 1)].map((other) => isEqual(of(5, 1), other))).toEqual([
    true,
    false,
    false
  ])
  expect([roughDecimal(of(125, 2)), roughly(125, { decimals: 2 })]).toEqual([1.25, 1.25])
})

test('a half is rounded up', () => {
  expect([of(1005, 3), of(10049, 4), of(7, 0)].map(toCents)).toEqual([of(101, 2), of(1, 0), of(7, 0)])
  expect([0, 1, 3].map((scale) => atScale(of(25, 1), scale))).toEqual([3n, 25n, 2500n])
})

test('only a whole number below 2^53 is money', () => {
  expect(money(2n ** 53n - 1n)).toBe(2 ** 53 - 1)
  for (const units of [2 ** 53, 0.5]) expect(() => money(units)).toThrow(RangeError)
})

test.each([
  [0, 2, 0, '0'],
  [5, 3, 0, '0.005'],
  [-105n, 2, 0, '-1.05'],
  [100500, 3, 0, '100.5'],
  [100500, 3, 2, '100.50'],
  [1000, 0, 0, '1000']
])('%s at %i decimals, with %i at least, is written %s', (amount, decimals, least, text) => {
  expect(plainMoney(amount, decimals, least)).toBe(text)
})

test.each([
  [1234567, 0, '$', '$1,234,567'],
  [12345, 1, '', '1,234.50'],
  [-12345678, 4, '€', '−€1,234.5678'],
  [5, 0, 'USD', 'USD\u00a05'],
  [5, 0, 'kr.', 'kr.\u00a05'],
  [5, 0, 'US$', 'US$5']
])('%i at %i decimals in %j is shown as %s', (amount, decimals, currency, text) => {
  expect(showMoney(amount, { decimals, currency })).toBe(text)
})

test('text that is no amount gets no marks', () => expect(withMarks('.5000', '$')).toBe('.5000'))
