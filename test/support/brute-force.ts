/** Small random auctions, and their meaning worked out by trying every set of bids. It shares no code with the product. */
import fc from 'fast-check'

const BIDDERS = ['A', 'B', 'C', 'D']
const int = (min, max) => fc.integer({ min, max })
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq })

/** Prices are a few steps of `scale` plus a little, so that ties and near ties are common at any size. */
export function auctions({ rules = true, scales = [1, 1, 7, 5_000_000_000] } = {}) {
  return fc
    .record({
      scale: fc.constantFrom(...scales),
      lotCount: int(1, 4),
      bidCount: int(1, 9),
      isMulti: fc.boolean(),
      hasReserves: fc.boolean()
    })
    .chain(({ scale, lotCount, bidCount, isMulti, hasReserves }) => {
      const amount = (most) =>
        fc.tuple(int(0, most), int(0, scale > 1 ? 2 : 0)).map(([steps, dust]) => steps * scale + dust)
      const names = [...Array(lotCount).keys()].map((at) => `L${at}`)
      const ids = [...Array(bidCount).keys()].map((at) => `b${at}`)
      const some = (list) => fc.subarray(list, { minLength: 1 })
      const lot = fc.record({
        quantity: int(1, isMulti ? 3 : 1),
        reserve: hasReserves ? maybe(amount(4)) : fc.constant(undefined)
      })
      const shares = some(names).chain((chosen) =>
        fc.tuple(
          ...chosen.map((name) =>
            fc.tuple(fc.constant(name), isMulti ? fc.constantFrom(1, 1, 2) : fc.constant(1))
          )
        )
      )
      const bid = fc.record({
        bidder: fc.constantFrom(...BIDDERS),
        shares,
        price: amount(9),
        group: fc.constantFrom('', '', 'g', 'h')
      })
      return fc
        .tuple(fc.tuple(...names.map(() => lot)), fc.tuple(...ids.map(() => bid)))
        .chain(([lots, bids]) => {
          const bidders = [...new Set(bids.map((one) => one.bidder))]
          const counts = { min: maybe(int(0, 2)), max: maybe(int(0, 4), 4) }
          const rule = fc.oneof(
            fc.record({ type: fc.constant('winners'), ...counts }),
            fc.record({
              type: fc.constant('lots'),
              bidders: maybe(some(bidders)),
              among: maybe(some(names)),
              ...counts
            }),
            fc.record({
              type: fc.constant('amount'),
              bidders: maybe(some(bidders)),
              min: maybe(amount(6).map(String)),
              max: maybe(amount(14).map(String), 4)
            }),
            fc.record({
              type: fc.constant('exclude'),
              bidders: maybe(fc.subarray(bidders, { maxLength: 1 })),
              bids: maybe(fc.subarray(ids, { maxLength: 1 }))
            }),
            fc.record({
              type: fc.constant('require'),
              bids: fc.subarray(ids, { minLength: 1, maxLength: 1 })
            })
          )
          return fc.record({
            lots: fc.constant(lots.map((one, at) => ({ ...one, name: names[at] }))),
            bids: fc.constant(bids.map((one, at) => ({ ...one, id: ids[at] }))),
            terms: fc.record({
              direction: fc.constantFrom('sell', 'buy'),
              bids: fc.constantFrom('or', 'or', 'xor'),
              rules: fc.array(rule, { maxLength: rules ? 3 : 0 }),
              seed: int(0, 3)
            })
          })
        })
    })
}

export function sheets({ lots, bids }) {
  return {
    bids: [
      'bid,bidder,lots,price,group',
      ...bids.map(({ id, bidder, shares, price, group }) => [
        id,
        bidder,
        shares.map(([name, units]) => `${name}*${units}`).join(';'),
        price,
        group
      ])
    ].join('\n'),
    lots: [
      'lot,quantity,reserve',
      ...lots.map(({ name, quantity, reserve }) => [name, quantity, reserve ?? ''])
    ].join('\n')
  }
}

export const sum = (list, of = (one) => one) => list.reduce((total, one) => total + of(one), 0)

function obeys(rule, winners) {
  const bidders = [...new Set(winners.map((bid) => bid.bidder))]
  const within = (value) => value >= Number(rule.min ?? -Infinity) && value <= Number(rule.max ?? Infinity)
  if (rule.type === 'winners') return within(bidders.length)
  if (rule.type === 'require') return rule.bids.every((id) => winners.some((bid) => bid.id === id))
  if (rule.type === 'exclude')
    return !winners.some((bid) => rule.bids?.includes(bid.id) || rule.bidders?.includes(bid.bidder))
  const measure = (bid) =>
    rule.type === 'amount'
      ? bid.price
      : sum(bid.shares, ([name, units]) => (rule.among?.includes(name) === false ? 0 : units))
  const parties = rule.bidders ? [rule.bidders] : bidders.map((bidder) => [bidder])
  return parties.every((party) =>
    within(
      sum(
        winners.filter((bid) => party.includes(bid.bidder)),
        measure
      )
    )
  )
}

/** Every allowed award, best first. `worth` rises as the objective gets better. */
export function allAwards({ lots, bids, terms }) {
  const awards = []
  for (let mask = 0; mask < 2 ** bids.length; mask++) {
    const winners = bids.filter((_, at) => mask & (1 << at))
    const left = lots.map(
      ({ name, quantity }) =>
        quantity -
        sum(
          winners.flatMap((bid) => bid.shares),
          ([lot, units]) => (lot === name ? units : 0)
        )
    )
    const claims = winners.flatMap(({ bidder, group }) =>
      terms.bids === 'xor' ? bidder : group ? bidder + group : []
    )
    if (
      left.some((units) => units < 0) ||
      new Set(claims).size < claims.length ||
      !terms.rules.every((rule) => obeys(rule, winners))
    )
      continue
    const toReserves = sum([...lots.keys()], (at) => left[at] * (lots[at].reserve ?? 0))
    const objective = sum(winners, (bid) => bid.price) + toReserves
    const uncovered =
      terms.direction === 'buy'
        ? sum([...lots.keys()], (at) => (lots[at].reserve === undefined ? left[at] : 0))
        : 0
    awards.push({
      winners,
      ids: winners.map((bid) => bid.id).join(),
      objective,
      toReserves,
      uncovered,
      worth: terms.direction === 'sell' ? objective : -objective
    })
  }
  return awards.sort((a, b) => a.uncovered - b.uncovered || b.worth - a.worth)
}

export function bestAwards(auction) {
  const awards = allAwards(auction)
  return awards.filter(
    ({ uncovered, worth }) => uncovered === awards[0].uncovered && worth === awards[0].worth
  )
}

/** The point nearest to `target` on the planes row · x = most, or undefined if they are dependent. */
export function project(target, planes) {
  const dot = (a, b) => sum([...a.keys()], (at) => a[at] * b[at])
  const basis = []
  let point = target
  for (const { row, most } of planes) {
    const rest = basis.reduce((left, unit) => left.map((one, at) => one - dot(row, unit) * unit[at]), row)
    const length = Math.sqrt(dot(rest, rest))
    if (length < 1e-9) return undefined
    const [unit, step] = [rest.map((one) => one / length), (most - dot(row, point)) / length]
    point = point.map((one, at) => one + step * unit[at])
    basis.push(unit)
  }
  return point
}
