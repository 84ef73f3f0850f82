/** A file can have right checksums and wrong contents. */
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { textColumn } from '../../src-core/auction/text-column'
import { packWork, unpackProject } from '../../src-core/project/file'
import { isSoundAuction, isSoundRun } from '../../src-core/project/soundness'
import { decide, file } from '../support/core'

const BIDS = 'bid,bidder,lots,price,group,note\np,A,X;Y,10,g,\nq,B,X,8,,a\nr,B,Y,0,,b'
const decided = () => decide(BIDS, {}, { lots: 'lot,reserve,soil\nX,1,clay\nY,,sand' })
const SHORT = textColumn(['one'])
const ints = (...values) => Int32Array.from(values)
const floats = (...values) => Float64Array.from(values)

test('an auction as read is sound, with its empty texts and prices of 0', async () => {
  expect(isSoundAuction((await decided()).auction)).toBe(true)
})

test.each([
  ['bids', { id: SHORT }],
  ['bids', { id: { text: 'pqr', ends: ints(2, 1, 3) } }],
  ['bids', { id: { text: 'pqrs', ends: ints(1, 2, 3) } }],
  ['bids', { statedId: SHORT }],
  ['bids', { attributes: [{ values: SHORT }] }],
  ['bids', { lotStart: ints(0, 2, 3, 4, 4) }],
  ['bids', { lotStart: ints(1, 2, 3, 4) }],
  ['bids', { lot: ints(0, 1, 0, 1, 0), units: ints(1, 1, 1, 1, 1) }],
  ['bids', { lotStart: ints(0, 2, 2, 4) }],
  ['bids', { lot: ints(0, 1, 0, 2) }],
  ['bids', { lot: ints(0, 1, -1, 1) }],
  ['bids', { lot: ints(1, 1, 0, 1) }],
  ['bids', { group: ints(1) }],
  ['bids', { bidder: ints(0, 1) }],
  ['bids', { bidder: ints(0, 1, 2) }],
  ['bids', { bidder: ints(0, 1, -1) }],
  ['bids', { units: ints(1, 1, 1) }],
  ['bids', { units: ints(1, 1, 1, 0) }],
  ['bids', { price: floats(10, 8, -1) }],
  ['bids', { price: floats(10, 8, 0.5) }],
  ['lots', { name: SHORT }],
  ['lots', { size: SHORT }],
  ['lots', { attributes: [{ values: SHORT }] }],
  ['lots', { quantity: ints(1, 0) }],
  ['lots', { reserve: floats(1) }],
  ['lots', { reserve: floats(1, -2) }],
  ['bidders', { text: 'ABC' }],
  ['groups', { text: 'gh' }]
])('an auction is unsound with %s of %j', async (part, changes) => {
  const { auction } = await decided()
  expect(isSoundAuction({ ...auction, [part]: { ...auction[part], ...changes } })).toBe(false)
})

test.each([
  [{}, true],
  [{ objective: 11 }, false],
  [{ winners: ints(0, 2) }, false],
  [{ runnerUp: { winners: ints(1), total: 9, objective: 9 } }, false]
])('a run with %j is sound: %s', async (changes, isSound) => {
  const { auction, terms, award } = await decided()
  expect(isSoundRun({ revision: { auction }, terms, award: { ...award, ...changes } })).toBe(isSound)
})

async function project() {
  const { auction, provenance, terms, award } = await decided()
  const revision = { auction, provenance, outliers: [] }
  const scenarios = [{ name: 'Base', terms, runs: [{ at: '', revision, terms, award }] }]
  return { title: 'T', source: { files: [file('b.csv', BIDS)], options: {} }, revision, scenarios }
}

test('a file is refused if any of its revisions is unsound', async () => {
  const sound = await project()
  const revision = { ...sound.revision, auction: { ...sound.revision.auction, bidders: SHORT } }
  expect(() => unpackProject('f', packWork({ project: { ...sound, revision } }))).toThrow(/is damaged/)
})

test('a file that says that it unpacks to gigabytes is refused', async () => {
  const bytes = Buffer.from(packWork({ project: await project() }))
  expect(Object.keys(unzipSync(bytes))[0]).toBe('project.json')
  bytes.writeUInt32LE(2 ** 31, bytes.indexOf('PK\x01\x02') + 24)
  expect(() => unpackProject('f', bytes)).toThrow(/is damaged/)
})

const withTerms = () =>
  decide(
    'bidder,lots,unit price,min,max\nA,X,5,2,3\nB,X;Y,9,,\nB,X,6,,\nB,Y,1,,',
    { direction: 'buy', rules: [{ type: 'adjust', bidders: ['A'], once: -100 }] },
    {
      split: true,
      lots: 'lot,quantity,budget\nX,4,7\nY,2,3',
      bidders: 'bidder,size\nA,small\nB,large\nC,medium',
      discounts: 'bidder,lots,measure,from,discount\nB,X;Y,lots,3,2.5%'
    }
  )

test('split bids, discounts and a negative objective are saved and opened', async () => {
  const { auction, provenance, terms, award } = await withTerms()
  expect([award.objective < 0, [...award.times]]).toEqual([true, [3, 1, 2]])
  const revision = { auction: auction.unscaled, provenance, outliers: [] }
  const scenarios = [{ name: 'Base', terms, runs: [{ at: '', revision, terms, award }] }]
  const project = {
    title: 'T',
    source: { files: [], options: { split: true, baseline: 'budget' } },
    revision,
    scenarios
  }
  expect(unpackProject('f', packWork({ project }))).toEqual(project)
})

const OFFER = { bidder: 1, lots: [], measure: 'lots', isPercent: true, tiers: [{ from: '1', discount: '2' }] }

test.each([
  { baseline: { worth: SHORT } },
  { bidderAttributes: [{ values: SHORT }] },
  { split: { least: ints(2, 1, 1), most: ints(3, 1, 4) } },
  { split: { least: ints(4, 1, 1, 1), most: ints(3, 1, 4, 2) } },
  { split: { least: ints(2, 1, 1, 1), most: ints(3, 2, 4, 2) } },
  ...[
    { bidder: 2 },
    { lots: [2] },
    { lots: [1, 0] },
    { measure: 'size' },
    { tiers: [{ from: '0', discount: '2' }] },
    { tiers: [{ from: '1', discount: '101' }] },
    { tiers: [...OFFER.tiers, { from: '2', discount: '1' }] }
  ].map((change) => ({ discounts: [{ ...OFFER, ...change }] }))
])('an auction is unsound with %j', async (changes) => {
  const auction = { ...(await withTerms()).auction, discounts: [OFFER] }
  expect([isSoundAuction(auction), isSoundAuction({ ...auction, ...changes })]).toEqual([true, false])
})
