import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'vitest'
import { folderWith } from '../support/tools'
import { answerDialogs } from '../support/window'
import { desktopSelling, headline, inspect, lacksElectron, press, solve, textOf } from './driving'

const FILES = {
  'bids.csv': 'bidder,lots,price\nA,X,100\nB,X,80',
  'bids2.csv': 'bidder,lots,price\nA,X,70\nB,X,60',
  'lots.csv': 'lot,reserve\nX,5',
  'lots2.csv': 'lot,reserve\nX,500'
}

async function reimport(...names) {
  const folder = folderWith(FILES)
  const pathsOf = (some) => some.map((name) => join(folder, name))
  const { app, page } = await desktopSelling(folder, pathsOf(['bids.csv', 'lots.csv']))
  await answerDialogs(app, { open: pathsOf(names) })
  await press(page, 'Re-import…')
  return page
}

describe.skipIf(lacksElectron)('in Electron, a re-import', () => {
  test('asks whether a file replaces or adds, and shows what changes', async () => {
    const page = await reimport('bids2.csv', 'lots.csv')
    await textOf(page).toMatch(/Does bids2.csv replace bids.csv, or add to it\?/)
    await inspect(page, 'reimport-question')
    await press(page, 'Replace bids.csv')
    await textOf(page).toMatch(/2 bids changed[^]*Repriced: A, X, 100 is now 70/)
    await inspect(page, 'reimport-changes')
    await press(page, 'Use these bids')
    await solve(page)
    await headline(page).toContain('70 from 1 bidder')
  })

  test('keeps the earlier bids where the new ones add to them', async () => {
    const page = await reimport('bids2.csv')
    await press(page, 'Add to bids.csv')
    await textOf(page).toContain('Added: A, X, 70')
    await press(page, 'Use these bids')
    await textOf(page, 'header').toContain('4 bids')
  })

  test('of other lots leaves the bids', async () => {
    const page = await reimport('lots2.csv')
    await press(page, 'Replace lots.csv')
    await textOf(page).toMatch(/1 lot changed[^]*reserve of 5 is now .* 500/)
    await press(page, 'Use these bids')
    await textOf(page, 'header').toContain('2 bids')
  })

  test('shows what changed, and rules follow their bids or are flagged', async () => {
    const folder = folderWith({ 'bids.csv': 'bidder,lots,price\nA,X,10\nB,X,8\nC,Y,5' })
    const { app, page } = await desktopSelling(folder, [join(folder, 'bids.csv')])
    for (const [row, action] of [
      [/A X 10/, 'Exclude'],
      [/C Y 5/, 'Require']
    ]) {
      await page.getByRole('row', { name: row }).click()
      await press(page, action)
    }
    writeFileSync(join(folder, 'bids.csv'), 'bidder,lots,price\nB,X,9\nD,Y,1\nA,X,10')
    await answerDialogs(app, { open: [join(folder, 'bids.csv')] })
    await press(page, 'Re-import…')
    await textOf(page).toMatch(/3 bids changed[^]*Repriced: B, X, 8 is now 9[^]*Removed: C[^]*Added: D/)
    await press(page, 'Rules')
    await textOf(page).toMatch(/Bid 4 never wins[^]*there is no bid "4 \(gone: C, Y, 5\)"/)
    await press(page, 'Remove rule 2')
    await solve(page)
    await headline(page).toContain('10 from 2 bidders')
  })
})
