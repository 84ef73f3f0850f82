/**
 * Finds the rows that add up others. The rows are cut into runs at headings, gaps and earlier totals. A total is
 * then the sum of some runs above it, perhaps with other sheets, or of the run below it.
 */
import { agrees } from './arithmetic'
import { mayBeName, saysTotal } from './labels'

export interface Entry {
  row: number
  /**
   * A `line` is surely no total, and a `bare` row lacks the size or the name that a line has. Of an `open` row
   * only its sums can tell. A `break` is a heading or a gap.
   */
  kind: 'line' | 'bundle' | 'bare' | 'open' | 'break'
  label: string
  /** By bidder. NaN where there is none. */
  amounts: readonly number[]
  isHidden?: boolean
}

export interface Total {
  entry: Entry
  /** The rows that it sums, or if it is called a total and sums none, those that it comes nearest to. */
  covers: Entry[]
  isHeading: boolean
  /** Whether it adds other sheets too. */
  isAcrossSheets: boolean
}

export interface Totals {
  totals: Total[]
  /** Rows that may as well be totals as lines. */
  doubtful: Entry[]
}

/** Sheets differ in whether their totals count bundles and hidden rows. */
const COUNTINGS: ((entry: Entry) => boolean)[] = [
  ({ kind }) => kind !== 'bundle',
  () => true,
  ({ kind, isHidden }) => kind !== 'bundle' && !isHidden
]

class Run {
  readonly entries: Entry[] = []
  /** By counting, then by bidder. */
  readonly sums: Float64Array[]
  readonly counts = COUNTINGS.map(() => 0)

  constructor(
    width: number,
    readonly isOtherSheet = false
  ) {
    this.sums = COUNTINGS.map(() => new Float64Array(width))
  }

  add(entry: Entry): void {
    this.entries.push(entry)
    COUNTINGS.forEach((counts, way) => {
      if (!counts(entry)) return
      this.counts[way]++
      for (let at = 0; at < entry.amounts.length; at++) this.sums[way][at] += entry.amounts[at] || 0
    })
  }
}

interface Match {
  runs: Run[]
  way: number
  count: number
  agreeing: number
  /** The least and the greatest ratio of a stated amount to the sum. */
  ratios: [number, number]
}

/** Every choice among this many runs is tried. Among more, only the last few and all of them are. */
const MOST_COMBINED = 10
/** A total with tax on it, or one left from before a correction, is within these times the sum. */
const NEAR: [number, number] = [0.85, 1.3]
const LONGEST_SECTION = 2000

const filledCount = ({ amounts }: Entry): number => amounts.filter((amount) => amount > 0).length

function matchOf(entry: Entry, runs: Run[], way: number): Match {
  const count = runs.reduce((sum, run) => sum + run.counts[way], 0)
  const match: Match = { runs, way, count, agreeing: 0, ratios: [Infinity, 0] }
  entry.amounts.forEach((stated, at) => {
    if (!(stated > 0)) return
    let sum = 0
    for (const run of runs) sum += run.sums[way][at]
    match.agreeing += Number(agrees(stated, sum, count))
    match.ratios = [Math.min(match.ratios[0], stated / sum), Math.max(match.ratios[1], stated / sum)]
  })
  return match
}

function* choicesOf(runs: Run[], others: Run[], isThorough: boolean): Generator<Run[]> {
  for (let last = 1; last < Math.min(runs.length, 4); last++) yield runs.slice(-last)
  yield runs
  const all = [...runs, ...others]
  if (!isThorough || all.length > MOST_COMBINED) return
  for (let choice = 1; choice < 2 ** all.length; choice++) yield all.filter((_, at) => choice & (1 << at))
}

function bestAbove(entry: Entry, runs: Run[], others: Run[]): Match {
  const isThorough = entry.kind === 'bare' || saysTotal(entry.label)
  const distance = ({ ratios }: Match): number =>
    Math.abs(Math.log(ratios[0])) + Math.abs(Math.log(ratios[1]))
  let best = matchOf(entry, runs, 0)
  for (const choice of choicesOf(runs, others, isThorough))
    for (let way = 0; way < COUNTINGS.length; way++) {
      if (way > 0 && choice.every(({ counts }) => counts[way] === counts[0])) continue
      const match = matchOf(entry, choice, way)
      const isNearer = match.agreeing === best.agreeing && distance(match) < distance(best) - 1e-9
      if (match.agreeing > best.agreeing || isNearer) best = match
    }
  return best
}

/** The rows after `at` that it is the sum of. */
function sumBelow(entries: readonly Entry[], at: number): Match | undefined {
  const entry = entries[at]
  const first = entry.amounts.findIndex((amount) => amount > 0)
  const run = new Run(entry.amounts.length)
  for (const next of entries.slice(at + 1, at + 1 + LONGEST_SECTION)) {
    const isPast = entry.kind === 'open' && run.sums[0][first] >= entry.amounts[first] - 0.005
    if (isPast || next.kind === 'bare' || (next.kind === 'break' && run.entries.length > 0)) break
    if (next.kind !== 'break') run.add(next)
  }
  return run.entries.length > 0 ? matchOf(entry, [run], 0) : undefined
}

function verdictOn(entry: Entry, { count, agreeing, ratios }: Match): 'total' | 'doubtful' | 'line' {
  const filled = filledCount(entry)
  const isNamed = saysTotal(entry.label) || entry.label === ''
  const isNear = count > 1 && ratios[0] >= NEAR[0] && ratios[1] <= NEAR[1]
  if (agreeing === 0) return isNamed && isNear && !mayBeName(entry.label) ? 'total' : 'line'
  if (count === 1 && agreeing < filled) return 'line'
  if (count === 1) return isNamed ? 'total' : entry.kind === 'bare' ? 'doubtful' : 'line'
  if (isNamed || entry.kind === 'bare' || (agreeing > 1 && agreeing > filled / 2)) return 'total'
  // One bidder's price may be the sum of a few others by chance.
  return agreeing === filled && entry.amounts.length === 1 ? 'doubtful' : 'line'
}

/** `otherSheets` gives, for each other sheet, the sums of its lines by the same bidders. */
export function findTotals(
  entries: readonly Entry[],
  otherSheets: readonly (readonly number[])[] = []
): Totals {
  const width = entries.reduce((most, { amounts }) => Math.max(most, amounts.length), 0)
  const others = otherSheets.map((amounts) => {
    const run = new Run(width, true)
    run.add({ row: -1, kind: 'line', label: '', amounts })
    return run
  })
  const found: Totals = { totals: [], doubtful: [] }
  const closed: Run[] = []
  let open = new Run(width)
  const close = (): void => {
    if (open.entries.length > 0) closed.push(open)
    open = new Run(width)
  }
  const record = (entry: Entry, match: Match, isHeading: boolean): void => {
    const own = match.runs.filter((run) => !run.isOtherSheet)
    const covers = own.flatMap((run) => run.entries.filter(COUNTINGS[match.way]))
    found.totals.push({ entry, covers, isHeading, isAcrossSheets: own.length < match.runs.length })
    close()
  }

  entries.forEach((entry, at) => {
    if (entry.kind === 'break') return close()
    if (entry.kind === 'line' || entry.kind === 'bundle') return open.add(entry)
    const above = bestAbove(entry, open.entries.length > 0 ? [...closed, open] : closed, others)
    const verdict = filledCount(entry) > 0 ? verdictOn(entry, above) : 'line'
    const below =
      verdict === 'total' && above.agreeing === filledCount(entry) ? undefined : sumBelow(entries, at)
    const headsSection = below !== undefined && below.agreeing > above.agreeing && sumsSection(entry, below)
    if (headsSection) return record(entry, below, true)
    if (verdict === 'total') return record(entry, above, false)
    if (entry.kind === 'bare' && saysTotal(entry.label)) return record(entry, above, false)
    if (verdict === 'doubtful') found.doubtful.push(entry)
    open.add(entry)
  })
  return found
}

function sumsSection(entry: Entry, below: Match): boolean {
  if (entry.kind === 'bare') return below.count > 1 || below.agreeing === filledCount(entry)
  return below.count > 1 && below.agreeing > 1 && below.agreeing === filledCount(entry)
}
