/** Between the figures that people type, such as "$10,200" and "30 %", and the plain decimals of a rule. */
import { showDecimal, withMarks } from '../../../src-core/auction/money'
import type { Figure, Limit, LimitRule } from '../../../src-core/auction/terms'
import { readAmount } from '../../../src-core/import/cells/numbers'

/** Undefined for a blank. What cannot be read stays as typed, so that the rule's fault can quote it. */
export function typedFigure(typed: string): string | undefined {
  const text = typed.trim()
  if (text === '') return undefined
  const percent = text.endsWith('%') ? '%' : ''
  const amount = readAmount(text.slice(0, text.length - percent.length).trim(), '.')
  return amount ? `${amount.isNegative ? '-' : ''}${showDecimal(amount.value)}${percent}` : text
}

export function showFigure(figure: Figure | undefined): string {
  const text = String(figure ?? '')
  return /^-?\d+(\.\d+)?%?$/.test(text) ? withMarks(text, '') : text
}

/** A rule holds a count of lots as a number, and any other figure as text. */
export function limitFor(type: LimitRule['type'], limit: Limit | undefined): Limit | undefined {
  if (limit === undefined || typeof limit === 'object') return limit
  return type === 'lots' && /^\d{1,15}$/.test(String(limit)) ? Number(limit) : String(limit)
}
