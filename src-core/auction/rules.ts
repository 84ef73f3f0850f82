/** Rules with their names looked up in an auction, and their amounts in its money. */
import type { Auction } from './auction'
import { plainDecimal } from './decimal'
import { fold, nearest } from './names'
import { Refusal } from './refusal'
import type { Rule } from './terms'
import { textsOf, type TextColumn } from './text-column'
import { quoted } from './words'

export interface BoundRule {
  type: Rule['type']
  bidders?: ReadonlySet<number>
  among?: ReadonlySet<number>
  bids?: ReadonlySet<number>
  /** Infinite when the rule leaves it open. */
  min: number
  max: number
}

type Kind = 'bidder' | 'lot' | 'bid'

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
  const near = nearest(name, textsOf(column))
  return `there is no ${kind} ${quoted(name)}.${near === undefined ? '' : ` The nearest name is ${quoted(near)}.`}`
}

/** `faults` is empty if the rule can be used. */
export function bindRule(auction: Auction, rule: Rule): { bound: BoundRule; faults: string[] } {
  const faults: string[] = []
  const find = (column: TextColumn, kind: Kind, names?: string[]): Set<number> | undefined => {
    if (names?.length === 0 && rule.type !== 'exclude') faults.push(`name at least one ${kind}.`)
    if (!names) return undefined
    const found = new Set<number>()
    for (const name of names) {
      const one = findName(column, name)
      if (one === undefined) faults.push(unknownName(column, kind, name))
      else found.add(one)
    }
    return found
  }
  const limit = (side: 'min' | 'max'): number => {
    const stated = rule.type === 'exclude' || rule.type === 'require' ? undefined : rule[side]
    if (typeof stated !== 'string') return stated ?? (side === 'min' ? -Infinity : Infinity)
    const exact = plainDecimal(stated.trim())
    if (!exact)
      faults.push(`${quoted(stated)} is not an amount. Write it with digits and a point, such as 500000.50.`)
    const [scaled, unit] = [
      (exact?.digits ?? 0n) * 10n ** BigInt(auction.decimals),
      10n ** BigInt(exact?.scale ?? 0)
    ]
    return Math.min(Number((side === 'min' ? scaled + unit - 1n : scaled) / unit), 2 ** 53)
  }
  const bound = {
    type: rule.type,
    bidders: find(auction.bidders, 'bidder', 'bidders' in rule ? rule.bidders : undefined),
    among: find(auction.lots.name, 'lot', 'among' in rule ? rule.among : undefined),
    bids: find(auction.bids.id, 'bid', 'bids' in rule ? rule.bids : undefined),
    min: limit('min'),
    max: limit('max')
  }
  return { bound, faults }
}

export function bindRules(auction: Auction, rules: readonly Rule[]): BoundRule[] {
  const all = rules.map((rule) => bindRule(auction, rule))
  const faults = all.flatMap((one, at) => one.faults.map((fault) => `Rule ${at + 1}: ${fault}`))
  if (faults.length > 0) throw new Refusal(faults.join('\n'))
  return all.map(({ bound }) => bound)
}
