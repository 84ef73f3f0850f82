/** Asks whether names are combinations of lots, where that changes what overlaps. */
import { fold } from '../../auction/names'
import { listed, quoted } from '../../auction/words'
import { combinationsAmong, namesWithCommas } from '../evidence/lot-names'
import type { Answer, Quote } from '../result'
import { quote } from '../tables/table'
import type { Context, Source } from './context'

/** More names than this were not typed by anyone. */
const MOST_TYPED = 20_000

const AS_COMBINATIONS: Answer = { label: 'Combinations of lots', options: { lotNames: 'combinations' } }
const AS_LITERAL: Answer = { label: 'Each is a lot of its own', options: { lotNames: 'literal' } }

/** The tables in which one cell names a bid's lots. */
function withLotCells(sources: readonly Source[]): Source[] {
  return sources.filter(({ shape }) => !shape.isTabulation && shape.all('lots').length === 1)
}

/** The first cell that holds each of these names, and what it says. */
function cellsWith(sources: readonly Source[], names: readonly string[]): Quote[] {
  return names.slice(0, 4).flatMap((name) => {
    const holds = (text: string): boolean =>
      fold(text) === fold(name) || text.split(/[;,+|\n]/).some((part) => fold(part) === fold(name))
    for (const { shape, account } of sources) {
      const [column] = shape.all('lots')
      const header = shape.all('one-lot').find((one) => holds(one.name))
      if (header) return quote(shape.table, [shape.sheet.header.labelRow], [header])
      const row = shape.one('lots') ? account.data.find((at) => holds(column.textAt(at))) : undefined
      if (row !== undefined) return quote(shape.table, [row], [column])
    }
    return []
  })
}

/** Before the bids are read: decides which cells are not to be split at their commas. */
export function settleCommas({ sources, catalogue, options, notes }: Context): void {
  if (catalogue.isClosed || options.lotNames === 'combinations') return
  const tables = withLotCells(sources)
  const cells = new Set<string>()
  for (const { shape, account } of tables) {
    const [column] = shape.all('lots')
    const most = options.lotNames ? Infinity : MOST_TYPED
    if (options.lotNames ?? shape.layout !== 'grid')
      for (const row of account.data.slice(0, most)) cells.add(column.textAt(row))
  }
  if (![...cells].some((cell) => cell.includes(','))) return
  const pieces = [
    ...new Set([...cells].flatMap((cell) => cell.split(/[;+|\n]/).map((piece) => piece.trim())))
  ]
  if (options.lotNames === 'literal') {
    // A plain list, such as "1, 2" or one of lots that others bid on, was never in doubt.
    const alone = new Set(pieces.map(fold))
    const isPlain = (part: string): boolean => alone.has(fold(part)) || /^ ?\p{L}?\d+$/u.test(part)
    for (const piece of pieces)
      if (piece.includes(',') && !piece.split(',').every(isPlain)) catalogue.keepWhole(piece)
    return
  }
  const isSingular = tables.every(({ shape }) => !/s\b|lose/i.test(shape.all('lots')[0].name))
  const whole = namesWithCommas(pieces, isSingular).filter((piece) => !catalogue.has(piece))
  for (const piece of whole) catalogue.keepWhole(piece)
  const uses = new Map<string, number>()
  for (const piece of new Set(pieces.map(fold)))
    for (const part of new Set(piece.split(',').map(fold))) uses.set(part, (uses.get(part) ?? 0) + 1)
  const overlapping = whole.filter((piece) =>
    piece.split(',').some((part) => (uses.get(fold(part)) ?? 0) > 1)
  )
  if (overlapping.length === 0) return
  const message = `${listed(overlapping.map(quoted), 3)} may each be one lot's name, or several lots with commas between them. Which?`
  notes.ask({
    kind: 'lot-names',
    message,
    cells: cellsWith(sources, overlapping),
    answers: [AS_LITERAL, { ...AS_COMBINATIONS, label: 'Commas separate lots' }]
  })
}

/** After they are read: asks about names such as "1-4" and "Entirety". */
export function askCombinations({ sources, catalogue, options, notes }: Context): void {
  const names = catalogue.lots.spelled
  if (catalogue.isClosed || options.lotNames || names.length > MOST_TYPED || !mayHoldCombinations(sources))
    return
  const combinations = combinationsAmong(names)
  const doubtful = names.filter((name) => combinations.has(fold(name)))
  if (doubtful.length === 0 || notes.questions.some(({ kind }) => kind === 'lot-names')) return
  const cells = [
    ...new Map(cellsWith(sources, doubtful).map((cell) => [JSON.stringify(cell), cell])).values()
  ]
  const readings = doubtful.map(
    (name) => `${quoted(name)} for ${listed((combinations.get(fold(name)) ?? []).map(quoted), 4)}`
  )
  const message = `Some names may stand for other lots: ${readings.slice(0, 3).join('; ')}. Taken as written, each could be awarded beside those. What are they?`
  notes.ask({ kind: 'lot-names', message, cells, answers: [AS_COMBINATIONS, AS_LITERAL] })
}

export function mayHoldCombinations(sources: readonly Source[]): boolean {
  return withLotCells(sources).length > 0 || sources.some(({ shape }) => shape.one('one-lot') !== undefined)
}
