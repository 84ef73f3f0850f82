import fc from 'fast-check'
import { expect, test } from 'vitest'
import { changesSentence, compareBids, followBids, isFlagged } from '../../src-core/project/revise'
import { forAll, read } from '../support/core'

const [PLAIN, IDS, GROUPS] = ['bidder,lots,price', 'bid,bidder,lots,price', 'bidder,lots,price,group']

async function follow(header, old, next, id) {
  const [before, after] = [
    (await read(`${header}\n${old}`)).auction,
    (await read(`${header}\n${next}`)).auction
  ]
  return followBids({ type: 'exclude', bids: [id] }, before, after, compareBids(before, after))
}

test.each([
  ['a row that moved', PLAIN, 'A,X,10\nB,X,8', 'B,X,8\nA,X,10', '2', '3'],
  ['a new price', PLAIN, 'A,X,10\nB,X,8', 'B,X,8\nA,X,11', '2', '3'],
  ['a bid beside one that went', PLAIN, 'A,X,10\nA,X,8', 'A,X,8', '3', '2'],
  ['a bid beside one that came', PLAIN, 'A,X,10', 'A,X,8\nA,X,10', '2', '3'],
  ['an id over a likeness', IDS, 'p,A,X,10\nq,A,X,12', 'p,A,X,12\nq,A,X,15', 'q', 'q'],
  ['a numeric id over a likeness', IDS, '1,A,X,10\n2,A,X,12', '1,A,X,12\n2,A,X,15', '2', '2'],
  ['an id on other lots', IDS, 'p,A,X,10\nq,B,Y,3', 'p,A,X;Y,14\nq,B,Y,3', 'p', 'p'],
  ['a group over a likeness', GROUPS, 'A,X,10,g\nA,X,12,h', 'A,X,12,g\nA,X,15,h', '3', '3'],
  ['a new group', GROUPS, 'A,X,10,g\nB,Y,1,', 'B,Y,1,\nA,X,10,h', '2', '3']
])('a rule follows %s', async (_, header, old, next, id, expected) => {
  expect((await follow(header, old, next, id)).bids).toEqual([expected])
})

test.each([
  ['two bids became one at a new price', PLAIN, 'A,X,10\nA,X,8', 'A,X,7', '2'],
  ['the other of those', PLAIN, 'A,X,10\nA,X,8', 'A,X,7', '3'],
  ["a price is now another bid's old one", PLAIN, 'A,X,10\nA,X,12', 'A,X,12\nA,X,15', '3'],
  ['one bid became two', PLAIN, 'A,X,10', 'A,X,9\nA,X,11', '2'],
  ['a bid is there twice now', PLAIN, 'A,X,10', 'A,X,10\nA,X,10', '2'],
  ['its id is gone, and another is like it', IDS, 'p,A,X,10', 'r,A,X,10', 'p'],
  ['ids were renumbered', IDS, '1,A,X,10\n2,A,Y,5', '1,A,Z,1\n2,A,X,10\n3,A,Y,5', '2'],
  ["its id is another bidder's", IDS, 'p,A,X,10', 'p,B,X,10', 'p']
])('a rule is in doubt where %s', async (_, header, old, next, id) => {
  const rule = await follow(header, old, next, id)
  expect([rule.bids[0], isFlagged(rule)]).toEqual([expect.stringContaining(`${id} (in doubt: A, `), true])
})

test('a rule whose bid is gone is flagged, and stays so', async () => {
  const { bids } = await follow(IDS, 'p,A,X,10\nq,A,X,10', 'q,A,X,10', 'p')
  expect(bids).toEqual(['p (gone: A, X, 10)'])
  expect((await follow(PLAIN, 'A,X,1', 'A,X,1', bids[0])).bids).toEqual(bids)
})

test('with stated ids, a rule is on the same bid or flagged, whatever else changes', () => {
  const bid = fc.record({
    bidder: fc.constantFrom('A', 'B'),
    lots: fc.constantFrom('X', 'Y'),
    price: fc.integer({ min: 1, max: 3 })
  })
  const sheet = fc.uniqueArray(fc.tuple(fc.constantFrom(...'pqrs'), bid), {
    minLength: 1,
    selector: ([id]) => id
  })
  const text = (rows) =>
    rows.map(([id, { bidder, lots, price }]) => [id, bidder, lots, price].join()).join('\n')
  return forAll(fc.tuple(sheet, sheet), 150, async ([old, next]) => {
    const [[id, { bidder, lots }]] = old
    const rule = await follow(IDS, text(old), text(next), id)
    const stays = next.some(([other, now]) => other === id && now.bidder === bidder && now.lots === lots)
    if (stays || !isFlagged(rule)) expect(rule.bids).toEqual([id])
  })
})

test('the changes are listed, those of lots too', async () => {
  const before = await read(`${IDS}\np,A,X,10\nq,B,X,8\nr,C,Y,5`, { lots: 'lot,reserve\nX,4\nY,2' })
  const after = await read(`${IDS}\np,A,X;Y,10\nq,B,X,9.5\ns,D,Y,1`, { lots: 'lot,reserve\nX,4\nY,3' })
  const changes = compareBids(before.auction, after.auction)
  expect([changesSentence(changes), ...changes.lines]).toEqual([
    '4 bids and 1 lot changed.',
    'Altered: A, X, 10 is now A, X; Y, 10.00.',
    'Repriced: B, X, 8 is now 9.50.',
    'Removed: C, Y, 5.',
    'Added: D, Y, 1.00.',
    'Lot Y: 1 unit with a reserve of 2.00 is now 1 unit with a reserve of 3.00.'
  ])
})

const TERMS = {
  bids: 'bidder,lot,unit price,min,max,days\nA,X,58,,19,2\nA,X,53,20,,3',
  lots: 'lot,quantity,region,budget,target\nX,40,North,55,50',
  bidders: 'bidder,capacity\nA,90',
  discounts: 'bidder,lots,measure,from,discount\nA,X,lots,30,2%',
  baseline: 'budget'
}

async function underTerms({ bids, ...options }) {
  return (await read(bids, { ...options, split: true, direction: 'buy' })).auction
}

test.each([
  ['bids', ',19,', ',15,', '1 bid', 'Altered: A, X, 58, 1 to 19 units is now A, X, 58, 1 to 15 units.'],
  ['bids', ',,3', ',,4', '1 bid', 'Altered: A, X, 53. Its days was "3" and is now "4".'],
  ['lots', 'North', 'South', '1 lot', 'Lot X: region was "North" and is now "South".'],
  ['lots', '55,50', '55,50\nY,1,,,', '1 lot', 'Lot Y: it is new, and has no bid.'],
  ['bidders', '90', '80', '1 term', 'Bidder A: capacity was "90" and is now "80".'],
  [
    'bidders',
    'capacity\nA,90',
    'capacity,size\nA,90,small',
    '1 term',
    'The bidders have a new column, "size".'
  ],
  ['discounts', '2%', '3%', '1 term', 'Discount altered: A, on X, by lots, 2% from 30 is now 3% from 30.'],
  ['baseline', 'budget', 'target', '1 term', 'The baseline was "budget" and is now "target".']
])('a change to the %s from %j to %j is reported', async (part, old, next, what, line) => {
  const changed = { ...TERMS, [part]: TERMS[part].replace(old, next) }
  const changes = compareBids(await underTerms(TERMS), await underTerms(changed))
  expect([changesSentence(changes), ...changes.lines]).toEqual([`${what} changed.`, line])
})

test('a rule follows a price break by its limits, and keeps its filters', async () => {
  const before = await underTerms(TERMS)
  const after = await underTerms({ ...TERMS, bids: 'bidder,lot,unit price,min,max\nA,X,51,20,\nA,X,53,,19' })
  const rule = { type: 'exclude', bids: ['3'], where: { column: 'days', min: 3 } }
  expect(followBids(rule, before, after, compareBids(before, after))).toEqual({ ...rule, bids: ['2'] })
})
