import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { textOf } from '../../src-core/import/cells/cell'
import { openFile } from '../../src-core/import/files/open'
import { split } from '../../src-core/import/files/split'
import { Notes } from '../../src-core/import/notes'
import { file, read } from '../support/core'
import { convert, folderWith, lacksCommand } from '../support/tools'
import { encode, patched, workbook } from '../support/writing'

const ROWS = [
  ['Bidder', 'Lots', 'Price'],
  ['Ann', 'X', 5],
  ['B', 'Y', 6]
]
const tablesOf = async (bytes) => (await openFile(file('b.xls', bytes), undefined, new Notes())).tables
const textsOf = ({ rows }) => rows.map((row) => Array.from(row, textOf))

test.each(['biff2', 'biff3', 'biff4', 'biff5', 'xlml', 'html', 'xlsb'])(
  '%s named .xls is read',
  async (type) => {
    expect(await read(workbook({ S: ROWS }, type))).toMatchObject({
      faults: '',
      bids: ['Ann:X=5', 'B:Y=6']
    })
  }
)

test('a web page keeps spans, entities, strikes and hidden rows, in its declared encoding', async () => {
  const [table] = await tablesOf(
    encode(
      `<html><meta charset=windows-1250><style>.x{text-decoration:line-through}</style><table>
      <tr><th rowspan=2>Łąka &amp; Co<th colspan=2>a<br>b
      <tr style="display:none"><td><del>007</del><td class=x>1 200</table>`,
      1250
    )
  )
  expect(textsOf(table)).toEqual([
    ['Łąka & Co', 'a\nb'],
    ['Łąka & Co', '007', '1 200']
  ])
  expect([[...table.struck], table.hiddenRows]).toEqual([[[1, [1, 2]]], [1]])
})

const MARKED = `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style><Style ss:ID="p"><NumberFormat ss:Format="0%"/></Style></Styles>
<Worksheet ss:Name="S"><Table><Column ss:Index="2" ss:Hidden="1"/>
<Row><Cell><Data ss:Type="String">a</Data></Cell><Cell ss:StyleID="p"><Data ss:Type="Number">0.05</Data></Cell></Row>
<Row ss:Hidden="1"><Cell><Data ss:Type="String">b</Data></Cell></Row>
<Row><Cell ss:StyleID="x"><Data ss:Type="String">c</Data></Cell><Cell><Data ss:Type="Number">1</Data></Cell>
<Cell ss:StyleID="x"><Data ss:Type="Number">2</Data></Cell></Row></Table></Worksheet></Workbook>`

const NAMESPACES = ['office', 'style', 'table', 'text', 'datastyle'].map(
  (name) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`
)
const fodsCell = (text, style = '') =>
  `<table:table-cell office:value-type="string" table:style-name="${style}"><text:p>${text}</text:p></table:table-cell>`
/** The same sheet, in a form from which LibreOffice takes strikes. */
const MARKED_FODS = `<?xml version="1.0"?>
<office:document ${NAMESPACES.join(' ')} office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:automatic-styles>
<datastyle:percentage-style style:name="n"><datastyle:number datastyle:decimal-places="0" datastyle:min-integer-digits="1"/><datastyle:text>%</datastyle:text></datastyle:percentage-style>
<style:style style:name="p" style:family="table-cell" style:data-style-name="n"/>
<style:style style:name="x" style:family="table-cell"><style:text-properties style:text-line-through-style="solid"/></style:style>
</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="S">
<table:table-column/><table:table-column table:visibility="collapse"/><table:table-column/>
<table:table-row>${fodsCell('a')}<table:table-cell table:style-name="p" office:value-type="percentage" office:value="0.05"/></table:table-row>
<table:table-row table:visibility="collapse">${fodsCell('b')}</table:table-row>
<table:table-row>${fodsCell('c', 'x')}${fodsCell('1')}${fodsCell('2', 'x')}</table:table-row>
</table:table></office:spreadsheet></office:body></office:document>`

describe('what is struck, hidden or a percentage shows', () => {
  const marksOf = async (bytes) => {
    const [{ struck, hiddenRows, hiddenColumns, rows }] = await tablesOf(bytes)
    return [[...struck], hiddenRows, hiddenColumns, textOf(rows[0][1])]
  }
  const EXPECTED = [[[2, [0, 2]]], [1], [1], '5%']

  test('in XML Spreadsheet 2003', async () => expect(await marksOf(MARKED)).toEqual(EXPECTED))

  test.skipIf(lacksCommand('soffice', 'libreoffice-calc')).each(['xlsx', 'xls', 'ods'])(
    'in %s',
    async (format) => {
      const folder = convert(folderWith({ 'b.fods': MARKED_FODS }), format, 'b.fods')
      expect(await marksOf(readFileSync(join(folder, `b.${format}`)))).toEqual(EXPECTED)
    }
  )
})

describe('a formula', () => {
  const withPrice = (xml, calculation = '') =>
    patched(workbook({ S: ROWS }), {
      'xl/worksheets/sheet1.xml': (sheet) => sheet.replace(/<c r="C2".*?<\/c>/, `<c r="C2">${xml}</c>`),
      'xl/workbook.xml': (book) => book.replace('</workbook>', `${calculation}</workbook>`)
    })

  test.each([
    ['<f>2+3</f>', ''],
    ['<f>2+3</f><v/>', ''],
    ['<f>2+3</f><v>0</v>', '<calcPr fullCalcOnLoad="1"/>']
  ])('%s %s is a bad cell', async (xml, calculation) => {
    expect((await read(withPrice(xml, calculation))).faults).toMatch(/row 2.*a formula with no saved value/)
  })

  test('that was calculated as 0 is 0', async () => {
    expect((await read(withPrice('<f>2-2</f><v>0</v>'))).bids[0]).toBe('Ann:X=0')
  })
})

test('a bare quotation mark is a cell, and swallows no row', () => {
  expect(
    split('f', 'bidder,lots,price,terms\nA,X,1,", net"\n",",2,"\nC,"Y,",3,"\nD,"\nZ",4,"').rows.slice(1)
  ).toEqual([
    ['A', 'X', '1', ', net'],
    ['"', '"', '2', '"'],
    ['C', 'Y,', '3', '"'],
    ['D', '\nZ', '4', '"']
  ])
})
