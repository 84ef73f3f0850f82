/** Which column has which role: settled by the cells where they can, and else asked. */
import { describe, expect, test } from 'vitest'
import { answered, file, open, read } from '../support/core'

const BUY = { direction: 'buy' }

describe('with no question', () => {
  test.each([
    [
      'one unknown word',
      'Supplier,Lot,Tendered price ex VAT,Social Value\nA,1,50000,6\nB,1,48000,9',
      ['A:1=50000', 'B:1=48000']
    ],
    [
      'the one column that tells bids apart',
      'Zorp,Lot,Price\nAxel,1,50\nBrio,1,48',
      ['Axel:1=50', 'Brio:1=48']
    ],
    ['the one column left for lots', 'Bidder,Site,Price\nA,Mill,50\nB,Mill,48', ['A:Mill=50', 'B:Mill=48']],
    ['the one column of amounts', 'Bidder,Lot,Zorp\nA,X,50\nB,X,48', ['A:X=50', 'B:X=48']],
    [
      'a price that is the same for each lot',
      'Bidder,Lot,Zorp,Price\nA,X,45,50\nB,X,45,48',
      ['A:X=50', 'B:X=48']
    ],
    ['an opening price', 'Bidder,Lot,Opening Bid,Current Bid\nA,X,40,50\nB,X,40,48', ['A:X=50', 'B:X=48']],
    ['a high bid', 'Tract,High Bidder,High Bid\n1,A,100\n1+2,B,185', ['A:1=100', 'B:1+2=185']],
    [
      'an id beside a name',
      'Bidder ID,Bidder Name,Lot,Price\n7,Axel,X,50\n8,Brio,X,48',
      ['Axel:X=50', 'Brio:X=48']
    ],
    [
      'a buyer beside suppliers',
      'Buyer,Supplier,Lot,Price\nUs,Axel,X,50\nUs,Brio,X,48',
      ['Axel:X=50', 'Brio:X=48']
    ],
    [
      'a lane',
      'Carrier,From,To,Price\nA,"Tulsa, OK","Reno, NV",9\nB,"Tulsa, OK","Waco, TX",8',
      ['A:Tulsa, OK - Reno, NV=9', 'B:Tulsa, OK - Waco, TX=8']
    ],
    ['contracts', 'Project,Item,Bidder,Price\nP,X,A,1\nQ,X,A,2', ['A:P - X=1', 'A:Q - X=2']],
    [
      "one tender's number on every row",
      'Tender Ref,Supplier,Lot,Price\nT9,A,X,5\nT9,B,X,6',
      ['A:X=5', 'B:X=6']
    ],
    [
      'a quote with a price for each row',
      'Quote No,Supplier,Lot,Price\nQ1,A,X,5\nQ1,A,Y,6',
      ['A:X=5', 'A:Y=6']
    ],
    [
      'a turned grid',
      'Supplier,North,South,Total\nA,5,7,12\nB,6,,6',
      ['A:North=5', 'A:South=7', 'B:North=6']
    ],
    [
      'a turned grid, by its names',
      ',Lot 1,Lot 2\nAxel,5,7\nBrio,6,8',
      ['Axel:Lot 1=5', 'Axel:Lot 2=7', 'Brio:Lot 1=6', 'Brio:Lot 2=8']
    ],
    [
      'a grid, by its spread',
      ',Axel,Brio\nMill,10,11\nBarn,500,480',
      ['Axel:Mill=10', 'Brio:Mill=11', 'Axel:Barn=500', 'Brio:Barn=480']
    ],
    [
      'a column of the lowest prices',
      'Lot,Axel,Brio,Zorp\nX,5,6,5\nY,9,8,8',
      ['Axel:X=5', 'Brio:X=6', 'Axel:Y=9', 'Brio:Y=8']
    ],
    ['a column far too small', 'Lot,Zorp,Axel\nX,3,50000\nY,7,90000', ['Axel:X=50000', 'Axel:Y=90000']],
    ['an empty column between bidders', 'Lot,Axel,,Brio\nX,5,,6', ['Axel:X=5', 'Brio:X=6']],
    [
      'cells beside the table',
      'Lot,Axel,Brio,,Summary,\nX,5,6,,Cheapest,5\nY,7,8,,Dearest,8',
      ['Axel:X=5', 'Brio:X=6', 'Axel:Y=7', 'Brio:Y=8']
    ],
    ['no bidder at all', 'Lot,Price\nX,5\nY,', ['bids:X=5']],
    ['groups that say none', 'Bidder,Lots,Price,Group\nA,X,5,No\nA,Y,6,No', ['A:X=5', 'A:Y=6']]
  ])('%s', async (_, text, bids) => {
    const result = await read(text, BUY)
    expect(result).toMatchObject({ faults: '', asked: '', bids })
    expect(result.json.bids.some(({ groups }) => groups)).toBe(false)
  })
})

describe('each answer gives its reading', () => {
  test.each([
    ['two prices', 'bidder,lots,price,amount\nA,X,2,1', 'column', [['A:X=2'], ['A:X=1']]],
    [
      'a final offer',
      'Supplier,Lot,Price,BAFO\nA,X,90,90\nB,X,100,85',
      'column',
      [
        ['A:X=90', 'B:X=85'],
        ['A:X=90', 'B:X=100']
      ]
    ],
    [
      'prices under each bidder',
      ',Ace,,Bolt,\nLane,Linehaul,Total,Linehaul,Total\nL1,50,60,55,58',
      'column',
      [
        ['Ace:L1=60', 'Bolt:L1=58'],
        ['Ace:L1=50', 'Bolt:L1=55']
      ]
    ],
    [
      'equipment',
      'Carrier,Lane,Kind,Price\nA,L1,Dry,9\nA,L1,Cold,13',
      'lot-key',
      [
        ['A:L1 - Dry=9', 'A:L1 - Cold=13'],
        ['A:L1=9', 'A:L1=13']
      ]
    ],
    [
      'a repeated quote',
      'Quote No,Supplier,Lot,Price\nQ1,A,X,5\nQ1,A,Y,5',
      'layout',
      [['A:X=5', 'A:Y=5'], ['A:X+Y=5']]
    ],
    [
      'a bare corner',
      ',North,South\nAlder,10,30\nBirch,11,33',
      'layout',
      [
        ['Alder:North=10', 'Alder:South=30', 'Birch:North=11', 'Birch:South=33'],
        ['North:Alder=10', 'South:Alder=30', 'North:Birch=11', 'South:Birch=33']
      ]
    ],
    ['rates', 'Bidder,Tract,Acres,Bid per acre\nA,X,40,10', 'rates', [['A:X=400'], ['A:X=10']]],
    [
      'a quantity in a grid',
      'Item,Quantity,Axel\nX,40,10',
      'prices',
      [['Axel:X=400'], ['Axel:X=10'], ['Axel:X=10']]
    ],
    [
      'rounds in columns',
      'Lot,Acme R1,Acme R2\nX,48,55',
      'rounds',
      [['Acme:X=55'], ['Acme:X=48', 'Acme:X=55']]
    ],
    [
      'stages',
      'Supplier,Lot,Step,Price\nA,X,BAFO,55\nA,X,Initial,48',
      'rounds',
      [['A:X=55'], ['A:X=55', 'A:X=48']]
    ],
    [
      'an unknown status',
      'Bidder,Lots,Price,Status\nA,X,5,Open\nB,Y,6,Zorp',
      'row',
      [['A:X=5', 'B:Y=6'], ['A:X=5']]
    ],
    [
      'all but one',
      'Bidder,Lots,Price\nA,1;2;3,5\nB,All except 3,6',
      'lot-names',
      [
        ['A:1+2+3=5', 'B:1+2=6'],
        ['A:1+2+3=5', 'B:All except 3=6']
      ]
    ],
    ['open decimals', 'bidder;lots;price\nA;X;1.250', 'decimal', [['A:X=1250'], ['A:X=1.25']]],
    ['rounds', 'Supplier,Lot,Round,Price\nA,X,2,55\nA,X,1,48', 'rounds', [['A:X=55'], ['A:X=55', 'A:X=48']]],
    [
      'dates',
      'Supplier,Lot,Received,Price\nA,X,30/01/2031,48\nA,X,02/02/2031,55',
      'rounds',
      [['A:X=55'], ['A:X=48', 'A:X=55']]
    ],
    [
      'a range',
      'Bidder,Lots,Price\nA,1-3,5\nB,Tract 3,6',
      'lot-names',
      [
        ['A:1+2+Tract 3=5', 'B:Tract 3=6'],
        ['A:1-3=5', 'B:Tract 3=6']
      ]
    ],
    [
      'everything',
      'Lot,Axel\nX,5\nY,6\nWhole farm,12',
      'lot-names',
      [
        ['Axel:X=5', 'Axel:Y=6', 'Axel:X+Y=12'],
        ['Axel:X=5', 'Axel:Y=6', 'Axel:Whole farm=12']
      ]
    ],
    [
      'a comma in a name',
      'Bidder,Item,Price\nA,"Pipe, 12 inch",5\nB,"Pipe, 18 inch",6',
      'lot-names',
      [
        ['A:Pipe, 12 inch=5', 'B:Pipe, 18 inch=6'],
        ['A:12 inch+Pipe=5', 'B:18 inch+Pipe=6']
      ]
    ]
  ])('%s', async (_, text, kind, readings) => {
    const { questions } = await read(text, BUY)
    expect(questions.map((question) => [question.kind, question.cells.length > 0])).toEqual([[kind, true]])
    const results = await Promise.all(questions[0].answers.map((answer) => read(text, answered(BUY, answer))))
    expect(results.map(({ faults, asked, bids }) => faults + asked || bids)).toEqual(readings)
  })
})

test('with no header, the columns are asked for and named by letter', async () => {
  const text = 'Adams,T1,120\nBaker,T2,95'
  expect((await read(text)).asked).toMatch(/--column B=lots[^]*--column A=bidder/)
  expect(await read(text, { columns: { A: 'bidder', B: 'lots' } })).toMatchObject({
    asked: '',
    bids: ['Adams:T1=120', 'Baker:T2=95']
  })
})

test('all questions come at once', async () => {
  const { questions } = await read(
    'Supplier,Lot,Price,BAFO,Status\nA,1,$90,$90,Withdrawn\nB,1,€100,€95,\nC,1-2,$200,$190,',
    BUY
  )
  expect(questions.map(({ kind }) => kind).sort()).toEqual(['column', 'currency', 'lot-names', 'row'])
})

test('a lots table settles names, and its columns join in the order of the bids', async () => {
  expect(
    await read('Bidder,Lots,Price\nA,1-2,5\nB,All,6\nC,2-3,7', { lots: 'Lot\n1\n2\n2-3' })
  ).toMatchObject({ asked: '', bids: ['A:1+2=5', 'B:1+2+2-3=6', 'C:2-3=7'] })
  const lots = 'Destination,Origin,Loads\nHull,Leeds,3'
  expect(
    (await read('Carrier,Origin,Destination,Rate\nA,Leeds,Hull,5', { lots, pricePer: 'Loads' })).bids
  ).toEqual(['A:Leeds - Hull=15'])
})

test('currencies are converted to the cent, and the own price is kept', async () => {
  const text = 'Supplier,Lot,Price,Currency\nA,X,100.01,GBP\nB,X,$120,USD'
  expect((await read(text, { currency: 'USD' })).asked).toMatch(/--exchange GBP=RATE/)
  const { bids, auction } = await read(text, { currency: 'usd', exchange: { GBP: '1.255' } })
  expect([bids, auction.currency, auction.bids.quoted.text]).toEqual([
    ['A:X=125.51', 'B:X=120'],
    'USD',
    'GBP 100.01'
  ])
})

test('columns with no role are kept, for the lot too where its bids agree', async () => {
  const { auction } = await read('Bidder,Lot,Price,Region,Days\nA,X,5,North,2\nB,X,6,North,"1,000"')
  const shown = (attributes) =>
    attributes.map(({ name, isNumeric, values }) => [name, isNumeric, values.text])
  expect(shown(auction.bids.attributes)).toEqual([
    ['Region', false, 'NorthNorth'],
    ['Days', true, '21000']
  ])
  expect(shown(auction.lots.attributes)).toEqual([['Region', false, 'North']])
})

test('a file for each bidder may have other columns', async () => {
  const form = (price) => `Lot,Remarks,Tendered price,Zorp\nX,none,${price},3\nY,,90,5`
  expect(await open([file('Ace.csv', form(50)), file('Bolt.csv', form(60))])).toMatchObject({
    asked: '',
    bids: ['Ace:X=50', 'Ace:Y=90', 'Bolt:X=60', 'Bolt:Y=90']
  })
})

test.each([
  ['scale', 'Bidder,Lots,Price (£000s)\nA,X,5', /£000s/],
  ['unit', 'Bidder,Item,Price,Unit\nA,Salt,12,kg\nB,Salt,58,tonne', /"kg".*"tonne"/],
  ['discount', 'Bidder,Lots,Price,Rebate\nA,X,90,5%', /"5%"/],
  ['outlier', 'Bidder,Lots,Price\nA,X,90\nB,X,900\nC,Y,1', /about 10 times the 90 of A/],
  ['name', 'Bidder,Lots,Price\nA,007,5\nB,7,6', /"007" and "7"/],
  ['direction', 'Supplier,Lots,Price\nA,X,5', /--direction/]
])('a warning of the kind %s', async (kind, text, message) => {
  const { asked, warnings, provenance } = await read(text)
  expect([asked, provenance.warnings.map((warning) => warning.kind), warnings]).toEqual([
    '',
    [kind],
    expect.stringMatching(message)
  ])
})

test.each([
  ['Farm sale 2026: bids in $ per acre\nBidder,Tracts,Acres,Bid\nA,T1,80,9000\nB,T2,40,8000', true],
  ['Tract,Acres,Ames,Boyd\nT1,80,9000,9100\nT2,40,8000,7000\n\nAll bids are in dollars per acre', true],
  ['Tract,Acres,Ames,Boyd\nT1,80,9000,9100\nT2,40,8000,7000\n\nTaxes were $12 per acre', false],
  ['One bid per bidder\nBidder,Tracts,Acres,Bid\nA,T1,80,9000\nB,T2,40,8000', false]
])('a title or a note can say that prices are rates: %j', async (text, isAsked) => {
  const { asked, faults } = await read(text)
  expect([faults, asked.includes('--price-per Acres')]).toEqual(['', isAsked])
})

test('ids such as R1 are no prices in rand', async () => {
  expect(await read('bid,bidder,lots,price\nR2,A,X,10\nR1,B,X,9')).toMatchObject({
    asked: '',
    bids: ['A:X=10', 'B:X=9']
  })
})
