/** Which rows are bids, and which sheets. */
import { describe, expect, test } from 'vitest'
import { answered, file, open, read } from '../support/core'
import { workbook } from '../support/writing'

const BUY = { direction: 'buy' }
const GRID = 'Lot,Axel,Brio\nMill,100,90\nBarn,80,95\n'
const TWO_LOTS = ['Axel:Mill=100', 'Brio:Mill=90', 'Axel:Barn=80', 'Brio:Barn=95']
const LIST = 'Supplier,Lot,Price\nA,X,50\nB,X,60\n'

describe('with no question', () => {
  test.each([
    ['a sum under any name', `${GRID}Zorp,180,185`, TWO_LOTS],
    ['a sum with no name', `${GRID},180,185`, TWO_LOTS],
    ['a total with a slip', `${GRID}Total,180,195`, TWO_LOTS],
    ['a total with tax on it', `${GRID}Total,180,185\nTotal incl. VAT,216,222`, TWO_LOTS],
    ['a sum above its section', 'Lot,Axel,Brio\nEast,180,185\nMill,100,90\nBarn,80,95', TWO_LOTS],
    ['a Somme that sums nothing', `${GRID}Somme,120,110`, [...TWO_LOTS, 'Axel:Somme=120', 'Brio:Somme=110']],
    [
      'a bundle at the sum of its lots',
      `${GRID}Mill+Barn,180,185`,
      [...TWO_LOTS, 'Axel:Barn+Mill=180', 'Brio:Barn+Mill=185']
    ],
    [
      'a row that repeats one row',
      'Lot,Axel,Brio\nMill,100,90\nBarn,100,90',
      ['Axel:Mill=100', 'Brio:Mill=90', 'Axel:Barn=100', 'Brio:Barn=90']
    ],
    ['terms under the prices', `${GRID}Bid bond,yes,yes\nPayment terms,Net 30,Net 45`, TWO_LOTS],
    ['a chance sum in a list', 'Bidder,Lot,Price\nA,X,1\nA,Y,2\nA,Z,3', ['A:X=1', 'A:Y=2', 'A:Z=3']],
    ["a bidder's own total", 'Bidder,Lot,Price\nA,X,1\nA,Y,2\nA,Total,3\nB,X,4', ['A:X=1', 'A:Y=2', 'B:X=4']],
    ['a sum with no lots', `${LIST}Zorp,,110`, ['A:X=50', 'B:X=60']],
    ['the estimate', `${LIST}Eng. Est.,X,45`, ['A:X=50', 'B:X=60']],
    ['a bidder that declined', `${LIST}C,X,No bid`, ['A:X=50', 'B:X=60']],
    [
      'ditto marks',
      'Bidder,Lot,Price\nA,X,5\n",Y,6\nB,same as above,7\ndo.,Z,8',
      ['A:X=5', 'A:Y=6', 'B:Y=7', 'B:Z=8']
    ],
    [
      'a withdrawn bid that is outbid',
      'Supplier,Lot,Price,Status\nA,X,50,\nB,X,60,Withdrawn',
      ['A:X=50', 'B:X=60']
    ],
    ['a note that names nobody', `${LIST}Late bids were rejected`, ['A:X=50', 'B:X=60']],
    ['a harmless footnote', 'Supplier,Lot,Price\nA,X,50*\n* Corrected by phone', ['A:X=50']]
  ])('%s', async (_, text, bids) => {
    expect(await read(text, BUY)).toMatchObject({ faults: '', asked: '', bids })
  })
})

describe('is asked about, and left out by the first answer', () => {
  test.each([
    ['tax', `${GRID}VAT 20%,36,37`, TWO_LOTS],
    ['a share of the total under any name', `${GRID}Total,180,185\nZorp,36,37\nTotal due,216,222`, TWO_LOTS],
    ['places under any name', `${GRID}Zorp,1,2`, TWO_LOTS],
    ['a reserve row', `${GRID}Reserve,70,70`, TWO_LOTS],
    ['a budget', `${LIST}Budget,X,45`, ['A:X=50', 'B:X=60']],
    ['a 0 in a list', `${LIST}C,X,0`, ['A:X=50', 'B:X=60']],
    ['a 0 in a grid', 'Lot,Axel,Brio\nMill,0,90', ['Brio:Mill=90']],
    ['a status', 'Supplier,Lot,Price,Notes\nA,X,50,Withdrawn by letter on the 3rd\nB,X,60,', ['B:X=60']],
    ['an answer', 'Supplier,Lot,Price,Compliant?\nA,X,50,No\nB,X,60,Yes', ['B:X=60']],
    [
      'a status in a long table',
      'Bid,Supplier,Lot,Price,Status\n1,A,X,50,Expired\n1,A,Y,,\n2,B,X,60,',
      ['B:X=60']
    ],
    [
      'a footnote on a price',
      'Supplier,Lot,Price\nA,X,50*\nA,Y,5\nB,X,60\n* Not compliant',
      ['A:Y=5', 'B:X=60']
    ],
    ['a footnote on a bidder', 'Lot,Axel*,Brio\nMill,80,90\n*Disqualified', ['Brio:Mill=90']],
    [
      'a note that names a bidder',
      'Lot,Axel Ltd,Brio\nMill,80,90\nNote: Axel withdrew its offer',
      ['Brio:Mill=90']
    ],
    ['a row of statuses', 'Lot,Axel,Brio\nMill,80,90\nResponsive,No,Yes', ['Brio:Mill=90']],
    ['a header', 'Lot,Axel (withdrawn),Brio\nMill,80,90', ['Brio:Mill=90']]
  ])('%s', async (_, text, bids) => {
    const { questions, faults } = await read(text, BUY)
    expect([faults, questions.length]).toEqual(['', 1])
    const [without, kept] = await Promise.all(
      questions[0].answers.map((answer) => read(text, answered(BUY, answer)))
    )
    expect(without).toMatchObject({ faults: '', asked: '', bids })
    expect([kept.faults, kept.asked, kept.bids.length > bids.length]).toEqual(['', '', true])
  })
})

test('rows are named by number, span, cell or table', async () => {
  const text = `${GRID}Shed,10,11`
  expect((await read(text, { ignoreRows: ['3-4', 'bids.csv!B2'] })).bids).toEqual(['Brio:Mill=90'])
  expect((await read(text, { ignoreRows: ['9', 'bads!2', 'x'] })).faults).toMatch(
    /no row of bids.csv.*\n.*nearest is "bids.csv".*\n.*names no row/
  )
  expect((await read(text, { ignoreBidders: ['Axle'] })).faults).toMatch(/nearest name is "Axel"/)
})

test('an answer follows its row when rows move, and lapses when the row changes', async () => {
  const [head, out, other] = ['Supplier,Lot,Price,Status\n', 'A,X,50,Withdrawn\n', 'B,X,60,\n']
  const options = answered(BUY, (await read(head + out + other, BUY)).questions[0].answers[0])
  expect(await open([file('next.csv', head + other + out)], options)).toMatchObject({
    asked: '',
    bids: ['B:X=60']
  })
  const changed = await read(`${head}C,X,55,\n${other}`, options)
  expect([changed.bids, changed.warnings]).toEqual([
    ['C:X=55', 'B:X=60'],
    expect.stringContaining('no longer applies')
  ])
})

test('a 0 in the grid of a tender can still be skipped', async () => {
  expect(await read('Lane,Ace\nX,0\nY,5', { ...BUY, skipBadRows: true })).toMatchObject({
    asked: '',
    bids: ['Ace:Y=5']
  })
})

describe('in a workbook', () => {
  const book = (sheets, options = {}, touch = undefined) =>
    open([file('b.xlsx', workbook(sheets, 'xlsx', touch), 'bids')], { ...BUY, ...options })
  const hiding = (row) => (sheet) => {
    sheet['!rows'] = Object.assign([], { [row]: { hidden: true } })
  }
  const ROWS = [
    ['Lot', 'Axel', 'Brio'],
    ['Mill', 100, 90],
    ['Barn', 80, 95],
    ['Shed', 10, 11]
  ]

  test('a hidden row counts if the total includes it, and else is asked about', async () => {
    expect(await book({ S: [...ROWS, ['Total', 190, 196]] }, {}, hiding(3))).toMatchObject({
      asked: '',
      warnings: expect.stringContaining('hidden')
    })
    expect((await book({ S: [...ROWS, ['Total', 180, 185]] }, {}, hiding(3))).asked).toMatch(
      /row 4 is hidden[^]*--ignore-row 4/
    )
  })

  test('a summary and an estimate are set aside, and its footnote is heeded', async () => {
    const sheets = {
      Tab: ROWS,
      Estimate: [
        ['Lot', 'Price'],
        ['Mill', 70]
      ],
      Summary: [['Bidder', 'Total'], ['Axel', '190*'], ['Brio', 196], ['*Non-responsive']]
    }
    const { questions, provenance } = await book(sheets)
    expect(questions.map(({ answers }) => answers[0].options)).toEqual([{ ignoreBidders: ['Axel'] }])
    expect(provenance.account.map(({ reason }) => reason)).toEqual([
      undefined,
      'it holds only an estimate',
      'it repeats the totals of other sheets'
    ])
    expect((await book(sheets, { keepRows: ['Summary!4'] })).asked).toBe('')
  })

  test('a sheet for each bidder is asked about, all of them first', async () => {
    const sheets = {
      Axel: [
        ['Lot', 'Price'],
        ['X', 5]
      ],
      Brio: [
        ['Lot', 'Price'],
        ['X', 6]
      ]
    }
    const [{ answers }] = (await book(sheets)).questions
    expect(answers.map(({ options }) => options.sheets)).toEqual([['Axel', 'Brio'], ['Axel'], ['Brio']])
    expect((await book(sheets, answers[0].options)).bids).toEqual(['Axel:X=5', 'Brio:X=6'])
    expect((await book(sheets, answers[2].options)).bids).toEqual(['Brio:X=6'])
  })

  test('a tick or a price merged across lots is for each of them', async () => {
    const across = (sheet) => {
      sheet['!merges'] = [{ s: { r: 1, c: 1 }, e: { r: 1, c: 2 } }]
    }
    expect(
      (
        await book(
          {
            S: [
              ['Bidder', 'X', 'Y', 'Price'],
              ['A', 'x', null, 5],
              ['B', null, 'x', 3]
            ]
          },
          {},
          across
        )
      ).bids
    ).toEqual(['A:X+Y=5', 'B:Y=3'])
    expect(
      (
        await book(
          {
            S: [
              ['Bidder', 'Lot 1', 'Lot 2'],
              ['A', 500],
              ['B', 260, 270]
            ]
          },
          {},
          across
        )
      ).bids
    ).toEqual(['A:Lot 1+Lot 2=500', 'B:Lot 1=260', 'B:Lot 2=270'])
  })
})

test('the account has every column and row that holds anything', async () => {
  const { provenance } = await read(
    `Sale\nLot,Acres,Axel,Brio,,Note\nMill,4,100,90,,see me\n\nBarn,5,80,95\nTotal,9,180,185`
  )
  expect(provenance.account).toEqual([
    {
      name: 'bids.csv',
      kind: 'bids',
      layout: 'grid',
      columns: [
        { at: 0, name: 'Lot', role: 'lots' },
        { at: 1, name: 'Acres', role: 'attribute' },
        { at: 2, name: 'Axel', role: 'one-bidder' },
        { at: 3, name: 'Brio', role: 'one-bidder' },
        { at: 5, name: 'Note', role: 'ignored', detail: 'it is beside the table' }
      ],
      rows: [
        { from: 0, to: 0, use: 'aside', detail: 'above the header' },
        { from: 1, to: 1, use: 'used', detail: 'the header' },
        { from: 2, to: 4, use: 'used', detail: 'bids' },
        { from: 5, to: 5, use: 'aside', detail: 'a total' }
      ]
    }
  ])
})

test.each([
  ['A,X,10\nB,X,8\nLow,X,8', true],
  ['High,X,10\nLow,X,8', false]
])('"Low" is asked about only where it repeats a bid: %j', async (rows, isAsked) => {
  expect((await read(`bidder,lots,price\n${rows}`)).asked.includes('may be a figure')).toBe(isAsked)
})
