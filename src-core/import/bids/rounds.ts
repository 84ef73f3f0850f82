/** Which of a bidder's bids on the same lots count, where it bid in several rounds. */
import { fold } from '../../auction/names'
import { quoted } from '../../auction/words'
import type { Notes } from '../notes'
import type { ImportOptions } from '../request'
import type { Shape } from '../account/shape'
import type { Column } from '../tables/column'
import { quote } from '../tables/table'
import { readHeading } from '../tables/vocabulary'
import type { Drafts } from './drafts'

/** The column that orders a table's bids in time. */
function orderColumn(shape: Shape): Column | undefined {
  const isReceived = ({ heading, name, isDates }: Column): boolean =>
    heading.topic === 'date' && isDates && !/deliver|start|end|due|expir|until/i.test(name)
  return shape.one('round') ?? shape.all('attribute').find(isReceived)
}

const STAGES = [/initial|first|original|opening/, /second|revised/, /third/, /final|bafo|last/]

/** Returns a function that gives a round's place in time. Rounds that say nothing of their order come as first met. */
function clockOf(rounds: readonly string[]): (round: string) => number {
  const texts = [...new Set(rounds.map(fold))].filter(Boolean)
  const days = texts.map((text) =>
    /^(\d\d?)[-./](\d\d?)[-./](\d{2,4})(?:\D+(\d\d?):(\d\d))?/
      .exec(text)
      ?.slice(1)
      .map((part) => Number(part) || 0)
  )
  const isDayFirst = days.some((day) => day && day[0] > 12) || texts.some((text) => /^\d+\.\d+\./.test(text))
  const readings: ((text: string, at: number) => number)[] = [
    (text) =>
      /^\d{4}-\d\d-\d\d/.test(text) ? Number(text.replace(/\D/g, '').padEnd(14, '0').slice(0, 14)) : NaN,
    (_, at) => {
      const [first, second, year, hour, minute] = days[at] ?? [NaN]
      return Date.UTC(year, (isDayFirst ? second : first) - 1, isDayFirst ? first : second, hour, minute)
    },
    (text) => Number(/^\D*(\d+(?:\.\d+)?)\D*$/.exec(text)?.[1] ?? (STAGES[3].test(text) ? Infinity : NaN)),
    (text) =>
      STAGES.some((stage) => stage.test(text)) ? STAGES.findIndex((stage) => stage.test(text)) : NaN,
    (_, at) => at
  ]
  const times = readings.map((reading) => texts.map(reading)).find((all) => !all.some(Number.isNaN)) ?? []
  const timeOf = new Map(texts.map((text, at) => [text, times[at]]))
  return (round) => timeOf.get(fold(round)) ?? -1
}

/** The bids that a later one replaces under `--rounds latest`. Unless the user has said, it asks where that matters. */
export function supersededBids(
  drafts: Drafts,
  shapes: readonly Shape[],
  options: ImportOptions,
  notes: Notes
): Set<number> {
  const columns = shapes.map(orderColumn)
  const titles = shapes.map(({ table }) => table.sheet ?? table.file)
  const areSheetsRounds = shapes.length > 1 && titles.every((title) => readHeading(title).topic === 'round')
  const hasOrder =
    columns.some(Boolean) || areSheetsRounds || shapes.some(({ offers }) => offers.some(({ round }) => round))
  const superseded = new Set<number>()
  if (options.rounds === 'all' || !(hasOrder || options.rounds)) return superseded

  const rounds = drafts.ids.map((_, bid) => {
    const { table, row, column } = drafts.originOf(bid)
    if (table < 0) return ''
    const offer = shapes[table].offers.find(({ amount }) => amount?.at === column)
    return columns[table]?.textAt(row) ?? offer?.round ?? (areSheetsRounds ? titles[table] : '')
  })
  const times = hasOrder ? rounds.map(clockOf(rounds)) : undefined
  const timeOf = (bid: number): number => times?.[bid] ?? bid
  // Where only the order of rows tells the later bid, price breaks would pass for rounds.
  const breakOf = (bid: number): string =>
    hasOrder ? '' : JSON.stringify(drafts.details.get(bid)?.limits ?? {})
  const keys = drafts.ids.map((_, bid) =>
    drafts.originOf(bid).table < 0 ? '' : drafts.keyOf(bid) + breakOf(bid)
  )
  const latest = new Map<string, number>()
  keys.forEach((key, bid) => {
    const other = latest.get(key)
    if (key !== '' && (other === undefined || timeOf(bid) > timeOf(other))) latest.set(key, bid)
  })
  keys.forEach((key, bid) => {
    if (key !== '' && timeOf(bid) < timeOf(latest.get(key) ?? bid)) superseded.add(bid)
  })
  if (options.rounds) return superseded

  const sign = options.direction === 'buy' ? -1 : 1
  const better = [...superseded].find(
    (bid) => sign * (drafts.roughPrice(bid) - drafts.roughPrice(latest.get(keys[bid]) ?? bid)) > 0
  )
  if (better !== undefined) {
    const pair = [better, latest.get(keys[better]) ?? better].map((bid) => drafts.originOf(bid))
    const { table, sheet } = shapes[pair[0].table]
    const by = columns[pair[0].table]
    notes.ask({
      kind: 'rounds',
      message: `${table.name}: going by ${by ? quoted(by.label) : 'the rounds'}, a later bid of ${drafts.bidderOf(better)} is worse than its earlier one on the same lots. Which count?`,
      cells: [
        ...quote(table, [sheet.header.labelRow]),
        ...pair
          .filter((origin, at) => at === 0 || origin.row !== pair[0].row || origin.table !== pair[0].table)
          .flatMap((origin) => quote(shapes[origin.table].table, [origin.row]))
      ],
      answers: [
        { label: "Only each bidder's latest", options: { rounds: 'latest' } },
        { label: 'Those of every round', options: { rounds: 'all' } }
      ]
    })
  }
  return new Set()
}
