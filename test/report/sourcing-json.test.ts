import { expect, test } from 'vitest'
import { auctionJson } from '../../src-core/report/formats/json'
import { decide } from '../support/core'
import { FAVOUR_COLE, haulage, quarry } from './tenders'

test('the result has discounts, adjustments and the baseline', async () => {
  const { result } = await haulage({ rules: [FAVOUR_COLE] })
  expect(result).toMatchObject({ total: '3382.5', adjustments: '-27.5', objective: '3355' })
  expect(result.winners.map(({ price }) => price)).toEqual(['1000', '2000', '500'])
  expect(result.discounts).toEqual([
    { bidder: 'Ace', lots: ['X', 'Y'], measure: 'lots', from: '2', amount: '97.5' },
    { bidder: 'Cole', lots: [], measure: 'amount', from: '400', amount: '20' }
  ])
  expect(result.baseline).toEqual({ column: 'last year', total: '3200', saving: '297.5' })
})

test('a sale earns no discount, and no award has no sums', async () => {
  expect((await haulage({ direction: 'sell' })).result).toMatchObject({ discounts: [], adjustments: '0' })
  const { result } = await haulage({ rules: [FAVOUR_COLE, { type: 'winners', min: 4 }] })
  expect([result.status, result.discounts, result.adjustments, result.baseline]).toEqual([
    'infeasible',
    [],
    null,
    undefined
  ])
})

test('a split bid has its units and their price, and a lot is named once', async () => {
  const { result } = await quarry()
  expect(result.winners).toMatchObject([
    { bid: '1', lots: ['Sand'], units: 600_000_000, price: '1500000000' },
    { bid: '2', lots: ['Sand'], units: 400_000_000, price: '1200000000' },
    { bid: '4', lots: ['Lime'], units: 10, price: '70' }
  ])
  expect([result.unawarded, result.unawardedReasons[0].units]).toEqual([['Lime'], 15])
  expect(result.runnerUp.winners.map(({ units, price }) => [units, price])).toEqual([
    [599_999_999, '1499999997.5'],
    [400_000_001, '1200000003'],
    [10, '70']
  ])
})

test('a package among split bids has its whole price, and no units', async () => {
  const { result } = await quarry({}, { bids: 'bidder,lots,unit price\nAce,Sand;Lime,2\nBolt,Sand,3' })
  expect(result.winners).toMatchObject([{ lots: ['Sand', 'Lime'], price: '2000000050' }])
  expect(result.winners[0]).not.toHaveProperty('units')
})

test('the auction as read has the further tables beside its lots and bids', async () => {
  const json = auctionJson((await haulage()).auction)
  expect([json.lots[0], json.bids[0]]).toEqual([
    { lot: 'X', quantity: 1, reserve: null },
    { bid: '1', bidder: 'Ace', lots: ['X'], price: '1000' }
  ])
  expect(json).toMatchObject({
    bidders: ['Ace', 'Bolt', 'Cole'],
    attributes: [
      { of: 'lots', column: 'region', numeric: false, values: ['North', 'North', 'South', 'East'] },
      { of: 'lots', column: 'last year', numeric: true, values: ['1100', '2100', null, '90'] },
      { of: 'bids', column: 'days', numeric: true },
      { of: 'bidders', column: 'standing', values: ['gold', 'silver', 'bronze'] }
    ],
    discounts: [
      { bidder: 'Ace', lots: ['X', 'Y'], measure: 'lots', from: '2', discount: '3.25%' },
      { bidder: 'Cole', lots: [], measure: 'amount', from: '400', discount: '20' }
    ],
    baseline: { column: 'last year' }
  })
})

test('and the limits of split bids, but nothing that it lacks', async () => {
  const { split, bids } = auctionJson((await quarry()).auction)
  expect([split, bids[1]]).toEqual([
    true,
    { bid: '2', bidder: 'Bolt', lots: ['Sand'], price: '3', min: 100, max: 1e9 }
  ])
  expect(Object.keys(auctionJson((await decide('bidder,lots,price\nA,X,5')).auction))).toEqual([
    'lots',
    'bids'
  ])
})
