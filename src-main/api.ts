/** The package's API. Whatever is exported here is a promise, so it is kept small. */
import type { Auction as Columns } from '../src-core/auction/auction'
import { Refusal } from '../src-core/auction/refusal'
import { DEFAULT_TERMS, type Terms } from '../src-core/auction/terms'
import { termsSchema } from '../src-core/auction/terms-schema'
import { solveAuction } from '../src-core/award/solve'
import { importAuction } from '../src-core/import/import'
import type { ImportOptions, InputFile, Provenance } from '../src-core/import/request'
import type { PartitionFunction } from '../src-core/near-boolean/lattice'
import { quadraticCore as solveCore } from '../src-core/near-boolean/quadratic-core'
import type { SetFunction } from '../src-core/near-boolean/set-function'
import { nestedFamily } from '../src-core/near-boolean/sparse/family'
import { lsWithCost as searchFamily } from '../src-core/near-boolean/sparse/ls-with-cost'
import { familyOf, indexed } from '../src-core/packing/problem'
import { complete } from '../src-core/packing/steps'
import { auctionJson, resultJson, type AuctionJson, type ResultJson } from '../src-core/report/formats/json'
import { readInput } from './node/files'
import { nodePlatform } from './node/platform'

export type { Rule } from '../src-core/auction/terms'
export type { ResultJson as Result }
export { approximate, approximatePartitionFunction } from '../src-core/near-boolean/approximation'
export { cluster, modularity, type Graph } from '../src-core/near-boolean/clustering'
export {
  gradient,
  isExact,
  isLocalMaximizer,
  partitionCover,
  partitionOf,
  proportionalCover,
  shrink,
  uniformCover,
  vertexCover,
  worth,
  type Cover,
  type Partition
} from '../src-core/near-boolean/cover'
export {
  bestCoalitionStructure,
  bestResponsePlay,
  isEquilibrium,
  payoffs
} from '../src-core/near-boolean/games'
export {
  latticeMobius,
  latticeZeta,
  partitionFunction,
  partitionsOf,
  separate,
  type PartitionFunction
} from '../src-core/near-boolean/lattice'
export { localSearch, partitionWorth, roundUp } from '../src-core/near-boolean/searches'
export {
  areEquivalent,
  itemsIn,
  maskOf,
  mobius,
  multilinearExtension,
  setFunction,
  zeta,
  type SetFunction
} from '../src-core/near-boolean/set-function'

/** The auction as `lotwise check --json` prints it. It is frozen: `solve` works from the bids as they were read. */
export type Auction = Readonly<AuctionJson> & { readonly warnings: readonly string[] }

const platform = nodePlatform(__dirname)
const read = new WeakMap<
  Auction,
  { auction: Columns; provenance: Provenance; direction: ImportOptions['direction'] }
>()

/** Rejects with an error whose message lists every bad row. `lots` and `bundles` are paths too. */
export async function readAuction(
  path: string,
  { lots, bundles, ...options }: ImportOptions & { lots?: string; bundles?: string } = {}
): Promise<Auction> {
  const files: InputFile[] = []
  for (const [holds, file] of [
    ['bids', path],
    ['lots', lots],
    ['bundles', bundles]
  ] as const)
    if (file !== undefined) files.push({ ...(await readInput(file)), holds })
  const { auction, errors, provenance } = await importAuction({ files, options })
  if (!auction || errors.length > 0) throw new Refusal(errors.map(({ message }) => message).join('\n'))
  const listed = auctionJson(auction)
  for (const list of [listed.lots, listed.bids]) Object.freeze(list).forEach(Object.freeze)
  const shown = Object.freeze({ ...listed, warnings: provenance.warnings })
  read.set(shown, { auction, provenance, direction: options.direction })
  return shown
}

/** Gives what `lotwise solve --json` prints. Aborting `signal` gives the best award so far. */
export async function solve(
  auction: Auction,
  { threads, signal, ...chosen }: Partial<Terms> & { threads?: number; signal?: AbortSignal } = {}
): Promise<ResultJson> {
  const source = read.get(auction)
  if (!source) throw new TypeError('solve takes an auction that readAuction gave.')
  if (threads !== undefined && !(Number.isInteger(threads) && threads > 0))
    throw new RangeError('threads must be a whole number of 1 or more.')
  const stated = Object.entries<unknown>(chosen).filter(([, value]) => value !== undefined)
  const terms = termsSchema.parse({
    ...DEFAULT_TERMS,
    direction: source.direction ?? 'sell',
    ...Object.fromEntries(stated)
  })
  return resultJson({
    ...source,
    terms,
    award: await solveAuction({ auction: source.auction, terms, threads }, platform, { signal })
  })
}

/** LS-WITHCOST on a family of any size. Gives the positions, in `sets`, of a packing. */
export function lsWithCost(
  n: number,
  sets: readonly { items: readonly number[]; weight: number }[],
  rule: 'least' | 'sum' = 'least'
): number[] {
  const isSound = ({ items, weight }: (typeof sets)[0]): boolean =>
    weight >= 0 &&
    items.length > 0 &&
    new Set(items).size === items.length &&
    items.every((item) => Number.isInteger(item) && item >= 0 && item < n)
  if (!sets.every(isSound))
    throw new RangeError(`Each set needs distinct items from 0 to ${n - 1}, and a weight of 0 or more.`)
  const family = complete(nestedFamily(indexed(familyOf(n, sets))))
  if (!family) throw new RangeError('The family has too many nested sets.')
  return [...complete(searchFamily(family, rule)).sort()]
}

export async function quadraticCore(h: PartitionFunction): Promise<{ w: SetFunction; excess: number }> {
  return solveCore(await platform.loadHighs(), h)
}
