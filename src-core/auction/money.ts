import type { Decimal } from './decimal'

/** An amount as a whole number of the auction's smallest unit, 10^-decimals. Always below 2^53. */
export type Money = number & { readonly brand: 'Money' }

export interface Coinage {
  readonly decimals: number
  /** The sign or code that the prices were written with, or ''. */
  readonly currency: string
  /** The scale of the prices themselves, where percentages have made `decimals` finer. */
  readonly unscaled?: { readonly decimals: number }
}

export function money(units: number | bigint): Money {
  const amount = Number(units)
  if (!Number.isSafeInteger(amount)) throw new RangeError(`${units} is not an exact amount`)
  return amount as Money
}

/** Digits and a decimal point, with no trailing zeros beyond `least` decimals: "1250.5". */
export function plainMoney(amount: number | bigint, decimals: number, least = 0): string {
  const digits = String(amount < 0 ? -amount : amount).padStart(decimals + 1, '0')
  const point = digits.length - decimals
  const fraction = digits.slice(point).replace(/0+$/, '').padEnd(least, '0')
  return `${amount < 0 ? '-' : ''}${digits.slice(0, point)}${fraction && '.'}${fraction}`
}

/** For people: "$1,250.50". All amounts show the decimals of the prices, and more only if they have more. */
export function showMoney(amount: Money, coinage: Coinage): string {
  const plain = plainMoney(amount, coinage.decimals, shownDecimals(priceDecimals(coinage)))
  return withMarks(/\.\d$/.test(plain) ? `${plain}0` : plain, coinage.currency)
}

export function priceDecimals({ decimals, unscaled }: Coinage): number {
  return unscaled?.decimals ?? decimals
}

/** A decimal string with its currency and thousands marks. */
export function withMarks(plain: string, currency: string): string {
  const sign = /[\p{L}.]$/u.test(currency) ? `${currency}\u00a0` : currency
  return plain.replace(
    /^(-?)(\d+)/,
    (_, minus: string, whole: string) => `${minus && '−'}${sign}${whole.replace(/\B(?=(\d{3})+$)/g, ',')}`
  )
}

export function shownDecimals(decimals: number): number {
  return decimals === 1 ? 2 : decimals
}

/** The amount in whole currency units, for drawing only. */
export function roughly(amount: number, { decimals }: Coinage): number {
  return amount / 10 ** decimals
}

export function showDecimal({ digits, scale }: Decimal): string {
  return plainMoney(digits, scale)
}
