/** The tables of an HTML page, which many portals offer as an "Excel download" named `.xls`. */
import { Parser } from 'htmlparser2'
import { Refusal } from '../../auction/refusal'
import type { Cell } from '../cells/cell'
import { filledColumns, type Merge, type Table } from '../tables/table'
import type { Attributes, Place } from './marks/marks'
import { markedTable } from './marked-table'

/** HTML's own limits. */
const [MOST_COLSPAN, MOST_ROWSPAN] = [1000, 65534]

class Draft {
  readonly rows: (Cell | undefined)[][] = []
  readonly merges: Merge[] = []
  readonly struck: Place[] = []
  readonly hiddenRows: number[] = []
  /** The cell that is open. */
  cell?: Place
  /** For each column, the first row that no cell above spans. */
  private readonly freeFrom: number[] = []
  private next = 0

  startRow(isHidden: boolean): void {
    if (isHidden) this.hiddenRows.push(this.rows.length)
    this.rows.push([])
    this.next = 0
  }

  startCell({ colspan, rowspan }: Attributes): void {
    if (this.rows.length === 0) this.startRow(false)
    const span = (written: string | undefined, most: number): number =>
      Math.min(Math.max(1, parseInt(written ?? '') || 1), most)
    const top = this.rows.length - 1
    while (this.freeFrom[this.next] > top) this.next++
    const left = this.next
    this.next += span(colspan, MOST_COLSPAN)
    const merge = { top, left, bottom: top + span(rowspan, MOST_ROWSPAN) - 1, right: this.next - 1 }
    for (let column = left; column <= merge.right; column++) this.freeFrom[column] = merge.bottom + 1
    if (merge.bottom > top || merge.right > left) this.merges.push(merge)
    this.rows[top][left] = ''
    this.cell = [top, left]
  }

  append(text: string, isStruck: boolean): void {
    if (!this.cell) return
    const [row, column] = this.cell
    this.rows[row][column] = (this.rows[row][column] as string) + text
    if (isStruck && text.trim() !== '') this.struck.push(this.cell)
  }
}

export function readWebPage(file: string, html: string): Table[] {
  const struckClasses = new Set(
    Array.from(html.matchAll(/\.([\w-]+)\s*\{[^{}]*line-through/g), ([, name]) => name)
  )
  const drafts: Draft[] = []
  const openTables: Draft[] = []
  const openTags: { tag: string; isStruck: boolean }[] = []
  const onopentag = (tag: string, attributes: Attributes): void => {
    const { style = '', class: classes = '', hidden } = attributes
    const isStruck =
      openTags.at(-1)?.isStruck === true ||
      /^(s|del|strike)$/.test(tag) ||
      style.includes('line-through') ||
      classes.split(' ').some((name) => struckClasses.has(name))
    openTags.push({ tag, isStruck })
    if (tag === 'table') {
      const draft = new Draft()
      drafts.push(draft)
      openTables.push(draft)
    }
    const table = openTables.at(-1)
    if (tag === 'tr') table?.startRow(hidden !== undefined || /display:\s*none/.test(style))
    if (tag === 'td' || tag === 'th') table?.startCell(attributes)
    if (/^(br|p|div|li)$/.test(tag)) table?.append('\n', false)
  }
  const onclosetag = (tag: string): void => {
    openTags.pop()
    if (tag === 'table') openTables.pop()
    const table = openTables.at(-1)
    if (table && (tag === 'td' || tag === 'th')) table.cell = undefined
  }
  const ontext = (text: string): void => {
    const { tag = '', isStruck = false } = openTags.at(-1) ?? {}
    if (tag !== 'script' && tag !== 'style')
      openTables.at(-1)?.append(text.replace(/[ \t\r\n]+/g, ' '), isStruck)
  }
  new Parser({ onopentag, onclosetag, ontext }).end(html)

  const filled = drafts.filter(({ rows }) => rows.some((row) => filledColumns(row).length > 0))
  if (filled.length === 0)
    throw new Refusal(
      `${file} is a web page with no table in it. Open it in a spreadsheet, and save it as xlsx.`
    )
  return filled.map(({ rows, merges, struck, hiddenRows }, at) =>
    markedTable(
      { file, sheet: `Table ${at + 1}`, isOnlySheet: filled.length === 1, rows, merges },
      { struck, hiddenRows, uncalculated: [] }
    )
  )
}
