/** A random auction, written as people write them, reads back the same or stops with a question. */
import fc from 'fast-check'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { Random } from '../../src-core/common/random'
import { forAll, read } from '../support/core'
import { workbook } from '../support/writing'

const BIDDERS = ['Alder Paving', 'Birch Civil', 'Cedar & Sons', 'Dune, Ltd', 'Elm Works']
const ITEMS = [
  'Asphalt',
  'Curb and gutter',
  'Excavation',
  'Fence',
  'Gravel base',
  'Manhole',
  'Seeding',
  'Striping',
  'Topsoil'
]
const NONSENSE = [
  'Zorp',
  'Blix',
  'Quux',
  'Frob',
  'Wibble',
  'Snark',
  'Plugh',
  'Xyzzy',
  'Grault',
  'Thud',
  'Corge',
  'Fnord'
]
const LAYOUTS = ['list', 'grid', 'pairs', 'rows']

const sheets = fc.record({
  seed: fc.noShrink(fc.noBias(fc.nat())),
  layout: fc.constantFrom(...LAYOUTS),
  bidders: fc.integer({ min: 2, max: BIDDERS.length }),
  lines: fc.integer({ min: 4, max: ITEMS.length }),
  extras: fc.subarray(['title', 'idle', 'totals', 'sections', 'estimate', 'gaps', 'slip', 'workbook'])
})

/** `garbled` is the share of headers that become nonsense. */
function write({ seed, layout, bidders: bidderCount, lines: lineCount, extras }, garbled) {
  const random = new Random(seed)
  const below = (count) => random.below(count)
  const pick = (choices) => choices[below(choices.length)]
  const has = (extra, ...cells) => (extras.includes(extra) ? cells : [])
  const nonsense = [...NONSENSE]
  const head = (...words) => {
    if (random.next() >= garbled) return pick(words)
    const [word] = nonsense.splice(below(nonsense.length), 1)
    return word
  }
  const isSized = layout === 'pairs' || layout === 'rows'
  const bidders = BIDDERS.slice(0, bidderCount)
  const lines = ITEMS.slice(0, lineCount).map((name, at) => {
    const size = isSized ? pick([1, 2 + below(900), 2.5 + below(50)]) : 1
    const usual = 5000 + below(200_000)
    const rates = bidders.map((_, who) =>
      has('gaps', 1).length && who > 0 && at > 1 && below(5) === 0
        ? undefined
        : Math.round(usual * (0.8 + 0.4 * random.next()))
    )
    const section = at < lineCount / 2 ? 'Earthworks' : 'Finishing'
    return {
      name,
      number: at + 1,
      size,
      section,
      usual,
      rates,
      cents: rates.map((rate) => rate && Math.round(rate * size))
    }
  })
  const money = (cents) => (cents === undefined ? '' : cents / 100)
  const stated = (line, who) =>
    line.cents[who] && extras.includes('slip') && isSized && line.number === 2 && who === 1
      ? line.cents[who] + 100_000
      : line.cents[who]
  const sumOf = (some, who) => money(some.reduce((sum, line) => sum + (stated(line, who) ?? 0), 0))
  const totalName = () => pick(['Total', 'Subtotal', 'Grand total', ...(garbled > 0 ? ['Vreeb'] : [])])
  const sections = extras.includes('sections') ? ['Earthworks', 'Finishing'] : [undefined]
  const body = (rowsOf, totalOf, headingOf) => [
    ...sections.flatMap((section) => {
      const own = lines.filter((line) => !section || line.section === section)
      return [
        ...(section ? headingOf(section) : []),
        ...own.flatMap(rowsOf),
        ...(section ? has('totals', ...totalOf(own)) : [])
      ]
    }),
    ...has('totals', ...totalOf(lines))
  ]
  const each = (line, rowOf) =>
    bidders.flatMap((bidder, who) => (line.cents[who] ? [rowOf(bidder, who)] : []))
  const note = () => pick(['', '', 'see letter', 'firm for 30 days'])
  const rows = {
    list: () => [
      [
        head('Bidder', 'Supplier'),
        head('Lot', 'Item'),
        head('Price', 'Amount', 'Bid'),
        ...has('idle', head('Lead time'), head('Notes'), head('Received'))
      ],
      ...lines.flatMap((line) =>
        each(line, (bidder, who) => [
          bidder,
          line.name,
          money(line.cents[who]),
          ...has('idle', 1 + below(30), note(), `2031-03-0${1 + who}`)
        ])
      ),
      ...has('totals', [
        totalName(),
        '',
        money(lines.flatMap(({ cents }) => cents).reduce((sum, cents) => sum + (cents ?? 0), 0))
      ])
    ],
    grid: () => [
      [
        head('Lot', 'Item'),
        ...has('idle', head('Region'), head('Acres')),
        ...has('estimate', "Engineer's Estimate"),
        ...bidders
      ],
      ...body(
        (line) => [
          [
            line.name,
            ...has('idle', pick(['North', 'South']), 1 + below(5)),
            ...has('estimate', money(line.usual)),
            ...line.cents.map(money)
          ]
        ],
        (some) => [
          [
            totalName(),
            ...has('idle', '', ''),
            ...has('estimate', ''),
            ...bidders.map((_, who) => sumOf(some, who))
          ]
        ],
        (section) => [[`${section}:`]]
      )
    ],
    pairs: () => {
      const labels = [head('Unit Price', 'Rate'), head('Extension', 'Total', 'Amount')]
      const left = [
        head('Item No.'),
        head('Description'),
        ...has('idle', head('Unit'), head('Spec')),
        head('Quantity', 'Qty')
      ]
      const blank = left.slice(2).map(() => '')
      const names = [...has('estimate', 'Engineer Estimate'), ...bidders]
      return [
        ['', '', ...blank, ...names.flatMap((name) => [name, ''])],
        [...left, ...names.flatMap(() => labels)],
        ...body(
          (line) => [
            [
              line.number,
              line.name,
              ...has('idle', pick(['LF', 'TON']), 200 + below(700)),
              line.size,
              ...has('estimate', money(line.usual), money(Math.round(line.usual * line.size))),
              ...bidders.flatMap((_, who) => [money(line.rates[who]), money(stated(line, who))])
            ]
          ],
          (some) => [
            [
              '',
              totalName(),
              ...blank,
              ...has('estimate', '', ''),
              ...bidders.flatMap((_, who) => ['', sumOf(some, who)])
            ]
          ],
          (section) => [['', section]]
        )
      ]
    },
    rows: () => {
      const row = (line, bidder, rate, amount, place) => [
        line.name,
        line.size,
        bidder,
        money(rate),
        money(amount),
        ...has('idle', pick(['LF']), place)
      ]
      return [
        [
          head('Description', 'Item'),
          head('Quantity'),
          head('Vendor', 'Bidder Name'),
          head('Unit Price'),
          head('Extension'),
          ...has('idle', head('Unit'), head('Rank'))
        ],
        ...body(
          (line) => [
            ...has('estimate', row(line, 'Eng Est', line.usual, Math.round(line.usual * line.size), 0)),
            ...each(line, (bidder, who) => row(line, bidder, line.rates[who], stated(line, who), who + 1))
          ],
          (some) => bidders.map((bidder, who) => [totalName(), '', bidder, '', sumOf(some, who)]),
          (section) => [[section]]
        )
      ]
    }
  }[layout]()
  const all = [...has('title', ['Made-up tender 17'], []), ...rows]
  const text = Papa.unparse(all)
  return {
    text,
    bytes: extras.includes('workbook') ? workbook({ Sheet1: all }) : text,
    bids: lines
      .flatMap((line) => each(line, (bidder, who) => `${bidder}:${line.name}=${money(line.cents[who])}`))
      .sort(),
    lotCount: lineCount
  }
}

/** With each line by its description, which a line's name ends in. */
async function readBack({ bytes }) {
  const { json, faults, asked } = await read(bytes, { direction: 'buy', awardBy: 'lines' })
  const bids = json?.bids
    .map(({ bidder, lots, price }) => `${bidder}:${lots.map((lot) => lot.split(' - ').at(-1))}=${price}`)
    .sort()
  return { faults, asked, bids, lotCount: json?.lots.length }
}

test('with ordinary headers it reads back the same, and nothing is asked', () =>
  forAll(sheets, 400, async (sheet) => {
    const written = write(sheet, 0)
    expect(await readBack(written), written.text).toEqual({
      faults: '',
      asked: '',
      bids: written.bids,
      lotCount: written.lotCount
    })
  }))

test('with some headers replaced by nonsense it reads back the same or asks, and never gives another auction', async () => {
  let answeredUnasked = 0
  await forAll(fc.tuple(sheets, fc.constantFrom(0.2, 0.5, 1)), 800, async ([sheet, garbled]) => {
    const written = write(sheet, garbled)
    const result = await readBack(written)
    if (result.asked) return
    answeredUnasked++
    expect(result, written.text).toEqual({
      faults: '',
      asked: '',
      bids: written.bids,
      lotCount: written.lotCount
    })
  })
  // Asking every time would pass too.
  expect(answeredUnasked).toBeGreaterThan(400)
})
