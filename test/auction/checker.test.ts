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
      const { faults, objective } = recount(columns, auction.terms, winners)
      expect(faults.length === 0 ? Number(objective) : undefined).toBe(
        allowed.get(winners.map((at) => `b${at}`).join())
      )
    }
  }))
