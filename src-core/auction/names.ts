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

/** Numbers names in the order first met, and keeps each as first spelled. */
export class Names {
  readonly spelled: string[] = []
  private readonly numbers = new Map<string, number>()

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name)
  }

  find(name: string): number | undefined {
    return this.numbers.get(fold(name))
  }

  add(name: string): number {
    const key = fold(name)
    let number = this.numbers.get(key)
    if (number === undefined) this.numbers.set(key, (number = this.spelled.push(tidy(name)) - 1))
    return number
  }
}

export function nearest(name: string, names: readonly string[]): string | undefined {
  const key = fold(name).slice(0, 100)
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
