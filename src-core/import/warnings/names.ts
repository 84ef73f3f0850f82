/** Warnings about names that were probably meant to be the same. */
import { fold, isOneTypoApart } from '../../auction/names'
import { quoted } from '../../auction/words'
import type { Notes } from '../notes'

/** Names beyond this many were not typed by anyone. */
const MOST_TYPED = 20_000

export function warnOfNearNames(names: readonly string[], what: 'bidders' | 'lots', notes: Notes): void {
  if (names.length > MOST_TYPED) return
  const warn = (a: number, b: number): void =>
    notes.warn(
      'name',
      `${quoted(names[a])} and ${quoted(names[b])} are nearly the same name, and count as two ${what}.`,
      { topic: `such pairs of ${what}` }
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
      .replace(/(?<=^|\p{L})0+(?=\d)/gu, '')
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
