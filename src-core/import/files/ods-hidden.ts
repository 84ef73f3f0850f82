import { strFromU8, unzipSync } from 'fflate'

/** A run of hidden rows longer than this is the unused rest of the sheet. */
const LONGEST_RUN = 100_000

/** The hidden rows of each sheet of an ods workbook, which SheetJS does not report. */
export function odsHiddenRows(bytes: Uint8Array): number[][] {
  const [content] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === 'content.xml' }))
  const sheets: number[][] = []
  let row = 0
  for (const [tag, isRow] of strFromU8(content).matchAll(/<table:table(-row)?(?: [^<>]*)?>/g)) {
    if (!isRow) {
      sheets.push([])
      row = 0
      continue
    }
    const count = Number(/number-rows-repeated="(\d+)"/.exec(tag)?.[1] ?? 1)
    if (count <= LONGEST_RUN && /visibility="(collapse|filter)"/.test(tag))
      for (let k = 0; k < count; k++) sheets.at(-1)?.push(row + k)
    row += count
  }
  return sheets
}
