/**
 * The checker's own way to read an auction's columns, names and amounts. The solver has others like these, on
 * purpose: a fault that both shared would pass unseen.
 */
import type { Auction, Share } from '../auction'
import type { TextColumn } from '../text-column'

export function entry({ text, ends }: TextColumn, at: number): string {
  return text.slice(at > 0 ? ends[at - 1] : 0, ends[at])
}

/** Case, surrounding space, invisible marks and Unicode normal form do not tell names apart. */
export function nameKey(name: string): string {
  const visible = name.replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '').replaceAll('\u00a0', ' ')
  return visible.trim().normalize('NFC').toUpperCase().toLowerCase().normalize('NFC')
}

const indexes = new WeakMap<TextColumn, Map<string, number>>()

export function positionOf(column: TextColumn, name: string): number | undefined {
  const index =
    indexes.get(column) ?? new Map(Array.from(column.ends, (_, at) => [nameKey(entry(column, at)), at]))
  indexes.set(column, index)
  return index.get(nameKey(name))
}

export function askedBy({ bids }: Auction, bid: number): Share[] {
  const first = bids.lotStart[bid]
  const lots = bids.lot.subarray(first, bids.lotStart[bid + 1])
  return Array.from(lots, (lot, k) => ({ lot, units: bids.units[first + k] }))
}

/** A whole number of 10^-200, which is finer than anything that is read, so no rounding can hide a difference. */
export type Amount = bigint
const SCALE = 200

export const ONE: Amount = 10n ** BigInt(SCALE)
const STEPS = Array.from({ length: SCALE + 1 }, (_, decimals) => 10n ** BigInt(SCALE - decimals))

export function amountOf({ decimals }: Auction, units: number | bigint): Amount {
  return BigInt(units) * STEPS[decimals]
}

/** The way back, for an amount that the auction's scale holds. */
export function wholeUnits({ decimals }: Auction, amount: Amount): bigint {
  if (amount % STEPS[decimals] !== 0n) throw new RangeError("An amount is finer than the auction's scale")
  return amount / STEPS[decimals]
}

/** To the nearest, with halves away from 0. */
export function roundTo(amount: Amount, decimals: number): Amount {
  const step = STEPS[decimals]
  return ((amount + (amount < 0n ? -step : step) / 2n) / step) * step
}

/** Digits with an optional point and exponent, and no sign. */
export function readAmount(text: string): Amount | undefined {
  const match = /^(?=\.?\d)(\d{0,60})(?:\.(\d{0,60}))?(?:e([+-]?0*\d{1,2}))?$/i.exec(text.trim())
  if (!match) return undefined
  const [, whole, fraction = '', exponent = '0'] = match
  const decimals = fraction.length - Number(exponent)
  return BigInt(whole + fraction) * (STEPS[decimals] ?? 10n ** BigInt(SCALE - decimals))
}

export function readSigned(text: string): Amount | undefined {
  const size = readAmount(text.trim().replace(/^[-−+]/, ''))
  return size !== undefined && /^\s*[-−]/.test(text) ? -size : size
}

export function showAmount(amount: Amount): string {
  if (amount < 0n) return `-${showAmount(-amount)}`
  const digits = String(amount).padStart(SCALE + 1, '0')
  return `${digits.slice(0, -SCALE)}.${digits.slice(-SCALE)}`.replace(/\.?0*$/, '')
}
