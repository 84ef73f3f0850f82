/** The price of a line that has a size. The unit price governs, and the extension counts where there is none. */
import { decimal, multiply, roughDecimal, toCents, type Decimal } from '../../auction/decimal'
import { showDecimal, withMarks } from '../../auction/money'
import { quoted } from '../../auction/words'
import type { Offer } from '../account/shape'
import type { Price } from '../bids/drafts'
import { textOf } from '../cells/cell'
import { isAmount, saysNone } from '../cells/numbers'
import { agrees } from '../evidence/arithmetic'
import { isLumpSum } from '../evidence/labels'
import type { Column } from '../tables/column'
import type { Reader } from './reader'

const [ZERO, ONE] = [decimal(0n, 0), decimal(1n, 0)]

/** A lump sum has the size 1. Undefined if the cell is empty, or after reporting a fault. */
export function readSize(reader: Reader, column: Column): Decimal | undefined {
  const cell = reader.cell(column)
  if (isLumpSum(textOf(cell))) return ONE
  if (!saysNone(cell)) return reader.amount(column, 'a size')?.value
  return reader.shape.table.rows[reader.row].some((other) => isLumpSum(textOf(other))) ? ONE : undefined
}

/** Undefined if there is no bid, or after reporting a fault. */
export function linePrice(
  reader: Reader,
  offer: Pick<Offer, 'rate' | 'amount' | 'bidder'>,
  size: Decimal | undefined,
  line: string
): Price | undefined {
  const [rateCell, amountCell] = [reader.cell(offer.rate), reader.cell(offer.amount)]
  const isIncluded = [rateCell, amountCell].some((cell) =>
    /^(incl(\.|uded)?( (in|above|with)\b.*)?|no charge)$/i.test(textOf(cell))
  )
  if (isIncluded && ![rateCell, amountCell].some(isAmount)) return { price: ZERO, rate: ZERO, size }
  const isWords = (cell: typeof rateCell): boolean => typeof cell !== 'object' && !/\d|^#/.test(textOf(cell))
  const hasRate =
    offer.rate !== undefined && !saysNone(rateCell) && (!isWords(rateCell) || saysNone(amountCell))
  if (!offer.rate || !hasRate) {
    const stated = reader.optionalAmount(offer.amount, 'a price')
    // An empty unit price, times the size, leaves a 0 that nobody bid.
    const isFormula = offer.rate !== undefined && saysNone(rateCell) && stated?.value.digits === 0n
    return stated && !isFormula ? reader.priced(stated, stated.value, undefined, size) : undefined
  }

  const rate = reader.amount(offer.rate, 'a unit price')
  const stated = offer.amount && !isWords(amountCell) ? reader.amount(offer.amount) : undefined
  if (!rate || (!stated && !isWords(amountCell))) return undefined
  if (!size && stated) return reader.priced(stated, stated.value, rate.value)
  if (!size)
    return reader.fault(
      `the unit price ${quoted(textOf(rateCell))} has no size to be multiplied by.`,
      offer.rate
    )
  const price = reader.extended({ ...rate, currency: rate.currency ?? stated?.currency }, size)
  const exact = multiply(rate.value, size)
  if (!stated || !offer.amount || agrees(roughDecimal(stated.value), roughDecimal(exact))) return price
  // Outside a tabulation, a rate is as often worked out from the amount, and then rounded.
  const isRounded =
    Math.abs(roughDecimal(stated.value) - roughDecimal(exact)) <=
    (roughDecimal(size) * 10 ** -rate.value.scale) / 2
  if (isRounded && !reader.shape.isTabulation) return reader.priced(stated, stated.value, rate.value, size)

  const show = (amount: Decimal): string => withMarks(showDecimal(amount), '')
  reader.context.notes.guess(
    'extension',
    `${reader.shape.table.name}, row ${reader.row + 1}: ${offer.bidder} extends ${quoted(line)} to ${show(stated.value)}, but ` +
      `${show(size)} at ${show(rate.value)} is ${show(exact)}. The unit price governs.`,
    { cells: reader.quote(...reader.shape.all('lots', 'size'), offer.rate, offer.amount) }
  )
  return price
}

/** The same for the estimate, of which nothing is reported. */
export function estimatedPrice(
  reader: Reader,
  { rate, amount }: Pick<Offer, 'rate' | 'amount'>,
  size?: Decimal
): Decimal | undefined {
  const [each, stated] = [reader.figure(rate), reader.figure(amount)]
  if (each && size) return toCents(multiply(each, size))
  return stated?.digits === 0n ? undefined : stated
}
