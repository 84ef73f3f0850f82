import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { textsOf } from '../../src-core/auction/text-column'
import { answered, decide, file, open, read } from '../support/core'
import { example } from '../support/tools'
import { workbook } from '../support/writing'

const [LINES, WHOLE] = ['lines', 'whole'].map((awardBy) => ({ direction: 'buy', awardBy }))
const PAIRS = ',,,Alder,,Birch,\nNo.,Description,Qty,Unit Price,Total,Unit Price,Total\n'
const BASE = '1,Pipe,10,5,50,6,60\n2,Sand,2.5,4,10,2,5\n'
const BASE_BIDS = ['Alder:1 - Pipe=50', 'Birch:1 - Pipe=60', 'Alder:2 - Sand=10', 'Birch:2 - Sand=5']
const ROWS = 'Contract,Item,Qty,Bidder,Unit Price,Extension\n'

describe('is read as', () => {
  test.each([
    ['pairs under names', PAIRS + BASE, BASE_BIDS],
    [
      'names above addresses and places',
      `,,,Bidder 1,,Bidder 2,\n,,,Alder,,Birch,\n,,,1 Mill Rd,,9 High St,\nNo.,Description,Qty,Unit Price,Total,Unit Price,Total\n${BASE}`,
      BASE_BIDS
    ],
    [
      'names in the first header row',
      `No.,Description,Qty,Alder,,Birch,\n,,,Unit,Total,Unit,Total\n${BASE}`,
      BASE_BIDS
    ],
    [
      'names in the labels',
      `No.,Description,Qty,Alder Unit Price,Alder Total,Birch Unit Price,Birch Total\n${BASE}`,
      BASE_BIDS
    ],
    [
      'labels in any language',
      `,,,Alder,,Birch,\nNo.,Opis,Ilość,Cena,Wartość,Cena,Wartość\n${BASE}Razem,,,,60,,65`,
      BASE_BIDS
    ],
    [
      'spacers between pairs',
      ',,,Alder,,,Birch,\nNo.,Description,Qty,Rate,Amount,,Rate,Amount\n1,Pipe,10,5,50,,6,60\n2,Sand,2.5,4,10,,2,5',
      BASE_BIDS
    ],
    ['extensions alone', `${PAIRS}1,Pipe,10,5,50,Not provided,60\n2,Sand,2.5,4,10,,5`, BASE_BIDS],
    [
      'unused lines and answers',
      `${PAIRS + BASE}0,0,0,,0,,0\n,Total,,,60,,65\n,Bid bond received,,Yes,,Yes,`,
      BASE_BIDS
    ],
    [
      'a line that only the estimate prices',
      ',,,Estimate,,Alder,\nNo.,Description,Qty,Unit Price,Total,Unit Price,Total\n1,Pipe,10,4,40,5,50\n2,Spare,3,2,6,,',
      ['Alder:1 - Pipe=50']
    ],
    [
      'rounding to the cent',
      `${PAIRS}1,Pipe,0.5,0.05,0.03,3.33,1.67`,
      ['Alder:1 - Pipe=0.03', 'Birch:1 - Pipe=1.67']
    ],
    [
      'a lump sum',
      `${PAIRS + BASE}3,Setup,LS,7,7,8,8`,
      [...BASE_BIDS, 'Alder:3 - Setup=7', 'Birch:3 - Setup=8']
    ],
    [
      'a line that is a sum by chance',
      `${PAIRS + BASE}3,Setup,1,60,60,65,65`,
      [...BASE_BIDS, 'Alder:3 - Setup=60', 'Birch:3 - Setup=65']
    ],
    [
      'repeats, matched by size',
      `${ROWS}C,Pipe,10,A,1,10\nC,Pipe,20,A,2,40\nC,Pipe,20,B,3,60\nC,Pipe,10,B,4,40`,
      ['A:C - Pipe=10', 'A:C - Pipe (2)=40', 'B:C - Pipe (2)=60', 'B:C - Pipe=40']
    ],
    [
      "each bidder's total",
      `${ROWS}C,Pipe,10,A,1,10\nC,Sand,20,A,2,40\n,Zorp,,A,,50\nC,Pipe,10,B,4,40\nC,Sand,20,B,3,60\n,Total,,,,100`,
      ['A:C - Pipe=10', 'A:C - Sand=40', 'B:C - Pipe=40', 'B:C - Sand=60']
    ],
    [
      'unit prices with no extension',
      'Item,Quantity,Vendor,Unit Price\nPipe,10,A,5\nPipe,10,B,6',
      ['A:Pipe=50', 'B:Pipe=60']
    ]
  ])('%s', async (_, text, bids) => {
    const result = await read(text, LINES)
    expect(result).toMatchObject({ faults: '', asked: '', bids })
    expect(result.json.lots.length).toBe(new Set(result.json.bids.map(({ lots }) => lots[0])).size)
  })
})

test('how it is awarded is asked, unless it has bundles or is priced by a column', async () => {
  const kinds = async (text, options) =>
    (await read(text, { direction: 'buy', ...options })).questions.map(({ kind }) => kind)
  expect(await kinds(PAIRS + BASE)).toEqual(['award-by'])
  expect(await kinds(`${PAIRS + BASE}1+2,,,,55,,`)).toEqual([])
  expect(await kinds('Lane,Loads,Alder,Birch\nX,10,5,6\nY,4,7,6', { pricePer: 'Loads' })).toEqual([])
})

test('the unit price governs, and each slip is named', async () => {
  const { bids, warnings } = await read(
    `${PAIRS}1,Pipe,10,5,50,6,6\n2,Sand,2.5,4,10,2,5\n,Total,,,60,,11`,
    WHOLE
  )
  expect(bids).toEqual(BASE_BIDS)
  expect(warnings).toMatch(
    /"Total" of Birch is stated as 11.00, but its lines come to 65.00[^]*Birch extends "1 - Pipe" to 6, but 10 at 6 is 60/
  )
})

test.each([
  ['TBC', /"TBC" is not a number/],
  ['5%', /is a percentage/],
  ['-5', /is negative/]
])('a unit price of %s is a bad cell', async (cell, message) => {
  expect((await read(`${PAIRS + BASE}3,Lime,4,2,8,${cell},`, LINES)).faults).toMatch(message)
})

describe('sections', () => {
  const sectioned = (end) =>
    `${PAIRS},Base\n${BASE},Subtotal,,,60,,65\n,Extra works\n3,Lime,4,2,8,3,12\n4,Clay,2,2,4,3,6\n${end}`

  test('all count when the total has them all, and become an attribute', async () => {
    const { asked, auction } = await read(sectioned(',Subtotal,,,12,,18\n,Total,,,72,,83'), LINES)
    expect([asked, textsOf(auction.lots.name).at(-1), textsOf(auction.lots.attributes[0].values)]).toEqual([
      '',
      'Extra works - 4 - Clay',
      ['Base', 'Base', 'Extra works', 'Extra works']
    ])
  })

  test('are asked about when it leaves one out', async () => {
    const text = sectioned(',Subtotal,,,12,,18\n,Total,,,60,,65')
    const [{ kind, answers }] = (await read(text, LINES)).questions
    const counts = await Promise.all(
      answers.map(async (answer) => (await read(text, answered(LINES, answer))).bids.length)
    )
    expect([kind, counts]).toEqual(['sections', [4, 8]])
    expect((await read(text, { ...LINES, sections: ['Bass'] })).faults).toMatch(/nearest name is "Base"/)
  })
})

test('sheets of further lines and further bidders, with a total across them', async () => {
  const sheet = (names, ...rows) => [
    ['', '', names[0], '', names[1]],
    ['Item', 'Qty', 'Unit Price', 'Total', 'Unit Price', 'Total'],
    ...rows
  ]
  const sheets = {
    One: sheet(
      ['A', 'Bo'].map((name) => `${name} Ltd`),
      ['Pipe', 10, 5, 50, 6, 60],
      ['Sand', 2, 4, 8, 2, 4]
    ),
    Two: sheet(['A Ltd', 'Bo Ltd'], ['Pipe', 3, 5, 15, 6, 18], ['Zorp', '', '', 73, '', 82]),
    Three: sheet(['Cy Ltd', 'Di Ltd'], ['Pipe', 3, 1, 3, 2, 6])
  }
  const result = await open([file('t.xlsx', workbook(sheets))], { ...LINES, sheets: Object.keys(sheets) })
  expect(result).toMatchObject({ faults: '', asked: '' })
  expect(result.bids.slice(4)).toEqual([
    'A Ltd:Pipe (2)=15',
    'Bo Ltd:Pipe (2)=18',
    'Cy Ltd:Pipe (2)=3',
    'Di Ltd:Pipe (2)=6'
  ])
})

describe('awarded whole', () => {
  const CONTRACTS = `${ROWS}C,Pipe,10,A,1,10\nC,Sand,20,A,2,40\nC,Pipe,10,B,0,0\nC,Sand,20,B,3,60\nC,Pipe,10,Cheap,0.1,1\nD,Pipe,5,B,2,10`

  test('each contract goes to the lowest bidder that priced all its lines', async () => {
    const { result } = await decide(CONTRACTS, WHOLE)
    expect(result.winners).toEqual([
      { bid: 'C/A', bidder: 'A', lots: ['C - Pipe', 'C - Sand'], price: '50' },
      { bid: 'D/B', bidder: 'B', lots: ['D - Pipe'], price: '10' }
    ])
    expect(result.warnings.join()).toMatch(
      /Cheap cannot win C, since it left out 1 line that others priced: "C - Sand"/
    )
    expect(result.warnings.join()).not.toMatch(/at 0/)
  })

  test('by lines a 0 is a price with a warning, and sizes and rates stay beside the totals', async () => {
    const { result } = await decide(CONTRACTS, LINES)
    expect(result.winners).toContainEqual({
      bid: '3',
      bidder: 'A',
      lots: ['C - Sand'],
      price: '40',
      size: '20',
      rate: '2'
    })
    expect([result.total, result.warnings.join()]).toEqual([
      '50',
      expect.stringMatching(/B prices "C - Pipe" at 0/)
    ])
  })

  test('with one contract the id is the bidder, which rules can name', async () => {
    const { result } = await decide(PAIRS + BASE, { ...WHOLE, rules: [{ type: 'exclude', bids: ['Alder'] }] })
    expect(result.winners).toMatchObject([{ bid: 'Birch', price: '65' }])
  })

  test('nobody wins if each left out a line, and bundles are refused', async () => {
    expect((await decide('Item,Alder,Birch\nX,5,\nY,,6', WHOLE)).result).toMatchObject({
      winners: [],
      unawarded: ['X', 'Y']
    })
    await expect(decide('Bidder,Lots,Price\nA,X;Y,5', WHOLE)).rejects.toThrow(
      /cannot be awarded whole, since bid 2 is for more than one line/
    )
  })
})

test('the road example keeps its estimate, and its slip is found', async () => {
  const { auction, result } = await decide(readFileSync(example('road.csv'), 'utf8'), WHOLE)
  expect([auction.baseline.column, result.winners.length, result.winners[0].lots.length]).toEqual([
    "Engineer's Estimate",
    1,
    14
  ])
  expect(result.warnings.join()).toMatch(/Cedar Roadworks extends "9 - Asphalt wearing course"/)
})

describe('tables stacked on one sheet', () => {
  test('may be of other bidders, or the same in another order', async () => {
    const { asked, bids } = await read(
      `${PAIRS}1,Pipe,10,5,50,6,60\n${PAIRS.replace('Alder', 'Cedar').replace('Birch', 'Alder')}2,Sand,2.5,4,10,2,5`,
      LINES
    )
    expect([asked, bids]).toEqual([
      '',
      ['Alder:1 - Pipe=50', 'Birch:1 - Pipe=60', 'Cedar:2 - Sand=10', 'Alder:2 - Sand=5']
    ])
  })

  test('may be a contract each', async () => {
    const { result } = await decide(`Project 1\n${PAIRS + BASE}Project 2\n${PAIRS}1,Pipe,10,7,70,6,60`, WHOLE)
    expect(result.winners.map(({ bid }) => bid)).toEqual(['Project 1/Alder', 'Project 2/Birch'])
  })
})

test.each([
  ['sizes with their units', `${PAIRS}1,Pipe,10 LF,5,50,6,60\n2,Sand,2.5 TON,4,10,2,5`],
  [
    'all unit prices, then all extensions',
    'No.,Description,Qty,Alder,Birch,Alder,Birch\n1,Pipe,10,5,6,50,60\n2,Sand,2.5,4,2,10,5'
  ],
  [
    'names under the labels',
    `No.,Description,Qty,Unit Price,Total,Unit Price,Total\n,,,Alder,,Birch,\n${BASE}`
  ],
  [
    'the description before the number',
    'Description,No.,Qty,Alder,Birch,Alder,Birch\nPipe,1,10,5,6,50,60\nSand,2,2.5,4,2,10,5'
  ],
  [
    'a line in two wordings',
    'No.,Description,Qty,Bidder,Rate,Total\n1,Pipe,10,Alder,5,50\n1,Pipe (PVC),10,Birch,6,60\n2,Sand,2.5,Alder,4,10\n2,Sand,2.5,Birch,2,5'
  ]
])('%s', async (_, text) => {
  expect(await read(text, LINES)).toMatchObject({ faults: '', asked: '', bids: BASE_BIDS })
})

test.each([
  [
    'a line that the total leaves out',
    `${PAIRS + BASE}3,Lime,4,2,8,3,12\n4,Clay,2,1,2,1,2\n,Total,,,62,,67`,
    5
  ],
  ['a line in place of another', `${PAIRS + BASE},OR\n2B,Grit,4,2,8,3,12`, 6]
])('%s is asked about', async (_, text, row) => {
  expect((await read(text, LINES)).asked).toContain(`--ignore-row ${row}`)
})

test.each(['10,5,50,6,60', '1,5,5,6,6'])(
  'pairs that agree for several bidders need no words: %s',
  async (line) => {
    const text = `,,,Alder,,Birch,\nNo.,Description,Zog,Bim,Amount,Bim,Amount\n1,Pipe,${line}\n2,Gate,1,4,4,2,2`
    expect((await read(text, WHOLE)).provenance.account[0].isTabulation).toBe(true)
  }
)

test('a row that is kept counts, though its section does not', async () => {
  const text = `${PAIRS},Base bid\n${BASE},Alternate 1\n3,Lime,4,2,8,3,12\n4,Clay,2,1,2,1,2`
  const { json } = await read(text, { ...LINES, sections: ['Base bid'], keepRows: ['7'] })
  expect(json.lots.map(({ lot }) => lot.split(' - ').at(-1)).sort()).toEqual(['Lime', 'Pipe', 'Sand'])
})

test("a bidder's total of 0 for a section that it left out is no line", async () => {
  const text =
    'Item,Qty,Bidder,Unit Price,Extension\nPipe,10,Alder,5,50\nPipe,10,Birch,6,60\nPaving\nSand,2,Alder,4,8\n' +
    'Lime,3,Alder,4,12\nSumma,,Alder,,20\nSumma,,Birch,,0'
  expect((await read(text, LINES)).json.lots).toHaveLength(3)
})

test('of two columns that could be the size, it is the one with which more lines agree', async () => {
  const text =
    ',,,,Alder,,Birch,\nNo.,Description,Spec,Zog,Rate,Extension,Rate,Extension\n' +
    '1,Pipe,10,10,5,50,6,60\n2,Sand,7,2.5,4,10,2,5'
  expect((await read(text, LINES)).bids).toEqual(BASE_BIDS)
})
