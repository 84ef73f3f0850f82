import { partText, type Parts } from '../archive'
import { noMarks, walkXml, type Attributes, type Marks } from './marks'

/** A run of rows or columns longer than this is the unused rest of the sheet. */
const LONGEST_RUN = 100_000

interface Style {
  parent?: string
  isStruck?: boolean
  isHidden?: boolean
}

class Styles {
  private readonly byName = new Map<string | undefined, Style>()
  private last: Style = {}

  visit(tag: string, attributes: Attributes): void {
    if (tag.endsWith('style')) this.last = { parent: attributes['parent-style-name'] }
    if (tag === 'style') this.byName.set(attributes.name, this.last)
    const line = attributes['text-line-through-style']
    if (tag === 'text-properties' && line) this.last.isStruck = line !== 'none'
    if (tag === 'table-properties') this.last.isHidden = attributes.display === 'false'
  }

  has(name: string | undefined, mark: 'isStruck' | 'isHidden'): boolean {
    const seen = new Set<Style>()
    for (
      let style = this.byName.get(name);
      style && !seen.has(style);
      style = this.byName.get(style.parent)
    ) {
      if (style[mark] !== undefined) return style[mark]
      seen.add(style)
    }
    return false
  }
}

function run(from: number, count: number): number[] {
  return count > LONGEST_RUN ? [] : Array.from({ length: count }, (_, k) => from + k)
}

export function odsMarks(parts: Parts): Marks[] {
  const styles = new Styles()
  walkXml(partText(parts, 'styles.xml'), { open: (tag, attributes) => styles.visit(tag, attributes) })
  const sheets: Marks[] = []
  let sheet = { ...noMarks(), hiddenRows: [] as number[], hiddenColumns: [] as number[] }
  let columnStyles: (string | undefined)[] = []
  let row = { at: 0, count: 0, style: undefined as string | undefined }
  let cell = { at: 0, count: 0, isStruck: false, hasFormula: false, hasValue: false }

  function open(tag: string, attributes: Attributes): void {
    styles.visit(tag, attributes)
    const style = attributes['style-name']
    const cellStyle = attributes['default-cell-style-name']
    const isHidden = /collapse|filter/.test(attributes.visibility ?? '')
    const width = Number(attributes['number-columns-repeated'] ?? 1)
    if (tag === 'table') {
      sheet = { ...noMarks(), hiddenRows: [], hiddenColumns: [], isHidden: styles.has(style, 'isHidden') }
      sheets.push(sheet)
      columnStyles = []
      row = { at: 0, count: 0, style: undefined }
    } else if (tag === 'table-column') {
      for (const column of run(columnStyles.length, width)) {
        columnStyles.push(cellStyle)
        if (isHidden) sheet.hiddenColumns.push(column)
      }
    } else if (tag === 'table-row') {
      row = {
        at: row.at + row.count,
        count: Number(attributes['number-rows-repeated'] ?? 1),
        style: cellStyle
      }
      cell = { ...cell, at: 0, count: 0 }
      if (isHidden) for (const at of run(row.at, row.count)) sheet.hiddenRows.push(at)
    } else if (tag.endsWith('table-cell')) {
      const at = cell.at + cell.count
      cell = {
        at,
        count: width,
        isStruck: styles.has(style ?? row.style ?? columnStyles.at(at), 'isStruck'),
        hasFormula: attributes.formula !== undefined,
        hasValue: attributes['value-type'] !== undefined
      }
    } else if (tag === 'p') cell.hasValue = true
    else if (tag === 'span') cell.isStruck ||= styles.has(style, 'isStruck')
  }

  function close(tag: string): void {
    if (tag !== 'table-cell') return
    const isMarked = cell.hasValue ? cell.isStruck : cell.hasFormula
    if (!isMarked) return
    const places = cell.hasValue ? sheet.struck : sheet.uncalculated
    for (const at of run(row.at, row.count))
      for (const column of run(cell.at, cell.count)) places.push([at, column])
  }

  walkXml(partText(parts, 'content.xml'), { open, close })
  return sheets
}
