import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { plainMoney } from '../../src-core/auction/money'
import { fold, Names } from '../../src-core/auction/names'
import { readAmount, saysNone } from '../../src-core/import/cells/numbers'
import { decode } from '../../src-core/import/files/decode'
import { split } from '../../src-core/import/files/split'
import { findHeaderRow } from '../../src-core/import/tables/header'
import { Sheet } from '../../src-core/import/tables/sheet'
import { readHeading } from '../../src-core/import/tables/vocabulary'
import { forAll } from '../support/core'
import { encode } from '../support/writing'

describe('decoding', () => {
  test.each(['utf-8', 'utf-8 with mark', 'utf-16le', 'utf-16le with mark', 'utf-16be', 'utf-16be with mark'])(
    '%s is no guess',
    async (encoding) => {
      const text = 'bidder,lots,price\nMüller 山,T1,5 €'
      expect(await decode('f', encode(text, encoding))).toMatchObject({ text, isGuess: false })
    }
  )

  test.each([
    [1252, 'Müller;T1;5 €'],
    [1252, 'Société Générale;T1;5'],
    [1252, 'Øst, Åse;T1;£5'],
    [1252, 'Peña;T1;1\u00a0200'],
    [1252, 'MÜLLER;O’Neil;5'],
    [10000, 'Müller;T1;5'],
    [10000, 'Société Générale;T1;5'],
    [850, 'Müller;T1;5'],
    [1250, 'Łąka Wiśniewska;T1;5'],
    [1251, 'Иванов и сыновья;Северное поле;5\nПетров;Южный участок;6'],
    [932, '山田商事株式会社;北の畑;5\nさくら農園;みなみの区画;6']
  ])('code page %i: %s', async (page, row) => {
    expect(await decode('f', encode(`bidder;lots;price\n${row}`, page))).toMatchObject({
      text: `bidder;lots;price\n${row}`,
      isGuess: true
    })
  })

  test('a stray legacy byte leaves the rest of a UTF-8 file as it is', async () => {
    expect(
      await decode('f', Uint8Array.from([...encode('Müller,', 'utf-8'), ...encode('Zoë', 1252)]))
    ).toMatchObject({ text: 'Müller,Zoë', isGuess: true })
  })

  test('Korean names outside the old national set are read', async () => {
    expect((await decode('f', encode('똠방상사,5', 949), 'euc-kr')).text).toBe('똠방상사,5')
  })

  test('140 MB of Windows-1252 are read', async () => {
    const bytes = Buffer.alloc(140 * 2 ** 20, 'Müller;T1;12345\n', 'latin1')
    const { text } = await decode('f', bytes)
    expect([text.length, text.slice(-16)]).toEqual([bytes.length, 'Müller;T1;12345\n'])
  })

  test('a named encoding is used, and a wrong or unknown one refused', async () => {
    expect((await decode('f', encode('é', 850), 'cp850')).text).toBe('é')
    await expect(decode('f', encode('é,', 1252), 'utf-8')).rejects.toThrow(/not valid utf-8/)
    await expect(decode('f', encode('a', 1252), 'klingon')).rejects.toThrow(/"klingon" is unknown/)
  })
})

describe('splitting', () => {
  test.each([
    ['lot;reserve\nX;10,50\nY;11,50', ';'],
    ['sep=|\nbidder|lots|price\nA|X,Y|1', '|'],
    ['bidder,lots,price\rA,X;Y;Z;W,1\r', ','],
    ['Sale, day 1, hall 2\nbidder\tlots\tprice\nA\tX,Y\t1', '\t'],
    ['bidder:lots:price\nA:X:1', ':'],
    ['bidder  lots  price\nA       X     1', ' '],
    ['lot\nMill, pond', '\0']
  ])('%j', (text, separator) => expect(split('f', text).separator).toBe(separator))

  test('spaces before quotes and text kept by a formula', () => {
    expect(split('f', 'bidder, lots, price\nA, "X, Y",="007"').rows[1]).toEqual(['A', 'X, Y', '007'])
  })

  test('a quote that swallows rows is refused', () => {
    expect(() => split('f', 'bidder,lots,price\n"Big" Al,X,1\nB,Y,2\n')).toThrow(/row 2: a quotation mark/)
  })
})

describe('headers', () => {
  test.each([
    ['Bidder ID', 'bidder'],
    ['supplier_name', 'bidder'],
    ['Käufer', 'bidder'],
    ['Soumissionnaire', 'bidder'],
    ['Proveedor', 'bidder'],
    ['lotIds', 'lots'],
    ['Tract #', 'lots'],
    ['Parcelles', 'lots'],
    ['Losnummer', 'lots'],
    ['Package', 'bundle'],
    ['Bid ($)', 'price'],
    ['bid_amt', 'price'],
    ['Package price', 'price'],
    ['Montant HT', 'price'],
    ['Offer No.', 'bid'],
    ['Minimum bid', 'reserve'],
    ['Prix de réserve', 'reserve'],
    ['Historical price 2025', 'other'],
    ['Number of lots', 'other'],
    ['Product group', 'other'],
    ['Bid date', 'other'],
    ['Qty', 'quantity']
  ])('%s is %s', (header, meaning) => expect(readHeading(header)).toMatchObject({ meaning, isExact: true }))

  test.each(['Green Acres', 'Lot 7', 'Supplier B', 'Total Logistics', 'N'])('%s may be a name', (header) =>
    expect(readHeading(header).isExact).toBe(false)
  )
  test.each(['Price per acre', '$/load', 'Rate', 'Preis pro ha', 'Unit price'])('%s is a rate', (header) =>
    expect(readHeading(header)).toMatchObject({ meaning: 'price', isRate: true })
  )

  test('the header is found under titles and a form', () => {
    expect(
      findHeaderRow([
        ['Sale'],
        ['Buyer:', 'County'],
        ['Date', '3 March'],
        [],
        ['Tract', 'Adams', 'Baker'],
        ['T1', '5', '6']
      ])
    ).toBe(4)
  })

  test('two header rows are joined, and a row of units is passed over', () => {
    const { columns, header } = new Sheet({
      rows: [
        ['Bidder', 'Lots', '', 'Price'],
        ['', 'T1', 'T2', ''],
        ['', '', '', '(EUR)'],
        ['A', 'x', '', '5']
      ]
    })
    expect([columns.map(({ name }) => name), columns[3].currency, header.body]).toEqual([
      ['Bidder', 'T1', 'T2', 'Price'],
      'EUR',
      3
    ])
  })
})

describe('amounts', () => {
  const shown = (text, mark) => {
    const amount = readAmount(text, mark)
    return amount && `${amount.isNegative ? '-' : ''}${plainMoney(amount.value.digits, amount.value.scale)}`
  }

  test.each([
    ['1,250', '1250', '1.25'],
    ['0,250', undefined, '0.25'],
    ['1.250,50 €', undefined, '1250.5'],
    ["CHF 1'250.50", '1250.5', undefined],
    ['1\u202f250,5', undefined, '1250.5'],
    ['12,34,567', '1234567', undefined],
    ['1.2E+05', '120000', undefined],
    ['120.000,-', undefined, '120000'],
    ['US$ 5', '5', '5'],
    ['.5', '0.5', undefined],
    ["'5", '5', '5'],
    ['５', '5', '5'],
    ['($5)', '-5', '-5'],
    ['−5', '-5', '-5'],
    ['5-', '-5', '-5'],
    ['Fr. 5.50', '5.5', undefined],
    ['12345678901234567.89', '12345678901234567.89', undefined]
  ])('%s', (text, point, comma) => expect([shown(text, '.'), shown(text, ',')]).toEqual([point, comma]))

  test.each([
    '',
    '.',
    'twelve',
    '12O',
    '5k',
    '1.5M',
    '5%',
    '1,2,3',
    '1 2',
    '5-6',
    '0x10',
    '1e999',
    'NaN',
    '5+',
    '3/4',
    '1.2.2026'
  ])('%j is no amount', (text) =>
    expect([shown(text, '.'), shown(text, ',')]).toEqual([undefined, undefined])
  )
  test.each(['', '-', '—', 'n/a', 'N.A.', 'NB', 'No Bid', 'kein Gebot', '$ -'])('%j says no bid', (text) =>
    expect(saysNone(text)).toBe(true)
  )
})

test('names are the same exactly when they fold alike', () =>
  forAll(
    fc.array(
      fc.string({
        unit: fc.constantFrom(
          'a',
          'A',
          ' ',
          'é',
          'e\u0301',
          'É',
          'ß',
          'SS',
          '0',
          '\u00a0',
          '\u212a',
          'k',
          '@',
          '`'
        ),
        maxLength: 4
      }),
      { maxLength: 150, size: 'max' }
    ),
    60,
    (texts) => {
      const [names, keys] = [new Names(), [...new Set(texts.map(fold))]]
      expect(texts.map((text) => names.add(text))).toEqual(texts.map((text) => keys.indexOf(fold(text))))
    }
  ))
