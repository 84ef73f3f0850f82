/**
 * What sourcing terms mean, worked out by trying every award. It is written from their specification, and shares no
 * code with the product. An auction is as `sourcing-auctions.ts` makes it, and an award is a list of `{ bid, units }`,
 * where `units` is undefined but for a split bid.
 */
import { createHash } from 'node:crypto'
import { compare, decimal, exact, least, most, ONE, percentOf, shareOf, total } from './sourcing-money'

const LOT_COLUMNS = ['region', 'loads', 'acres']
const isEmpty = (cell) => cell === undefined || cell === ''
const distinct = (list) => [...new Set(list)]
const biddersOf = (wins) => distinct(wins.map(({ bid }) => bid.bidder))
const lotNamed = (auction, name) => auction.lots.find((lot) => lot.name === name)
const rowOf = (auction, bidder) => auction.bidders.find(({ name }) => name === bidder) ?? {}

export const isSplit = (auction, bid) => auction.split && bid.shares.length === 1
export const signOf = ({ terms }) => (terms.direction === 'sell' ? 1n : -1n)

/** What a unit weighs in a package's share, and what a rate is multiplied by. */
const sizeOf = (auction, lot) => (auction.rates && !auction.split ? BigInt(lot.acres) : 1n)

/** The units that a win takes of each lot, and its price. A bid's `repriced` replaces what the stated price comes to. */
function settled(auction, { bid, units }) {
  const parts = bid.shares.map(([name, asked]) => {
    const lot = lotNamed(auction, name)
    return { lot, units: BigInt(auction.split ? (units ?? lot.quantity) : asked) }
  })
  const size = total(parts, (part) => part.units * sizeOf(auction, part.lot))
  const times = BigInt(units ?? 1)
  const stated = exact(bid.price) * (auction.rates || auction.split ? size : 1n)
  return { bid, units, times, parts, size, price: bid.repriced === undefined ? stated : bid.repriced * times }
}

function passes(filter, cell) {
  const isWithin = () =>
    (filter.min === undefined || exact(cell) >= exact(filter.min)) &&
    (filter.max === undefined || exact(cell) <= exact(filter.max))
  const meets = !isEmpty(cell) && (filter.is ? filter.is.includes(String(cell)) : isWithin())
  return meets !== Boolean(filter.not)
}

function isSelected(selection, name, row) {
  if (selection === undefined) return true
  return Array.isArray(selection) ? selection.includes(name) : passes(selection, row[selection.column])
}

const isOfBidders = (auction, rule, bidder) => isSelected(rule.bidders, bidder, rowOf(auction, bidder))
const lotsAmong = (auction, among) => auction.lots.filter((lot) => isSelected(among, lot.name, lot))

function isWhere(auction, { where }, bid) {
  if (!where) return true
  if (where.column !== 'incumbent') return passes(where, bid[where.column])
  const holdsAll = bid.shares.every(([name]) => lotNamed(auction, name).incumbent === bid.bidder)
  return passes(where, holdsAll ? 'yes' : 'no')
}

export function picks(auction, rule, bid) {
  const among = lotsAmong(auction, rule.among).map(({ name }) => name)
  const hasLot = bid.shares.some(([name]) => among.includes(name))
  return hasLot && isOfBidders(auction, rule, bid.bidder) && isWhere(auction, rule, bid)
}

const partsOn = (win, lots) => win.parts.filter(({ lot }) => lots.includes(lot))

/** `measure` is "lots", "amount" or a column. */
function measured(auction, measure, wins, lots) {
  return total(wins, (win) => {
    const parts = partsOn(win, lots)
    if (parts.length === 0) return 0n
    if (measure === 'lots') return total(parts, ({ units }) => units * ONE)
    if (LOT_COLUMNS.includes(measure)) return total(parts, ({ lot, units }) => units * exact(lot[measure]))
    if (measure !== 'amount') return win.times * exact(win.bid[measure])
    const size = total(parts, ({ lot, units }) => units * sizeOf(auction, lot))
    return shareOf(win.price, size, win.size)
  })
}

/** The sets of lots for which a rule holds separately. */
function scopesOf(auction, { among, per }) {
  const lots = lotsAmong(auction, among)
  if (per === undefined) return [lots]
  const valueOf = (lot) => (per === 'lot' ? lot.name : lot[per])
  const values = distinct(lots.map(valueOf)).filter((value) => !isEmpty(value))
  return values.map((value) => lots.filter((lot) => valueOf(lot) === value))
}

/** The sets of bidders for which a measuring rule holds on these lots. */
function partiesOf(auction, rule, wins, lots) {
  const isNamed = (bidder) => isOfBidders(auction, rule, bidder)
  const isEach = rule.bidders === undefined ? !rule.together : rule.each
  if (!isEach) return [biddersOf(wins).filter(isNamed)]
  const present = rule.per === undefined ? wins : wins.filter((win) => partsOn(win, lots).length > 0)
  const winners = biddersOf(present).filter(isNamed)
  return winners.map((bidder) => [bidder])
}

function countHolds(auction, rule, wins, lots) {
  const inScope = wins.filter((win) => isWhere(auction, rule, win.bid) && partsOn(win, lots).length > 0)
  if (rule.type === 'winners') {
    const count = biddersOf(inScope).filter((bidder) => isOfBidders(auction, rule, bidder)).length
    return count >= (rule.min ?? 0) && count <= (rule.max ?? Infinity)
  }
  const measure = rule.type === 'sum' ? rule.column : rule.type
  return partiesOf(auction, rule, wins, lots).every((party) => {
    const theirs = inScope.filter(({ bid }) => party.includes(bid.bidder))
    const value = measured(auction, measure, theirs, lots)
    const boundOf = (limit) => {
      const cell = limit?.column ? rowOf(auction, party[0])[limit.column] : limit
      if (isEmpty(cell)) return value
      return String(cell).endsWith('%')
        ? percentOf(measured(auction, measure, wins, lots), cell)
        : exact(cell)
    }
    return value >= boundOf(rule.min) && value <= boundOf(rule.max)
  })
}

function holds(auction, rule, wins) {
  if (rule.type === 'adjust') return true
  if (rule.type === 'require') return rule.bids.every((id) => wins.some(({ bid }) => bid.id === id))
  if (rule.type !== 'exclude')
    return scopesOf(auction, rule).every((lots) => countHolds(auction, rule, wins, lots))
  const canPick = [rule.bidders, rule.among, rule.where].some((given) => given !== undefined)
  return !wins.some(({ bid }) => rule.bids?.includes(bid.id) || (canPick && picks(auction, rule, bid)))
}

function adjustment(auction, rule, wins) {
  if (rule.type !== 'adjust') return 0n
  const picked = wins.filter(({ bid }) => picks(auction, rule, bid))
  if (rule.percent !== undefined) return total(picked, ({ price }) => percentOf(price, rule.percent))
  if (rule.amount !== undefined) return total(picked, ({ times }) => times * exact(rule.amount))
  const { column } = rule.once
  return total(biddersOf(picked), (bidder) => exact(column ? rowOf(auction, bidder)[column] : rule.once))
}

function discountsEarned(auction, wins) {
  if (auction.terms.direction === 'sell') return []
  return auction.discounts.flatMap((offer) => {
    const own = wins.filter(({ bid }) => bid.bidder === offer.bidder)
    const lots = lotsAmong(auction, offer.lots)
    const reached = measured(auction, offer.measure, own, lots)
    const tier = offer.tiers.findLast(({ from }) => reached >= exact(from))
    if (!tier) return []
    const on = measured(auction, 'amount', own, lots)
    const offered = tier.discount.endsWith('%') ? percentOf(on, tier.discount) : exact(tier.discount)
    return [{ offer, tier, own, lots, on, amount: least(offered, on) }]
  })
}

/** Whether the bids can win together, rules aside. */
function fits(auction, wins) {
  const claims = wins.flatMap(({ bid }) => [
    ...(auction.terms.bids === 'xor' ? [bid.bidder] : []),
    ...(bid.group ? [`${bid.bidder} in group ${bid.group}`] : []),
    ...(isSplit(auction, bid) ? [`${bid.bidder} on lot ${bid.shares[0][0]}`] : [])
  ])
  const isInRange = ({ bid, units }) =>
    isSplit(auction, bid)
      ? Number.isInteger(units) && units >= (bid.min ?? 1) && units <= (bid.max ?? Infinity)
      : units === undefined
  const isInStock = (lot) => unitsLeft(lot, wins) >= 0n
  return distinct(claims).length === claims.length && wins.every(isInRange) && auction.lots.every(isInStock)
}

function unitsLeft(lot, wins) {
  const parts = wins.flatMap((win) => partsOn(win, [lot]))
  return BigInt(lot.quantity) - total(parts, ({ units }) => units)
}

export const keyOf = (award) =>
  award
    .map(({ bid, units }) => (units === undefined ? bid.id : `${bid.id}*${units}`))
    .sort()
    .join()

/** An award's figures, or undefined if it is not allowed. `worth` rises as the objective gets better. */
export function judge(auction, award) {
  const wins = award.map((win) => settled(auction, win))
  const { rules, direction } = auction.terms
  if (!fits(auction, wins) || !rules.every((rule) => holds(auction, rule, wins))) return undefined
  const discounts = discountsEarned(auction, wins)
  const net = total(wins, ({ price }) => price) - total(discounts, ({ amount }) => amount)
  const adjustments = total(rules, (rule) => adjustment(auction, rule, wins))
  const toReserves = total(auction.lots, (lot) => unitsLeft(lot, wins) * exact(lot.reserve))
  const needed = auction.lots.filter(({ reserve }) => direction === 'buy' && reserve === undefined)
  const objective = net + adjustments + toReserves
  return {
    wins,
    key: keyOf(award),
    discounts,
    total: net,
    adjustments,
    toReserves,
    objective,
    worth: signOf(auction) * objective,
    uncovered: total(needed, (lot) => unitsLeft(lot, wins)),
    unawarded: auction.lots
      .map((lot) => [lot.name, Number(unitsLeft(lot, wins))])
      .filter(([, left]) => left > 0)
  }
}

/** Every way in which bids can win together, rules aside. */
export function candidates(auction) {
  let awards = [[]]
  for (const bid of auction.bids) {
    const { quantity } = lotNamed(auction, bid.shares[0][0])
    const choices = isSplit(auction, bid) ? Array.from({ length: quantity }, (_, at) => at + 1) : [undefined]
    const wins = choices.map((units) => settled(auction, { bid, units }))
    const longer = awards.flatMap((award) => wins.map((win) => [...award, win]))
    awards = [...awards, ...longer.filter((award) => fits(auction, award))]
  }
  return awards
}

/** Below 0 if the first is the better award, before any tie is broken. */
export const byMerit = (one, other) =>
  compare(one.uncovered, other.uncovered) || compare(other.worth, one.worth)

/** Every allowed award, best first. */
export function allAwards(auction) {
  return candidates(auction)
    .flatMap((award) => judge(auction, award) ?? [])
    .sort(byMerit)
}

export const tiedForBest = (awards) => awards.filter((award) => byMerit(award, awards[0]) === 0)
export const withRules = (auction, rules) => ({ ...auction, terms: { ...auction.terms, rules } })

/** The recipe in docs/ties-and-payments.md. In a split auction, the first number counts for each unit. */
function drawOf(auction, { bid, parts, price }) {
  const units = total(parts, (part) => part.units)
  const lots = parts
    .map((part) => [part.lot.name.toLowerCase(), auction.split ? 1 : Number(part.units)])
    .sort()
  const number = (at) => {
    const quoted = decimal(auction.split ? exact(bid.price) : price)
    const text = JSON.stringify([auction.terms.seed, bid.bidder.toLowerCase(), lots, quoted, at >> 3])
    const digest = createHash('sha256').update(text).digest()
    return BigInt(1 + digest.readUIntBE(4 * (at % 8), 3))
  }
  return auction.split ? units * number(0) : total([...Array(Number(units)).keys()], number)
}

export const drawn = (auction, { wins }) => total(wins, (win) => drawOf(auction, win))

/** Of awards that tie, those that may win. There are several only if their draws are equal. */
export function afterDraw(auction, tied) {
  const toReserves = least(...tied.map((award) => award.toReserves))
  const left = tied.filter((award) => award.toReserves === toReserves)
  const draws = left.map((award) => drawn(auction, award))
  const highest = most(...draws)
  return left.filter((_, at) => draws[at] === highest)
}

/**
 * The baseline of the awarded units that have one, and the saving. A discount on lots of which only some have a
 * baseline is shared in proportion, which need not come out in whole cents: `slack` is what that may leave open.
 */
export function baselineOf(auction, { wins, discounts }) {
  const lots = auction.lots.filter(({ baseline }) => baseline !== undefined)
  const parts = wins.flatMap((win) => partsOn(win, lots))
  const worth = total(parts, ({ lot, units }) => units * sizeOf(auction, lot) * exact(lot.baseline))
  let cost = measured(auction, 'amount', wins, lots)
  let slack = 0n
  for (const discount of discounts.filter(({ amount }) => amount > 0n)) {
    const both = discount.lots.filter((lot) => lots.includes(lot))
    const on = measured(auction, 'amount', discount.own, both)
    cost -= (discount.amount * on) / discount.on
    if (on > 0n && on < discount.on) slack += ONE / 200n
  }
  return { total: worth, saving: signOf(auction) * (cost - worth), slack }
}

/**
 * For each winner, its prices net of discounts, and what VCG lets it off (in a tender, pays it on top). `losses[set]` is
 * what the objective worsens by without a set of winners, given as bits, or undefined if it cannot do without them.
 */
export function paymentsOf(auction, awards, award) {
  const bidders = biddersOf(award.wins)
  const losses = Array.from({ length: 2 ** bidders.length }, (_, set) => {
    const absent = bidders.filter((_, at) => set & (1 << at))
    const without = awards.find(({ wins }) => !wins.some(({ bid }) => absent.includes(bid.bidder)))
    return without?.uncovered === award.uncovered ? award.worth - without.worth : undefined
  })
  const winners = bidders.map((bidder, at) => {
    const own = award.wins.filter(({ bid }) => bid.bidder === bidder)
    const discounts = award.discounts.filter(({ offer }) => offer.bidder === bidder)
    const net = total(own, ({ price }) => price) - total(discounts, ({ amount }) => amount)
    const parts = own.flatMap((win) => win.parts)
    const reserves = total(parts, ({ lot, units }) => units * exact(lot.reserve))
    const hasNoCeiling =
      auction.terms.direction === 'buy' && parts.some(({ lot }) => lot.reserve === undefined)
    const loss = losses[1 << at]
    if (loss === undefined) return { bidder, net, vcg: 0n, isFlagged: true }
    const vcg = hasNoCeiling ? loss : least(loss, most(0n, signOf(auction) * (net - reserves)))
    return { bidder, net, vcg, isFlagged: vcg < loss }
  })
  return { winners, losses }
}

/**
 * The most that the core lets the winners off in all. By duality it is the cheapest fractional cover of them by sets at
 * their losses. With four winners at most, such a cover is in wholes, halves or thirds.
 */
export function mostInCore({ winners, losses }) {
  const sets = losses.flatMap((loss, set) => (set > 0 && loss !== undefined ? [{ set, loss }] : []))
  const priced = [...sets, ...winners.map(({ vcg }, at) => ({ set: 1 << at, loss: vcg }))]
  const known = new Map()
  const cheapest = (needs) => {
    const first = needs.findIndex((need) => need > 0)
    if (first < 0) return 0n
    if (!known.has(needs.join())) {
      const after = (set) => needs.map((need, at) => Math.max(0, need - ((set >> at) & 1)))
      const useful = priced.filter(({ set }) => set & (1 << first))
      known.set(needs.join(), least(...useful.map(({ set, loss }) => loss + cheapest(after(set)))))
    }
    return known.get(needs.join())
  }
  return least(...[1, 2, 3].map((times) => cheapest(winners.map(() => times)) / BigInt(times)))
}
