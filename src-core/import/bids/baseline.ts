/** The column of the lots that awards are measured against, and what it makes one unit of each lot worth. */
import { bidCount, lotName, unitsOf, type Attribute, type Auction } from '../../auction/auction'
import { multiply, plainDecimal, type Decimal } from '../../auction/decimal'
import { roughly, showDecimal } from '../../auction/money'
import { findAttribute, Finder, numbersOf } from '../../auction/selection'
import { textAt, textColumn, textsOf } from '../../auction/text-column'
import { quoted, showCount } from '../../auction/words'
import { median } from '../evidence/arithmetic'
import { namesBaseline } from '../evidence/terms'
import type { Context } from './context'

/** No saving makes a baseline this many times its bids, or that far below them. A total taken as a rate does. */
const FAR = 7
/** Bids that the baseline is held against. */
const SAMPLED_BIDS = 1000

/** `order` has each lot's number in the catalogue. */
export function withBaseline(auction: Auction, order: readonly number[], context: Context): Auction {
  const { estimate } = context.catalogue.attributes
  const column = baselineColumn(auction, context)
  if (!column) return auction
  const settled = estimate && findAttribute([column], estimate.name) ? estimate.worth : undefined
  // A tabulation's lines have sizes even where each price is for a whole line.
  const arePerLine = context.options.prices === 'per-line' && context.options.pricePer === undefined
  const sizes = arePerLine ? undefined : auction.lots.size
  const worthOf = (figure: Decimal | undefined, lot: number): Decimal | undefined => {
    const size = sizes && plainDecimal(textAt(sizes, lot))
    if (figure && size) return multiply(figure, size)
    return sizes && context.options.pricePer !== undefined ? undefined : figure
  }
  const worth = numbersOf(column).map((figure, lot) => {
    const own = settled?.get(order[lot]) ?? worthOf(figure, lot)
    return own ? showDecimal(own) : ''
  })
  if (!settled?.size) warnIfFar(auction, column, worth, context)
  return { ...auction, baseline: { column: column.name, worth: textColumn(worth) } }
}

function baselineColumn(auction: Auction, { options, catalogue, notes }: Context): Attribute | undefined {
  const { attributes } = auction.lots
  if (options.baseline === undefined) {
    const { estimate } = catalogue.attributes
    const numeric = attributes.filter(({ isNumeric }) => isNumeric)
    const found =
      (estimate && findAttribute(numeric, estimate.name)) ?? numeric.find(({ name }) => namesBaseline(name))
    const spoilt = found
      ? undefined
      : attributes.find((one) => namesBaseline(one.name) && isMostlyNumbers(one))
    if (spoilt) {
      const finder = new Finder(auction)
      finder.numericColumn(['lot'], spoilt.name)
      notes.warn('amount', `There is no baseline: ${finder.faults[0]}`, { flag: '--baseline' })
    }
    return found
  }
  const finder = new Finder(auction)
  const found = finder.numericColumn(['lot'], options.baseline)
  const isOfBids =
    !findAttribute(attributes, options.baseline) && findAttribute(auction.bids.attributes, options.baseline)
  const faults = isOfBids
    ? [`the column ${quoted(options.baseline)} differs between the bids on a lot.`]
    : finder.faults
  // While a question is open, the columns may be in the wrong roles.
  if (notes.questions.length === 0 && bidCount(auction) > 0)
    for (const fault of faults) notes.error(`There is no baseline: ${fault}`, undefined, '--baseline')
  return found?.attribute
}

function isMostlyNumbers({ values }: Attribute): boolean {
  const texts = textsOf(values).filter(Boolean)
  return 2 * texts.filter((text) => /^\P{L}*\d\P{L}*$/u.test(text)).length > texts.length
}

function warnIfFar(auction: Auction, column: Attribute, worth: readonly string[], { notes }: Context): void {
  const { lotStart, lot, price } = auction.bids
  const ratios: number[] = []
  let example = 0
  for (let bid = 0; bid < price.length && ratios.length < SAMPLED_BIDS; bid++) {
    const own = lot[lotStart[bid]]
    if (lotStart[bid + 1] > lotStart[bid] + 1 || price[bid] === 0 || !(Number(worth[own]) > 0)) continue
    ratios.push((Number(worth[own]) * unitsOf(auction, bid)) / roughly(price[bid], auction))
    example = own
  }
  const ratio = median(ratios)
  if (!(ratio >= FAR || ratio <= 1 / FAR)) return
  const apart = ratio > 1 ? `about ${showCount(Math.round(ratio))} times` : 'far below'
  notes.warn(
    'amount',
    `The baseline ${quoted(column.name)} is ${apart} the bids: it makes one unit of ${quoted(lotName(auction, example))} worth ${worth[example]}. It is read as a rate where prices are, and else as it stands.`,
    { flag: '--baseline' }
  )
}
