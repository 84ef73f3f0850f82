/** Lotwise, HiGHS alone and CBC on the same files with the same limits. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { asCats, dense, freightPaths, regional } from './generators'
import { cbc, highsAlone, type Answer } from './peers'
import { printRow, scratch, show, solve, type Solved } from './processes'
import { Instance } from './recount'

export interface QualityOptions {
  times: number[]
  withPeers: boolean
  only?: RegExp
  /** Passed on to `lotwise solve`. */
  flags: string[]
}

/** Published values may be rounded. */
const SLACK = 1e-6
const OVERRUN_SECONDS = 0.5

function generated(): string[] {
  const auctions = {
    'regional-1000': regional(400, 1000),
    'regional-5000': regional(900, 5000, 14),
    'freight-4000': freightPaths(20, 4000),
    'dense-1000': dense(500, 1000),
    'very-large': regional(5000, 50_000)
  }
  return Object.entries(auctions).map(([name, auction]) => scratch(`${name}.txt`, asCats(auction)))
}

/** From a `best-known.csv` of file,value beside the folder or inside it. */
function bestKnown(file: string): number | undefined {
  for (const folder of [dirname(file), dirname(dirname(file))]) {
    const table = join(folder, 'best-known.csv')
    const rows = existsSync(table)
      ? readFileSync(table, 'utf8')
          .split('\n')
          .map((line) => line.split(','))
      : []
    const row = rows.find(([name]) => resolve(folder, name) === resolve(file))
    if (row) return Number(row[1])
  }
  return undefined
}

export async function quality(
  folder: string | undefined,
  { times, withPeers, only, flags }: QualityOptions
): Promise<void> {
  const all = folder
    ? readdirSync(folder)
        .filter((name) => /\.(txt|cats)$/.test(name))
        .map((name) => join(folder, name))
    : generated()
  const solvers = withPeers ? ['Lotwise', 'HiGHS', 'CBC'] : ['Lotwise']
  const records = solvers.map((): { shares: number[]; provedIn?: number }[] => [])
  const faults: string[] = []
  printRow(
    'auction',
    ...solvers.flatMap((name) => [...times.map((time) => `${name} ${time} s`), 'proof, s', 'MB']),
    'gap, %',
    'found by'
  )

  for (const file of all.filter((one) => only?.test(basename(one)) ?? true)) {
    const [instance, name] = [new Instance(file), basename(file).replace(/\.\w+$/, '')]
    const runs: Solved[] = []
    for (const time of times)
      runs.push(
        runs.at(-1)?.result.status === 'optimal' ? runs[runs.length - 1] : await solve(file, time, flags)
      )
    const own = runs.map(({ result, megabytes }): Answer => ({
      winners: instance.positions(result.winners),
      provedIn: result.status === 'optimal' ? result.seconds : undefined,
      megabytes
    }))
    const lp = withPeers ? scratch('model.lp', instance.lp()) : ''
    const answers = withPeers ? [own, await highsAlone(lp, times), (await cbc(lp, times)) ?? []] : [own]
    const values = answers.map((some) => some.map(({ winners }) => instance.value(winners)))
    const best = bestKnown(file) ?? Math.max(...values.flat())

    runs.forEach(({ result }, at) => {
      if (Math.abs(Number(result.total) - values[0][at]) > 1e-9 * best)
        faults.push(`${name}: the stated total is wrong`)
      if (Number(result.bound) < Math.max(best, ...values.flat()) * (1 - SLACK))
        faults.push(`${name}: a bound is below a known award`)
      if (result.seconds > times[at] + OVERRUN_SECONDS)
        faults.push(`${name}: the limit of ${times[at]} s was overrun`)
    })
    const ends = answers.map((some) => some.at(-1))
    for (const at of [...solvers.keys()].slice(1))
      if ((values[at].at(-1) ?? 0) > (values[0].at(-1) ?? 0) * (1 + 1e-12))
        console.log(`${name}: ${solvers[at]} has the better award`)
    if ((ends[0]?.provedIn ?? Infinity) > 1.5 * (ends.at(1)?.provedIn ?? Infinity) + 0.5)
      console.log(`${name}: HiGHS proves it much sooner`)
    const shares = values.map((some) => some.map((value) => (100 * value) / best))
    for (const [at, some] of shares.entries())
      if (some.length > 0) records[at].push({ shares: some, provedIn: ends[at]?.provedIn })
    const { result, finder } = runs[runs.length - 1]
    printRow(
      name,
      ...shares.flatMap((some, at) => [
        ...times.map((_, k) => show(some[k])),
        show(ends[at]?.provedIn),
        show(ends[at]?.megabytes, 0)
      ]),
      show(100 * (result.gap ?? NaN), 1),
      finder
    )
  }

  console.log()
  printRow('solver', ...times.map((time) => `mean, ${time} s`), 'worst', 'reached', 'proved')
  records.forEach((some, at) => {
    if (some.length === 0) return console.log(`${solvers[at]} is not installed.`)
    const last = some.map(({ shares }) => shares[times.length - 1])
    // Beating a published value counts as reaching it, and no more.
    const means = times.map((_, k) =>
      show(some.reduce((sum, { shares }) => sum + Math.min(100, shares[k]), 0) / some.length)
    )
    printRow(
      solvers[at],
      ...means,
      show(Math.min(...last)),
      last.filter((share) => share >= 100 * (1 - SLACK)).length,
      some.filter(({ provedIn }) => provedIn !== undefined).length
    )
  })
  for (const fault of faults) console.error(`FAULT ${fault}`)
  if (faults.length > 0) process.exitCode = 1
}
