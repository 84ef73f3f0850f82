/** Auctions with more to them: a tender under rules, core payments, and the lab's searches. */
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Random } from '../../src-core/common/random'
import { asCsv, tender } from './generators'
import { cbc, highsAlone } from './peers'
import { cli, printRow, run, scratch, show, solve } from './processes'

const TENDER_SECONDS = 10

export async function tenders(withPeers: boolean): Promise<void> {
  printRow('tender', 'first award, s', 'Lotwise', 'bound', 'HiGHS', 'CBC', 'found by')
  for (const seed of [1, 2, 3]) {
    const { csv, rules } = tender(seed)
    const file = scratch('tender.csv', csv)
    const flags = ['--direction', 'buy', '--rules', scratch('rules.json', JSON.stringify(rules))]
    const { result, first, finder } = await solve(file, TENDER_SECONDS, flags)
    const bids = csv
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))
    const [{ max: most }, { max: cap }] = rules as { max: number | string }[]
    const describe = (winners: number[] = []): string => {
      const lanes = winners.flatMap((at) => bids[at][1].split(';'))
      const cents = new Map<string, number>()
      for (const at of winners)
        cents.set(bids[at][0], (cents.get(bids[at][0]) ?? 0) + Math.round(100 * Number(bids[at][2])))
      if (
        new Set(lanes).size < lanes.length ||
        cents.size > Number(most) ||
        Math.max(...cents.values()) > Math.round(100 * Number(cap))
      )
        throw new Error('An answer breaks a rule')
      return winners.length === 0
        ? 'none'
        : `${show([...cents.values()].reduce((a, b) => a + b) / 100, 0)} for ${lanes.length} lanes`
    }
    const peers: string[] = []
    if (withPeers) {
      // The exported model tells the peers how many lanes can be covered, which Lotwise had to find out.
      const lp = scratch('tender.lp')
      await run(process.execPath, ['out/main/cli.cjs', 'export', file, ...flags, '--out', lp], 120)
      if (!readFileSync(lp, 'utf8')) throw new Error('The model was not written')
      peers.push(
        describe((await highsAlone(lp, [TENDER_SECONDS]))[0].winners),
        describe((await cbc(lp, [TENDER_SECONDS]))?.[0].winners)
      )
    }
    printRow(
      `seed ${seed}`,
      show(first),
      describe(result.winners.map(({ bid }) => Number(bid) - 2)),
      result.bound ?? '',
      ...peers,
      finder
    )
  }
}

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
