/** The rows of a model for the peers, and its LP file. */
import type { Bid } from './tender'

export type Term = [coefficient: number, column: string]

export interface Row {
  terms: Term[]
  sense: '<=' | '=' | '>='
  side: number
}

export interface Column extends Bid {
  column: string
}

export function counted(bids: Column[]): Term[] {
  return bids.map(({ column }) => [1, column])
}

/** For each lot, the units that each of these bids takes. */
export function usesOf(bids: Column[]): Map<string, Term[]> {
  const uses = new Map<string, Term[]>()
  for (const { lots, column } of bids)
    for (const [lot, units] of Object.entries(lots)) {
      const terms = uses.get(lot) ?? []
      terms.push([units, column])
      uses.set(lot, terms)
    }
  return uses
}

/** Compares the terms with a limit, which is 0 for a bidder whose indicator is. */
export function limitRow(terms: Term[], sense: Row['sense'], limit: number, indicator?: string): Row {
  if (indicator === undefined) return { terms, sense, side: limit }
  return { terms: [...terms, [-limit, indicator]], sense, side: 0 }
}

export function rangeRows(
  terms: Term[],
  limits: { min?: number | string; max?: number | string },
  indicator?: string
): Row[] {
  const rows: Row[] = []
  if (limits.min !== undefined) rows.push(limitRow(terms, '>=', Number(limits.min), indicator))
  if (limits.max !== undefined) rows.push(limitRow(terms, '<=', Number(limits.max), indicator))
  return rows
}

/** A term to a line, since readers limit a line's length. An empty sum is written as 0 times a column. */
function sumText(terms: Term[]): string {
  if (terms.length === 0) return '0 x0'
  return terms
    .map(([factor, column]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${column}`)
    .join('\n  ')
}

/** The columns in `costs` are binary. Those in `continuousCosts`, and any others, are from 0 up. */
export function lpText(costs: Term[], continuousCosts: Term[], rows: Row[]): string {
  const constraints = rows.map(({ terms, sense, side }, at) => {
    const nonzero = terms.filter(([factor]) => factor !== 0)
    return ` r${at}: ${sumText(nonzero)} ${sense} ${side}`
  })
  const binaries = costs.map(([, column]) => ` ${column}`)
  return [
    'Minimize',
    ` cost: ${sumText([...costs, ...continuousCosts])}`,
    'Subject To',
    ...constraints,
    'Binary',
    ...binaries,
    'End\n'
  ].join('\n')
}
