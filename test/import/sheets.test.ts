import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { file, open, read } from '../support/core'
import { workbook } from '../support/writing'

const LIST = 'bidder,lots,price\n'

describe('is read as', () => {
  test.each([
    [
      'names in any case and form',
      `${LIST}Müller,t1,1\nMU\u0308LLER , T1 ,2`,
      {},
      ['Müller:t1=1', 'Müller:t1=2']
    ],
    ['names that look like numbers', `${LIST}A,007;7;1E3,1`, {}, ['A:1E3+007+7=1']],
    [
      'units, bundles and every separator',
      `${LIST}A,N + Z*2|W,1`,
      { bundles: 'bundle,lots\nN,"X,Y"', lots: 'lot,quantity\nW,1\nX,1\nY,1\nZ,2' },
      ['A:W+X+Y+Z+Z=1']
    ],
    [
      'a known name with separators',
      `${LIST}A,"a+b;c, d*2",1`,
      { lots: 'lot,qty\na+b,1\n"c, d",2' },
      ['A:a+b+c, d+c, d=1']
    ],
    [
      'bundles within bundles',
      'bidder,bundle,price\nA,All,1',
      { bundles: 'bundle,lots\nAll,N;Z\nN,X;Y' },
      ['A:X+Y+Z=1']
    ],
    [
      'bundles numbered as the lots are',
      'bidder,bundle,price\nA,1,1',
      { bundles: 'bundle,lots\n1,2;3\n2,4;5' },
      ['A:2+3=1']
    ],
    [
      'a quantity beside one lot',
      'bidder,lot,quantity,price\nA,X,2,1',
      { lots: 'lot,quantity\nX,2' },
      ['A:X+X=1']
    ],
    [
      'a bid column that holds the amounts',
      'Bidder,Lots,Bid,Appraised value\nA,X,50,7\nB,X,90,7',
      {},
      ['A:X=50', 'B:X=90']
    ],
    ['an offer column that holds the ids', 'Offer,Bidder,Lots,Price\n7,A,X,50', {}, ['A:X=50']],
    [
      'totals, subtotals and repeated headers',
      `${LIST}A,X,1\nA Total,,1\n${LIST}Total,Y,2\nGrand total,,3\n,Total,3`,
      {},
      ['A:X=1', 'Total:Y=2']
    ],
    ['lots in numbered columns', 'Bidder,Lot 1,Lot 2,Price\nA,T1,T2,1\nB,T3,,2', {}, ['A:T1+T2=1', 'B:T3=2']],
    ['a long table, in any order', 'bid,bidder,lot,price\n1,A,X,\n2,B,X,5\n1,,Y,9', {}, ['A:X+Y=9', 'B:X=5']],
    [
      'a long table tied by package',
      'bidder,package,lot,price\nA,P,X,9\nA,P,Y,9\nB,P,X,5',
      {},
      ['A:X+Y=9', 'B:X=5']
    ],
    [
      'a matrix with lots called N and Field',
      'Bidder,Round,Acres,N,S,Field,Price\nA,1,40,x,,x,5\nB,1,35,,1,,6\nTotal,,,1,1,1,',
      {},
      ['A:Field+N=5', 'B:S=6']
    ],
    ['a matrix with numbered lots', 'Bidder,1,2,3,Price\nA,1,0,1,5', {}, ['A:1+3=5']],
    [
      'a grid with bidders named like other columns',
      'Lane,Volume,Historical price,Green Acres,Total Logistics,Best\nL1,3,99,80,n/a,80\nL2,4,99,0,70,70\nTotal,7,198,80,70,',
      {},
      ['Green Acres:L1=80', 'Total Logistics:L2=70']
    ],
    [
      'a grid with a blank corner and numbered bidders',
      ',Bidder 1,Bidder 2\nX,5,\n"X, Y",,9',
      {},
      ['Bidder 1:X=5', 'Bidder 2:X+Y=9']
    ],
    [
      'a grid with a note under its totals',
      'Lot,Ace,Bolt\nX,5,6\nTotal,5,6\nUnaudited,,',
      {},
      ['Ace:X=5', 'Bolt:X=6']
    ],
    [
      'a grid with a bidder called Field',
      'Tract,Block,Ace,Field\nX,1,500,600',
      {},
      ['Ace:X=500', 'Field:X=600']
    ],
    [
      'lots and bundles under other words',
      'bidder,bundle,price\nA,N,1',
      { lots: 'Band,Quantity\nX,1', bundles: 'Name,Lots\nN,X' },
      ['A:X=1']
    ],
    ['a grid of places', 'Lane,Ace,Bolt\n"Peoria, IL",5,6', {}, ['Ace:Peoria, IL=5', 'Bolt:Peoria, IL=6']],
    ['a grid with one bidder', 'Lot,Ace\nX,5', {}, ['Ace:X=5']],
    [
      'a grid with sub-columns',
      'Lane,Ace,,Bolt,\n,Price,Days,Price,Days\nL1,50,2,60,3',
      {},
      ['Ace:L1=50', 'Bolt:L1=60']
    ],
    ['a grid with a column left out', 'Lot,Ace,Zebra\nX,5,7', { ignoreColumns: ['zebra'] }, ['Ace:X=5']],
    [
      'rates by the lots table',
      'bidder,lots,price per acre\nA,X;Y,1000.5',
      { lots: 'lot,acres\nX,40.5\nY,2', pricePer: 'Acres' },
      ['A:X+Y=42521.25']
    ],
    [
      'rates in a grid',
      'Tract,Acres,Ace\nX,40,10\nY,2,\nX+Y,,20',
      { pricePer: 'acres' },
      ['Ace:X=400', 'Ace:X+Y=840']
    ],
    ['marks settled by another price', 'bidder;lots;price\nA;X;1.250\nB;Y;2,5', {}, ['A:X=1250', 'B:Y=2.5']],
    ['open marks in a comma file', `${LIST}A,X,"1,250"\nB,Y,2.500`, {}, ['A:X=1250', 'B:Y=2.5']],
    [
      'CATS with linked dummies',
      'goods 2\nbids 3\ndummy 2\n10 1.5 0 2 #\n9 2 1 2 3 #\n11 3e2 0 1 3 #',
      {},
      ['9:0=1.5', '9:1=2', '9:0+1=300']
    ]
  ])('%s', async (_, text, options, bids) => {
    expect(await read(text, options)).toMatchObject({ faults: '', asked: '', bids })
  })

  test('ids are the rows or cells that a spreadsheet shows', async () => {
    expect((await read(`sep=,\nTitle\n\n${LIST}A,"X\nY",1\nB,X,2`)).json.bids.map(({ bid }) => bid)).toEqual([
      '4',
      '5'
    ])
    expect((await read('Lot,Reserve,Ace\nX,3,5')).json).toEqual({
      lots: [{ lot: 'X', quantity: 1, reserve: '3' }],
      bids: [{ bid: 'C2', bidder: 'Ace', lots: ['X'], price: '5' }]
    })
  })

  test('one file per bidder, with the lots beside them', async () => {
    const { json } = await open([
      file('Ace.csv', 'Lane,Price\nX,5\nY,'),
      file('Bolt.csv', 'Lane,Price\nY,6'),
      file('l.csv', 'Lane,Reserve\nX,9\nY,9')
    ])
    expect(json.bids.map(({ bid, bidder }) => [bid, bidder])).toEqual([
      ['Ace.csv:2', 'Ace'],
      ['Bolt.csv:2', 'Bolt']
    ])
    expect(json.lots[0].reserve).toBe('9')
  })

  test('amounts that cannot all stay exact are rounded half up, and listed', async () => {
    const { bids, provenance } = await read(`${LIST}A,X,33.3333333333335\nB,Y,1000000`)
    expect([bids[0], provenance.rounded]).toEqual([
      'A:X=33.333333333',
      [{ what: 'bid 2', from: '33.3333333333335', to: '33.333333333' }]
    ])
  })

  test('corrections, roles and edits apply, and are disclosed', async () => {
    const mappings = {
      'bids.csv': { roles: { 0: 'bidder' }, corrections: [{ row: 1, column: 2, text: '12' }] }
    }
    const edits = [{ id: '3' }, { id: 'new', bid: { bidder: 'C', lots: 'X;Z', price: '7', group: '' } }]
    const { bids, provenance } = await read('team,lots,price\nA,X,twelve\nB,Y,5', { mappings, edits })
    expect(bids).toEqual(['A:X=12', 'C:X+Z=7'])
    expect(provenance.changes.join()).toMatch(
      /C2 was corrected from "twelve" to "12".*Bid 3 .* withdrawn.*Bid new .* added/
    )
  })
})

describe('stops at', () => {
  test.each([
    [
      'every bad row at once',
      `${LIST}A,X,twelve\nB,,3\n,X,4\nC,Y,-4`,
      {},
      /row 2, column C \(price\): "twelve".*\n.*row 3.*no lot.*\n.*row 4.*bidder.*\n.*row 5.*negative/
    ],
    ['an unquoted thousands mark', `${LIST}A,X,1,200`, {}, /row 2.*more cells/],
    [
      'the same, hidden by a notes column',
      'bidder,lots,price,notes\nA,X,1,200\nB,X,900,',
      {},
      /row 2.*more cells/
    ],
    ['a row with another separator', `${LIST}A,X,1\nB;Y;2`, {}, /row 3/],
    ['a lot named twice', `${LIST}A,X;x,1`, {}, /"X" is asked for twice/],
    [
      'a quantity beside several lots',
      'bidder,lots,quantity,price\nA,X;Y,2,1',
      {},
      /only to a bid on one lot/
    ],
    [
      'an id shared by two bidders',
      'bid,bidder,lots,price\n1,A,X,5\n1,B,Y,5',
      {},
      /from "B" here and from "A" above/
    ],
    [
      'a misspelt bundle',
      'bidder,bundle,price\nA,Nort,1',
      { bundles: 'bundle,lots\nNorth,X;Y' },
      /nearest name is "North"/
    ],
    ["a bidder's only price, mistyped", 'Lot,Ace,Bolt\nX,about 9,5\nY,,6', {}, /"about 9" is not a number/],
    ["a lot's only tick, mistyped", 'Bidder,X,Y,Price\nA,x,xx,5\nB,x,,6', {}, /"xx" is not a quantity/],
    [
      'too many bids in a grid',
      `Lot,${[...Array(200).keys()].map((at) => `Ace ${at}`)}\n${`X${',5'.repeat(200)}\n`.repeat(10_001)}`,
      {},
      /limit of 2,000,000 bids/
    ],
    [
      'too many bids in CATS',
      `goods 1\nbids 1\n${'0 1 0 #\n'.repeat(2_000_001)}`,
      {},
      /limit of 2,000,000 bids/
    ],
    [
      'a workbook with one digit changed',
      Buffer.from(
        Buffer.from(
          workbook({
            S: [
              ['bidder', 'lots', 'price'],
              ['A', 'X', 12345]
            ]
          })
        )
          .toString('latin1')
          .replace('12345', '92345'),
        'latin1'
      ),
      {},
      /is damaged/
    ],
    ['prices under no header', 'Lot,Ace,,Bolt\nX,5,7,6', {}, /column C has no header, but holds "7"/],
    [
      'lots that a spreadsheet took for one number',
      workbook({
        S: [
          ['bidder', 'lots', 'price'],
          ['A', { t: 'n', v: 101102, z: '#,##0' }, 5]
        ]
      }),
      {},
      /one lot or several/
    ],
    ['a mistyped cell of a grid', 'Lane,Ace,Bolt\nX,12O00,5', {}, /"12O00" is not a number/],
    [
      'a matrix column that the lots table lacks',
      'Bidder,X,Z,Price\nA,x,x,1',
      { lots: 'lot\nX' },
      /"Z" is not in the lots table/
    ],
    [
      'an option that names no column',
      `${LIST}A,X,1`,
      { pricePer: 'acres' },
      /No table has a column "acres"/
    ],
    [
      'a bad reserve, even when skipping',
      `${LIST}A,X,1`,
      { lots: 'lot,reserve\nX,high', skipBadRows: true },
      /"high" is not a number/
    ],
    ['amounts that would lose cents', `${LIST}A,X,99999999999999.99`, {}, /too large to add up exactly/],
    ['a header with no bids', LIST, {}, /no bids in bids.csv/],
    ['a header that claims a billion lots', 'goods 1000000000\nbids 1\n0 1 0 #', {}, /limit of 100,000 lots/],
    ['too many lots', `${LIST}A,${[...Array(100_001).keys()].join(';')},1`, {}, /limit of 100,000 lots/],
    [
      'too many bids in a long table',
      `bid,bidder,lot,price\n0,A,Y,1\n${Array.from({ length: 2_000_001 }, (_, id) => `${id},A,X,1\n`).join('')}`,
      {},
      /limit of 2,000,000 bids/
    ],
    ['too many bids', LIST + 'A,X,1\n'.repeat(2_000_001), {}, /limit of 2,000,000 bids/],
    [
      'too many pairs',
      `bidder,bundle,price\n${'A,All,1\n'.repeat(1001)}`,
      { bundles: `bundle,lots\nAll,${[...Array(50_000).keys()].map((at) => `L${at}`).join(';')}` },
      /limit of 50,000,000 bid-lot pairs/
    ],
    ['a picture', [0x89, 0x50, 0x4e, 0x47, 0, 0], {}, /is a picture/],
    ['a workbook cut short', workbook({ Bids: [['a']] }).slice(0, 3000), {}, /is damaged/],
    [
      'an archive that is no workbook',
      zipSync({ 'a.txt': new Uint8Array(9) }),
      {},
      /is damaged, or is not a workbook/
    ]
  ])('%s', async (_, text, options, message) => {
    expect((await read(text, options)).faults).toMatch(message)
  })

  test('skipping a bad row of a long table drops its whole bid', async () => {
    const { bids, provenance } = await read('bid,bidder,lot,price\n1,A,X,9\n1,A,Q,9\n2,B,X,5', {
      lots: 'lot\nX',
      skipBadRows: true
    })
    expect([bids, provenance.skipped]).toEqual([['B:X=5'], [expect.stringContaining('row 3')]])
  })
})

describe('warns of', () => {
  test.each([
    ['the same bid twice', `${LIST}A,X;Y,5\na,y;x,5.0`, /Bids 2 and 3 are the same bid twice/],
    ['a price out of line', `${LIST}A,X,100\nB,X,110\nC,X,1050\nD,X,95`, /Bid 4 .* about 10 times/],
    [
      'names one typo apart',
      `${LIST}Northfield Ltd,X,1\nNortfield Ltd,T1,1\nA,T 1,1`,
      /"Northfield Ltd" and "Nortfield Ltd".*\n.*"T/
    ],
    ['bundles with no table', 'bidder,bundle,price\nA,North,1', /no bundles table/],
    ['a header like a rate', 'bidder,lots,$/acre\nA,X,1', /reads like a rate/],
    ['a name saved as a date', `${LIST}A,02-Jan,1`, /turned into a date/],
    [
      'a lot with no bid, and the columns taken',
      'Lot,Acres,Ace\nX,1,5\nY,1,',
      /bidders "Ace". Not taken as bidders: "Acres"[^]*no bid on 1 lot: "Y"/
    ],
    ['a count that differs', 'goods 1\nbids 2\n0 1 0 #', /says 2 bids, but the file holds 1/]
  ])('%s', async (_, text, warning) => {
    expect(await read(text)).toMatchObject({ faults: '', warnings: expect.stringMatching(warning) })
  })

  test('nothing in a clean list', async () => {
    expect(
      await read(
        `${LIST}Carrier A,Lot 1,100\nCarrier B,Lot 2,90\nCarrier B,Lot 1;Lot 2,210\nCarrier C,Lot 12,95`
      )
    ).toMatchObject({ warnings: '', needsReview: false })
  })
})
