/** The currencies met in one auction. There may be only one, unless the user gives rates of exchange. */
import { multiply, plainDecimal, toCents, type Decimal } from '../../auction/decimal'
import { listed, quoted } from '../../auction/words'
import { codeFor, isCurrency, mayBeSameCurrency } from '../cells/currency'
import type { Notes } from '../notes'
import type { ImportOptions } from '../request'
import type { Answer, Quote } from '../result'

export class Currencies {
  /** Each sign or code, with the cell that it was first met in and how many amounts are in it. */
  private readonly met = new Map<string, { cells: Quote[]; count: number; rate?: Decimal }>()
  private readonly rates: [code: string, rate: Decimal][] = []
  private readonly target?: string
  private readonly areUnitPrices: boolean

  constructor(
    { currency, exchange = {}, split }: ImportOptions,
    private readonly notes: Notes
  ) {
    this.areUnitPrices = split === true
    this.target = currency && (/^[a-z]{3}$/i.test(currency) ? currency.toUpperCase() : currency)
    const codes = Object.keys(exchange)
    if (codes.length > 0 && !currency)
      notes.error('Rates of exchange need the currency to convert to.', undefined, '--currency')
    for (const code of [...codes, ...(currency ? [currency] : [])].filter((one) => !isCurrency(one)))
      notes.error(
        `${quoted(code)} is no currency. Expected a code such as USD, or a sign.`,
        undefined,
        '--currency'
      )
    for (const [code, written] of Object.entries(exchange)) {
      const rate = plainDecimal(written.trim())
      if (rate && rate.digits > 0n) this.rates.push([code, rate])
      else
        notes.error(
          `${quoted(written)} is no rate of exchange for ${code}. Expected a number above 0, such as 1.25.`,
          undefined,
          '--exchange'
        )
    }
  }

  /** The sign or code that the auction's money is shown with. */
  get currency(): string {
    const own = [...this.met].find(([, { rate }]) => !rate)?.[0]
    return this.isConverting ? (this.target ?? '') : (own ?? this.target ?? '')
  }

  /** The amount in the auction's currency, rounded to the cent unless it is for one unit of a split lot. Undefined if it is in that already. */
  convert(amount: Decimal, currency: string, cellsOf: () => Quote[]): Decimal | undefined {
    const entry = this.met.get(currency) ?? { cells: cellsOf(), count: 0, rate: this.rateFor(currency) }
    this.met.set(currency, entry)
    entry.count++
    const converted = entry.rate && multiply(amount, entry.rate)
    return converted && !this.areUnitPrices ? toCents(converted) : converted
  }

  /** The same for an amount that is no price, and so has no say in the auction's currency. Undefined if there is no rate. */
  convertTerm(amount: Decimal, currency: string): Decimal | undefined {
    const rate = this.rateFor(currency)
    if (rate) return toCents(multiply(amount, rate))
    return this.currency === '' || mayBeSameCurrency(currency, this.currency) ? amount : undefined
  }

  /** Asks for what is lacking, once all amounts have been met. */
  settle(): void {
    const { target } = this
    const open = [...this.met].filter(([, { rate }]) => !rate).sort(([, a], [, b]) => b.count - a.count)
    const signs = open.map(([sign]) => sign)
    const foreignTo = (currency: string): string[] =>
      signs.filter((sign) => !mayBeSameCurrency(sign, currency))
    if (
      target === undefined
        ? signs.every((sign) => foreignTo(sign).length === 0)
        : foreignTo(target).length === 0
    )
      return
    const answerIn = (currency: string): Answer => {
      const known = this.rates.map(([code]) => [code, ''])
      const exchange = Object.fromEntries([
        ...(currency === target ? [] : known),
        ...foreignTo(currency).map((sign) => [codeFor(sign), ''])
      ]) as Record<string, string>
      return { label: `Convert to ${currency}`, options: { currency, exchange } }
    }
    const places = open.map(([sign, { cells }]) => `${sign} (${cells[0].table}, row ${cells[0].row + 1})`)
    const message =
      target === undefined
        ? `The prices are in several currencies: ${listed(places)}. Which should they be converted to, and at what rates?`
        : `The currency is to be ${target}, but no rate of exchange is given for ${listed(foreignTo(target))}. What is one worth?`
    const answers = (target === undefined ? [...new Set(signs.map(codeFor))] : [target]).map(answerIn)
    this.notes.ask({ kind: 'currency', message, cells: open.flatMap(([, { cells }]) => cells), answers })
  }

  private get isConverting(): boolean {
    return [...this.met.values()].some(({ rate }) => rate)
  }

  private rateFor(sign: string): Decimal | undefined {
    if (this.target === undefined || sign === this.target) return undefined
    const exact = this.rates.find(([code]) => code.toUpperCase() === sign.toUpperCase())
    if (exact ?? mayBeSameCurrency(sign, this.target)) return exact?.[1]
    // "$" has no rate while both USD and CAD are given.
    const fitting = this.rates.filter(([code]) => mayBeSameCurrency(sign, code))
    return fitting.length === 1 ? fitting[0][1] : undefined
  }
}
