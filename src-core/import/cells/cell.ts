import { tidy } from '../../auction/names'

/**
 * Text, or what only a workbook has: a true number (`plain` is its digits), a date, an error, a formula
 * with no saved value, or a cell that is merged with the one above it. `text` is how the cell reads as a name. A grouped number shows with
 * thousands marks.
 */
export type Cell =
  | string
  | { kind: 'number'; text: string; plain: string; currency?: string; isGrouped?: boolean }
  | { kind: 'date' | 'error' | 'formula' | 'merged'; text: string; currency?: string }

export function textOf(cell: Cell | undefined): string {
  return cell === undefined ? '' : typeof cell === 'string' ? tidy(cell) : cell.text
}

/** With the currency that its number format gives it. */
export function shownText(cell: Cell | undefined): string {
  const isFormatted = typeof cell === 'object' && cell.kind === 'number' && cell.currency !== undefined
  return isFormatted ? `${cell.currency} ${cell.text}` : textOf(cell)
}

export function isEmpty(cell: Cell | undefined): boolean {
  return cell === undefined || cell === '' || (typeof cell === 'string' && !/[^\s\u200b]/.test(cell))
}
