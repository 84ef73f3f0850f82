import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { get } from 'node:http'
import { chromium } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { CLI, example, lacks, onPath } from '../support/tools'
import { QUIET_BROWSER, watchErrors } from '../support/window'
import { drawnCharts, headline, inspect, press, solve, textOf } from './driving'

const browserPath = process.env.LOTWISE_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome')
const lacksChromium = lacks(
  browserPath,
  'The browser tests need Chromium on PATH (on Debian: apt-get install chromium), or LOTWISE_CHROMIUM.'
)

/** On Linux, as a machine with no display would start it. */
async function serve() {
  const child = spawn(
    process.execPath,
    [CLI, 'app', ...(process.platform === 'linux' ? [] : ['--browser'])],
    { env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' } }
  )
  onTestFinished(() => child.kill())
  const [said, [printed]] = await Promise.all([
    process.platform === 'linux' ? once(child.stderr, 'data') : 'There is no display',
    once(child.stdout, 'data')
  ])
  expect(String(said)).toContain('There is no display')
  return /http:\/\/127\.0\.0\.1:\d+\//.exec(printed)[0]
}

test.skipIf(lacksChromium)(
  'in Chromium: open, solve, see the total and the charts, export, and read the file back',
  async () => {
    const url = await serve()
    const browser = await chromium.launch({ executablePath: browserPath, args: QUIET_BROWSER })
    onTestFinished(() => browser.close())
    const page = await browser.newPage({ viewport: { width: 1280, height: 840 } })
    const errors = watchErrors(page)
    const requests = []
    page.on('request', (request) => requests.push(request.url())).on('dialog', (dialog) => dialog.accept())
    await page.goto(url)
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Open…')])
    await chooser.setFiles(example('farm.csv'))
    await press(page, 'Selling')
    await solve(page)
    await headline(page).toContain('Best possible award: $744,000')
    await drawnCharts(page).toBe(4)
    await press(page, 'Report')
    for (const [format, start] of [
      ['CSV', /Revenue,744000/],
      ['Excel', /^PK/]
    ]) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        press(page, `Export as ${format}`)
      ])
      expect(readFileSync(await download.path(), 'utf8')).toMatch(start)
    }

    // These need HiGHS, and threads that share memory.
    await press(page, 'Close the auction')
    await press(page, /^Spectrum sale/)
    await solve(page)
    await press(page, 'Payments')
    await textOf(page, '[role=grid]').toContain('£')
    await inspect(page, 'browser-spectrum')
    await press(page, 'Close the auction')
    await press(page, /^Timber rights/)
    await press(page, 'Solve')
    await page.getByRole('button', { name: 'How the search went: show as a table' }).click()
    await textOf(page).toContain('Local search')
    await press(page, 'Stop')
    await headline(page).toContain('was stopped')
    expect([errors, requests.filter((one) => !one.includes(url.slice(0, -1)))]).toEqual([[], []])
  }
)

test('the server gives only the built files, and only under its own name', async () => {
  const { port } = new URL(await serve())
  const status = async (path, headers = {}) =>
    (await once(get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response'))[0].resume()
      .statusCode
  const statuses = [
    await status('/'),
    await status('/../main/cli.cjs'),
    await status('/assets/..%2f..%2f..%2fpackage.json'),
    await status('/assets/'),
    await status('/', { host: 'elsewhere.test' })
  ]
  expect(statuses).toEqual([200, 404, 404, 404, 403])
})
