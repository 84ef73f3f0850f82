import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { example, folderWith } from '../support/tools'
import { answerDialogs } from '../support/window'
import { desktopSelling, lacksElectron, press, solve, textOf } from './driving'

describe.skipIf(lacksElectron)('in Electron', () => {
  test('a full run makes no network request', async () => {
    const folder = folderWith()
    const log = join(folder, 'network.json')
    const { app, page, ended } = await desktopSelling(folder, [
      `--log-net-log=${log}`,
      example('estate.csv'),
      example('estate-lots.csv')
    ])
    await solve(page)
    await press(page, 'Report')
    await answerDialogs(app, { save: join(folder, 'a.pdf'), question: 1 })
    await press(page, 'Export as PDF')
    await textOf(page).toContain('Exported a.pdf')
    await app.evaluate(({ app: own }) => own.quit())
    await ended
    const text = readFileSync(log, 'utf8')
    expect(text).toContain('"logEventTypes"')
    expect(text.slice(text.indexOf('"events"')).match(/"(url|host|address)":"[^"]+"/g)).toBeNull()
  })

  test('the window is sandboxed, reaches no server, and only the files that the user chose', async () => {
    const requests = []
    const server = createServer((request, response) =>
      response.end(String(requests.push(request.url)))
    ).listen(0, '127.0.0.1')
    onTestFinished(() => server.close())
    await once(server, 'listening')
    const address = `http://127.0.0.1:${server.address().port}/`
    const folder = folderWith({ 'secret.csv': 'bidder,lots,price\nA,X,1' })
    const { app, page, errors } = await desktopSelling(folder, [example('farm.csv')])
    await page.getByRole('grid').waitFor()

    expect(
      await app.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences()
      )
    ).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
    const outcomes = await page.evaluate(
      async ([url, path]) => {
        const { call } = window.lotwise
        const [{ ticket }] = (await call('recents')).value
        const answers = [
          await call('reopen', path),
          await call('saveFile', { name: 'a.lotwise', bytes: new Uint8Array(), ticket }),
          await call('startJob', { id: 1, job: { kind: 'solve', request: {} } }),
          await call('constructor')
        ]
        const result = {
          faults: answers.map(({ fault }) => typeof fault),
          node: typeof require,
          opened: window.open(url),
          fetched: await fetch(url).then(
            () => true,
            () => false
          ),
          permission: await Notification.requestPermission()
        }
        location.href = url
        return result
      },
      [address, join(folder, 'secret.csv')]
    )
    expect(outcomes).toEqual({
      faults: ['string', 'string', 'string', 'string'],
      node: 'undefined',
      opened: null,
      fetched: false,
      permission: 'denied'
    })
    expect(
      await app.evaluate(({ net }, url) => net.fetch(url).then(() => 'reached', String), address)
    ).toMatch(/BLOCKED/)
    expect([
      await app.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows().map((one) => one.webContents.getURL())
      ),
      requests
    ]).toEqual([['lotwise://app/'], []])
    expect(errors.splice(0).join()).toMatch(/Content Security Policy/)
  })
})
