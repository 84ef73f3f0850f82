import { expect, test } from 'vitest'
import { Effects } from '../../src-renderer/state/effects.svelte'
import { Stopped } from '../../src-renderer/state/jobs.svelte'
import { decide } from '../support/core'

/** Its jobs end when the test says so. */
async function setUp() {
  const { auction, terms, award } = await decide('bidder,lots,price\nA,X,1', { rules: [{ type: 'winners' }] })
  const jobs = []
  const start = ({ request }, options) =>
    new Promise((resolve, reject) => {
      jobs.push({ request, ...options, resolve, reject })
    })
  return { effects: new Effects({ run: start }), jobs, run: { revision: { auction }, terms, award } }
}

const settled = () => new Promise((resolve) => setTimeout(resolve))

test('a finding belongs to its own award, and is not sought twice', async () => {
  const { effects, jobs, run } = await setUp()
  effects.watch(run)
  expect(jobs).toMatchObject([{ label: undefined, request: { rules: [0], wantsCost: false } }])
  jobs[0].resolve([{ rule: 0, binds: 'yes' }])
  await settled()
  effects.watch(run)
  expect([jobs.length, effects.of(run, 0).effect.binds]).toEqual([1, 'yes'])
  expect(effects.of({ ...run, award: { ...run.award } }, 0).effect).toBeUndefined()
})

test('an abandoned search is stopped, and its end does not disturb the next', async () => {
  const { effects, jobs, run } = await setUp()
  const abandon = effects.watch(run)
  abandon()
  effects.watch(run)
  jobs[0].reject(new Stopped())
  await settled()
  expect([jobs.map(({ signal }) => signal.aborted), effects.of(run, 0).isPending]).toEqual([
    [true, false],
    true
  ])
  jobs[1].reject(new Error('Out of memory.'))
  await settled()
  expect(effects.of(run, 0)).toEqual({ isPending: false, fault: 'Out of memory.' })
})
