/** Currency signs and codes. A sign may stand for several currencies, and agrees with each of them. */
const SIGNS: Record<string, string> = {
  $: 'USD CAD AUD NZD MXN SGD HKD ARS CLP COP BRL TWD',
  US$: 'USD',
  C$: 'CAD',
  CA$: 'CAD',
  A$: 'AUD',
  AU$: 'AUD',
  NZ$: 'NZD',
  R$: 'BRL',
  HK$: 'HKD',
  S$: 'SGD',
  MX$: 'MXN',
  '€': 'EUR',
  EURO: 'EUR',
  EUROS: 'EUR',
  DOLLARS: 'USD CAD AUD NZD',
  '£': 'GBP',
  '¥': 'JPY CNY',
  円: 'JPY',
  元: 'CNY',
  '₹': 'INR',
  RS: 'INR PKR LKR',
  KR: 'SEK NOK DKK ISK',
  FR: 'CHF',
  SFR: 'CHF',
  ZŁ: 'PLN',
  KČ: 'CZK',
  FT: 'HUF',
  R: 'ZAR'
}

let codes: Set<string> | undefined

/** The currencies that `text` may stand for, or none if it is no sign or code. */
function meanings(text: string): string[] {
  const key = text.toUpperCase().replace(/\.$/, '')
  if (Object.hasOwn(SIGNS, key)) return SIGNS[key].split(' ')
  if (/^\p{Sc}$/u.test(key)) return [key]
  if (!/^[A-Z]{3}$/.test(key)) return []
  codes ??= new Set(Intl.supportedValuesOf('currency'))
  return codes.has(key) ? [key] : []
}

export function isCurrency(text: string): boolean {
  return meanings(text).length > 0
}

/** The code that a sign most likely stands for. */
export function codeFor(sign: string): string {
  return meanings(sign).at(0) ?? sign
}

export function mayBeSameCurrency(a: string, b: string): boolean {
  return a === b || meanings(a).some((code) => meanings(b).includes(code))
}

/** The currency among the literal text of a number format, where "zł" and "kr" can mean nothing else. */
export function currencyInFormat(literal: string): string | undefined {
  return currencyIn(literal) ?? literal.match(/\p{L}+\.?/gu)?.find(isCurrency)
}

/** Codes that are also words or usual initials, and so name no currency in a header. */
const WORDS = /^(ALL|TOP|CUP|PEN|MAD|SOS|TRY|BOB|GEL|MOP|RON|AMD|BAM|ANG|PHP)$/

/** The currency that a header names: "Bid ($)", "Preis in EUR". */
export function currencyIn(text: string): string | undefined {
  return text
    .match(/[A-Z]{0,2}\p{Sc}|(?<!\p{L})[A-Z]{3}(?!\p{L})/gu)
    ?.find((one) => isCurrency(one) && !WORDS.test(one))
}
