/** Finding a lot, a bidder or a bid by the name that a user gives it. */
import { fold, nearest } from './names'
import { textsOf, type TextColumn } from './text-column'
import { quoted } from './words'

export type Kind = 'bidder' | 'lot' | 'bid'

const directories = new WeakMap<TextColumn, Map<string, number>>()

export function findName(column: TextColumn, name: string): number | undefined {
  let directory = directories.get(column)
  if (!directory) {
    directory = new Map(textsOf(column).map((one, at) => [fold(one), at]))
    directories.set(column, directory)
  }
  return directory.get(fold(name))
}

/** What a re-import leaves in a rule whose bid is gone or in doubt. */
export function isFlaggedId(id: string): boolean {
  return / \((gone|in doubt)\b.*\)$/s.test(id)
}

export function unknownName(column: TextColumn, kind: Kind, name: string): string {
  if (kind === 'bid' && isFlaggedId(name))
    return `since the re-import, there is no bid "${name}". Choose the bid again, or remove the rule.`
  return `there is no ${kind} ${quoted(name)}.${nearestSentence(name, textsOf(column))}`
}

/** It begins with a space, or is empty if there are no names. */
export function nearestSentence(name: string, names: readonly string[]): string {
  const near = nearest(name, names)
  return near === undefined ? '' : ` The nearest name is ${quoted(near)}.`
}
