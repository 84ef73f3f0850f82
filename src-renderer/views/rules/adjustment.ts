/** An adjustment as its sentence has it: a size with no sign, and whether it ranks bids as higher or lower. */
import type { AdjustRule, OwnColumn } from '../../../src-core/auction/terms'
import { changed } from './edits'

export interface Adjustment {
  field: 'percent' | 'amount' | 'once'
  size: string | OwnColumn
  isLower: boolean
}

const MINUS = /^\s*[-−]/

export function adjustmentOf(rule: AdjustRule): Adjustment {
  const field = rule.once !== undefined ? 'once' : rule.amount !== undefined ? 'amount' : 'percent'
  const stated = rule[field] ?? ''
  if (typeof stated === 'object') return { field, size: stated, isLower: false }
  const size = String(stated).replace(/^\s*[-−+]/, '')
  return {
    field,
    size: field === 'percent' ? size.replace(/\s*%\s*$/, '') : size,
    isLower: MINUS.test(String(stated))
  }
}

/** A size that is typed with a minus means lower, and one with a per cent sign is a percentage. */
export function withAdjustment(rule: AdjustRule, changes: Partial<Adjustment>): AdjustRule {
  const { field, size, isLower } = { ...adjustmentOf(rule), ...changes }
  const bare = changed(rule, { percent: undefined, amount: undefined, once: undefined })
  if (typeof size === 'object') return field === 'once' ? { ...bare, once: size } : { ...bare, [field]: '' }
  const sign = isLower || MINUS.test(size) ? '-' : ''
  const figure = sign + size.replace(MINUS, '').replace(/%$/, '')
  return { ...bare, [size.endsWith('%') ? 'percent' : field]: figure }
}
