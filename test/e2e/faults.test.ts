import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { example, folderWith } from '../support/tools'
import { answerDialogs, jobProcesses } from '../support/window'
import { desktop, desktopSelling, drop, headline, lacksElectron, press, solve, textOf } from './driving'

function isAlive(pid) {
  try {
    return (
      process.kill(pid, 0) &&
      !(existsSync(`/proc/${pid}/stat`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
    )
  } catch {
    return false
  }
}

async function midRun(folder = folderWith()) {
  const started = await desktopSelling(folder, [example('timber.csv')])
  await started.page.getByRole('button', { name: 'Solve', exact: true }).dblclick()
  await headline(started.page).toContain('Best found so far')
  const solvers = await jobProcesses(started.app)
  expect(solvers).toHaveLength(1)
  return { ...started, solver: solvers[0] }
}

describe.skipIf(lacksElectron)('in Electron', () => {
  test('Solve pressed twice starts one search, and Stop keeps its best award', async () => {
    const { page, solver } = await midRun()
    await page.keyboard.press('Control+Enter')
    await press(page, 'Stop')
    await headline(page).toMatch(/Best found: \$[\d,]+ .* At most [\d.]+% below[^]*was stopped/)
    expect(await page.getByText(/^Run \d/).count()).toBe(1)
    await expect.poll(() => isAlive(solver)).toBe(false)
  })

  test('a solver that is killed leaves the bids and the best award', async () => {
    const { page, solver } = await midRun()
    process.kill(solver, 'SIGKILL')
    await textOf(page, '[role=alert]').toMatch(/solver ended unexpectedly.*best award so far are kept/)
    await headline(page).toMatch(/Best found: \$/)
    await textOf(page, 'header').toContain('3,000 bids')
  })

  test.skipIf(process.platform === 'win32')('a solver that hangs is ended by Stop', async () => {
    const { page, solver } = await midRun()
    process.kill(solver, 'SIGSTOP')
    await press(page, 'Stop')
    await headline(page).toMatch(/Best found: \$[^]*was stopped/)
    await expect.poll(() => isAlive(solver)).toBe(false)
  })

  test('opening another file during a run stops it, and asks before its award is lost', async () => {
    const { app, page } = await midRun()
    await answerDialogs(app, { question: 2 })
    await drop(page, 'other.csv', 'bidder,lots,price\nA,X,1')
    await press(page, 'Selling')
    await page.getByRole('button', { name: 'Stop' }).waitFor({ state: 'hidden' })
    await press(page, 'Cancel')
    await headline(page).toContain('was stopped')
    await answerDialogs(app, { question: 1 })
    await drop(page, 'other.csv', 'bidder,lots,price\nA,X,1')
    await press(page, 'Selling')
    await textOf(page, 'header').toContain('1 bid · 1 bidder')
  })

  test('quitting during a run leaves no process behind', async () => {
    const { app, ended } = await midRun()
    const all = await app.evaluate(({ app: own }) => own.getAppMetrics().map(({ pid }) => pid))
    await answerDialogs(app, { question: 1 })
    await app.evaluate(({ app: own }) => own.quit())
    await ended
    await expect.poll(() => all.filter(isAlive)).toEqual([])
  })

  test('quitting ends even if a solver has gone already', async () => {
    const { app, ended } = await midRun()
    await answerDialogs(app, { question: 1 })
    await app.evaluate(({ app: own }) => {
      process.kill = () => {
        throw Object.assign(new Error('kill ESRCH'), { code: 'ESRCH' })
      }
      own.quit()
    })
    expect(await ended).toBe(0)
  })

  test('a window that hangs can be closed, and its copy stays', async () => {
    const folder = folderWith()
    const copy = join(folder, 'user-data', 'unsaved.lotwise')
    const { app, page, ended } = await desktopSelling(folder, [example('farm.csv')])
    await solve(page)
    await expect.poll(() => existsSync(copy)).toBe(true)
    await answerDialogs(app, { question: 1 })
    await app.evaluate(({ app: own, BrowserWindow }) => {
      void BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('for (;;);')
      setTimeout(() => own.quit(), 200)
    })
    await ended
    expect(existsSync(copy)).toBe(true)
  })

  test('unsaved work survives a crash of the window, and of the whole app', async () => {
    const folder = folderWith()
    const { app, page, child, ended } = await desktopSelling(folder, [example('farm.csv')])
    await solve(page)
    await expect.poll(() => existsSync(join(folder, 'user-data', 'unsaved.lotwise'))).toBe(true)
    await app.evaluate(({ BrowserWindow }) =>
      process.kill(BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(), 'SIGKILL')
    )
    const recovered = /has recovered it[^]*Best possible award: \$744,000/
    const shown = () =>
      app.evaluate(({ BrowserWindow }) => {
        const { webContents } = BrowserWindow.getAllWindows()[0]
        return Promise.race([
          webContents.isCrashed() ? '' : webContents.executeJavaScript('document.body.innerText'),
          new Promise((done) => setTimeout(done, 500, ''))
        ])
      })
    await expect.poll(shown).toMatch(recovered)
    child.kill('SIGKILL')
    await ended
    await textOf((await desktop(folder)).page).toMatch(recovered)
  })

  test('a failed save and unreadable files get a plain message, and the work stays', async () => {
    const folder = folderWith({
      'cut.lotwise': 'PK\x03\x04 and no more',
      'photo.png': readFileSync('resources/icon.png')
    })
    const { app, page } = await desktopSelling(folder, [example('farm.csv')])
    await solve(page)
    await answerDialogs(app, { save: join(folder, 'gone', 'a.lotwise') })
    await press(page, 'Save')
    await textOf(page).toMatch(/not saved[^]*could not be written: there is no such/)
    for (const [name, message] of [
      ['cut.lotwise', 'is damaged'],
      ['user-data', 'is a folder'],
      ['photo.png', 'is a picture']
    ]) {
      await answerDialogs(app, { open: [join(folder, name)] })
      await press(page, 'Open')
      await textOf(page).toContain(message)
    }
    await press(page, 'Cancel')
    await headline(page).toContain('$744,000')
  })
})
