/** The roles in a grid: what names its rows, and whose prices its columns hold. */
import { fold } from '../../../auction/names'
import { listed, quoted } from '../../../auction/words'
import { textOf } from '../../cells/cell'
import { saysNone } from '../../cells/numbers'
import { rowMedians, shareWithin } from '../../evidence/arithmetic'
import { repeats } from '../../evidence/keys'
import { namesEstimate, namesSummary } from '../../evidence/labels'
import type { Column } from '../../tables/column'
import { columnLetters } from '../../tables/table'
import { spreadColumns, withoutStrangers, withoutSummaries } from './bidder-columns'
import { isUnknown, reserveColumns } from './candidates'
import { labelColumns } from './layout'
import { assignLineNames } from './line-names'
import { askLotKey } from './lot-key'
import { labelledOffers, namesAbove, pairedOffers, type Offers } from './offers'
import { assignOnlyOne } from './only-one'
import { settleGridSizes } from './sizes'
import { askOffered, askRowLimits, assignLimits, settleSplitGrid } from './split-roles'
import { columnsOf, type Offer, type Setting, type Shape } from '../shape'

export function assignGrid(shape: Shape, setting: Setting): void {
  const grouped = pairedOffers(shape) ?? labelledOffers(shape)
  if (grouped) assignGroups(shape, grouped, setting)
  const labels = labelColumns(shape)
  assignOnlyOne(shape, 'reserve', reserveColumns(shape))
  askRowLimits(shape, setting)
  if (!grouped) assignSingles(shape, labels)
  if (grouped?.size) {
    shape.isTabulation = true
    assignStrays(shape)
  } else if (setting.options.split) settleSplitGrid(shape, setting, labels)
  else settleGridSizes(shape, setting, labels)

  if (shape.isTabulation) assignLineNames(shape)
  else
    for (const label of labels)
      shape.assign(label, labels.length === 1 && label.heading.meaning === 'bundle' ? 'bundle' : 'lots')
  askLotKey(shape)
  refuseNamelessPrices(shape)
}

function assignGroups(shape: Shape, { size, offers, unnamed }: Offers, setting: Setting): void {
  shape.assign(size, 'size')
  for (const offer of withOwnColumns(shape, offers)) {
    const columns = columnsOf(offer)
    const isIgnored = columns.every(({ at }) => shape.roles[at] === 'ignored')
    const isBlank = columns.every((column) =>
      column.cells.every((cell) => saysNone(cell) || /^\D?0([.,]0+)?$/.test(textOf(cell)))
    )
    const isEstimate = offer.isEstimate || columns.some(({ at }) => shape.roles[at] === 'estimate')
    const isSummary =
      !isEstimate && namesSummary(offer.bidder) && columns.every(({ at }) => !shape.chosen[at])
    if (isIgnored) continue
    const hasZeroRates = offer.rate !== undefined && offer.rate.numbers.includes(0)
    if ((isBlank && !hasZeroRates) || isSummary) {
      for (const column of columns)
        shape.assign(
          column,
          'ignored',
          `${quoted(offer.bidder)} ${isSummary ? 'is no bidder' : 'has no prices'}`
        )
      continue
    }
    const used = (column?: Column): Column | undefined =>
      column && shape.roles[column.at] !== 'ignored' ? column : undefined
    addOffer(shape, { ...offer, isEstimate, rate: used(offer.rate), amount: used(offer.amount) })
  }
  for (const { rate, amount } of unnamed)
    if (rate.numbers.some((value) => value > 0) && shape.roles[rate.at] !== 'ignored')
      shape.notes.error(
        `no bidder's name stands above the prices in column ${columnLetters(rate.at)}. Write it in the row above.`,
        shape.table
      )
    else for (const column of [rate, amount]) shape.assign(column, 'ignored', 'it has no prices')
  for (const { bidder, own = [] } of shape.offers.filter(({ isEstimate }) => !isEstimate)) {
    assignLimits(
      shape,
      own.filter(({ at }) => !shape.roles[at]),
      setting
    )
    askOffered(shape, own, setting)
    for (const column of own.filter(({ isEmpty }) => !isEmpty)) shape.assign(column, 'attribute')
    for (const { at } of own) if (shape.roles[at]) shape.details[at] = bidder
  }
  // Any other that stands under several names is about those bidders, and would pass for a fact about the lot.
  const labels = shape.sheet.columns.map(({ name }) => fold(name))
  for (const column of shape.free)
    if (column.name !== '' && labels.indexOf(fold(column.name)) !== labels.lastIndexOf(fold(column.name)))
      shape.assign(column, 'ignored', 'it stands under each bidder, and is not the price')
  const names = shape.offers.filter(({ isEstimate }) => !isEstimate).map(({ bidder }) => fold(bidder))
  const twice = shape.offers.find(
    ({ bidder }) => names.indexOf(fold(bidder)) !== names.lastIndexOf(fold(bidder))
  )
  if (twice)
    shape.notes.error(
      `${quoted(twice.bidder)} stands above two sets of prices. Give each its own name, or ignore one.`,
      shape.table,
      '--ignore-column'
    )
}

/** A label that stands once for each offer, or for each but the estimate, heads a column of each one's own. */
function withOwnColumns({ sheet }: Shape, offers: readonly Offer[]): Offer[] {
  const taken = new Set(offers.flatMap((offer) => [...columnsOf(offer), offer.size]))
  const byLabel = new Map<string, Column[]>()
  for (const column of sheet.columns)
    if (column.name !== '' && !taken.has(column))
      byLabel.set(fold(column.name), [...(byLabel.get(fold(column.name)) ?? []), column])
  const bidders = offers.filter(({ isEstimate }) => !isEstimate)
  return offers.map((offer) => {
    const own = [...byLabel.values()].flatMap((columns) => {
      const owners = [offers, bidders].find(({ length }) => length > 1 && length === columns.length)
      return owners?.includes(offer) ? columns[owners.indexOf(offer)] : []
    })
    return own.length > 0 ? { ...offer, own } : offer
  })
}

function addOffer(shape: Shape, offer: Offer): void {
  shape.offers.push(offer)
  shape.assign(offer.size, 'ignored', 'it repeats the size')
  for (const column of columnsOf(offer)) {
    shape.assign(column, offer.isEstimate ? 'estimate' : column === offer.rate ? 'unit-price' : 'price')
    shape.details[column.at] = offer.bidder
  }
}

function singleOffer(shape: Shape, column: Column): Offer {
  const { name, currency, at } = column
  const bidder = currency
    ? name.replace(`(${currency})`, '').replace(`[${currency}]`, '').trim() || name
    : name
  const named = { row: shape.sheet.header.labelRow, column: at }
  return {
    bidder: bidder.replace(/\s*\n\s*/g, ' '),
    isEstimate: shape.roles[at] === 'estimate',
    named,
    amount: column
  }
}

function assignSingles(shape: Shape, labels: readonly Column[]): void {
  const others = shape.free.filter((column) => !labels.includes(column))
  if (!shape.one('estimate'))
    shape.assign(
      others.find(({ name, isMostlyAmounts }) => isMostlyAmounts && namesEstimate(name)),
      'estimate'
    )
  const possible = spreadColumns(others.filter(({ at }) => !shape.roles[at]))
  for (const column of withoutStrangers(shape, withoutSummaries(shape, possible)))
    shape.assign(column, 'one-bidder')
  shape.offers = withRounds(shape.all('one-bidder', 'estimate').map((column) => singleOffer(shape, column)))
}

/** "Acme R1" beside "Acme R2" is one bidder in two rounds. */
function withRounds(offers: Offer[]): Offer[] {
  const split = offers.map(({ bidder }) =>
    /^(.+?)[\s,:-]+\(?(r ?\d+|(?:round|rd) ?\d+|initial|original|revised|final|bafo)\)?$/i.exec(bidder)
  )
  const stems = offers.map(({ bidder }, at) => fold(split[at]?.[1] ?? bidder))
  if (!split.some(Boolean) || !repeats(stems)) return offers
  return offers.map((offer, at) => ({
    ...offer,
    bidder: split[at]?.[1] ?? offer.bidder,
    round: split[at]?.[2] ?? ''
  }))
}

/** Beside pairs, a lone column of amounts may be a bidder or the estimate with only one of the two. */
function assignStrays(shape: Shape): void {
  const paired = shape.offers.filter(({ rate, amount }) => rate && amount)
  const [rates, amounts] = (['rate', 'amount'] as const).map((part) =>
    rowMedians(paired.flatMap((offer) => offer[part]?.numbers ?? []))
  )
  const size = shape.one('size')
  const lone = [...shape.all('one-bidder'), ...shape.free].filter(
    ({ at, isMostlyAmounts }) => isMostlyAmounts && at > (size?.at ?? 0)
  )
  for (const column of lone) {
    const [asRate, asAmount] = [rates, amounts].map((usual) => shareWithin(column.numbers, usual, 3))
    const above = namesAbove(shape.sheet, [[column.at]]).at(0)
    const isNew =
      above && shape.offers.every(({ bidder }) => bidder !== above.bidder) && !namesSummary(above.bidder)
    const own = { ...singleOffer(shape, column), isEstimate: namesEstimate(column.name) }
    const offer = above && (isNew || above.isEstimate) && column.heading.meaning === 'price' ? above : own
    const isChosen = shape.roles[column.at] === 'one-bidder'
    if (
      !isChosen &&
      !(Math.max(asRate, asAmount) >= 0.5 && (offer !== own || own.isEstimate || isUnknown(column)))
    )
      continue
    if (isChosen || offer !== own || own.isEstimate)
      addOffer(shape, { ...offer, amount: undefined, [asRate > asAmount ? 'rate' : 'amount']: column })
    else
      shape.ask('column', `is ${quoted(column.label)} a bidder?`, shape.quote([column]), [
        shape.answer('Something else', [column, 'attribute']),
        shape.answer('A bidder', [column, 'one-bidder'])
      ])
  }
}

export function refuseNamelessPrices(shape: Shape): void {
  const firstUsed = shape.roles.findIndex((role) => role !== undefined && role !== 'ignored')
  const nameless = shape.free.filter(
    ({ name, at, isMostlyAmounts, hasCross }) =>
      name === '' && at > firstUsed && (isMostlyAmounts || hasCross)
  )
  if (nameless.length === 0 || shape.isTabulation) return
  const places = nameless.map(
    ({ at, cells }) => `column ${columnLetters(at)} has no header, but holds ${quoted(textOf(cells[0]))}`
  )
  shape.notes.error(`${listed(places, 3)}. Name it, or remove it.`, shape.table)
}
