import { isTrue, noMarks, walkXml, type Marks } from './marks'

/** The marks of an XML Spreadsheet 2003 file, whose rows and columns count from 1 and may skip by `Index`. */
export function xml2003Marks(xml: string): Marks[] {
  const struckStyles = new Set<string | undefined>()
  const sheets: Marks[] = []
  let sheet = { ...noMarks(), hiddenRows: [] as number[], hiddenColumns: [] as number[] }
  let style: string | undefined
  let rowStyle: string | undefined
  let [nextRow, nextColumn, nextCell, row] = [0, 0, 0, 0]
  let cell = { at: 0, isStruck: false, hasFormula: false, hasValue: false }
  walkXml(xml, {
    open(tag, { ID, Parent, StrikeThrough, Index, Span, Hidden, StyleID, MergeAcross, Formula }) {
      const place = (next: number): number => (Index ? Number(Index) - 1 : next)
      const span = Math.min(Number(Span ?? 0), 2 ** 16) + 1
      if (tag === 'Style') style = ID
      if (tag === 'Style' && Parent && struckStyles.has(Parent)) struckStyles.add(ID)
      if (tag === 'Font' && isTrue(StrikeThrough)) struckStyles.add(style)
      if (tag === 'Worksheet') {
        sheet = { ...noMarks(), hiddenRows: [], hiddenColumns: [] }
        sheets.push(sheet)
        nextRow = 0
        nextColumn = 0
      } else if (tag === 'Column') {
        const from = place(nextColumn)
        nextColumn = from + span
        if (isTrue(Hidden)) for (let at = from; at < nextColumn; at++) sheet.hiddenColumns.push(at)
      } else if (tag === 'Row') {
        row = place(nextRow)
        nextRow = row + span
        nextCell = 0
        rowStyle = StyleID
        if (isTrue(Hidden)) sheet.hiddenRows.push(row)
      } else if (tag === 'Cell') {
        const isStruck = struckStyles.has(StyleID ?? rowStyle ?? 'Default')
        cell = { at: place(nextCell), isStruck, hasFormula: Formula !== undefined, hasValue: false }
        nextCell = cell.at + Number(MergeAcross ?? 0) + 1
      } else if (tag === 'S') cell.isStruck = true
    },
    text(text) {
      cell.hasValue ||= text.trim() !== ''
    },
    close(tag) {
      if (tag === 'Cell' && cell.isStruck) sheet.struck.push([row, cell.at])
      if (tag === 'Cell' && cell.hasFormula && !cell.hasValue) sheet.uncalculated.push([row, cell.at])
    }
  })
  return sheets
}
