import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { isSoundAuction } from '../../src-core/project/soundness'
import { forAll, read } from '../support/core'
import { convert, example, folderWith, lacksCommand } from '../support/tools'
import { encode, workbook } from '../support/writing'

const LOTS = ['007', '7', 'Côte Sud', 'T1', 'Wood lot']
const BIDDERS = ['Adams', 'Müller & Söhne', 'Hill, Dale Ltd', 'Ace "One"']
const WORDS = [
  ['bid', 'bidder', 'lots', 'price'],
  ['Bid ID', 'SUPPLIER', 'Lanes', 'Cost'],
  ['Angebot Nr.', 'Bieter', 'Lose', 'Preis'],
  ['N° offre', 'Acheteur', 'Parcelles', 'Montant'],
  ['Id oferta', 'Proveedor', 'Lotes', 'Importe']
]
const LOCALES = [
  ['', '.', '', ''],
  [',', '.', '$', ''],
  ['.', ',', '', ' €'],
  ['\u00a0', ',', '', ' EUR'],
  ["'", '.', 'CHF ', '']
]

const written = fc
  .record({
    bids: fc.uniqueArray(
      fc.record({
        bidder: fc.constantFrom(...BIDDERS),
        lots: fc.subarray(LOTS, { minLength: 1 }),
        cents: fc.integer({ min: 100_000, max: 199_999 })
      }),
      { minLength: 1, maxLength: 8, selector: ({ bidder, lots }) => bidder + lots.join() }
    ),
    scale: fc.constantFrom(1, 37, 4001),
    layout: fc.constantFrom('list', 'long', 'matrix', 'grid'),
    words: fc.constantFrom(...WORDS),
    locale: fc.constantFrom(...LOCALES),
    saving: fc.constantFrom(
      'utf-8',
      'utf-8 with mark',
      'utf-16le',
      'utf-16be with mark',
      1252,
      'xlsx',
      'xls',
      'ods'
    ),
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    joiner: fc.constantFrom(';', ', ', ' + ', '|'),
    extras: fc.subarray(['title', 'gap', 'margin', 'total', 'repeat'])
  })
  .map(
    ({
      bids: unscaled,
      scale,
      layout,
      words: [id, who, what, price],
      locale: [thousands, point, before, after],
      saving,
      delimiter,
      newline,
      joiner,
      extras
    }) => {
      const bids = unscaled.map((bid) => ({ ...bid, cents: bid.cents * scale }))
      const isBook = ['xlsx', 'xls', 'ods'].includes(saving)
      const amount = (cents) =>
        isBook
          ? cents / 100
          : before +
            (cents / 100)
              .toFixed(2)
              .replace('.', '_')
              .replace(/\B(?=(\d{3})+_)/g, thousands)
              .replace('_', point) +
            after
      const bundles = [...new Set(bids.map(({ lots }) => lots.join(' + ')))]
      const [header, ...body] = {
        list: () => [
          [who, what, price],
          ...bids.map(({ bidder, lots, cents }) => [bidder, lots.join(joiner), amount(cents)])
        ],
        long: () => [
          [id, who, what, price],
          ...bids.flatMap(({ bidder, lots, cents }, at) =>
            lots.map((lot, k) => [`b${at}`, bidder, lot, k === 0 || at % 2 ? amount(cents) : ''])
          )
        ],
        matrix: () => [
          [who, ...LOTS, price],
          ...bids.map(({ bidder, lots, cents }, at) => [
            bidder,
            ...LOTS.map((lot) => (lots.includes(lot) ? ['x', '1'] : ['', '0'])[at % 2]),
            amount(cents)
          ])
        ],
        grid: () => [
          [what, ...BIDDERS],
          ...bundles.map((bundle) => [
            bundle,
            ...BIDDERS.map(
              (bidder) =>
                bids
                  .filter((bid) => bid.bidder === bidder && bid.lots.join(' + ') === bundle)
                  .map(({ cents }) => amount(cents))[0] ?? ''
            )
          ])
        ]
      }[layout]()
      const has = (extra, ...rows) => (extras.includes(extra) ? rows : [])
      const summed = bids.filter(({ bidder }) => layout !== 'grid' || bidder === BIDDERS.at(-1))
      const total = header.map((_, at) =>
        at === 0
          ? 'Total'
          : at === header.length - 1
            ? amount(summed.reduce((sum, { cents }) => sum + cents, 0))
            : ''
      )
      const rows = [
        ...has('title', ['Sealed bids, opened 3 March'], []),
        header,
        body[0],
        ...has('gap', []),
        ...has('repeat', header),
        ...body.slice(1),
        ...has('total', total)
      ].map((row) => [...has('margin', ''), ...row])
      const text = rows.map((row) => Papa.unparse([row], { delimiter })).join(newline)
      return {
        text,
        bytes: isBook ? workbook({ Sheet1: rows }, saving) : encode(text, saving),
        bids: bids.map(({ bidder, lots, cents }) => `${bidder}:${lots.join('+')}=${cents / 100}`).sort()
      }
    }
  )

test('an auction in any layout, encoding and locale reads back the same', () =>
  forAll(written, 500, async ({ bytes, bids }) => {
    const result = await read(bytes)
    expect([result.faults, result.asked, result.bids.sort()]).toEqual(['', '', bids])
  }))

test('mutated bytes give a sound auction or a plain error, and an archive never gives other bids', async () => {
  const outcomes = { same: 0, refused: 0 }
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.boolean()), { minLength: 1, maxLength: 6 })
  await forAll(fc.tuple(written, changes), 500, async ([{ bytes, bids: original }, changed]) => {
    const mutated = [...bytes]
    for (const [at, byte, drops] of changed) mutated.splice(at % mutated.length, 1, ...(drops ? [] : [byte]))
    const { auction, bids, faults, asked } = await read(mutated)
    expect(faults).not.toMatch(/TypeError|RangeError|\[object|undefined/)
    if (faults || asked) {
      outcomes.refused++
      return
    }
    expect([bids.length > 0, isSoundAuction(auction)]).toEqual([true, true])
    if (String.fromCharCode(...mutated.slice(0, 2)) === 'PK') expect(bids.sort()).toEqual(original)
    outcomes.same += Number(bids.sort().join() === original.join())
  })
  // Refusing everything would pass too, and so would refusing nothing.
  expect(Math.min(outcomes.same, outcomes.refused)).toBeGreaterThan(5)
})

test.skipIf(lacksCommand('soffice', 'libreoffice-calc')).each(['xlsx', 'xls', 'ods'])(
  'the examples, saved by LibreOffice as %s, are the same auctions',
  async (format) => {
    const names = ['farm', 'estate', 'spectrum']
    const folder = convert(
      folderWith(),
      format,
      '--infilter=CSV:44,34,76',
      ...names.map((name) => example(`${name}.csv`))
    )
    for (const name of names)
      expect((await read(readFileSync(join(folder, `${name}.${format}`)))).json).toEqual(
        (await read(readFileSync(example(`${name}.csv`)))).json
      )
  }
)
