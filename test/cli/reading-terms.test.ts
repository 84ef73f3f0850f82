import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, lotwise } from '../support/tools'

const FILES = {
  'bids.csv': 'bidder,lot,unit price,max\nAxel,Depot,52,25\nBrio,Depot,58,',
  'lots.csv': 'lot,quantity,target\nDepot,40,60',
  'bidders.csv': 'bidder,size\nAxel,small\nBrio,large',
  'discounts.csv': 'bidder,lots,measure,from,discount\nBrio,,lots,40,10%'
}
const FLAGS = ['--lots', 'lots.csv', '--bidders', 'bidders.csv', '--discounts', 'discounts.csv', '--split']

test('discounts are refused unless buying', () => {
  const { status, stderr } = lotwise(folderWith(FILES), 'solve', 'bids.csv', ...FLAGS)
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Discounts count only when buying/)])
})

test('the command line and the API read the same terms, and name every input', async () => {
  const folder = folderWith(FILES)
  const { json } = lotwise(
    folder,
    'solve',
    'bids.csv',
    ...FLAGS,
    '--baseline',
    'target',
    '--direction',
    'buy',
    '--json'
  )
  const { readAuction, solve } = createRequire(import.meta.url)('lotwise')
  const [bids, lots, bidders, discounts] = Object.keys(FILES).map((name) => join(folder, name))
  const options = { lots, bidders, discounts, split: true, baseline: 'target' }
  for (const result of [json, await solve(await readAuction(bids, { ...options, direction: 'buy' }))]) {
    expect(result).toMatchObject({ total: '2088', baseline: { column: 'target', saving: '312' } })
    expect(result.inputs.map(({ name }) => name)).toEqual(Object.keys(FILES))
  }
  await expect(readAuction(bids, { ...options, direction: 'sell' })).rejects.toThrow(
    /only with the direction 'buy'/
  )
})
