/** The sheets of an xlsx, xls or ods workbook as tables, with the values that its formulas last had. */
import { read, set_cptable, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx'
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs'
import { Refusal } from '../../auction/refusal'
import { currencyIn } from '../cells/currency'
import type { Cell, Table } from '../tables/table'
import { checkArchive } from './archive'
import { odsHiddenRows } from './ods-hidden'

set_cptable(codePages)

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A'
}

export function readWorkbook(file: string, bytes: Uint8Array): Table[] {
  const book = open(file, bytes)
  const hiddenInOds = book.bookType === 'ods' ? odsHiddenRows(bytes) : undefined
  return book.SheetNames.map((sheet, at) => {
    const cells = book.Sheets[sheet] as WorkSheet | undefined
    if (!cells) throw damaged(file)
    return {
      name: book.SheetNames.length > 1 ? `${file}, sheet ${sheet}` : file,
      file,
      sheet,
      rows: rowsOf(cells),
      isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      hiddenRows: hiddenInOds?.[at] ?? hidden(cells['!rows']),
      hiddenColumns: hidden(cells['!cols'])
    }
  })
}

function open(file: string, bytes: Uint8Array): WorkBook {
  try {
    if (bytes[0] === 0x50) checkArchive(file, bytes)
    return read(bytes, {
      dense: true,
      cellNF: true,
      cellStyles: true,
      cellText: false,
      cellHTML: false,
      UTC: true
    })
  } catch (error) {
    if (error instanceof Refusal) throw error
    if (/password|encrypt|Unsupported ODS Encryption/i.test(String(error)))
      throw new Refusal(`${file} is protected by a password. Save a copy without it, and open that.`)
    throw damaged(file)
  }
}

function damaged(file: string): Refusal {
  return new Refusal(`${file} is damaged, or is not a workbook. Open it in a spreadsheet and save it again.`)
}

function hidden(lines: ({ hidden?: boolean } | undefined)[] = []): number[] {
  return lines.flatMap((line, at) => (line?.hidden ? [at] : []))
}

function rowsOf(sheet: WorkSheet): (Cell | undefined)[][] {
  const formats = new Map<string, Format>()
  const data = (sheet['!data'] ?? []) as (CellObject[] | undefined)[]
  const rows = Array.from(data, (row = []) => row.map((cell): Cell | undefined => cellOf(cell, formats)))
  for (const { s: from, e: to } of sheet['!merges'] ?? []) {
    const top = rows.at(from.r)?.[from.c]
    if (!top) continue
    const text = typeof top === 'string' ? top.trim() : top.text
    for (let row = from.r + 1; row <= Math.min(to.r, rows.length - 1); row++)
      rows[row][from.c] = { kind: 'merged', text }
  }
  return rows
}

interface Format {
  isDate: boolean
  /** Whether it is part of a name, as the zeros of 007 and the last one of 1.10 are. */
  spells: boolean
  currency?: string
}

function cellOf({ t: type, v: value, z: code, f: formula }: CellObject, formats: Map<string, Format>): Cell {
  if (type === 'e') return { kind: 'error', text: ERRORS[Number(value)] ?? '#ERROR' }
  if (value === undefined) return formula ? { kind: 'error', text: `=${formula}` } : ''
  if (value instanceof Date) return { kind: 'date', text: value.toISOString().slice(0, 10) }
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE'
  if (typeof value === 'string') return value
  if (!Number.isFinite(value)) return { kind: 'error', text: '#NUM!' }
  const pattern = String(code ?? 'General')
  const format = formats.get(pattern) ?? formatOf(pattern)
  formats.set(pattern, format)
  const plain = String(Number(value.toPrecision(15)))
  if (format.isDate) return { kind: 'date', text: show(pattern, value) ?? plain }
  const shown = format.spells ? show(pattern, value) : undefined
  const text = shown !== undefined && Number(shown) === Number(plain) ? shown : plain
  return {
    kind: 'number',
    text,
    plain,
    currency: format.currency,
    isGrouped: value >= 1000 && pattern.includes(',')
  }
}

const formatter = SSF as { is_date(pattern: string): boolean; format(pattern: string, value: number): string }

function formatOf(pattern: string): Format {
  const literal = pattern
    .split(';')[0]
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, ' $1 ')
    .replace(/\[[^\]]*\]|[_*].|["\\]/g, '')
  return {
    isDate: formatter.is_date(pattern),
    spells: /^0+(\.0+)?$/.test(pattern),
    currency: currencyIn(literal)
  }
}

function show(pattern: string, value: number): string | undefined {
  try {
    return formatter.format(pattern, value)
  } catch {
    return undefined
  }
}
