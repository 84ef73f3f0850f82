/** Which way a grid runs, when its corner does not say. */
import { readHeading } from '../tables/vocabulary'
import { median, type Numbers } from './arithmetic'
import { namesFirm } from './labels'

export type Orientation = 'grid' | 'turned'

/** Positive if the names read like lots, and negative if like bidders. */
function lotLikeness(names: readonly string[], isKnownLot: (name: string) => boolean): number {
  const scores = names.map((name): number => {
    const { meaning, isNumbered } = readHeading(name)
    if (isKnownLot(name) || (meaning === 'lots' && isNumbered) || /^\p{L}?\d+$/u.test(name)) return 1
    return namesFirm(name) || (meaning === 'bidder' && isNumbered) ? -1 : 0
  })
  const hasBundles = names.some(
    (name) => /[;+,|]/.test(name) && name.split(/[;+,|]/).some((part) => names.includes(part.trim()))
  )
  return scores.reduce((sum, score) => sum + score, 0) / Math.max(1, names.length) + Number(hasBundles)
}

export function orientationByNames(
  rowNames: readonly string[],
  columnNames: readonly string[],
  isKnownLot: (name: string) => boolean
): Orientation | undefined {
  const lead = lotLikeness(rowNames, isKnownLot) - lotLikeness(columnNames, isKnownLot)
  if (Math.abs(lead) < 0.3) return undefined
  return lead > 0 ? 'grid' : 'turned'
}

/**
 * Bids on one lot differ less than the prices of different lots. This is how many times wider the usual spread is
 * down a column than along a row, so it is well above 1 for a grid with its lots in rows.
 */
export function spreadRatio(columns: readonly Numbers[]): number {
  const spread = (values: Iterable<number>): number => {
    const logs = [...values].filter((value) => value > 0).map(Math.log)
    const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length
    return Math.sqrt(logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (logs.length - 1))
  }
  const rows = Array.from(columns[0] ?? [], (_, row) => columns.map((column) => column[row]))
  return median(columns.map(spread)) / median(rows.map(spread))
}
