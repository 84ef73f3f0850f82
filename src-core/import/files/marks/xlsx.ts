import { utils } from '@e965/xlsx'
import { partText, type Parts } from '../archive'
import { isTrue, noMarks, walkXml, type Marks, type Place } from './marks'

const MOST_COLUMNS = 16_384

interface Book {
  struckStyles: Set<number>
  struckStrings: Set<number>
  /** A script that cannot calculate writes 0 for each formula, and asks the spreadsheet to do it. */
  wantsRecalculation: boolean
}

/** The paths of the sheets, in the workbook's order. */
export function sheetPaths(parts: Parts): string[] {
  const targets = new Map<string | undefined, string>()
  walkXml(partText(parts, 'xl/_rels/workbook.xml.rels'), {
    open: (_, { Id, Target = '' }) =>
      targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`)
  })
  const paths: string[] = []
  walkXml(partText(parts, 'xl/workbook.xml'), {
    open(tag, { id }) {
      if (tag === 'sheet') paths.push(targets.get(id) ?? '')
    }
  })
  return paths
}

export function xlsxMarks(parts: Parts): Marks[] {
  const book: Book = {
    struckStyles: struckStyles(partText(parts, 'xl/styles.xml')),
    struckStrings: struckStrings(partText(parts, 'xl/sharedStrings.xml')),
    wantsRecalculation: /fullCalcOnLoad=["'](1|true)/.test(partText(parts, 'xl/workbook.xml'))
  }
  return sheetPaths(parts).map((path) => {
    const xml = partText(parts, path)
    return { ...sheetMarks(xml, book), ...hiddenLines(xml) }
  })
}

function hiddenLines(xml: string): Pick<Marks, 'hiddenRows' | 'hiddenColumns'> {
  const hiddenRows: number[] = []
  const hiddenColumns: number[] = []
  if (!xml.includes('hidden=')) return { hiddenRows, hiddenColumns }
  const tags = xml.match(/<(?:\w+:)?(?:row|col)(?:\s[^>]*)?>/g) ?? []
  let row = -1
  walkXml(tags.map((tag) => tag.replace(/\/?>$/, '/>')).join(''), {
    open(tag, { r, min, max, hidden }) {
      if (tag === 'row') row = r ? Number(r) - 1 : row + 1
      if (!isTrue(hidden)) return
      if (tag === 'row') hiddenRows.push(row)
      else
        for (let at = Number(min); at <= Math.min(Number(max), MOST_COLUMNS); at++) hiddenColumns.push(at - 1)
    }
  })
  return { hiddenRows, hiddenColumns }
}

const isStrike = (tag: string, value = '1'): boolean => tag === 'strike' && isTrue(value)

function struckStyles(xml: string): Set<number> {
  const fonts: boolean[] = []
  const styles: boolean[] = []
  let list = ''
  walkXml(xml, {
    open(tag, { val, fontId }) {
      if (tag === 'fonts' || tag === 'cellXfs') list = tag
      if (list === 'fonts' && tag === 'font') fonts.push(false)
      if (list === 'fonts' && isStrike(tag, val)) fonts[fonts.length - 1] = true
      if (list === 'cellXfs' && tag === 'xf') styles.push(fonts[Number(fontId ?? 0)])
    },
    close(tag) {
      if (tag === list) list = ''
    }
  })
  return new Set([...styles.keys()].filter((style) => styles[style]))
}

/** The shared strings of which some run is struck through. */
function struckStrings(xml: string): Set<number> {
  const struck = new Set<number>()
  if (!xml.includes('strike')) return struck
  let at = -1
  walkXml(xml, {
    open(tag, { val }) {
      if (tag === 'si') at++
      if (isStrike(tag, val)) struck.add(at)
    }
  })
  return struck
}

function sheetMarks(xml: string, { struckStyles, struckStrings, wantsRecalculation }: Book): Marks {
  const marks = noMarks()
  if (struckStyles.size + struckStrings.size === 0 && !/<(\w+:)?(f[ >/]|strike)/.test(xml)) return marks
  let [row, column] = [-1, -1]
  let cell = { type: 'n', isStruck: false, hasFormula: false, value: '' }
  let isInValue = false
  walkXml(xml, {
    open(tag, { r, s, t = 'n', val }) {
      isInValue = tag === 'v'
      if (tag === 'row') [row, column] = [r ? Number(r) - 1 : row + 1, -1]
      if (tag === 'f') cell.hasFormula = true
      if (isStrike(tag, val)) cell.isStruck = true
      if (tag !== 'c') return
      column = r ? utils.decode_cell(r).c : column + 1
      cell = { type: t, isStruck: struckStyles.has(Number(s ?? 0)), hasFormula: false, value: '' }
    },
    text(text) {
      if (isInValue) cell.value += text
    },
    close(tag) {
      isInValue = false
      if (tag !== 'c') return
      const place: Place = [row, column]
      if (cell.isStruck || (cell.type === 's' && struckStrings.has(Number(cell.value))))
        marks.struck.push(place)
      const isPlaceholder = cell.value === '' || (wantsRecalculation && Number(cell.value) === 0)
      // An empty text is a formula's true result, unless nothing was calculated at all.
      const mayBeEmpty = cell.type === 'str' && !wantsRecalculation
      if (cell.hasFormula && isPlaceholder && !mayBeEmpty && cell.type !== 'b') marks.uncalculated.push(place)
    }
  })
  return marks
}
