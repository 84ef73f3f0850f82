/** Size: the start-up of a small run, very large auctions, and reading large files. */
import * as xlsx from '@e965/xlsx'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { asCats, asCsv, asRows, hub, regional } from './generators'
import { cli, printRow, scratch, show, solve } from './processes'
import { Instance } from './recount'

export async function scale(): Promise<void> {
  const small = scratch('small.csv', asCsv(asRows(regional(25, 50, 5))))
  const times: number[] = []
  for (let run = 0; run < 5; run++) times.push((await cli(['solve', small])).seconds)
  console.log(
    `50 bids, the whole run with its tie check, median of 5: ${show(times.sort((a, b) => a - b)[2])} s\n`
  )

  printRow('auction', 'limit, s', 'first award, s', 'took, s', 'above greedy, %', 'gap, %', 'MB')
  for (const [name, make, limit] of [
    ['100,000 regional', () => regional(10_000, 100_000), 10],
    ['1,000,000 regional', () => regional(100_000, 1_000_000), 30],
    ['25,000 on one lot', () => hub(25_000), 10],
    ['100,000 on one lot', () => hub(100_000), 10],
    ['400,000 on one lot', () => hub(400_000), 10]
  ] as const) {
    const file = scratch('large.txt', asCats(make()))
    const greedy = await solve(file, name.startsWith('1,') ? 6 : 1, ['--method', 'greedy'])
    const { result, first, megabytes } = await solve(file, limit)
    const instance = new Instance(file)
    const [value, baseline] = [result, greedy.result].map(({ winners }) =>
      instance.value(instance.positions(winners))
    )
    printRow(
      name,
      limit,
      show(first),
      show(result.seconds),
      show(100 * (value / baseline - 1)),
      show(100 * (result.gap ?? NaN)),
      show(megabytes, 0)
    )
  }
}

/** `folder` has sheets with a `cases.json`, whose arguments are timed too. */
export async function reading(folder?: string): Promise<void> {
  printRow('file', 'read, s', 'MB', 'read and solved, s')
  const rows = asRows(regional(10_000, 100_000))
  const workbook = xlsx.write(xlsx.utils.book_new(xlsx.utils.aoa_to_sheet(rows), 'Bids'), {
    type: 'buffer',
    compression: true,
    bookSST: true
  }) as Uint8Array
  for (const [name, file] of [
    ['100,000 bids, CSV', scratch('bids.csv', asCsv(rows))],
    ['100,000 bids, xlsx', scratch('bids.xlsx', workbook)],
    ['1,000,000 bids, CSV', scratch('more.csv', asCsv(asRows(regional(100_000, 1_000_000))))]
  ]) {
    const { seconds, megabytes } = await cli(['check', file])
    printRow(name, show(seconds), show(megabytes, 0))
  }
  if (!folder) return
  const cases = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8')) as {
    args: string
    exit?: number
    asks?: string
  }[]
  for (const { args } of cases.filter(({ exit, asks }) => !exit && !asks)) {
    const [file, ...flags] = (args.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''))
    const { seconds, megabytes } = await cli(['check', join(folder, file), ...flags])
    const solved = await cli(['solve', join(folder, file), ...flags])
    printRow(file, show(seconds), show(megabytes, 0), show(solved.seconds))
  }
}
