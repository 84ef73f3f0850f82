import { expect, test } from 'vitest'
import { textsOf } from '../../src-core/auction/text-column'
import { TEMPLATES } from '../../src-core/report/templates'
import { file, open, read } from '../support/core'
import { workbook } from '../support/writing'

const BIDS = 'bidder,lots,price,days\nAxel,N1,100,2\nAxel,N2,90,3\nBrio,N1,95,4\nBrio,N2,99,4'
const LOTS = 'lot,region,loads\nN1,North,40\nN2,North,25\nS1,South,10'
const HEADER = 'bidder,lots,measure,from,discount'
const rowsOf = (text) => text.split('\n').map((line) => line.split(','))
const book = (sheets, touch) =>
  file('tender.xlsx', workbook({ Bids: rowsOf(BIDS), ...sheets }, 'xlsx', touch), 'bids')
const kindsOf = ({ tables }) => tables.map(({ kind }) => kind)
const bidderColumns = ({ auction }) =>
  Object.fromEntries(auction.bidderAttributes.map(({ name, values }) => [name, textsOf(values)]))
const tender = (rows, options = {}) =>
  read(BIDS, { lots: LOTS, discounts: `${HEADER}\n${rows}`, direction: 'buy', ...options })

test('a bidder with no bid stays out, and its values may still be named', async () => {
  const result = await read(BIDS, {
    bidders: 'id,carrier,size,capacity\n7,BRIO,large,\n8,Calo,small,45\n9,Axel,large,90'
  })
  expect(textsOf(result.auction.bidders)).toEqual(['Axel', 'Brio'])
  expect(bidderColumns(result)).toEqual({ id: ['9', '7'], size: ['large', 'large'], capacity: ['90', ''] })
  expect(result.auction.bidderAttributes.map(({ others }) => others)).toEqual([['8'], ['small'], ['45']])
})

test('a bidder that the table lacks gets a warning with the nearest name', async () => {
  const { warnings } = await read(BIDS, { bidders: 'bidder,size\nAxel,large\nBrioo,small' })
  expect(warnings).toMatch(/lacks "Brio".*nearest name is "Brioo"/)
})

test('a bidder twice is an error that cannot be skipped', async () => {
  const { faults } = await read(BIDS, { bidders: 'bidder,size\nAxel,large\naxel,small', skipBadRows: true })
  expect(faults).toMatch(/bidders.csv, row 3.*"axel" is also in row 2/)
})

test('sheets and files are told to hold bidders and discounts by their columns', async () => {
  const [bidders, discounts] = [
    'supplier,size,capacity,setup\nAxel,large,90,0\nBrio,small,60,250',
    `${HEADER}\nAxel,,lots,2,3%`
  ]
  const inBook = await open([book({ Sheet2: rowsOf(bidders), Sheet3: rowsOf(discounts) })], {
    direction: 'buy'
  })
  const dropped = await open([file('c.csv', discounts), file('b.csv', bidders), file('a.csv', BIDS)], {
    direction: 'buy'
  })
  for (const result of [inBook, dropped]) {
    expect([result.asked, result.faults, kindsOf(result)]).toEqual(['', '', ['bids', 'bidders', 'discounts']])
    expect([bidderColumns(result).setup, result.auction.discounts.length]).toEqual([['0', '250'], 1])
  }
})

test('a sheet of contacts that names a bidder twice is set aside', async () => {
  const result = await open([
    book({ Contacts: rowsOf('Supplier,Email\nAxel,a@example.com\nAxel,b@example.com') })
  ])
  expect([result.asked, result.faults, kindsOf(result), result.bids.length]).toEqual([
    '',
    '',
    ['bids', 'unused'],
    4
  ])
  expect(result.warnings).toMatch(/looks like a table of bidders, but was set aside/)
})

test('a sheet called Suppliers that prices lots holds bids', async () => {
  const Suppliers = rowsOf('Supplier,N1,N2\nCalo,80,85\nDune,81,84')
  expect((await open([book({ Suppliers })])).questions.map(({ kind }) => kind)).toEqual(['sheet'])
  const alone = await open([file('t.xlsx', workbook({ Suppliers, Notes: [['Opened on Monday']] }), 'bids')])
  expect(alone.bids).toContain('Calo:N1=80')
})

test('tiers come in any order, and lots may be bundles', async () => {
  const { auction, faults } = await tender(
    'Axel,,Lots,5,6.5%\nBrio,North,LOADS,60,"1,250.50"\naxel,all,lots,3,2 %\nBrio,N2+N1,loads,30,100\nBrio,S1,days,1,0%',
    { bundles: 'bundle,lots\nNorth,N1;N2' }
  )
  expect(faults).toBe('')
  const tiers = (...pairs) => pairs.map(([from, discount]) => ({ from, discount }))
  expect(auction.discounts).toEqual([
    { bidder: 0, lots: [], measure: 'lots', isPercent: true, tiers: tiers(['3', '2'], ['5', '6.5']) },
    {
      bidder: 1,
      lots: [0, 1],
      measure: 'loads',
      isPercent: false,
      tiers: tiers(['30', '100'], ['60', '1250.5'])
    },
    { bidder: 1, lots: [2], measure: 'days', isPercent: true, tiers: tiers(['1', '0']) }
  ])
})

test.each([
  ['Axle,,lots,2,3%', /row 2, column A.*no bid from "Axle"\. The nearest name is "Axel"/],
  ['Axel,N1;M2,lots,2,3%', /column B.*no lot "M2"\. The nearest name is "N2"/],
  ['Axel,,laods,2,3%', /column C.*"laods" is no measure.*nearest name is "loads"/],
  ['Axel,,region,2,3%', /column C.*"region" must hold numbers/],
  ['Axel,,,2,3%', /column C.*is empty/],
  ['Axel,,lots,0,3%', /column D.*above 0/],
  ['Axel,,lots,-1,3%', /column D.*above 0/],
  ['Axel,,lots,2,101%', /column E.*100% at most/],
  ['Axel,,lots,2,-3%', /column E.*not a discount/],
  ['Axel,,lots,2,', /column E.*is empty/],
  ['Axel,,lots,3,50\nAxel,,lots,2,3%', /row 2, .*all percentages or all amounts/],
  ['Axel,,lots,3,2%\nAxel,,lots,2,3%', /row 2, .*2% from 3 gives less than the lower tier in row 3/],
  ['Axel,N1;N2,lots,2,2%\nAxel,N2;N1,lots,2.0,3%', /row 3, .*row 2 has a tier from 2 too/]
])('%j is a bad row, which is listed if skipped', async (rows, message) => {
  expect(await tender(rows)).toMatchObject({ faults: expect.stringMatching(message), canSkip: true })
  expect((await tender(rows, { skipBadRows: true })).provenance.skipped).toEqual([
    expect.stringMatching(message)
  ])
})

test('the rows of a bidder that is known but out are set aside', async () => {
  const rows = 'Brio,,lots,2,3%'
  const edits = [{ id: '4' }, { id: '5' }]
  for (const result of [
    await tender(rows, { ignoreBidders: ['Brio'] }),
    await tender(rows, { edits }),
    await tender('Calo,,lots,2,3%', { bidders: 'bidder,size\nCalo,small' })
  ])
    expect([result.faults, result.auction.discounts]).toEqual(['', undefined])
})

test('decimal commas are read, and a header may say that numbers are percentages', async () => {
  const offer = async (discounts) => (await read(BIDS, { discounts, direction: 'buy' })).auction.discounts[0]
  expect(await offer('bidder;measure;from;discount\nAxel;amount;1.500;1,75 %')).toMatchObject({
    isPercent: true,
    tiers: [{ from: '1500', discount: '1.75' }]
  })
  expect(await offer('bidder,measure,threshold,rebate %\nAxel,lots,2,3')).toMatchObject({ isPercent: true })
})

test.each([
  [0.0175, '0.00%'],
  [1.75, '0.00"%"']
])('a cell of %d in the format %s is a percentage', async (value, format) => {
  const Discounts = [...rowsOf(HEADER), ['Axel', '', 'lots', 2, value]]
  const touch = (sheet) => Object.assign(sheet.E2 ?? {}, { z: format })
  const { auction } = await open([book({ Discounts }, touch)], { direction: 'buy' })
  expect(auction.discounts).toMatchObject([{ isPercent: true, tiers: [{ discount: '1.75' }] }])
})

test('an amount in another currency needs a rate', async () => {
  const options = { discounts: `${HEADER}\nAxel,,amount,£80,£4`, direction: 'buy' }
  const bids = 'bidder,lots,price\nAxel,N1,$100'
  expect((await read(bids, options)).faults).toMatch(/"£80" is in £, but the prices are in \$/)
  const { auction } = await read(bids, { ...options, currency: 'USD', exchange: { GBP: '1.25' } })
  expect(auction.discounts[0].tiers).toEqual([{ from: '100', discount: '5' }])
})

test('a faulty sheet of discounts stops a tender, and not a sale', async () => {
  const files = [book({ Discounts: rowsOf(`${HEADER}\nAxle,,lots,2,3%`) })]
  expect((await open(files, { direction: 'buy' })).faults).toMatch(/no bid from "Axle"/)
  const sale = await open(files)
  expect([sale.faults, sale.auction.discounts, kindsOf(sale)]).toEqual(['', undefined, ['bids', 'unused']])
})

test('discounts in another form get a warning in a tender', async () => {
  const { faults, warnings } = await open(
    [book({ Terms: rowsOf('Supplier,Discount\nAxel,3% for both lots') })],
    { direction: 'buy' }
  )
  expect([faults, warnings]).toEqual(['', expect.stringMatching(/has discounts, which were not taken off/)])
})

test.each(['bidder,cost\nAxel,100\nBrio,200', 'bidder,lots,budget\nAxel,1,300\nBrio,2,200'])(
  'a sheet called Bidders may be %j, which holds no bid',
  async (text) => {
    expect(kindsOf(await open([book({ Bidders: rowsOf(text) })]))).toEqual(['bids', 'bidders'])
  }
)

test('a note among discounts is set aside, and a row with another separator is not', async () => {
  const noted = await tender('Axel,,lots,2,3%\n\nValid until May')
  expect([noted.faults, noted.warnings]).toEqual(['', expect.stringMatching(/only "Valid until May"/)])
  expect((await tender('Axel,,lots,2,3%\nBrio;;lots;2;3%')).faults).toMatch(/row 3/)
})

test('a column with no word for it names the bidders only if it holds some', async () => {
  expect(bidderColumns(await read(BIDS, { bidders: 'size,outfit\n,Axel\nsmall,Brio' }))).toEqual({
    size: ['', 'small']
  })
  expect((await read(BIDS, { bidders: 'size,capacity\nlarge,90' })).faults).toMatch(
    /no column for the bidder/
  )
})

test('the templates, filled in, are read as their tables', async () => {
  const filled = (name, row) =>
    file(`${name[0]}.csv`, `${TEMPLATES[name].map(([header]) => header).join()}\n${row}`)
  const files = [
    filled('split', 'Axel,N1,5,2,3'),
    filled('bidders', 'Axel,small,9'),
    filled('discounts', 'Axel,,lots,2,3%')
  ]
  const result = await open([...files, file('l.csv', 'lot,quantity\nN1,4')], {
    split: true,
    direction: 'buy'
  })
  expect([result.faults, result.asked, result.warnings]).toEqual(['', '', ''])
  expect([kindsOf(result), [...result.auction.split.most]]).toEqual([
    ['lots', 'bids', 'bidders', 'discounts'],
    [3]
  ])
})

test('bids with a unit of measure, a minimum and a discount are no table of discounts', async () => {
  const Quotes = rowsOf(
    'Supplier,Item,Unit of measure,Min order,Tendered price,Discount\nAxel,N1,TON,5,100,2%'
  )
  const result = await open([file('t.xlsx', workbook({ Quotes, Notes: [['Opened on Monday']] }), 'bids')])
  expect(result.bids).toEqual(['Axel:N1=100'])
})
