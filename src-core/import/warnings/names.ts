/** Warnings about names that were probably meant to be the same, or to stand for other lots. */
import { fold, isOneTypoApart } from '../../auction/names'
import { quoted } from '../../auction/words'
import type { Notes } from '../notes'

/** Names beyond this many were not typed by anyone. */
const MOST_TYPED = 20_000

export function warnOfNearNames(names: readonly string[], what: 'bidders' | 'lots', notes: Notes): void {
  if (names.length > MOST_TYPED) return
  const warn = (a: number, b: number): void =>
    notes.warn(
      `${quoted(names[a])} and ${quoted(names[b])} are nearly the same name, and count as two ${what}.`,
      `such pairs of ${what}`
    )
  const keys = names.map(fold)
  const byLetters = new Map<string, number>()
  // Two names one typo apart become equal when each loses at most one character.
  const byRemainder = new Map<string, number[]>()
  keys.forEach((key, at) => {
    const letters = key
      .normalize('NFD')
      .replace(/(?<=\d)[^\p{L}\d]+(?=\d)/gu, '\0')
      .replace(/[^\p{L}\d\0]/gu, '')
      .replace(/(?<=\p{L})0+(?=\d)/gu, '')
    const twin = byLetters.get(letters)
    if (twin !== undefined && letters !== '') return warn(twin, at)
    byLetters.set(letters, at)
    if (key.length < 4 || key.length > 60 || !/\p{L}{3}/u.test(key)) return
    const found = new Set<number>()
    for (let cut = 0; cut <= key.length; cut++) {
      if (/\d/.test(key.charAt(cut))) continue
      const remainder = key.slice(0, cut) + key.slice(cut + 1)
      const others = byRemainder.get(remainder) ?? []
      for (const other of others) if (isSlip(keys[other], key)) found.add(other)
      if (others.length < 8) byRemainder.set(remainder, [...others, at])
    }
    for (const other of found) warn(other, at)
  })
}

/** "Lot 12" and "Lot 13", or "Carrier A" and "Carrier B", differ on purpose. */
function isSlip(a: string, b: string): boolean {
  const withoutLabels = (key: string): string =>
    key.replace(/\d+|(?<!\p{L})(\p{L}{1,2}|[ivx]{3,4})(?!\p{L})/gu, '').trim()
  const isLettered =
    a.length === b.length &&
    a.slice(0, -1) === b.slice(0, -1) &&
    /^(lot|item|lane|tract|bidder|block|good|supplier|carrier)$/.test(a.slice(0, -1))
  return isOneTypoApart(a, b) && withoutLabels(a) !== withoutLabels(b) && !isLettered
}

const EVERYTHING =
  /^(all|whole|entire|everything|complete|(sub-?)?total|combined|alles?|gesamt\w*|komplett|tou[ts]|toutes|todos?|todas)( (of )?(the )?(lots?|tracts|parcels|lanes|items|farm|property|estate|network|package|lose|les lots|los lotes))?$/

export function warnOfCombinations(lots: readonly string[], notes: Notes): void {
  if (lots.length < 2) return
  const keys = new Set(lots.map(fold))
  for (const name of lots) {
    const key = fold(name)
    if (EVERYTHING.test(key) || (/[\s&/–-]/.test(key) && combines(key, keys)))
      notes.guess(
        `The lot ${quoted(name)} reads like a combination of other lots, but counts as one more lot, which can be ` +
          'awarded beside them. List its lots with ; between them, or define it in a bundles table (--bundles).',
        'such lots'
      )
  }
}

function combines(key: string, lots: ReadonlySet<string>): boolean {
  const range = /^(\D*)(\d{1,6}) ?(?:[-–]|to|bis|thru|through) ?\1?(\d{1,6})$/.exec(key)
  const prefix = /^\D*/.exec(key)?.[0] ?? ''
  const prefixes = ['', prefix, prefix.replace(/s( ?)$/, '$1')]
  const isLot = (part: string): boolean =>
    prefixes.some((start) => lots.has(start + part) || lots.has(start + part.replace(prefix, '')))
  if (range && Number(range[3]) - Number(range[2]) < 200)
    for (let number = Number(range[2]); number <= Number(range[3]); number++)
      if (isLot(String(number).padStart(range[2].length, '0'))) return true
  const joined = key.split(/ ?& ?| (?:and|und|et|y|plus) /)
  if (joined.length > 1 && joined.some(isLot)) return true
  const parts = key.split(/ ?[/–-] ?| +/)
  return parts.length > 1 && parts.every((part) => lots.has(part))
}
