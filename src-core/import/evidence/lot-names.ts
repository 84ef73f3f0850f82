/** Whether a lot's name stands for other lots, and the reverse: whether commas in a cell are part of one name. */
import { fold } from '../../auction/names'
import { readHeading } from '../tables/vocabulary'

const EVERYTHING =
  /^(the |as an? )?(all|both|beide|les deux|ambos|whole|entire|entirety|everything|complete|(sub-?)?total|combined|alles?|gesamt\w*|komplett|tou[ts]|toutes|(l')?ensemble|totalité|todos?|todas)( (of )?(the )?(\d+ )?(lots?|tracts?|parcels?|lanes|items|farm|property|estate|network|package|unit|site|ranch|together|combined|lose|les lots|los lotes))?$/
const ALL_BUT = /^(?:all|everything|entirety|whole)(?: \p{L}+)? (?:except|but|less|excluding|without) (.+)$/u
const JOINER = / ?& ?|(?:^| )(?:and|und|et|y|plus) /
const RANGE = /^(\D*?)(\d{1,4}) ?(?:[-–—]|to|bis|thru|through|à) ?(\D*?)(\d{1,4})$/
const LONGEST_RANGE = 200
/** From here up, two numbers with a dash are more likely years. */
const FIRST_YEAR = 1900

export function saysEverything(name: string): boolean {
  const key = fold(name)
  return (
    EVERYTHING.test(key) ||
    /^((package|bundle|combined|combination) (price|bid|offer)|((price|bid) )?(if|for) (awarded )?(both|all)\b.{0,16})$/.test(
      key
    )
  )
}

/** "Tracts 7" is the word "tract" and the rest "7". */
function splitPrefix(key: string): { word: string; rest: string } {
  const [, word = '', rest = key] =
    /^(\p{L}{3,}?)s?\.? ?(?:nos?\.? ?|#)?(\d.*|(?<= )\p{L}(?:\P{L}.*)?)$/u.exec(key) ?? []
  return word && readHeading(word).meaning === 'lots' ? { word, rest } : { word: '', rest: key }
}

/** The lots that are named on their own, found with or without a word such as "Tract" before them. */
export class LotIndex {
  private readonly byKey = new Map<string, string>()
  private readonly byRest = new Map<string, Map<string, string>>()

  constructor(readonly names: readonly string[]) {
    for (const name of names) {
      const key = fold(name)
      this.byKey.set(key, name)
      const { word, rest } = splitPrefix(key)
      const spellings = this.byRest.get(rest) ?? new Map<string, string>()
      this.byRest.set(rest, spellings)
      if (!spellings.has(word)) spellings.set(word, name)
    }
  }

  /** "1" finds "Tract 1", unless "Block 1" is there too. Of both "1" and "Tract 1", the fuller stands for them. */
  find(key: string): string | undefined {
    const { word, rest } = splitPrefix(key)
    const spellings = this.byRest.get(rest) ?? new Map<string, string>()
    const worded = [...spellings].filter(([own]) => own !== '')
    if (word !== '') return spellings.get(word) ?? spellings.get('')
    return worded.length === 1 ? worded[0][1] : this.byKey.get(key)
  }

  /** The names that `name` reads as, or undefined if it is just itself. A part need not be a known lot. */
  expand(name: string, hasRanges = true): string[] | undefined {
    const key = fold(name).replace(/\s+/g, ' ')
    const parts = this.partsOf(key, hasRanges)?.map((part) => this.find(part) ?? part)
    return parts?.length === 1 && fold(parts[0]) === fold(name) ? undefined : parts && [...new Set(parts)]
  }

  private partsOf(key: string, hasRanges: boolean): string[] | undefined {
    const withoutNote = key.replace(/ ?[([][^()]*[)\]]$| (only|combined|together|as (a|one) unit)$/, '')
    if (withoutNote !== key && withoutNote !== '') {
      const parts = this.partsOf(withoutNote, hasRanges)
      return parts && (parts.length > 1 || this.find(parts[0])) ? parts : undefined
    }
    const { word } = splitPrefix(key)
    const prefixed = (part: string): string => (word && /^(\d|\p{L}$)/u.test(part) ? `${word} ${part}` : part)
    const isKnown = (part: string): boolean => this.find(part) !== undefined
    const joined = key.split(JOINER).filter(Boolean).map(prefixed)
    if (joined.join() !== key) {
      const parts = joined.flatMap((part) => (hasRanges ? rangeOf(part) : undefined) ?? part)
      const areNumbers = parts.every((part) => /^\d+$/.test(splitPrefix(part).rest))
      return areNumbers || parts.some(isKnown) ? parts : undefined
    }
    const range = hasRanges ? rangeOf(key) : undefined
    if (range) return range
    for (const separator of [/ ?\/ ?/, / ?[-–] ?/, / /]) {
      const parts = key.split(separator).map(prefixed)
      const isCode = separator.test('-') && parts.every((part) => /\d$/.test(part))
      if (parts.length > 1 && !isCode && parts.every(isKnown) && new Set(parts).size === parts.length)
        return parts
    }
    return [key]
  }
}

function boundsOf(key: string): { prefix: string; from: string; to: number } | undefined {
  const match = RANGE.exec(key)
  if (!match) return undefined
  const [, prefix, from, again, to] = match
  const isLike = again === '' || splitPrefix(`${again}1`).word === splitPrefix(`${prefix}1`).word
  return isLike && (again === '' || again.length > 2 || again === prefix)
    ? { prefix, from, to: Number(to) }
    : undefined
}

function rangeOf(key: string): string[] | undefined {
  const bounds = boundsOf(key)
  if (!bounds) return undefined
  const { prefix, from, to } = bounds
  const count = to - Number(from) + 1
  if (count < 2 || count > LONGEST_RANGE || Number(from) >= FIRST_YEAR) return undefined
  const { word } = splitPrefix(`${prefix}1`)
  const start = word ? `${word} ` : prefix
  return Array.from({ length: count }, (_, k) => start + String(Number(from) + k).padStart(from.length, '0'))
}

/** Names such as "2-1" beside "1-2" show that the dash is part of a code. */
function dashesAreCodes(names: readonly string[]): boolean {
  return names.some((name) => {
    const bounds = /\d-\d/.test(name) ? boundsOf(fold(name)) : undefined
    return bounds !== undefined && bounds.to <= Number(bounds.from)
  })
}

/** By folded name, what each name stands for if names are combinations. Only those that then overlap another are given. */
export function combinationsAmong(names: readonly string[]): Map<string, string[]> {
  const hasRanges = !dashesAreCodes(names)
  const plain = names.filter((name) => !saysEverything(name) && !ALL_BUT.test(fold(name)))
  const index = new LotIndex(plain)
  const readings = plain.map((name) => ({
    name,
    parts: /^(\p{L}+|\p{L}{1,2}\d+)$/u.test(name) ? undefined : index.expand(name, hasRanges)
  }))
  const claims = new Map<string, { lot: string; count: number }>()
  for (const { name, parts = [name] } of readings)
    for (const lot of parts) claims.set(fold(lot), { lot, count: (claims.get(fold(lot))?.count ?? 0) + 1 })

  const combinations = new Map<string, string[]>()
  const lots = new Map<string, string>()
  for (const { name, parts } of readings) {
    const overlaps = parts?.some((lot) => (claims.get(fold(lot))?.count ?? 0) > 1) === true
    if (parts && overlaps) combinations.set(fold(name), parts)
    for (const lot of parts && overlaps ? parts : [name]) lots.set(fold(lot), lot)
  }
  if (lots.size > 0)
    for (const name of names.filter(saysEverything)) combinations.set(fold(name), [...lots.values()])
  for (const name of names) {
    const but = ALL_BUT.exec(fold(name))?.[1]
    if (but === undefined) continue
    const left = new Set((index.expand(but, hasRanges) ?? [but]).map(fold))
    const rest = [...lots].flatMap(([key, lot]) => (left.has(key) ? [] : lot))
    if (rest.length > 0) combinations.set(fold(name), rest)
  }
  return combinations
}

/** A part that goes on from the one before it: a state after a town, or a size or an adjective after a noun. */
function continuesName(part: string, before: string): boolean {
  const isState = /^ [A-Z]{2}\b(?![\d-])/.test(part) && /\p{L}{3}\.?$/u.test(before)
  const isQualifier =
    /^ (\p{Ll}{3}|\d[\d./]* ?("|in|inch|mm|cm|ft|kg|lb|gal|l|m)\b)/u.test(part) &&
    /^\s*\p{Lu}\p{Ll}{2}\D*$/u.test(before)
  return isState || (isQualifier && !JOINER.test(part))
}

/**
 * Of these cells, those whose commas seem to be part of one name: "TULSA, OK - RENO, NV". Under a header in the
 * singular it is enough that no part stands alone, and none is ever both a first and a last part.
 */
export function namesWithCommas(cells: readonly string[], isSingular: boolean): string[] {
  const pieces = [...new Set(cells.flatMap((cell) => cell.split(/[;+|\n]/).map((piece) => piece.trim())))]
  const alone = new Set(pieces.filter((piece) => !piece.includes(',')).map(fold))
  const listed = pieces
    .filter((piece) => piece.includes(','))
    .map((piece) => ({ piece, parts: piece.split(',') }))
  const firsts = new Set(listed.map(({ parts }) => fold(parts[0])))
  const arePairs =
    isSingular &&
    listed.length > 1 &&
    listed.every(
      ({ parts }) =>
        parts.length === 2 &&
        !firsts.has(fold(parts[1])) &&
        parts.every((part) => !alone.has(fold(part)) && /\p{L}{3}\D*$/u.test(part))
    )
  return listed
    .filter(
      ({ parts }) =>
        arePairs ||
        parts.some((part, at) => at > 0 && !alone.has(fold(part)) && continuesName(part, parts[at - 1]))
    )
    .map(({ piece }) => piece)
}

/** Whether the label is numbered as others are: "Lot 3" among "Lot 1" and "Lot 2". */
export function siblingTest(labels: readonly string[]): (label: string) => boolean {
  const patternOf = (label: string): string => fold(label).replace(/\d+|(?<=^| )\p{L}$/gu, '#')
  const counts = new Map<string, number>()
  for (const label of labels) counts.set(patternOf(label), (counts.get(patternOf(label)) ?? 0) + 1)
  return (label) =>
    patternOf(label).includes('#') && (counts.get(patternOf(label)) ?? 0) > Math.max(1, labels.length / 4)
}
