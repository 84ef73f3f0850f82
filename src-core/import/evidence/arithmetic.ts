/** How columns of numbers relate, row by row. NaN stands for a cell with no number. This holds in any language. */

export type Numbers = ArrayLike<number> & Iterable<number>

export function median(values: Iterable<number>): number {
  const sorted = Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort()
  return sorted[sorted.length >> 1] ?? NaN
}

/** Equal but for rounding: to the cent for each of `terms` amounts, or to a whole number where `stated` is one. */
export function agrees(stated: number, computed: number, terms = 1): boolean {
  const slack = Number.isInteger(stated) && Math.abs(stated) >= 100 ? 0.5 : 0.0051 * (terms + 1)
  return Math.abs(stated - computed) <= slack + 1e-12 * Math.abs(stated)
}

export interface Fit {
  /** Rows that have all the numbers. */
  compared: number
  agreeing: number
  /** Agreeing rows in which no factor is 1, and which so could not agree by mere repetition. */
  telling: number
}

/** After this many rows with none agreeing, the rest are not tried. */
const HOPELESS = 12

export function productFit(size: Numbers, rate: Numbers, amount: Numbers): Fit {
  const fit = { compared: 0, agreeing: 0, telling: 0 }
  for (let row = 0; row < amount.length; row++) {
    if (!(size[row] * rate[row] * amount[row] > 0)) continue
    fit.compared++
    // A rate that was worked out from the amount is itself rounded.
    const slack = Number.isInteger(rate[row]) ? 1 : Math.max(1, size[row])
    if (agrees(amount[row], size[row] * rate[row], slack)) {
      fit.agreeing++
      fit.telling += Number(size[row] !== 1 && rate[row] !== 1)
    }
    if (fit.compared === HOPELESS && fit.agreeing === 0) break
  }
  return fit
}

/** Most rows agree. The others are slips of arithmetic. */
export function isProduct({ compared, agreeing, telling }: Fit): boolean {
  return telling > 0 && agreeing >= compared / 2
}

function ratios(a: Numbers, b: Numbers): number[] {
  return Array.from(a, (value, row) => value / b[row]).filter((ratio) => ratio > 0 && ratio < Infinity)
}

/** How many times `b` the column `a` usually is. Where they share no row, their medians are compared. */
export function usualRatio(a: Numbers, b: Numbers): number {
  const each = ratios(a, b)
  return each.length > 0 ? median(each) : median(a) / median(b)
}

/** The share of their common rows in which neither is more than `factor` times the other. NaN if there are none. */
export function shareWithin(a: Numbers, b: Numbers, factor: number): number {
  const each = ratios(a, b)
  return each.filter((ratio) => ratio <= factor && ratio >= 1 / factor).length / each.length
}

export function areEqual(a: Numbers, b: Numbers): boolean {
  return Array.from(a).every((value, row) => Object.is(value, b[row]))
}

/** For each row, the median of these columns. */
export function rowMedians(columns: readonly Numbers[]): Float64Array {
  return Float64Array.from(columns[0] ?? [], (_, row) => median(columns.map((column) => column[row] || NaN)))
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
const SUMMARIES = {
  sum,
  lowest: (values: number[]) => Math.min(...values),
  highest: (values: number[]) => Math.max(...values),
  average: (values: number[]) => sum(values) / values.length
}
export type Summary = keyof typeof SUMMARIES

/** Which summary of the other columns this one is in every row, if any. It takes `leastRows` in which the others differ. */
export function summaryOf(column: Numbers, others: readonly Numbers[], leastRows = 2): Summary | undefined {
  const fits = (kind: Summary): boolean => {
    let telling = 0
    for (let row = 0; row < column.length; row++) {
      if (Number.isNaN(column[row])) continue
      const values = others.map((other) => other[row]).filter((value) => value > 0)
      if (!agrees(column[row], values.length > 0 ? SUMMARIES[kind](values) : 0, values.length)) return false
      telling += Number(new Set(values).size > 1)
    }
    return telling >= leastRows
  }
  return (Object.keys(SUMMARIES) as Summary[]).find(fits)
}

/** Whether the numbers of one row are places, 1 to n, with ties or gaps allowed. */
export function isRanking(values: readonly number[]): boolean {
  const places = values.filter((value) => !Number.isNaN(value))
  const isPlace = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= values.length
  return new Set(places).size > 1 && places.includes(1) && places.every(isPlace)
}
