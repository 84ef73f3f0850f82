/**
 * Small random auctions that mix all the sourcing terms.
 *
 * The parts are drawn apart, so that each shrinks by itself, and then fitted together: a name or value is drawn as a
 * number, and becomes one that the auction has. Money is a few steps of one size, so that ties are common.
 */
import fc from 'fast-check'
import { decimal, exact } from './sourcing-money'

const BIDDERS = ['Ash', 'Birch', 'Cedar', 'Dale']
const LOTS = ['Kiln', 'Mill', 'Pier', 'Yard']
/** Steps of a cent make shares round, and the largest leaves just room for exact percentages. */
export const STEPS = ['1', '1', '1', '0.01', '0.01', '0.005', '7.25', '20000000']
export const SMALL_STEPS = STEPS.filter((step) => Number(step) < 100)

const int = (min, max) => fc.integer({ min, max })
const oneOf = (...values) => fc.constantFrom(...values)
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' })
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
/** Given in `percent` of cases. */
const sometimes = (percent, arbitrary) =>
  weighted([100 - percent, fc.constant(undefined)], [percent, arbitrary])
const record = (fields) => fc.record(fields, { noNullPrototype: true })
const distinct = (values) => [...new Set(values)]

const place = int(0, 11)
const places = (most) => list(place, 1, most)
const steps = (min, max) => record({ steps: int(min, max), cents: oneOf(0, 0, 1, 2) })

const filter = (...kinds) =>
  fc.tuple(fc.oneof(...kinds), sometimes(25, fc.constant(true))).map(([test, not]) => ({ ...test, not }))
const valueIn = (column) => record({ column: fc.constant(column), is: places(2) })
const rangeOf = (column) =>
  fc.tuple(int(-1, 3), int(0, 3), oneOf('min', 'max', 'both')).map(([from, width, ends]) => ({
    column,
    min: ends === 'max' ? undefined : from,
    max: ends === 'min' ? undefined : from + width
  }))

const scope = (percent) => ({
  bidders: sometimes(percent, fc.oneof(places(2), filter(valueIn('class'), rangeOf('capacity')))),
  among: sometimes(percent, fc.oneof(places(3), filter(valueIn('region'), rangeOf('loads')))),
  where: sometimes(percent, filter(valueIn('mode'), valueIn('incumbent'), rangeOf('days')))
})
const per = sometimes(35, oneOf('region', 'region', 'lot', 'incumbent'))
const share = oneOf('0%', '25%', '33.3%', '40%', '50%', '50%', '60%', '75%', '100%')

function measuring(fields, low, high, own) {
  const limit = (figure) => weighted([3, figure], [3, share], [2, fc.constant({ column: own })])
  const bounds = weighted(
    [5, record({ max: limit(high) })],
    [3, record({ min: limit(low) })],
    [2, record({ min: limit(low), max: limit(high) })]
  )
  const rest = record({ ...fields, ...scope(30), per, isOtherWay: oneOf(false, false, true) })
  return fc.tuple(rest, bounds).map(([rule, limits]) => ({ ...rule, ...limits }))
}

const type = (name) => ({ type: fc.constant(name) })
const adjusting = (fields) => record({ ...type('adjust'), ...scope(35), ...fields })
const PERCENTS = ['-50', '-12.5', '-5', '2.5', '10', '25', '100', '-100']
const rule = weighted(
  [
    3,
    record({
      ...type('winners'),
      ...scope(25),
      per,
      min: sometimes(50, int(0, 2)),
      max: sometimes(70, int(1, 3))
    })
  ],
  [3, measuring(type('lots'), int(0, 2), int(0, 4), 'capacity')],
  [4, measuring(type('amount'), steps(0, 6), steps(2, 16), 'credit')],
  [4, measuring({ ...type('sum'), column: oneOf('loads', 'days') }, int(-2, 3), int(-1, 6), 'capacity')],
  [2, record({ ...type('exclude'), ...scope(45), bids: sometimes(30, places(1)) })],
  [1, record({ ...type('require'), bids: places(1) })],
  [2, adjusting({ percent: oneOf(...PERCENTS) })],
  [2, adjusting({ amount: steps(-3, 3) })],
  [2, adjusting({ once: fc.oneof(steps(-4, 4), fc.constant({ column: 'setup' })) })]
)

const figure = oneOf(1, 2, 3, 4, 0, -1, -2, 1.5)
const lot = record({
  quantity: int(1, 4),
  reserve: sometimes(50, steps(0, 7)),
  region: sometimes(85, oneOf('North', 'South')),
  loads: sometimes(85, figure),
  acres: oneOf(1, 2, 3, 5),
  incumbent: sometimes(85, place),
  baseline: sometimes(75, steps(1, 8))
})
const bidder = sometimes(
  90,
  record({
    class: sometimes(85, oneOf('small', 'large')),
    capacity: sometimes(75, int(0, 5)),
    credit: sometimes(75, steps(0, 12)),
    setup: sometimes(75, steps(-2, 4))
  })
)
const bid = (mostSteps) =>
  record({
    bidder: oneOf(...BIDDERS),
    shares: weighted(
      [3, list(fc.tuple(place, oneOf(1, 1, 2)), 1, 1)],
      [2, list(fc.tuple(place, oneOf(1, 1, 2)), 2, 3)]
    ),
    price: weighted([1, steps(0, mostSteps)], [4, steps(1, mostSteps)]),
    group: sometimes(20, oneOf('g', 'h')),
    days: sometimes(85, figure),
    mode: sometimes(85, oneOf('road', 'rail')),
    min: sometimes(40, int(1, 3)),
    spread: sometimes(50, int(0, 2))
  })
const DISCOUNTS = ['2.5%', '10%', '25%', '50%', '50%', '62.5%', '75%', '80%', '90%', '100%']
const offer = record({
  bidder: place,
  lots: sometimes(50, places(2)),
  measure: oneOf('lots', 'amount', 'loads', 'days'),
  isPercent: fc.boolean(),
  tiers: list(record({ further: oneOf(1, 1, 2), more: int(0, 3) }), 1, 3)
})

const pickFrom = (values, at) => values[at % values.length]
const pickAll = (values, ats) => distinct(ats.map((at) => pickFrom(values, at)))
const valuesOf = (rows, column) => distinct(rows.flatMap((row) => row[column] ?? []))

/** Gives the first row a value in each column that would otherwise be empty. */
function filled(rows, defaults) {
  const missing = Object.entries(defaults).filter(([column]) => valuesOf(rows, column).length === 0)
  return [{ ...rows[0], ...Object.fromEntries(missing) }, ...rows.slice(1)]
}

function fittedBid(drawn, at, { names, split, isMulti, money }) {
  const { shares, price, min, spread, ...rest } = drawn
  const units = new Map(shares.map(([lot, asked]) => [pickFrom(names, lot), isMulti && !split ? asked : 1]))
  const range = { min, max: spread === undefined ? undefined : (min ?? 1) + spread }
  return {
    id: `b${at}`,
    ...rest,
    shares: [...units],
    price: money(price),
    ...(split && units.size === 1 && range)
  }
}

function fittedRule({ isOtherWay, ...drawn }, auction, money) {
  const selection = (chosen, names, rows) => {
    if (Array.isArray(chosen)) return pickAll(names, chosen)
    if (!chosen?.is) return chosen
    const values = chosen.column === 'incumbent' ? ['yes', 'no'] : valuesOf(rows, chosen.column)
    return { ...chosen, is: pickAll(values, chosen.is) }
  }
  const fitted = {
    ...drawn,
    bidders: selection(drawn.bidders, valuesOf(auction.bids, 'bidder'), auction.bidders),
    among: selection(drawn.among, valuesOf(auction.lots, 'name'), auction.lots),
    where: selection(drawn.where, [], auction.bids),
    bids: selection(drawn.bids, valuesOf(auction.bids, 'id'))
  }
  for (const key of ['min', 'max', 'amount', 'once'])
    if (drawn[key]?.steps !== undefined) fitted[key] = money(drawn[key])
  // A bidder's own column can bound only each winner.
  const isOwn = Boolean(drawn.min?.column ?? drawn.max?.column)
  if (drawn.bidders && (isOtherWay || isOwn)) fitted.each = true
  if (!drawn.bidders && isOtherWay && !isOwn) fitted.together = true
  return fitted
}

function fittedOffer({ isPercent, ...drawn }, auction, money) {
  const names = valuesOf(auction.lots, 'name')
  const lots = drawn.lots && pickAll(names, drawn.lots).sort()
  let [from, size] = [0, 1]
  const tiers = drawn.tiers.map(({ further, more }) => {
    from += further
    size += more
    return {
      from: drawn.measure === 'amount' ? money({ steps: 2 * from, cents: 0 }) : String(from),
      discount: isPercent ? DISCOUNTS[size - 1] : money({ steps: size, cents: 0 })
    }
  })
  const bidder = pickFrom(valuesOf(auction.bids, 'bidder'), drawn.bidder)
  return { bidder, lots: lots?.length === names.length ? undefined : lots, measure: drawn.measure, tiers }
}

function fitted({ step, isMulti, hasReserves, split, rates, baseline, ...drawn }) {
  const dust = Number(step) > 100 ? exact('0.01') : 0n
  const money = (amount) =>
    amount && decimal(BigInt(amount.steps) * exact(step) + BigInt(amount.cents) * dust)
  const names = LOTS.slice(0, drawn.lots.length)
  const bids = drawn.bids.map((one, at) => fittedBid(one, at, { names, split, isMulti, money }))
  const bidding = valuesOf(bids, 'bidder')
  const lots = drawn.lots.map((one, at) => ({
    name: names[at],
    ...one,
    quantity: split ? one.quantity : isMulti ? Math.min(one.quantity, 3) : 1,
    reserve: hasReserves ? money(one.reserve) : undefined,
    incumbent: one.incumbent === undefined ? undefined : pickFrom(bidding, one.incumbent),
    baseline: baseline && money(one.baseline)
  }))
  // A bidder may be missing from the table.
  const bidders = bidding.flatMap((name, at) => {
    const row = drawn.bidders[at] ?? (at === 0 ? {} : undefined)
    return row ? [{ name, ...row, credit: money(row.credit), setup: money(row.setup) }] : []
  })
  const one = money({ steps: 1, cents: 0 })
  const tables = {
    lots: filled(lots, { region: 'North', loads: 1, incumbent: bidding[0], baseline: baseline && one }),
    bidders: filled(bidders, { class: 'small', capacity: 2, credit: one, setup: one }),
    bids: filled(bids, { days: 1, mode: 'road' })
  }
  const offers = drawn.offers.map((offer) => fittedOffer(offer, tables, money))
  // Offers that are alike would be read as tiers of one.
  const discounts = new Map(offers.map((offer) => [[offer.bidder, offer.lots, offer.measure].join(), offer]))
  const rules = drawn.rules.map((rule) => fittedRule(rule, tables, money))
  const auction = { split, rates, baseline, ...tables, discounts: [...discounts.values()] }
  // Through JSON, which drops what is not given.
  return JSON.parse(JSON.stringify({ ...auction, terms: { ...drawn.terms, rules } }))
}

/** `rates` says that prices are by the acre, and `baseline` names the baseline's column. */
export function sourcingAuctions({ steps = STEPS, split = oneOf(false, false, true), leastRules = 0 } = {}) {
  return fc
    .tuple(split, oneOf(2, 4, 9), oneOf('buy', 'buy', 'sell'))
    .chain(([isSplit, mostSteps, direction]) =>
      record({
        step: oneOf(...steps),
        split: fc.constant(isSplit),
        rates: oneOf(false, false, false, true),
        baseline: sometimes(50, oneOf('last year', 'yardstick')),
        isMulti: oneOf(false, false, true),
        hasReserves: fc.boolean(),
        lots: list(lot, 1, isSplit ? 3 : 4),
        bidders: list(bidder, 4, 4),
        bids: weighted([1, list(bid(mostSteps), 1, 4)], [5, list(bid(mostSteps), 5, isSplit ? 6 : 9)]),
        offers:
          direction === 'buy' ? list(offer, 0, 3) : sometimes(5, offer).map((one) => (one ? [one] : [])),
        rules: list(rule, leastRules, 4),
        terms: record({
          direction: fc.constant(direction),
          bids: oneOf('or', 'or', 'or', 'xor'),
          seed: int(0, 3)
        })
      })
    )
    .map(fitted)
}
