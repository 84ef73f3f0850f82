/** From drafts to the auction: lots in an order that owes nothing to the file's, and money at one scale. */
import { NO_RESERVE, type Auction } from '../../auction/auction'
import { atScale, type Decimal } from '../../auction/decimal'
import { plainMoney, showDecimal } from '../../auction/money'
import { compareNames, fold } from '../../auction/names'
import { textColumn, type TextColumn } from '../../auction/text-column'
import type { Catalogue } from './catalogue'
import type { Source } from './context'
import type { Drafts } from './drafts'
import type { Provenance } from '../result'
import { attributeOf, NO_VALUE, valueOf, type Value } from './attributes'
import { chooseDecimals } from './scale'

export function buildAuction(
  drafts: Drafts,
  catalogue: Catalogue,
  currency: string,
  sources: readonly Source[]
): { auction: Auction; rounded: Provenance['rounded'] } {
  const [lotStart, lot, units] = [drafts.lotStart.toArray(), drafts.lot.toArray(), drafts.units.toArray()]
  const order = lotOrder(catalogue, lot)
  const names = order.map((old) => catalogue.lots.spelled[old])
  const bidValues = bidValuesOf(drafts, sources)
  if (!catalogue.isClosed) shareWithLots(bidValues, drafts, catalogue)
  renumber(order, catalogue.lots.spelled.length, lotStart, lot, units)
  const quantity = Int32Array.from(order, (old) => catalogue.quantity(old))
  const facts = order.map((old) => catalogue.facts.get(old))
  const reserves = facts.map((own) => own?.reserve)
  const details = drafts.details.size > 0 ? drafts.ids.map((_, bid) => drafts.details.get(bid)) : []
  const decimals = chooseDecimals({ prices: drafts.prices, reserves, quantity, lotStart, lot, units })

  const rounded: Provenance['rounded'] = []
  const scaled = (exact: Decimal, what: () => string): number => {
    const amount = atScale(exact, decimals)
    if (exact.scale > decimals)
      rounded.push({ what: what(), from: showDecimal(exact), to: plainMoney(amount, decimals) })
    return Number(amount)
  }
  const price = Float64Array.from(drafts.prices, (exact, bid) =>
    scaled(exact, () => `bid ${drafts.ids[bid]}`)
  )
  const reserve = Float64Array.from(reserves, (exact, at) =>
    exact ? scaled(exact, () => `reserve of ${names[at]}`) : NO_RESERVE
  )
  const attributes = catalogue.attributes.list(order)
  const estimates = attributes.find(({ name }) => name === catalogue.attributes.baseline)
  const auction: Auction = {
    decimals,
    currency,
    lots: {
      name: textColumn(names),
      quantity,
      reserve,
      attributes,
      ...optional(
        'size',
        facts.map((own) => own?.measure && showDecimal(own.measure))
      ),
      ...optional(
        'contract',
        facts.map((own) => own?.contract)
      )
    },
    ...(estimates && { baseline: { column: estimates.name, worth: estimates.values } }),
    bidders: textColumn(drafts.bidders.spelled),
    groups: textColumn(drafts.groupLabels),
    bundles: catalogue.bundles.spelled.map((name, bundle) => ({
      name,
      lots: catalogue.show(catalogue.bundleShares[bundle])
    })),
    bids: {
      ...{ id: textColumn(drafts.ids), bidder: drafts.bidder.toArray(), price, lotStart, lot, units },
      ...{ groupStart: drafts.groupStart.toArray(), group: drafts.group.toArray() },
      ...optional('statedId', statedIdsOf(drafts, sources)),
      attributes: bidValues.flatMap(({ name, values }) => attributeOf(name, values) ?? []),
      ...optional(
        'size',
        details.map((own) => own?.size && showDecimal(own.size))
      ),
      ...optional(
        'rate',
        details.map((own) => own?.rate && showDecimal(own.rate))
      ),
      ...optional(
        'quoted',
        details.map((own) => own?.quoted)
      )
    }
  }
  return { auction, rounded }
}

/** A column that is left out if it has no value. */
function optional<Key extends string>(
  key: Key,
  texts: readonly (string | undefined)[]
): Partial<Record<Key, TextColumn>> {
  const columns: Partial<Record<Key, TextColumn>> = {}
  if (texts.some(Boolean)) columns[key] = textColumn(texts.map((text) => text ?? ''))
  return columns
}

function statedIdsOf(drafts: Drafts, sources: readonly Source[]): (string | undefined)[] {
  const columns = sources.map(({ shape }) => shape.one('bid'))
  if (!columns.some(Boolean)) return []
  return drafts.ids.map((_, bid) => {
    const { table, row } = drafts.originOf(bid)
    return table < 0 ? undefined : columns[table]?.textAt(row)
  })
}

interface BidValues {
  name: string
  values: Value[]
}

/** The attributes of a grid are its lots'. Those of any other table are its bids'. */
function bidValuesOf(drafts: Drafts, sources: readonly Source[]): BidValues[] {
  const columns = sources.map(({ shape }) => (shape.layout === 'grid' ? [] : shape.all('attribute', 'round')))
  const names = new Map(columns.flat().map(({ label }) => [fold(label), label]))
  return [...names].map(([key, name]) => {
    const own = columns.map((some) => some.find(({ label }) => fold(label) === key))
    const values = drafts.ids.map((_, bid) => {
      const { table, row } = drafts.originOf(bid)
      const column = table < 0 ? undefined : own[table]
      return column ? valueOf(column.cellAt(row), sources[table].mark) : NO_VALUE
    })
    return { name, values }
  })
}

/** With no lots table, a column that is the same for every bid on a lot describes the lot too. */
function shareWithLots(attributes: readonly BidValues[], drafts: Drafts, catalogue: Catalogue): void {
  for (const { name, values } of attributes) {
    const ofLot = new Map<number, Value>()
    const isOfLots = values.every((value, bid) => {
      const from = drafts.lotStart.at(bid)
      if (value.text === '' || drafts.lotStart.at(bid + 1) > from + 1) return true
      const first = ofLot.get(drafts.lot.at(from)) ?? value
      ofLot.set(drafts.lot.at(from), first)
      return fold(first.text) === fold(value.text)
    })
    if (isOfLots) for (const [lot, value] of ofLot) catalogue.attributes.set(lot, name, value)
  }
}

/** The lots table's order, or else the natural one. A lot that only a bundle or a skipped row names is left out. */
function lotOrder({ lots, facts, isClosed }: Catalogue, asked: Int32Array): number[] {
  const isAsked = new Uint8Array(lots.spelled.length)
  for (let k = 0; k < asked.length; k++) isAsked[asked[k]] = 1
  const kept = [...lots.spelled.keys()].filter((lot) => isAsked[lot] || facts.has(lot))
  const isCounted = kept.every((lot) => lots.spelled[lot] === String(lot))
  return isClosed || isCounted ? kept : kept.sort((a, b) => compareNames(lots.spelled[a], lots.spelled[b]))
}

const UNIT_RANGE = 2 ** 21
/** Up to this many lots of a bid are put in order one by one, which is quicker than a call to sort. */
const FEW_LOTS = 24

function renumber(
  order: number[],
  count: number,
  lotStart: Int32Array,
  lot: Int32Array,
  units: Int32Array
): void {
  const place = new Int32Array(count)
  order.forEach((old, at) => {
    place[old] = at
  })
  for (let bid = 0; bid + 1 < lotStart.length; bid++) {
    const [from, to] = [lotStart[bid], lotStart[bid + 1]]
    for (let k = from; k < to; k++) {
      const [own, count] = [place[lot[k]], units[k]]
      let at = k
      for (; to - from <= FEW_LOTS && at > from && lot[at - 1] > own; at--) {
        lot[at] = lot[at - 1]
        units[at] = units[at - 1]
      }
      lot[at] = own
      units[at] = count
    }
    if (to - from <= FEW_LOTS) continue
    const keys = new Float64Array(to - from)
      .map((_, k) => lot[from + k] * UNIT_RANGE + units[from + k])
      .sort()
    keys.forEach((key, k) => {
      lot[from + k] = Math.floor(key / UNIT_RANGE)
      units[from + k] = key % UNIT_RANGE
    })
  }
}
