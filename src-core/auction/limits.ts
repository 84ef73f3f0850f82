import { Refusal } from './refusal'
import { showCount } from './words'

export const LIMITS = { bids: 2_000_000, lots: 100_000, 'bid-lot pairs': 50_000_000 } as const
const MOST_FILE_BYTES = 500 * 2 ** 20
/** Of one lot. Results name a lot once per unit. */
export const MOST_UNITS = 1_000_000
/** Of one lot that may be split, which results name once. */
export const MOST_SPLIT_UNITS = 1_000_000_000

export function holdLimit(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what])
    throw new Refusal(`The auction is past the limit of ${showCount(LIMITS[what])} ${what}.`)
}

export function holdFileLimit(name: string, bytes: number, isUnpacked = false): void {
  if (bytes > MOST_FILE_BYTES)
    throw new Refusal(`${name}${isUnpacked ? ', unpacked,' : ''} is past the limit of 500 MB per file.`)
}
