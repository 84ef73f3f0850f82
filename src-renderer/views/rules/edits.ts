/** Changes to a rule that touch more than one of its fields. */
import type { Auction } from '../../../src-core/auction/auction'
import type { LimitRule, Rule, Scope } from '../../../src-core/auction/terms'
import { hasScope } from '../../state/scope'
import { blankFilter, groupingColumn, likeliest, numericColumns } from './choices'
import { limitFor } from './typed'

export type ScopedRule = Exclude<Rule, { type: 'require' }>

export function isLimitRule(rule: Rule): rule is LimitRule {
  return rule.type === 'lots' || rule.type === 'amount' || rule.type === 'sum'
}

/** A field that is set to undefined is left out. */
export function changed<Some extends object>(old: Some, changes: Partial<Some>): Some {
  const fields: [string, unknown][] = Object.entries({ ...old, ...changes })
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as Some
}

export function isForEach({ bidders, each, together }: LimitRule): boolean {
  return bidders ? each === true : together !== true
}

/** `each` and `together` are stated only where they overrule what `bidders` implies. */
export function withWhose(rule: LimitRule, isEach: boolean): LimitRule {
  const hasBidders = rule.bidders !== undefined
  return changed(rule, {
    each: isEach && hasBidders ? true : undefined,
    together: !isEach && !hasBidders ? true : undefined
  })
}

/** A limit on each winner stays one when bidders are named or dropped, and so does a limit on them together. */
export function withScope(rule: ScopedRule, scope: Scope): ScopedRule {
  if (isLimitRule(rule)) return withWhose(changed<LimitRule>(rule, scope), isForEach(rule))
  return changed<typeof rule>(rule, scope)
}

export type Measured = { type: 'lots' | 'amount' } | { type: 'sum'; column: string }

export function withMeasure(rule: LimitRule, measured: Measured): LimitRule {
  const { column: _dropped, ...rest } = { column: '', ...rule }
  const limits = { min: limitFor(measured.type, rule.min), max: limitFor(measured.type, rule.max) }
  return changed<LimitRule>({ ...rest, ...measured }, limits)
}

/** The clauses that the rule could have and has not, each with the rule that adding it makes. */
export function furtherClauses(auction: Auction, rule: ScopedRule): [label: string, rule: Rule][] {
  const clauses: [string, Rule][] = []
  const bidColumn = auction.bids.attributes.at(0)
  const ownColumn = likeliest(numericColumns(auction, 'bidder'), /capacit/i)
  // The first clause of an exclusion adds to the bids that it lists. Any other clause narrows its rule.
  const lead = rule.type === 'exclude' && !hasScope(rule) ? 'Also' : 'Only'
  if (!rule.bidders) clauses.push([`${lead} some bidders`, withScope(rule, { bidders: [] })])
  if (!rule.among) clauses.push([`${lead} some lots`, withScope(rule, { among: [] })])
  if (!rule.where && bidColumn)
    clauses.push([`${lead} some bids`, withScope(rule, { where: blankFilter(bidColumn) })])
  if (rule.type === 'exclude' && !rule.bids) clauses.push(['Also single bids', { ...rule, bids: [] }])
  if (rule.type === 'exclude' || rule.type === 'adjust') return clauses

  const per = groupingColumn(auction)?.name ?? 'lot'
  if (rule.per === undefined) clauses.push([`Separately for each ${per}`, { ...rule, per }])
  if (rule.type === 'winners' || !ownColumn || !isForEach(rule)) return clauses

  const own = { column: ownColumn.name }
  if (typeof rule.min !== 'object') clauses.push(["At least the bidder's own figure", { ...rule, min: own }])
  if (typeof rule.max !== 'object') clauses.push(["At most the bidder's own figure", { ...rule, max: own }])
  return clauses
}
