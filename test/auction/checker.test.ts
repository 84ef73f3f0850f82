import { expect, test } from 'vitest'
import { recount } from '../../src-core/auction/checker/recount'
import { allAwards, auctions, sheets } from '../support/brute-force'
import { forAll, read } from '../support/core'

test('the checker finds each kind of fault', () =>
  forAll(auctions(), 60, async (auction) => {
    const { auction: columns } = await read(sheets(auction).bids, { lots: sheets(auction).lots })
    const allowed = new Map(allAwards(auction).map((award) => [award.ids, award.objective]))
    for (let mask = 0; mask < 2 ** auction.bids.length; mask++) {
      const winners = [...auction.bids.keys()].filter((at) => mask & (1 << at))
      const { faults, objective } = recount(columns, auction.terms, { winners })
      expect(faults.length === 0 ? Number(objective) : undefined).toBe(
        allowed.get(winners.map((at) => `b${at}`).join())
      )
    }
  }))

const BIDS = 'bid,bidder,lots,price\n1,A,X*2,10\n2,A,Y,5.5\n3,Straße,Z,7\n4,C,Z,1'
const sale = async () => (await read(BIDS, { lots: 'lot,quantity,reserve\nX,2,\nY,1,\nZ,1,\nV,1,0' })).auction

test.each([
  [{ type: 'winners', min: 2, max: 2 }, true],
  [{ type: 'winners', min: 3 }, false],
  [{ type: 'require', bids: ['1', '3'] }, true],
  [{ type: 'require', bids: ['1', '4'] }, false],
  [{ type: 'exclude', bids: ['4'], bidders: ['C'] }, true],
  [{ type: 'exclude', bids: ['4', '2'] }, false],
  [{ type: 'exclude', bidders: ['C', 'STRASSE'] }, false],
  [{ type: 'exclude', bidders: ['C'] }, true],
  [{ type: 'lots', min: 1, max: 3 }, true],
  [{ type: 'lots', max: 2 }, false],
  [{ type: 'lots', among: ['X'], max: 2 }, true],
  [{ type: 'lots', among: ['X'], max: 1 }, false],
  [{ type: 'lots', bidders: ['A', 'STRASSE', 'C'], min: 4, max: 4 }, true],
  [{ type: 'lots', bidders: ['C'], min: 1 }, false],
  [{ type: 'amount', min: ' 7 ', max: '1550e-2' }, true],
  [{ type: 'amount', max: '0.00000000155e10' }, true],
  [{ type: 'amount', max: '15.499' }, false],
  [{ type: 'amount', max: '99 dollars' }, false]
])('the first three bids obey %j: %s', async (rule, isObeyed) => {
  expect(recount(await sale(), { bids: 'or', rules: [rule] }, { winners: [0, 1, 2] }).broken).toEqual(
    isObeyed ? [] : [0]
  )
})

test('it holds a bidder to one bid, takes a reserve of 0 for a reserve, and knows no fifth bid', async () => {
  const auction = await sale()
  expect(recount(auction, { bids: 'xor', rules: [] }, { winners: [0, 1] })).toMatchObject({
    faults: ['A wins 2 bids, but may win only one.'],
    uncovered: 1
  })
  expect(() => recount(auction, { bids: 'or', rules: [] }, { winners: [4] })).toThrow(/No bid number 4/)
})
