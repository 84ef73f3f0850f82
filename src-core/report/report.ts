/** The one model behind every format. Cells are plain text, and a column's kind says how to show them. */
import type { Coinage } from '../auction/money'

/** A `money` cell is a decimal string, or empty. */
export type Kind = 'text' | 'money' | 'count'

export interface Section {
  title: string
  note?: string
  columns: [name: string, kind: Kind][]
  rows: string[][]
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
