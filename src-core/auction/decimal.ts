/** An exact decimal number of any size: digits × 10^-scale, with no more scale than it needs. */
export interface Decimal {
  readonly digits: bigint
  readonly scale: number
}

export function decimal(digits: bigint, scale: number): Decimal {
  if (scale < 0) return { digits: digits * 10n ** BigInt(-scale), scale: 0 }
  for (; scale > 0 && digits % 10n === 0n; scale--) digits /= 10n
  return { digits, scale }
}

/** The usual case, read quickly: up to 15 digits, and at most one `mark` among them. */
export function shortDecimal(text: string, mark: string): Decimal | undefined {
  const point = text.indexOf(mark)
  if (text.length > 15 || text.length === Number(point >= 0)) return undefined
  let digits = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit
    else if (at !== point) return undefined
  }
  let scale = point < 0 ? 0 : text.length - 1 - point
  for (; scale > 0 && digits % 10 === 0; scale--) digits /= 10
  return { digits: BigInt(digits), scale }
}

/** Reads digits with an optional point and exponent, as programs write them. No sign. */
export function plainDecimal(text: string): Decimal | undefined {
  const short = shortDecimal(text, '.')
  if (short) return short
  const match = /^(\d{0,60})(?:\.(\d{0,60}))?(?:e([+-]?0*\d{1,2}))?$/i.exec(text)
  if (!match) return undefined
  const [, whole, fraction = '', exponent = '0'] = match
  return whole || fraction ? decimal(BigInt(whole + fraction), fraction.length - Number(exponent)) : undefined
}

/** As `plainDecimal`, with an optional sign and surrounding space. */
export function signedDecimal(stated: string | number): Decimal | undefined {
  const text = String(stated).trim()
  const size = plainDecimal(text.replace(/^[-−+]/, ''))
  return size && /^[-−]/.test(text) ? { digits: -size.digits, scale: size.scale } : size
}

/** "2.5" and "2.5%" are both 0.025. */
export function percentage(stated: string | number): Decimal | undefined {
  const percent = signedDecimal(String(stated).replace(/%\s*$/, ''))
  return percent && decimal(percent.digits, percent.scale + 2)
}

/** Above 0 if `a` is the greater, and 0 if they are equal. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  const scale = Math.max(a.scale, b.scale)
  return Number(atScale(a, scale) - atScale(b, scale))
}

export function add(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale)
  return decimal(atScale(a, scale) + atScale(b, scale), scale)
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return decimal(a.digits * b.digits, a.scale + b.scale)
}

export function isEqual(a: Decimal, b: Decimal): boolean {
  return a.digits === b.digits && a.scale === b.scale
}

/** Rounded half up. */
export function toCents(amount: Decimal): Decimal {
  return decimal(atScale(amount, 2), 2)
}

/** As a double, for comparing only. */
export function roughDecimal({ digits, scale }: Decimal): number {
  return Number(digits) / 10 ** scale
}

/** The number in units of 10^-scale, rounded to nearest, with halves away from 0. */
export function atScale({ digits, scale: own }: Decimal, scale: number): bigint {
  if (scale === own) return digits
  if (scale > own) return digits * 10n ** BigInt(scale - own)
  const unit = 10n ** BigInt(own - scale)
  return (digits + (digits < 0n ? -unit : unit) / 2n) / unit
}
