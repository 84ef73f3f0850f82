import { distance } from 'fastest-levenshtein'

const PLAIN = /^[ -~]*$/
const INVISIBLE = /[\u200b\u200e\u200f\u2060\ufeff]/g

/** A name as shown: with no space or invisible marks around it. */
export function tidy(name: string): string {
  return PLAIN.test(name) ? name.trim() : name.replace(INVISIBLE, '').trim().normalize('NFC')
}

/** Names are the same when this is: case, surrounding space and Unicode normal form do not count. */
export function fold(name: string): string {
  if (PLAIN.test(name)) return name.trim().toLowerCase()
  return tidy(name).replaceAll('\u00a0', ' ').toUpperCase().toLowerCase().normalize('NFC')
}

/**
 * Numbers names in the order first met, and keeps each as first spelled. It is a hash table of its own, since
 * a large sheet looks names up millions of times, and a `Map` would need each one folded into a new string.
 */
export class Names {
  readonly spelled: string[] = []
  /** Pairs of a hash and a number plus one, by open addressing. */
  private slots = new Int32Array(64)

  find(name: string): number | undefined {
    const found = this.slots[this.locate(name, hashOf(name)) + 1]
    return found === 0 ? undefined : found - 1
  }

  add(name: string): number {
    const hash = hashOf(name)
    const slot = this.locate(name, hash)
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1
    this.slots[slot] = hash
    this.slots[slot + 1] = this.spelled.push(tidy(name))
    if (4 * this.spelled.length > this.slots.length) this.grow()
    return this.spelled.length - 1
  }

  /** The slot that holds the name, or else the empty one where it belongs. */
  private locate(name: string, hash: number): number {
    const { slots, spelled } = this
    for (let slot = (hash << 1) & (slots.length - 1); ; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot + 1] === 0) return slot
      if (slots[slot] !== hash) continue
      const known = spelled[slots[slot + 1] - 1]
      if (known === name || fold(known) === fold(name)) return slot
    }
  }

  private grow(): void {
    const old = this.slots
    const slots = new Int32Array(2 * old.length)
    this.slots = slots
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue
      let slot = (old[from] << 1) & (slots.length - 1)
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1)
      slots[slot] = old[from]
      slots[slot + 1] = old[from + 1]
    }
  }
}

/** The same for names that fold alike. Plain ASCII is folded on the way, by passing over spaces and case. */
function hashOf(name: string, isFolded = false): number {
  let hash = 0x811c9dc5 | 0
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at)
    if (code > 126 && !isFolded) return hashOf(fold(name), true)
    if (code > 32) hash = Math.imul(hash ^ (code | 32), 0x01000193)
  }
  return hash ^ (hash >>> 15)
}

/** A name that holds all the words of `name`, or their beginnings, comes before any that is only spelled alike. */
export function nearest(name: string, names: readonly string[]): string | undefined {
  const key = fold(name).slice(0, 100)
  const closest = closestTo(key, names)
  if (closest === undefined || isOneTypoApart(key, fold(closest))) return closest
  const words = wordsOf(key)
  const holdsWords = (other: string): boolean => {
    const folded = fold(other)
    const own = folded.includes(words[0]) ? wordsOf(folded) : []
    return words.every((word) => own.some((one) => one === word || (word.length > 2 && one.startsWith(word))))
  }
  const fuller =
    words.length > 0 ? names.filter((other) => other.length > key.length && holdsWords(other)) : []
  return closestTo(key, fuller) ?? closest
}

function wordsOf(folded: string): string[] {
  return folded.match(/[\p{L}\p{N}]+/gu) ?? []
}

function closestTo(key: string, names: readonly string[]): string | undefined {
  let best: string | undefined
  let least = Infinity
  for (const other of names) {
    if (Math.abs(Math.min(other.length, 100) - key.length) >= least) continue
    const apart = distance(key, fold(other).slice(0, 100))
    if (apart < least) [best, least] = [other, apart]
  }
  return best
}

/** Whether one character added, dropped or changed, or two swapped, turns one text into the other. */
export function isOneTypoApart(a: string, b: string): boolean {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  const agree = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB)
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agree(2, 2)
  return a !== b && (agree(1, 1) || agree(1, 0) || agree(0, 1) || isSwap)
}

let collator: Intl.Collator | undefined

/** The order in which people list names: T2 before T10. */
export function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true })
  return collator.compare(a, b) || (a < b ? -1 : Number(a > b))
}
