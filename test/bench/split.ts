/** Split awards of a thousand units a lot, beside the same at a billion. Each run breaks ties. */
import { Random } from '../../src-core/common/random'
import { asCsv } from './generators'
import { printRow, scratch, show, solve, type Solved } from './processes'
import { range } from './tenders/lists'

interface SplitShape {
  lots: number
  bidders: number
  /** Unit prices are multiples of this many cents. A coarse step makes ties. */
  priceStep: number
  rules: object[]
}

interface Runs {
  seconds: number
  repeats: number
}

const THOUSAND = 1000
const BILLION = 1_000_000_000

const SHAPES: Record<string, SplitShape> = {
  'share of units': { lots: 6, bidders: 8, priceStep: 1, rules: [{ type: 'lots', max: '20%' }] },
  'share of spend': { lots: 6, bidders: 8, priceStep: 1, rules: [{ type: 'amount', max: '20%' }] },
  'equal prices': { lots: 6, bidders: 8, priceStep: 100, rules: [{ type: 'lots', max: '20%' }] },
  'share of each lot': {
    lots: 20,
    bidders: 12,
    priceStep: 5,
    rules: [
      { type: 'lots', per: 'lot', max: '40%' },
      { type: 'winners', max: 8 }
    ]
  }
}

/** Every lot has `units`, a multiple of 100. Each bidder quotes it from a minimum, and more cheaply from a price break. */
function splitSheets(seed: number, shape: SplitShape, units: number): { bids: string; lots: string } {
  const random = new Random(seed)
  const percentBetween = (low: number, high: number): number =>
    (Math.round(random.between(low, high)) * units) / 100
  const priceText = (cents: number): string =>
    ((Math.round(cents / shape.priceStep) * shape.priceStep) / 100).toFixed(2)
  const levels = range(shape.bidders).map(() => random.between(0.94, 1.06))
  const names = range(shape.lots).map((lot) => `Site${lot + 1}`)
  const rows = names.flatMap((lot) => {
    const market = random.between(3000, 6000)
    return levels.flatMap((level, at) => {
      const cents = market * level * random.between(0.96, 1.04)
      const priceBreak = percentBetween(20, 35)
      const cheaper = cents * random.between(0.93, 0.97)
      return [
        [`Supplier${at + 1}`, lot, priceText(cents), percentBetween(3, 12), priceBreak - 1],
        [`Supplier${at + 1}`, lot, priceText(cheaper), priceBreak, percentBetween(40, 70)]
      ]
    })
  })
  return {
    bids: asCsv([['bidder', 'lot', 'unit price', 'min', 'max'], ...rows]),
    lots: asCsv([['lot', 'quantity'], ...names.map((lot) => [lot, units])])
  }
}

/** The run with the median time. */
async function timed(shape: SplitShape, units: number, { seconds, repeats }: Runs): Promise<Solved> {
  const { bids, lots } = splitSheets(1, shape, units)
  const sheets = [
    '--lots',
    scratch('lots.csv', lots),
    '--rules',
    scratch('rules.json', JSON.stringify(shape.rules))
  ]
  const flags = [...sheets, '--direction', 'buy', '--split', '--ties', 'break']
  const runs: Solved[] = []
  while (runs.length < repeats) runs.push(await solve(scratch('bids.csv', bids), seconds, flags))
  runs.sort((one, other) => one.seconds - other.seconds)
  return runs[Math.floor(repeats / 2)]
}

function faultsOf(small: Solved, large: Solved): string[] {
  const faults: string[] = []
  for (const { result } of [small, large]) {
    if (result.status !== 'optimal') faults.push(`an award is ${result.status}`)
    if (result.tie === 'unchecked') faults.push('a tie is unchecked')
    if (result.unawarded.length > 0) faults.push('a lot is not covered')
  }
  // The small award, multiplied, is allowed in the large auction.
  const multiplied = Number(`${small.result.objective}e${Math.log10(BILLION / THOUSAND)}`)
  if (Number(large.result.objective) > multiplied) faults.push('the large award is worse than the small one')
  return faults
}

export async function splitAwards(runs: Runs): Promise<void> {
  console.log(
    `Seconds from launch to exit, and in brackets after import. The median of ${runs.repeats} runs.\n`
  )
  printRow('Split award', 'Bids', 'A thousand units', 'Tie', 'A billion units', 'Tie', 'Ratio')
  printRow('---', ...range(6).map(() => '---:'))
  for (const [name, shape] of Object.entries(SHAPES)) {
    const small = await timed(shape, THOUSAND, runs)
    const large = await timed(shape, BILLION, runs)
    const cells = [small, large].flatMap(({ seconds, result }) => [
      `${show(seconds)} (${show(result.seconds)})`,
      result.tie
    ])
    const ratio = `${show(large.seconds / small.seconds)} (${show(large.result.seconds / small.result.seconds)})`
    printRow(name, 2 * shape.lots * shape.bidders, ...cells, ratio)
    for (const fault of faultsOf(small, large)) {
      console.error(`FAULT ${name}: ${fault}`)
      process.exitCode = 1
    }
  }
}
