/** The one model behind every format. Cells are plain text, and a column's kind says how to show them. */
import type { Coinage } from '../auction/money'

/** A `money` or `number` cell is a decimal string, or empty. A `number` is shown as it is, since it may be a year or a code. */
export type Kind = 'text' | 'money' | 'count' | 'number'

export interface Table {
  columns: [name: string, kind: Kind][]
  rows: string[][]
  /** The columns from here on are attributes. There may be any number, so only a spreadsheet shows them as columns. */
  attributesFrom?: number
}

export interface Section extends Table {
  title: string
  note?: string
}

export interface Report {
  title: string
  subtitle: string
  headline: string
  coinage: Coinage
  facts: [label: string, value: string, kind: Kind][]
  statements: string[]
  /** `svg` is markup, with all text in it escaped. */
  charts: { title: string; svg: string; isWide?: boolean }[]
  sections: Section[]
}

export function textSection(title: string, column: string, lines: readonly string[]): Section {
  return { title, columns: [[column, 'text']], rows: lines.map((line) => [line]) }
}
