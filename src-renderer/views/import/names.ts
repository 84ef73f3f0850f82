import { listed } from '../../../src-core/auction/words'
import { ROLE_NAMES } from '../../../src-core/import/account-text'
import type { ImportOptions, Layout, RowChoice, TableKind } from '../../../src-core/import/request'
import { cellName } from '../../../src-core/import/tables/table'
import type { Template } from '../../../src-core/report/templates'

export const LAYOUT_NAMES: Record<Layout | Template, [name: string, about: string]> = {
  list: ['List', 'A row per bid'],
  long: ['Long', 'A row per bid and lot'],
  matrix: ['Matrix', 'A row per bid, a column per lot'],
  grid: ['Grid', 'A row per lot, a column per bidder'],
  turned: ['Turned grid', 'A row per bidder, a column per lot'],
  tabulation: ['Tabulation', 'Lines with quantities and unit prices'],
  split: ['Split award', 'Unit prices, with least and most'],
  bidders: ['Bidders', 'Sizes, capacities and the like'],
  discounts: ['Discounts', 'A row per tier']
}

export const KIND_NAMES: Record<TableKind, string> = {
  bids: 'Bids',
  bundles: 'Bundles',
  lots: 'Lots',
  bidders: 'Bidders',
  discounts: 'Discounts',
  unused: 'Nothing needed'
}

function placesOf(choices: readonly RowChoice[]): string {
  const placeOf = (choice: RowChoice): string => {
    if (typeof choice === 'string') return choice
    return choice.column === undefined ? `row ${choice.row + 1}` : cellName(choice.row, choice.column)
  }
  return listed(choices.map(placeOf), 3)
}

/** The answers given so far, each with the option that holds it. */
export function answersGiven(options: ImportOptions): [key: keyof ImportOptions, text: string][] {
  const { awardBy, sheets, lotsSheet, columns, layout, decimal, prices, pricePer, lotNames } = options
  const { ignoreRows, keepRows, ignoreBidders, rounds, sections, currency, exchange = {} } = options
  const rates = Object.entries(exchange).map(([code, rate]) => `${code} at ${rate}`)
  const texts: Partial<Record<keyof ImportOptions, string | undefined>> = {
    awardBy: awardBy && (awardBy === 'whole' ? 'Awarded whole' : 'Awarded by lines'),
    sheets: sheets && `From ${listed(sheets, 3)}`,
    lotsSheet: lotsSheet && `Lots from ${lotsSheet}`,
    columns:
      columns &&
      listed(
        Object.entries(columns).map(([name, role]) => `${name}: ${ROLE_NAMES[role].toLowerCase()}`),
        3
      ),
    layout: layout && LAYOUT_NAMES[layout][1],
    decimal: decimal && `Decimal ${decimal === '.' ? 'point' : 'comma'}`,
    prices:
      prices &&
      {
        'per-unit': 'Prices are per unit',
        'per-line': 'Prices are per line',
        'one-unit': 'Each bid is for one unit'
      }[prices],
    pricePer: pricePer && `Prices are multiplied by ${pricePer}`,
    baseline: options.baseline && `Measured against ${options.baseline}`,
    lotNames: lotNames && (lotNames === 'literal' ? 'Names are as written' : 'Names may be combinations'),
    ignoreRows: ignoreRows?.length ? `Left out: ${placesOf(ignoreRows)}` : undefined,
    keepRows: keepRows?.length ? `Counted: ${placesOf(keepRows)}` : undefined,
    ignoreBidders: ignoreBidders && `Without ${listed(ignoreBidders, 3)}`,
    rounds: rounds && (rounds === 'latest' ? 'Only the latest round' : 'Every round'),
    sections: sections && `Sections: ${listed(sections, 3)}`,
    currency: currency && `In ${currency}, with ${listed(rates)}`
  }
  return (Object.entries(texts) as [keyof ImportOptions, string | undefined][]).flatMap(([key, text]) =>
    text ? [[key, text] as [keyof ImportOptions, string]] : []
  )
}

export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'macintosh',
  'cp850',
  'cp437',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr'
]
