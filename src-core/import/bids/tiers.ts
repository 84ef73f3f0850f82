/** Rows with the same bidder, lots and measure are the tiers of one offer. */
import type { DiscountOffer } from '../../auction/auction'
import { compareDecimals, isEqual, type Decimal } from '../../auction/decimal'
import { showDecimal } from '../../auction/money'
import type { Notes } from '../notes'
import type { Column } from '../tables/column'
import type { Table } from '../tables/table'

export interface Tier extends Omit<DiscountOffer, 'tiers'> {
  from: Decimal
  discount: Decimal
  place: { table: Table; row: number; fromColumn: Column; discountColumn: Column }
}

/** A tier that does not fit those below it is a bad row, and is left out. */
export function offersOf(tiers: readonly Tier[], notes: Notes): DiscountOffer[] {
  const byOffer = new Map<string, Tier[]>()
  for (const tier of tiers) {
    const key = JSON.stringify([tier.bidder, tier.lots, tier.measure])
    const own = byOffer.get(key) ?? []
    byOffer.set(key, own)
    own.push(tier)
  }
  return [...byOffer.values()].map((own) => {
    const [lowest, ...higher] = own.sort((a, b) => compareDecimals(a.from, b.from))
    const kept = [lowest]
    for (const tier of higher) {
      const fault = faultOf(tier, kept[kept.length - 1])
      if (fault) notes.badRow(tier.place.table, tier.place.row, fault.message, fault.column)
      else kept.push(tier)
    }
    const { bidder, lots, measure, isPercent } = lowest
    const plain = kept.map(({ from, discount }) => ({
      from: showDecimal(from),
      discount: showDecimal(discount)
    }))
    return { bidder, lots, measure, isPercent, tiers: plain }
  })
}

function faultOf(tier: Tier, below: Tier): { message: string; column: Column } | undefined {
  const { table, fromColumn, discountColumn } = tier.place
  const other = `row ${below.place.row + 1}${below.place.table === table ? '' : ` of ${below.place.table.name}`}`
  const shown = ({ discount, isPercent, from }: Tier): string =>
    `${showDecimal(discount)}${isPercent ? '%' : ''} from ${showDecimal(from)}`
  if (isEqual(tier.from, below.from))
    return {
      message: `${other} has a tier from ${showDecimal(tier.from)} too, for the same bidder, lots and measure. Give each tier its own threshold.`,
      column: fromColumn
    }
  if (tier.isPercent !== below.isPercent)
    return {
      message: `${shown(tier)} is a tier of the same offer as ${shown(below)} in ${other}. Tiers are all percentages or all amounts.`,
      column: discountColumn
    }
  if (compareDecimals(tier.discount, below.discount) >= 0) return undefined
  return {
    message: `${shown(tier)} gives less than the lower tier in ${other}, ${shown(below)}. Only the highest tier reached counts, so state its whole discount.`,
    column: discountColumn
  }
}
