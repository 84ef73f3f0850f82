/** Which of a file's sheets hold the bids, and which the tables beside them. */
import { fold } from '../../auction/names'
import { Refusal } from '../../auction/refusal'
import { listed, quoted } from '../../auction/words'
import { agrees } from '../evidence/arithmetic'
import { repeats } from '../evidence/keys'
import { namesAlternate, namesEstimate } from '../evidence/labels'
import type { Notes } from '../notes'
import type { ImportOptions, InputFile, Role, TableKind } from '../request'
import type { Sheet } from '../tables/sheet'
import { quote } from '../tables/table'
import { readHeading } from '../tables/vocabulary'
import {
  bidderColumns,
  endpointColumns,
  lotColumns,
  lotKeys,
  rankOf,
  reserveColumns,
  STRONG
} from './columns/candidates'
import { detectLayout, labelColumns } from './columns/layout'
import { shapeOf } from './columns/roles'
import { noRowChoices } from './rows/row-account'
import { accountForRows } from './rows/rows'
import { NO_LOTS, Shape, type Setting } from './shape'
import { hasLotColumn, sideKindOf, type SideKind } from './side-sheets'

export interface Placed {
  sheet: Sheet
  kind: TableKind
  /** Why it is unused. */
  reason?: string
  /** Whether it is only a workbook's sheet that looks like its kind, and so may be set aside if it cannot be read. */
  isGuessed?: boolean
  /** For a sheet of prices in a workbook with others: each bidder's sum. */
  sums?: Map<string, number>
}

type Chooser = (sheet: Sheet, kind: TableKind) => (Role | undefined)[]

/** A sheet read on trial, as if it held the bids. */
interface Trial {
  placed: Placed
  shape: Shape
  prices: number[]
  totals: number[]
  sums: Map<string, number>
}

/** Single sheets offered as answers. */
const MOST_ANSWERS = 12

const titleOf = ({ table }: Sheet): string => table.sheet ?? table.file

const isFilled = ({ columns }: Sheet): boolean => columns.length > 0

/** The sheets of bidders and of discounts that nobody has named. There are none unless some other table has bids. */
export function findSideSheets(
  opened: readonly { file: InputFile; sheets: Sheet[] }[],
  options: ImportOptions,
  chosen: Chooser
): Map<Sheet, SideKind> {
  const setting: Setting = { options, known: NO_LOTS, lotMeasures: [], hasSeveral: true }
  const fresh = (sheet: Sheet): Shape => new Shape(sheet, 'bids', chosen(sheet, 'bids'))
  const named = new Set([...(options.sheets ?? []), options.lotsSheet ?? []].flat().map(fold))
  const found = new Map<Sheet, SideKind>()
  const rest: Sheet[] = []
  for (const { file, sheets } of opened.filter(({ file }) => (file.holds ?? 'bids') === 'bids')) {
    const filled = sheets.filter(isFilled)
    for (const sheet of filled) {
      const isSaid =
        sheet.mapping.kind ?? (named.has(fold(titleOf(sheet))) || (file.holds && filled.length === 1))
      const kind = isSaid ? undefined : sideKindOf(fresh(sheet))
      if (kind) found.set(sheet, kind)
      else rest.push(sheet)
    }
  }
  if (![...found.values()].includes('bidders')) return found

  const bids = rest
    .filter((sheet) => (sheet.mapping.kind ?? guessKind(fresh(sheet), setting, true)) === 'bids')
    .map((sheet) => shapeOf(sheet, 'bids', chosen(sheet, 'bids'), setting))
    .filter((shape) => shape.all('lots', 'bundle', 'one-lot').length > 0)
  const lots = lotsNamedIn(bids)
  for (const [sheet, kind] of found)
    if (kind === 'bidders' && (bids.length === 0 || hasLotColumn(sheet, lots))) found.delete(sheet)
  return found
}

export function placeSheets(
  file: InputFile,
  sheets: Sheet[],
  sides: ReadonlyMap<Sheet, SideKind>,
  options: ImportOptions,
  chosen: Chooser,
  notes: Notes
): Placed[] {
  const setting: Setting = { options, known: NO_LOTS, lotMeasures: [], hasSeveral: sheets.length > 1 }
  const filled = sheets.filter(isFilled)
  if (filled.length === 0) throw new Refusal(`${file.name} is empty.`)
  const isOnly = filled.length === 1
  const all = sheets.map((sheet): Placed => {
    if (!isFilled(sheet)) return { sheet, kind: 'unused', reason: 'it is empty' }
    if (isOnly && file.holds) return { sheet, kind: file.holds }
    const shape = new Shape(sheet, 'bids', chosen(sheet, 'bids'))
    const isSideFile = file.holds === 'bidders' || file.holds === 'discounts'
    const side = isSideFile ? sideKindOf(shape) : sides.get(sheet)
    if (side) return { sheet, kind: side, isGuessed: !isOnly && !isSideFile && !sheet.mapping.kind }
    const kind = guessKind(shape, setting, !isOnly)
    return {
      sheet,
      kind: isOnly && kind === 'unused' ? 'bids' : kind,
      reason: 'it has no table of bids, lots or bundles'
    }
  })
  const isNamed = (name: string | undefined, { sheet }: Placed): boolean =>
    name !== undefined && fold(sheet.table.sheet ?? '\0') === fold(name)
  const lots = all.find((one) => isNamed(options.lotsSheet, one))
  const settle = (wanted: Placed[], kind: TableKind): void => {
    for (const one of all)
      if (one.kind === kind) Object.assign(one, { kind: 'unused', reason: 'another sheet was chosen' })
    for (const one of wanted) one.kind = kind
  }
  if (lots) settle([lots], 'lots')

  if (file.holds && file.holds !== 'bids') {
    const wanted = all.find(({ kind }) => kind === file.holds) ?? all.find(({ sheet }) => isFilled(sheet))
    for (const one of all) one.kind = one === wanted ? file.holds : 'unused'
  } else {
    const named = all.filter(
      (one) => one.sheet.mapping.kind === 'bids' || options.sheets?.some((name) => isNamed(name, one))
    )
    const trials = isOnly ? [] : triable(all, named).map((placed) => tryAsBids(placed, chosen, setting))
    for (const trial of trials) trial.placed.sums = trial.sums
    const rivals = withoutRepeats(trials)
    if (named.length > 0) settle(named, 'bids')
    else if (rivals.length > 1) settle(chooseAmong(file, rivals, notes), 'bids')
    else if (rivals.length === 0 && !isOnly && (file.holds || trials.length > 0))
      settle(
        [
          trials.at(0)?.placed ??
            all.find(({ sheet, kind }) => isFilled(sheet) && kind === 'unused') ??
            all[0]
        ],
        'bids'
      )
    if (!lots && !isOnly)
      dropStrayLots(
        all,
        trials.filter(({ placed }) => placed.kind === 'bids'),
        chosen
      )
  }
  for (const one of all)
    if (one.sheet.mapping.kind) Object.assign(one, { kind: one.sheet.mapping.kind, reason: 'as you chose' })
  return all
}

function triable(all: Placed[], named: Placed[]): Placed[] {
  return all.filter((one) => named.includes(one) || (one.kind === 'bids' && !one.sheet.mapping.kind))
}

/** What the columns alone suggest. A grid with no bids in it and a table of lots look alike. */
function guessKind(shape: Shape, setting: Setting, isOneOfSeveral: boolean): TableKind {
  const bidder = shape.one('bidder') ?? bidderColumns(shape).at(0)
  const hasBidder = bidder !== undefined && rankOf(bidder) >= STRONG
  const prices = shape.sheet.columns.filter(
    ({ heading, hasAmounts, at }) =>
      shape.roles[at] === 'price' || (heading.isOffer ? hasAmounts : heading.meaning === 'price')
  )
  if (hasBidder && prices.length > 0) return 'bids'
  const title = readHeading(isOneOfSeveral ? titleOf(shape.sheet) : '')
  if (
    title.isExact &&
    (title.meaning === 'lots' || title.meaning === 'reserve') &&
    !hasBidder &&
    !pricesAreSpread(shape, setting)
  )
    return 'lots'
  if (title.isExact && title.meaning === 'bundle' && !hasBidder) return 'bundles'
  if (title.isExact && title.meaning === 'bid') return 'bids'
  const lots = shape.one('lots') ?? lotColumns(shape, 'lots').at(0) ?? endpointColumns(shape).at(0)
  if (lots && lotColumns(shape, 'bundle').length > 0 && prices.length === 0 && !bidder) return 'bundles'
  const layout = detectLayout(shape, setting)
  if (layout !== 'list' || prices.some((column) => bidder !== undefined || rankOf(column) >= STRONG - 0.25))
    return 'bids'
  const hasAmounts = shape.free.some((column) => column !== lots && column.isMostlyAmounts)
  if (
    hasAmounts &&
    lots &&
    (hasBidder ||
      (lots.heading.meaning === 'lots' && repeats(lots.keys) && shape.free.length > 2 && !shape.one('lots')))
  )
    return 'bids'
  return lots && !hasBidder ? 'lots' : 'unused'
}

/** A sheet called "Items" may be the tabulation itself. */
function pricesAreSpread(shape: Shape, setting: Setting): boolean {
  return shapeOf(shape.sheet, 'bids', [...shape.chosen], setting).offers.some(
    ({ rate, isEstimate }) => rate && !isEstimate
  )
}

function tryAsBids(placed: Placed, chosen: Chooser, setting: Setting): Trial {
  const shape = shapeOf(placed.sheet, 'bids', chosen(placed.sheet, 'bids'), setting)
  const rows = accountForRows(shape, noRowChoices(), {
    ...setting,
    options: { ...setting.options, ignoreBidders: [], sections: [] }
  })
  return { placed, shape, prices: rows.prices(), totals: rows.account.statedTotals, sums: rows.sums() }
}

/** Sets aside the sheets that add no bid: blank forms, the estimate, and summaries of other sheets. */
function withoutRepeats(trials: Trial[]): Trial[] {
  const repeatsTotals = (trial: Trial): boolean => {
    const others = trials.filter(({ prices }) => prices.length > trial.prices.length)
    const across = new Map<string, number>()
    for (const [bidder, sum] of others.flatMap(({ sums }) => [...sums]))
      across.set(bidder, (across.get(bidder) ?? 0) + sum)
    const totals = [
      ...others.flatMap((other) => [...other.totals, ...other.sums.values()]),
      ...across.values()
    ]
    // The sum of a bidder's only line is that line, which another round may well repeat.
    const lines = new Set(others.flatMap(({ prices, totals: stated }) => (stated.length === 0 ? prices : [])))
    const shown = trial.prices.slice(0, 200)
    return (
      shown.filter((price) => !lines.has(price) && totals.some((total) => agrees(price, total))).length >=
        0.6 * shown.length && others.length > 0
    )
  }
  const reasonFor = (trial: Trial): string | undefined => {
    const { shape, prices, placed } = trial
    const isEstimate =
      shape.offers.length > 0
        ? shape.offers.every((offer) => offer.isEstimate)
        : !shape.one('bidder') && namesEstimate(titleOf(placed.sheet))
    const isUnread = shape
      .all('price', 'unit-price', 'one-bidder')
      .some(({ cells }) =>
        cells.some((cell) => typeof cell === 'object' && (cell.kind === 'formula' || cell.kind === 'error'))
      )
    if (isEstimate) return 'it holds only an estimate'
    if (prices.length === 0) return isUnread && !shape.isTabulation ? undefined : 'it holds no prices'
    if (repeatsTotals(trial)) return 'it repeats the totals of other sheets'
    return shape.all('lots', 'bundle', 'one-lot').length === 0 ? 'it names no lots' : undefined
  }
  const reasons = trials.map(reasonFor)
  trials.forEach(({ placed }, at) => {
    if (reasons[at]) Object.assign(placed, { kind: 'unused', reason: reasons[at], sums: undefined })
  })
  return trials.filter((_, at) => !reasons[at])
}

function chooseAmong(file: InputFile, rivals: Trial[], notes: Notes): Placed[] {
  const nameOf = ({ placed }: Trial): string => titleOf(placed.sheet)
  const names = (some: Trial[]): string =>
    listed(
      some.map((trial) => quoted(nameOf(trial))),
      40
    )
  const titled = rivals.filter(
    (trial) => readHeading(nameOf(trial)).isExact && readHeading(nameOf(trial)).meaning === 'bid'
  )
  const others = rivals.filter((trial) => trial !== titled[0])
  // Beside a sheet called "Bids" that lists them, any table of numbers is a working of some kind.
  if (
    titled.length === 1 &&
    titled[0].shape.one('bidder') &&
    others.every(({ shape }) => shape.layout === 'grid' && !shape.isTabulation)
  ) {
    notes.guess(
      'sheet',
      `${file.name}: the bids were read from the sheet ${names(titled)}, and not from ${names(others)}.`,
      { flag: '--sheet' }
    )
    return [titled[0].placed]
  }
  const areApart = (keysOf: (trial: Trial) => Iterable<string>): boolean =>
    !repeats(rivals.flatMap((trial) => [...new Set(keysOf(trial))]))
  const isVisible = ({ placed }: Trial): boolean => !placed.sheet.table.isHidden
  const areAlike = rivals.every(
    (trial) =>
      isVisible(trial) &&
      !namesAlternate(nameOf(trial)) &&
      trial.shape.isTabulation === rivals[0].shape.isTabulation
  )
  const firstLots = new Set(lotKeys(rivals[0].shape))
  const shareLots = rivals.every(({ shape }) =>
    lotKeys(shape).some((key) => key !== '' && firstLots.has(key))
  )
  const isOneAuction =
    areAlike && (areApart(({ sums }) => sums.keys()) ? shareLots : areApart(({ shape }) => lotKeys(shape)))
  const areRounds = rivals.every((trial) => readHeading(nameOf(trial)).topic === 'round')
  const singles = (areRounds ? [...rivals].reverse() : [...rivals])
    .sort((a, b) => Number(isVisible(b)) - Number(isVisible(a)))
    .slice(0, MOST_ANSWERS)
    .map((trial) => [trial])
  const choices = isOneAuction ? [rivals, ...singles] : [...singles, rivals]
  notes.ask({
    kind: 'sheet',
    message: `${file.name}: the sheets ${names(rivals)} could each hold bids. Which count?`,
    cells: rivals.flatMap(({ placed: { sheet } }) => quote(sheet.table, sheet.sample.slice(0, 1))),
    answers: choices.map((some) => ({
      label:
        some.length > 1
          ? 'All of them together'
          : `${nameOf(some[0])}${isVisible(some[0]) ? '' : ' (hidden)'}`,
      options: { sheets: some.map(nameOf) }
    }))
  })
  return choices[0].map(({ placed }) => placed)
}

/** Folded, as far as the first rows of these tables of bids show them. */
function lotsNamedIn(bids: readonly Shape[]): Set<string> {
  const cells = bids.flatMap((shape) => [
    ...shape.all('lots', 'bundle').flatMap(({ keys }) => keys),
    ...shape.all('one-lot').map(({ name }) => fold(name))
  ])
  return new Set(cells.flatMap((cell) => [cell, ...cell.split(/[;,+|*\n]/).map(fold)]))
}

/** A sheet that only looks like a table of lots: it names none of the bids' lots, or lists a tabulation's lines again. */
function dropStrayLots(all: Placed[], bids: Trial[], chosen: Chooser): void {
  if (bids.length === 0) return
  const named = lotsNamedIn(bids.map(({ shape }) => shape))
  const hasBundles = all.some(({ kind }) => kind === 'bundles')
  for (const one of all.filter(({ kind }) => kind === 'lots')) {
    const shape = new Shape(one.sheet, 'lots', chosen(one.sheet, 'lots'))
    const hasReserves = reserveColumns(shape).length > 0
    const isShared =
      hasBundles ||
      hasReserves ||
      labelColumns(shape).some(({ allKeys }) => allKeys.some((key) => key !== '' && named.has(key)))
    if (!isShared) Object.assign(one, { kind: 'unused', reason: "it names none of the bids' lots" })
    else if (!hasReserves && bids.every((trial) => trial.shape.isTabulation))
      Object.assign(one, { kind: 'unused', reason: 'it lists the lines again' })
  }
}
