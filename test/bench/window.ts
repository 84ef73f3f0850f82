/** The desktop app: how soon it is usable, the longest task on its thread, and its memory over many solves. */
import { dirname } from 'node:path'
import type { Page } from 'playwright-core'
import { answerDialogs, findElectron, startDesktop } from '../support/window'
import { asCsv, asRows, regional } from './generators'
import { scratch, show } from './processes'

const button = (page: Page, name: string): ReturnType<Page['getByRole']> =>
  page.getByRole('button', { name, exact: true })

/** It is watched from inside and left alone, since Playwright's own queries would be the longest tasks. */
async function longestTask(page: Page, start: string, until: string, seconds = 0): Promise<string> {
  const longest = await page.evaluate(`new Promise((resolve) => {
    let longest = 0
    const began = performance.now()
    const observer = new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration))))
    observer.observe({ type: 'longtask' })
    const timer = setInterval(() => {
      if (performance.now() - began < ${1000 * seconds} || !document.querySelector('${until}')) return
      clearInterval(timer)
      setTimeout(() => resolve(longest, observer.disconnect()), 300)
    }, 100)
    setTimeout(() => [...document.querySelectorAll('button')].find((one) => one.textContent.trim() === '${start}').click())
  })`)
  return longest === 0 ? 'under 50 ms' : `${show(Number(longest), 0)} ms`
}

export async function windowFigures(): Promise<void> {
  if (!findElectron()) throw new Error('This needs a display and Electron.')
  const large = scratch('bids.csv', asCsv(asRows(regional(10_000, 100_000))))
  const began = performance.now()
  const { app, page } = await startDesktop(dirname(large))
  await button(page, 'Open…').waitFor()
  console.log(`Usable after ${show((performance.now() - began) / 1000)} s`)

  await answerDialogs(app, { open: [large], question: 1 })
  console.log(`Longest task while 100,000 bids are read: ${await longestTask(page, 'Open…', '#direction')}`)
  await button(page, 'Selling').click()
  await page.getByRole('grid').waitFor()
  console.log(`Longest task in 12 s of solving them: ${await longestTask(page, 'Solve', 'canvas', 12)}`)
  console.log(`Longest task on stopping: ${await longestTask(page, 'Stop', 'header .primary', 2)}`)

  await button(page, 'Close the auction').click()
  await page.getByText('Estate sale').click()
  await button(page, 'Solve').waitFor()
  const devtools = await page.context().newCDPSession(page)
  for (let run = 1; run <= 50; run++) {
    await longestTask(page, 'Solve', 'header .primary', 0.2)
    if (run % 10 > 0) continue
    await devtools.send('HeapProfiler.collectGarbage')
    const { usedSize } = await devtools.send('Runtime.getHeapUsage')
    const metrics = (await app.evaluate(({ app: own }) => own.getAppMetrics())).filter(
      ({ name }) => name !== 'Lotwise solver'
    )
    const total = metrics.reduce((sum, { memory }) => sum + memory.workingSetSize / 1024, 0)
    console.log(
      `After ${run} solves: the window's heap is ${show(usedSize / 2 ** 20, 1)} MB, and the app holds ${show(total, 0)} MB`
    )
  }
  await app.close()
}
