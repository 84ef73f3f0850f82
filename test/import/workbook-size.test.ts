import { describe, expect, test } from 'vitest'
import { checkWorkbookSize } from '../../src-core/import/files/workbook-size'

const check = (parts) => () =>
  checkWorkbookSize(new Map(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])))

describe('a workbook is counted before its cells are built', () => {
  test('in ods, with its repeated rows', () => {
    const row = (times, ...texts) =>
      `<table:table-row table:number-rows-repeated="${times}">` +
      texts
        .map((text) => `<table:table-cell office:value-type="string">${text}</table:table-cell>`)
        .join('') +
      '</table:table-row>'
    const sheet = (bids) => ({ 'content.xml': row(1, 'Bidder', 'Lots', 'Price') + row(bids, 'A', 'X', 5) })
    expect(check(sheet(2_000_001))).toThrow(/limit of 2,000,000 bids/)
    expect(check(sheet(2_000_000))).not.toThrow()
  })

  test('in xlsx, with the lots that its shared strings list', () => {
    const strings = ['Bidder', 'Lots', 'Price', 'A', [...Array(5000).keys()].map((at) => `L${at}`).join(';')]
    const shared = (...places) => places.map((at) => `<c t="s"><v>${at}</v></c>`).join('')
    const book = (bids) => ({
      'xl/workbook.xml': '<sheet r:id="a"/>',
      'xl/_rels/workbook.xml.rels': '<Relationship Id="a" Target="s.xml"/>',
      'xl/sharedStrings.xml': strings.map((text) => `<si><t>${text}</t></si>`).join(''),
      'xl/s.xml': `<row>${shared(0, 1, 2)}</row>${`<row>${shared(3, 4)}<c><v>5</v></c></row>`.repeat(bids)}`
    })
    expect(check(book(10_001))).toThrow(/limit of 50,000,000 bid-lot pairs/)
    expect(check(book(10_000))).not.toThrow()
  })
})
