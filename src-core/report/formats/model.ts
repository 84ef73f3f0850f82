/**
 * The auction as a model for another solver. Its objective is the auction's own, in currency units. Names in
 * the model are numbers, and comments say what each stands for.
 */
import { bidderName, bidderOf, bidId, lotCount, lotName, reserveOf } from '../../auction/auction'
import { plainMoney } from '../../auction/money'
import { Refusal } from '../../auction/refusal'
import type { Model } from '../../model/model'
import type { LinearRow } from '../../solver/exact/linear'
import { allIndices, indicesWhere } from '../../common/indices'
import { itemsOf } from '../../sets/family'
import { asLinear } from '../../solver/program/as-linear'
import { fitsIn, FREE, REQUIRED, roomLeft } from '../../solver/program/program'

interface Listing {
  comments: string[]
  names: string[]
  /** As decimal strings. The last column is held at 1, and carries the reserves. */
  costs: string[]
  rows: { columns: number[]; amounts: number[]; sense: '<=' | '>='; bound: number }[]
}

/** In ASCII and on one line, which every solver's reader takes. */
function comment(text: string): string {
  return JSON.stringify(text.slice(0, 60))
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .slice(0, 120)
}

/** `coverage` is the most units without a reserve that an award covers, which `buy` holds as a constraint. */
function listingOf({ auction, program, cover, sign, allReserves }: Model, coverage: number): Listing {
  const covering =
    coverage > 0 ? [{ sets: allIndices(cover.length), amounts: cover, least: coverage, most: Infinity }] : []
  const { model, sets, owners } = asLinear({ ...program, limits: [...program.limits, ...covering] }, true)
  const one = model.cost.length
  const sides = ({ columns, amounts, least, most }: LinearRow): Listing['rows'] => {
    const terms = [...columns.keys()].filter((k) => amounts?.[k] !== 0)
    const row =
      terms.length > 0
        ? { columns: terms.map((k) => columns[k]), amounts: terms.map((k) => amounts?.[k] ?? 1) }
        : { columns: [one], amounts: [0] }
    return [
      ...(most < Infinity ? [{ ...row, sense: '<=' as const, bound: most }] : []),
      ...(least > -Infinity ? [{ ...row, sense: '>=' as const, bound: least }] : [])
    ]
  }
  const names = [
    ...Array.from(sets, (bid) => `x${bid + 1}`),
    ...owners.map((bidder) => `y${bidder + 1}`),
    'one'
  ]
  return {
    names,
    comments: [
      'Written by Lotwise. The objective is the winning prices plus the reserves of unawarded lots.',
      `Amounts in constraints are in units of 10^-${auction.decimals}.`,
      ...Array.from(
        sets,
        (bid, at) =>
          `${names[at]}: bid ${comment(bidId(auction, bid))} of ${comment(bidderOf(auction, bid))} wins`
      ),
      ...owners.map((bidder) => `y${bidder + 1}: ${comment(bidderName(auction, bidder))} wins something`)
    ],
    costs: [...Array.from(model.cost, (gain) => sign * gain + 0), allReserves].map((cost) =>
      plainMoney(cost, auction.decimals)
    ),
    rows: [...model.rows.flatMap(sides), { columns: [one], amounts: [1], sense: '>=', bound: 1 }]
  }
}

export function modelLp(model: Model, coverage: number): string {
  const { comments, names, costs, rows } = listingOf(model, coverage)
  const wrap = (words: string[]): string =>
    words.map((word, at) => (at % 6 === 5 ? `${word}\n ` : word)).join(' ')
  const sum = (amounts: readonly (number | string)[], columns: readonly number[]): string =>
    wrap(amounts.map((amount, k) => `${`+ ${amount}`.replace('+ -', '- ')} ${names[columns[k]]}`))
  return [
    ...comments.map((line) => `\\ ${line}`),
    model.sign > 0 ? 'Maximize' : 'Minimize',
    ` objective: ${sum(costs, [...names.keys()])}`,
    'Subject To',
    ...rows.map(
      ({ columns, amounts, sense, bound }, at) => ` r${at + 1}: ${sum(amounts, columns)} ${sense} ${bound}`
    ),
    'Binary',
    ` ${wrap(names)}`,
    'End\n'
  ].join('\n')
}

/** MPS has no way to say "maximise" that all solvers heed, so a sale minimises the negated objective. */
export function modelMps(model: Model, coverage: number): string {
  const { comments, names, costs, rows } = listingOf(model, coverage)
  const negated = (cost: string): string => (cost.startsWith('-') ? cost.slice(1) : `-${cost}`)
  const line = (...fields: (string | number)[]): string =>
    `    ${fields
      .map((field) => String(field).padEnd(8))
      .join('  ')
      .trimEnd()}`
  const entries = names.map((name, at) => [
    line(name, 'obj', model.sign > 0 ? negated(costs[at]) : costs[at])
  ])
  rows.forEach(({ columns, amounts }, at) =>
    columns.forEach((column, k) => entries[column].push(line(names[column], `r${at + 1}`, amounts[k])))
  )
  return [
    ...[
      ...(model.sign > 0
        ? ['This file minimises the NEGATED objective: change the sign of the result.']
        : []),
      ...comments
    ].map((text) => `* ${text}`),
    'NAME          LOTWISE FREE',
    'ROWS',
    ' N  obj',
    ...rows.map(({ sense }, at) => ` ${sense === '<=' ? 'L' : 'G'}  r${at + 1}`),
    'COLUMNS',
    line('MARKER', "'MARKER'", "'INTORG'"),
    ...entries.flat(),
    line('MARKER', "'MARKER'", "'INTEND'"),
    'RHS',
    ...rows.map(({ bound }, at) => line('rhs', `r${at + 1}`, bound)),
    'BOUNDS',
    ...names.map((name) => ` UP ${line('bnd', name, 1).trimStart()}`),
    'ENDATA\n'
  ].join('\n')
}

/** A reserve becomes a bid on its lot. A required bid stays, and whatever overlaps it goes. */
export function modelCats({ auction, program, sign }: Model): string {
  const { state, limits, owners, ownerCount, capacity, itemCount } = program
  const room = roomLeft(
    program,
    indicesWhere(state.length, (bid) => state[bid] === REQUIRED)
  )
  if (
    sign < 0 ||
    limits.length > 0 ||
    owners.least > 0 ||
    owners.most < ownerCount ||
    capacity.some((units) => units > 1) ||
    room.some((units) => units < 0)
  )
    throw new Refusal(
      'CATS holds only a sale of single lots with no counting rules, and no rules that conflict. Export LP or MPS instead.'
    )
  const goods = lotCount(auction)
  const bids = Array.from(
    indicesWhere(
      state.length,
      (bid) => state[bid] === REQUIRED || (state[bid] === FREE && fitsIn(program, bid, room))
    ),
    (bid) => ({
      what: `bid ${comment(bidId(auction, bid))} of ${comment(bidderOf(auction, bid))}`,
      price: auction.bids.price[bid],
      items: [...itemsOf(program, bid)]
    })
  )
  for (let lot = 0; lot < goods; lot++) {
    const price = reserveOf(auction, lot)
    if (price && room[lot] > 0) bids.push({ what: 'a reserve', price, items: [lot] })
  }
  return [
    '% Written by Lotwise.',
    ...Array.from({ length: goods }, (_, lot) => `% good ${lot}: ${comment(lotName(auction, lot))}`),
    ...bids.map(({ what }, at) => `% ${at}: ${what}`),
    `goods ${goods}\nbids ${bids.length}\ndummy ${itemCount - goods}\n`,
    ...bids.map(({ price, items }, at) =>
      [at, plainMoney(price, auction.decimals), ...items, '#'].join('\t')
    ),
    ''
  ].join('\n')
}
