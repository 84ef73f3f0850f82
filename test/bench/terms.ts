/** Core payments, and the lab's searches. */
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { Random } from '../../src-core/common/random'
import { asCsv } from './generators'
import { cli, printRow, scratch, show, solve } from './processes'

export async function corePrices(file: string): Promise<void> {
  const { result } = await solve(file, 600, ['--pricing', 'core'])
  const total = result.payments?.reduce((sum, { amount }) => sum + Number(amount), 0)
  console.log(
    `Core payments of ${result.payments?.length ?? 'no'} winners: ${show(total)} in all, in ${show(result.seconds)} s`
  )
}

export async function lab(graphs: string | undefined): Promise<void> {
  printRow('input', 'result', 'seconds')
  for (const name of graphs ? readdirSync(graphs) : []) {
    const { stdout, seconds } = await cli(['lab', 'cluster', join(graphs ?? '', name), '--json'])
    printRow(name, show((JSON.parse(stdout) as { modularity: number }).modularity, 5), show(seconds))
  }
  const random = new Random(1)
  const rows = Array.from({ length: 2 ** 14 - 1 }, (_, at) => {
    const items = [...Array(14).keys()].filter((item) => (at + 1) & (1 << item))
    return [items.join(';'), (items.length * random.next()).toFixed(4)]
  })
  const { stdout, seconds } = await cli([
    'lab',
    'search',
    scratch('weights.csv', asCsv([['set', 'value'], ...rows])),
    '--json'
  ])
  printRow('LOCALSEARCH, n = 14', show((JSON.parse(stdout) as { worth: number }).worth, 4), show(seconds))
}
