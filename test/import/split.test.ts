import { expect, test } from 'vitest'
import { bidderOf, showLots } from '../../src-core/auction/auction'
import { plainMoney } from '../../src-core/auction/money'
import { textsOf } from '../../src-core/auction/text-column'
import { isSoundAuction } from '../../src-core/project/soundness'
import { file, open, read } from '../support/core'

const SITES = 'lot,quantity\nDepot,40\nYard,25'
const HEADER = 'bidder,lots,unit price,min,max'
const split = (bids, options = {}) => read(bids, { split: true, direction: 'buy', ...options })

/** Each bid as "bidder:lots=price least-most". */
function offers({ auction, faults, asked }) {
  expect([faults, asked, isSoundAuction(auction)]).toEqual(['', '', true])
  const { least, most } = auction.split
  return Array.from(
    auction.bids.price,
    (price, bid) =>
      `${bidderOf(auction, bid)}:${showLots(auction, bid)}=${plainMoney(price, auction.decimals)} ${least[bid]}-${most[bid]}`
  )
}

const [AXEL, BRIO, BOTH] = [
  'Axel:Depot=52.125 1-25',
  'Brio:Yard=47 10-25',
  'Calo:Depot*40; Yard*25=3217.5 1-1'
]

test.each([
  ['a list', `${HEADER}\nAxel,Depot,52.125,,25\nBrio,Yard,47,10,99\nCalo,Depot;Yard,49.5,,`, { lots: SITES }],
  [
    'a list with sizes',
    'bidder,lots,quantity,unit price,MOQ,capacity\nAxel,Depot,40,52.125,0,25\nBrio,Yard,25,47,10,n/a\nCalo,Depot;Yard,65,49.5,,',
    {}
  ],
  [
    'a list that repeats the sizes',
    'bidder,lots,quantity,unit price,min,max\nAxel,Depot,40,52.125,,25\nBrio,Yard,25,47,10,\nCalo,Depot;Yard,,49.5,,',
    { lots: SITES }
  ],
  [
    'a list of rates',
    'bidder,lots,rate,min tons,max tons\nAxel,Depot,52.125,,25\nBrio,Yard,47,10,\nCalo,Depot;Yard,49.5,,',
    { lots: SITES.replace('quantity', 'tons'), pricePer: 'tons' }
  ],
  [
    'a long table',
    'bid,bidder,lot,quantity,unit price,min,max\n1,Axel,Depot,40,52.125,,25\n2,Brio,Yard,25,47,10,\n3,Calo,Depot,40,49.5,,\n3,Calo,Yard,25,,,',
    {}
  ],
  [
    'a matrix',
    'bidder,Depot,Yard,price,min,max\nAxel,x,,52.125,,25\nBrio,,x,47,10,\nCalo,x,x,49.5,,',
    { lots: SITES, prices: 'per-unit' }
  ],
  [
    'a grid',
    ',,Axel,,,Brio,,,Calo,,\nLot,Quantity,Unit price,Min,Max,Unit price,Min,Max,Unit price,Min,Max\nDepot,40,52.125,,25,,,,,,\nYard,25,,,,47,10,,,,\nDepot+Yard,,,,,,,,49.5,,',
    {}
  ]
])('%s gives unit prices, limits and packages', async (_, bids, options) => {
  const result = await split(bids, options)
  expect(offers(result)).toEqual([AXEL, BRIO, BOTH])
  const { lots, bids: columns } = result.auction
  expect([[...lots.quantity], lots.size, textsOf(columns.rate)]).toEqual([
    [40, 25],
    undefined,
    ['52.125', '47', '49.5']
  ])
})

test('a plain grid keeps its reserves, which are per unit', async () => {
  const result = await split('lot,quantity,reserve,Axel,Brio\nDepot,40,60.5,52,53\nYard,25,,47,', {
    prices: 'per-unit'
  })
  expect(offers(result)).toEqual(['Axel:Depot=52 1-40', 'Brio:Depot=53 1-40', 'Axel:Yard=47 1-25'])
  expect(result.json.lots[0].reserve).toBe('60.5')
})

test('a limit beside a row of prices is asked about, unless it is one of them', async () => {
  const turned = 'supplier,Depot,Yard,capacity\nAxel,52,47,30\nBrio,53,49,20'
  const options = { lots: SITES, prices: 'per-unit' }
  expect((await split(turned, options)).asked).toMatch(/--column capacity=max/)
  expect(offers(await split(turned, { ...options, columns: { capacity: 'max' } }))).toContain(
    'Axel:Depot=52 1-30'
  )
  expect(offers(await split('lot,Axel,Brio,Max\nDepot,12,13,13\nYard,9,7,9', options))).toContain(
    'Axel:Depot=12 1-40'
  )
})

const TABULATION = `,,,Estimate,,Alder,,Birch,
Item,Description,Quantity,Unit Price,Extension,Unit Price,Extension,Unit Price,Extension
1,Mobilization,1,900,900,1000,1000,,2000
2,Asphalt,100,60,6000,50.125,5012.50,,3550
3,Curb,20,6,120,5,100,4,80`

test("a tabulation's sizes are its quantities, and it is not asked how it is awarded", async () => {
  const result = await split(TABULATION)
  expect(offers(result).slice(0, 4)).toEqual([
    'Alder:1 - Mobilization=1000 1-1',
    'Birch:1 - Mobilization=2000 1-1',
    'Alder:2 - Asphalt=50.125 1-100',
    'Birch:2 - Asphalt=35.5 1-100'
  ])
  expect(textsOf(result.auction.baseline.worth)).toEqual(['900', '60', '6'])
})

test('a repeated line with other limits is a price break, and no further line or round', async () => {
  const rows =
    'bidder,item,quantity,unit price,min,max\nAxel,Salt,40,58,,19\nAxel,Salt,40,53,20,\nBrio,Salt,40,55,,'
  const result = await split(rows, { rounds: 'latest' })
  expect(offers(result)).toEqual(['Axel:Salt=58 1-19', 'Axel:Salt=53 20-40', 'Brio:Salt=55 1-40'])
})

test('a quantity that is not the size is asked about', async () => {
  const rows = 'bidder,lot,quantity,unit price\nAxel,Depot,30,52\nBrio,Depot,15,53'
  const { questions } = await split(rows, { lots: SITES })
  const [most, exactly] = questions[0].answers.map(({ options }) => options)
  expect(offers(await split(rows, { lots: SITES, ...most }))[0]).toBe('Axel:Depot=52 1-30')
  expect(offers(await split(rows, { lots: SITES, ...exactly }))[0]).toBe('Axel:Depot=52 30-30')
})

test.each([
  [
    `${HEADER}\nAxel,Depot,52,30,20`,
    { lots: SITES },
    /row 2, column E.*minimum of 30 units is above the maximum of 20/
  ],
  [`${HEADER}\nAxel,Depot,52,2.5,`, { lots: SITES }, /"2.5" is not a number of units/],
  [`${HEADER}\nAxel,Depot,52,,50%`, { lots: SITES }, /"50%" is not a number of units/],
  [`${HEADER}\nAxel,Depot,52,,$900`, { lots: SITES }, /"\$900" is not a number of units/],
  [`${HEADER}\nAxel,Depot,52,,0`, { lots: SITES }, /"0" is not a number of units/],
  [`${HEADER}\nAxel,Depot;Yard,52,,30`, { lots: SITES }, /a package .* cannot have the limit "30"/],
  [`${HEADER}\nAxel,Depot*2,52,,`, { lots: SITES }, /states its units under min and max/],
  [`${HEADER}\nAxel,Depot*2;Yard,52,,`, { lots: SITES }, /a package takes all/],
  [`${HEADER}\nAxel,Depot,52,,`, { lots: 'lot,quantity\nDepot,40.5' }, /"40.5" cannot be split into units/],
  [`${HEADER}\nAxel,Depot,52,,`, { lots: 'lot,quantity\nDepot,1000000001' }, /from 1 to 1,000,000,000/],
  [`${HEADER}\nAxel,Depot,52,,`, { lots: 'lot,tons\nDepot,', pricePer: 'tons' }, /"Depot" has no size/],
  [`${HEADER}\nAxel,Depot,52,,`, { lots: SITES, prices: 'per-line' }, /only where prices are per unit/],
  [`${HEADER}\nAxel,Depot,52,,`, { lots: SITES, awardBy: 'whole' }, /cannot be awarded whole/],
  [
    'bidder,lot,quantity,unit price\nAxel,Depot,40,52\nBrio,Depot,30,53',
    {},
    /row 3: .*size of 30, but "Depot" has 40/
  ],
  [TABULATION.replace('20,6,120,5,100,4,80', '2.5,6,15,4,10,2,5'), {}, /row 5, .*"2.5" cannot be split/],
  [TABULATION.replace('20,6,120,5,100,4,80', '3,6,18,4,12,,10'), {}, /10 for 3 units makes no exact one/]
])('%j is refused', async (bids, options, message) => {
  expect((await split(bids, options)).faults).toMatch(message)
})

test('CATS files are refused, and prices that may not be per unit are asked about', async () => {
  const cats = await open([file('a.cats', 'goods 1\nbids 1\ndummy 0\n0 5 0 #')], { split: true })
  expect(cats.faults).toMatch(/cannot be split/)
  expect((await split('bidder,lot,price\nAxel,Depot,52', { lots: SITES })).asked).toMatch(/--prices per-unit/)
})

test('a minimum above the quantity cannot win, and other limits make another bid', async () => {
  const result = await split(`${HEADER}\nAxel,Depot,52,50,\nAxel,Yard,47,,10\nAxel,Yard,47,15,`, {
    lots: SITES
  })
  expect(offers(result)[0]).toBe('Axel:Depot=52 50-50')
  expect(result.provenance.warnings.map(({ kind }) => kind)).toEqual(['unfit'])
})

test("a billion units round the unit price, and a package's price stays its multiple", async () => {
  const lots = 'lot,quantity\nA,1000000000\nB,999999999'
  const result = await split(`${HEADER}\nAxel,A,100.12345678,,\nBrio,A;B,99.87654321,,`, { lots })
  expect(offers(result)).toEqual([
    'Axel:A=100.1235 1-1000000000',
    'Brio:A*1000000000; B*999999999=199752999900.1235 1-1'
  ])
  expect(result.provenance.rounded.map(({ to }) => to)).toEqual(['100.1235', '99.8765'])
})

test('a converted unit price is not rounded to the cent', async () => {
  const result = await split(`${HEADER}\nAxel,Depot,£0.11,,`, {
    lots: SITES,
    currency: 'USD',
    exchange: { GBP: '1.25' }
  })
  expect(offers(result)).toEqual(['Axel:Depot=0.1375 1-40'])
})

test('a bid that is changed by hand keeps its limits and attributes', async () => {
  const bid = { bidder: 'Axel', lots: 'Depot', price: '50', group: '' }
  const result = await split(`${HEADER},days\nAxel,Depot,52,5,25,3`, {
    lots: SITES,
    edits: [{ id: '2', bid }]
  })
  expect([offers(result), result.auction.bids.attributes[0].values.text]).toEqual([
    ['Axel:Depot=50 5-25'],
    '3'
  ])
})

test('limits that are read without splitting get a warning that names the flag', async () => {
  const { warnings, auction } = await read(`${HEADER}\nAxel,Depot,52,,20`, { lots: SITES })
  expect([warnings, auction.split]).toEqual([
    expect.stringMatching(/"max" limits no bid.*--split/),
    undefined
  ])
})

test('a column that may be a limit is asked about, and one of days or money is none', async () => {
  const rows = 'bidder,lot,unit price,from,max trucks,max days,max spend\nAxel,Depot,52,5,9,3,900'
  const { questions } = await split(rows, { lots: SITES })
  expect(questions.map(({ answers }) => answers[0].options.columns)).toEqual([
    { from: 'min' },
    { 'max trucks': 'max' }
  ])
})
