/** Opens the files of a request, applies the user's corrections, and says what each table holds. */
import { Refusal } from '../auction/refusal'
import { quoted } from '../auction/words'
import { openFile } from './files/open'
import type { Notes } from './notes'
import type { ImportRequest, Mapping, TableKind } from './request'
import { kindsOf } from './tables/kinds'
import { Survey } from './tables/survey'
import { columnLetters, textOf, type Table } from './tables/table'

export interface Gathered {
  tables: { survey: Survey; kind: TableKind }[]
  cats: { file: string; text: string }[]
}

export async function gather(
  request: ImportRequest,
  notes: Notes,
  tell: (step: string) => void
): Promise<Gathered> {
  const { files, options } = request
  const mappings = new Map(Object.entries(request.mappings ?? {}))
  const gathered: Gathered = { tables: [], cats: [] }
  for (const file of files) {
    tell(`Opening ${file.name}`)
    try {
      const { tables, cats } = await openFile(
        file,
        mappings.get(file.name)?.encoding ?? options.encoding,
        notes
      )
      if (cats !== undefined) {
        gathered.cats.push({ file: file.name, text: cats })
        continue
      }
      const surveys = tables.map((table) => {
        const mapping = mappings.get(table.name) ?? {}
        correct(table, mapping, notes)
        return new Survey(table, options, mapping)
      })
      kindsOf(file, surveys, options.sheet, notes).forEach((kind, at) =>
        gathered.tables.push({ survey: surveys[at], kind })
      )
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      notes.error(error.message)
    }
  }
  // A table given as the lots or the bundles replaces a workbook's own.
  for (const { name, holds } of files)
    for (const entry of gathered.tables)
      if (holds !== 'bids' && entry.kind === holds && entry.survey.table.file !== name) entry.kind = 'unused'
  return gathered
}

function correct({ name, rows }: Table, { corrections = [] }: Mapping, notes: Notes): void {
  for (const { row, column, text } of corrections) {
    if (row >= rows.length) continue
    const cells = [...rows[row]]
    notes.changes.push(
      `${name}, cell ${columnLetters(column)}${row + 1} was corrected from ${quoted(textOf(cells[column]))} to ${quoted(text)}.`
    )
    cells[column] = text
    rows[row] = cells
  }
}
