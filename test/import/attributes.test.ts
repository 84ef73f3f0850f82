import { expect, test } from 'vitest'
import { textsOf } from '../../src-core/auction/text-column'
import { namesBaseline } from '../../src-core/import/evidence/terms'
import { read } from '../support/core'

const columns = (attributes) =>
  Object.fromEntries(attributes.map(({ name, values }) => [name, textsOf(values)]))
const BIDS = 'bidder,lots,price\nAxel,N1,100\nAxel,N1;N2,190\nBrio,N2,95'

test('a long table gives each lot the value of its own row, and each bid the one that its rows share', async () => {
  const { auction } = await read(
    'bid,bidder,lot,price,region,days\n1,Axel,N1,190,North,\n1,Axel,S1,,South,3\n2,Brio,N1,95,North,4'
  )
  expect(columns(auction.lots.attributes)).toEqual({ region: ['North', 'South'] })
  expect(columns(auction.bids.attributes)).toEqual({ region: ['North; South', 'North'], days: ['3', '4'] })
})

test.each([
  ['every bid on a lot has it', 'A,X,5,2\nB,X,6,2\nA,Y,7,3', ['2', '3']],
  ['a package has the sum', 'A,X,500,2\nA,Y,700,3\nB,X;Y,900,5', ['2', '3']],
  ['only packages name a lot', 'A,X,500,2\nB,X;Y,900,2', ['2', '2']],
  ['a package has another', 'A,X,500,2\nA,Y,700,3\nB,X;Y,900,4', undefined],
  ['one bid lacks it', 'A,X,500,2\nB,X,600,', undefined]
])("a bids' column of numbers, where %s, gives the lots %j", async (_, rows, expected) => {
  const { auction } = await read(`bidder,lots,price,days\n${rows}`)
  expect(columns(auction.lots.attributes).days).toEqual(expected)
})

test("a grid's other columns are its lots', and those under each bidder are its bids'", async () => {
  const { auction, asked } = await read(
    ',,,Axel,,Brio,\nLane,Region,Loads,Price,Days,Price,Days\nN1,North,40,100,2,96,4\nS1,South,25,120,3,,'
  )
  expect(asked).toBe('')
  expect(columns(auction.lots.attributes)).toMatchObject({ Region: ['North', 'South'], Loads: ['40', '25'] })
  expect(columns(auction.lots.attributes).Days).toBeUndefined()
  expect(columns(auction.bids.attributes)).toEqual({ Days: ['2', '4', '3'] })
})

test('a dash or n/a among numbers is an empty cell, with a warning, and other words make the column text', async () => {
  const { auction, warnings } = await read(BIDS, { lots: 'lot,loads,miles\nN1,40,300\nN2,n/a,about 200' })
  expect(auction.lots.attributes.map(({ isNumeric }) => isNumeric)).toEqual([true, false])
  expect(columns(auction.lots.attributes).loads).toEqual(['40', ''])
  expect(warnings).toMatch(/"loads", "n\/a" counts as an empty cell/)
})

test("an attribute's own cells settle its decimal mark, or a warning says that nothing does", async () => {
  const settled = await read(BIDS, { lots: 'lot;tons\nN1;1.200\nN2;2,5' })
  expect(columns(settled.auction.lots.attributes).tons).toEqual(['1200', '2.5'])
  expect((await read(BIDS, { lots: 'lot;tons\nN1;1.200\nN2;2' })).warnings).toMatch(
    /read as 1.2, .*--decimal/
  )
})

test('a bid is an incumbent one if its bidder holds all its lots', async () => {
  const { auction } = await read(BIDS, { lots: 'lot,Incumbent\nN1,axel\nN2,Brio' })
  expect(auction.bids.attributes).toMatchObject([{ name: 'incumbent', others: ['yes', 'no'] }])
  expect(columns(auction.bids.attributes).incumbent).toEqual(['yes', 'no', 'yes'])
})

test("the incumbent may stand in the bids' rows, and their own yes and no are left as they are", async () => {
  const incumbents = async (rows) =>
    columns((await read(`bidder,lots,price,incumbent\n${rows}`)).auction.bids.attributes).incumbent
  expect(await incumbents('Axel,N1,5,Brio\nBrio,N1,6,Brio')).toEqual(['no', 'yes'])
  expect(await incumbents('Axel,N1,5,yes\nBrio,N2,6,no')).toEqual(['yes', 'no'])
})

test('an incumbent that is nearly a bidder gets a warning', async () => {
  const { warnings } = await read(BIDS, { lots: 'lot,incumbent\nN1,Axel Freight\nN2,Zeta' })
  expect(warnings).toMatch(/"Axel Freight" has no bid.*nearest name is "Axel"/)
  expect(warnings).not.toMatch(/Zeta/)
})

test.each([
  'Last year',
  "Last year's price",
  'Budget (EUR)',
  'Historical rate',
  'Current cost',
  'Estimate',
  'Vorjahrespreis'
])('%s names a baseline', (header) => expect(namesBaseline(header)).toBe(true))

test.each([
  "Last year's volume",
  'Current',
  'Incumbent',
  'Budget code',
  'Previous supplier',
  'Starting price',
  'Loads'
])('%s names no baseline', (header) => expect(namesBaseline(header)).toBe(false))

const baselineOf = ({ auction: { baseline } }) => baseline && [baseline.column, ...textsOf(baseline.worth)]
const LOTS = 'lot,region,loads,last year,target\nN1,North,40,104,90\nN2,North,2.5,,80'

test('the baseline is guessed or named, and is a rate where prices are', async () => {
  expect(baselineOf(await read(BIDS, { lots: LOTS }))).toEqual(['last year', '104', ''])
  expect(baselineOf(await read(BIDS, { lots: LOTS, baseline: 'TARGET' }))).toEqual(['target', '90', '80'])
  const rates = await read(BIDS, { lots: LOTS.replace('target', 'estimate'), pricePer: 'loads' })
  expect(baselineOf(rates)).toEqual(['estimate', '3600', '200'])
  expect(columns(rates.auction.lots.attributes).estimate).toEqual(['90', '80'])
})

test("rates take their lots' sizes from the bids' own rows", async () => {
  const rates = await read('bidder,lot,rate,loads,budget\nAxel,N1,10,40,11\nBrio,N1,9,40,11', {
    pricePer: 'loads'
  })
  expect([textsOf(rates.auction.lots.size), baselineOf(rates)]).toEqual([['40'], ['budget', '440']])
})

test.each([
  ['last yaer', /no column "last yaer"\. The nearest name is "last year"/],
  ['region', /"region" must hold numbers, but the lot "N1" has "North"/]
])('the baseline %s is refused', async (baseline, message) => {
  expect((await read(BIDS, { lots: LOTS, baseline })).faults).toMatch(message)
})

test('a baseline of totals beside rates gets a warning', async () => {
  const { warnings } = await read(BIDS, {
    lots: 'lot,loads,budget\nN1,40,4000\nN2,40,3800',
    pricePer: 'loads'
  })
  expect(warnings).toMatch(/"budget" is about 40 times the bids/)
})
