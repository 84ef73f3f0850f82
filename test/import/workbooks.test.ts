import { describe, expect, test } from 'vitest'
import { file, open, read } from '../support/core'
import { workbook } from '../support/writing'

describe.each(['xlsx', 'xls', 'ods'])('in an %s workbook', (type) => {
  const HEAD = ['Bidder', 'Lots', 'Price']
  const book = (sheets, touch = undefined, options = {}) =>
    open([file(`b.${type}`, workbook(sheets, type, touch), 'bids')], options)

  test('the tables are found on their sheets, and numbers are taken at 15 digits', async () => {
    const { json } = await book({
      Notes: [['Read me']],
      S2: [
        ['Lot', 'Reserve'],
        ['X', 0.1 + 0.2],
        [7, null]
      ],
      S3: [
        ['Bundle', 'Lots'],
        ['N', 'X;7']
      ],
      S4: [HEAD, ['A', 'N', 124599.99999999999], ['B', 7, '1,250.50']]
    })
    expect([json.lots[0].reserve, json.bids.map(({ lots, price }) => [lots, price])]).toEqual([
      '0.3',
      [
        [['X', '7'], '124600'],
        [['7'], '1250.5']
      ]
    ])
  })

  test('two sheets of bids need a choice', async () => {
    const sheets = { 'Round 1': [HEAD, ['A', 'X', 1]], 'Round 2': [HEAD, ['A', 'X', 2]] }
    expect((await book(sheets)).asked).toMatch(/--sheet/)
    expect((await book(sheets, undefined, { sheets: ['round 2'] })).bids).toEqual(['A:X=2'])
  })

  test('merged headers and bidders are filled in, but a merged price is not', async () => {
    const merge =
      (...ranges) =>
      (sheet) => {
        sheet['!merges'] = ranges.map(([r, c, r2, c2]) => ({ s: { r, c }, e: { r: r2, c: c2 } }))
      }
    const rows = [
      ['Bidder', 'Lots', null, 'Price'],
      [null, 'X', 'Y'],
      ['A', 'x', null, 5],
      [null, null, 'x', 6]
    ]
    expect(
      (await book({ S: rows }, merge([0, 0, 1, 0], [0, 1, 0, 2], [0, 3, 1, 3], [2, 0, 3, 0]))).bids
    ).toEqual(['A:X=5', 'A:Y=6'])
    expect((await book({ S: [HEAD, ['A', 'X', 5], ['A', 'Y']] }, merge([1, 2, 2, 2]))).faults).toMatch(
      /row 3.*merged/
    )
  })

  test('a name turned into a date is a bad row', async () => {
    expect((await book({ S: [HEAD, ['A', { t: 'n', v: 46024, z: 'yyyy-mm-dd' }, 5]] })).faults).toMatch(
      /row 2.*turned this name into the date/
    )
  })
})

test('an xlsx workbook: cached formulas, padded names, currencies, errors and hidden rows', async () => {
  const rows = [
    ['Bidder', 'Lots', 'Price'],
    ['A', { t: 'n', v: 7, z: '000' }, { t: 'n', v: 6, f: '2*3', z: '"$"#,##0' }],
    ['B', 'X', { t: 'e', v: 7 }],
    ['C', 'X', { t: 'n', v: 5, z: '#,##0\\ [$€-407]' }]
  ]
  const { bids, faults, asked } = await read(
    workbook({ S: rows }, 'xlsx', (sheet) => {
      sheet['!rows'] = [{}, { hidden: true }]
    })
  )
  expect(bids[0]).toBe('A:007=6')
  expect(faults).toMatch(/row 3.*#DIV\/0!/)
  expect(asked).toMatch(/several currencies: \$ .* and €[^]*row 2 is hidden/)
})

test('a small workbook that would unpack past the limit is refused', async () => {
  const bytes = Buffer.from(workbook({ S: [['a']] }))
  bytes.writeUInt32LE(2 ** 30, bytes.indexOf('PK\x01\x02') + 24)
  expect((await read(bytes)).faults).toMatch(/unpacked, is past the limit of 500 MB/)
})

test('a workbook with a password is refused in plain words', async () => {
  const { CFB } = await import('@e965/xlsx')
  const container = CFB.utils.cfb_new()
  for (const name of ['/EncryptionInfo', '/EncryptedPackage'])
    CFB.utils.cfb_add(container, name, Buffer.alloc(64, 4))
  expect((await read(CFB.write(container, { type: 'buffer' }))).faults).toMatch(/protected by a password/)
})

test.each([
  { t: 'n', v: 1900 },
  { t: 'e', v: 7 },
  { t: 'n', f: '95*2' }
])('a number typed over %j keeps the currency of the cell', async (cell) => {
  const rows = [
    ['Bidder', 'Lots', 'Price'],
    ['A', 'X', { t: 'n', v: 200, z: '[$USD] 0' }],
    ['B', 'X', { ...cell, z: '[$GBP] 0' }]
  ]
  const { bids } = await read(workbook({ S: rows }), {
    currency: 'USD',
    exchange: { GBP: '1.25' },
    mappings: { 'bids.csv': { corrections: [{ row: 2, column: 2, text: '190' }] } }
  })
  expect(bids).toEqual(['A:X=200', 'B:X=237.5'])
})
