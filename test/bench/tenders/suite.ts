/** The tenders of a benchmark that has no folder of its own. */
import { join } from 'node:path'
import { writeTender } from './folder'
import { assignment, crews, freight, meals, medians, sourcing, spectrum } from './shapes'
import type { Tender } from './tender'

/** One network under several rules, to show what each rule costs a solver. */
const NETWORK = { lanes: 800, carriers: 48 }

/**
 * After a freight tender's lanes, `w` is a limit on winners, `s` a cap on each one's share of the cost, and `l` a
 * floor on its lots. Where winners are limited, the caps leave room for that many national carriers to cover all lanes.
 */
const SUITE: Record<string, (seed: number) => Tender> = {
  'freight-150-ws': (seed) => freight(seed, { lanes: 150, carriers: 18, mostWinners: 6, mostShare: 0.24 }),
  'freight-800': (seed) => freight(seed, NETWORK),
  'freight-800-w': (seed) => freight(seed, { ...NETWORK, mostWinners: 10 }),
  'freight-800-s': (seed) => freight(seed, { ...NETWORK, mostShare: 0.045 }),
  'freight-800-wsl': (seed) => freight(seed, { ...NETWORK, mostWinners: 14, mostShare: 0.1, leastLots: 25 }),
  'freight-1500-ws': (seed) => freight(seed, { lanes: 1500, carriers: 60, mostWinners: 20, mostShare: 0.07 }),
  'sourcing-300': (seed) => sourcing(seed, { lanes: 300, carriers: 25, regions: 6, mostPercent: 12 }),
  'sourcing-1000': (seed) => sourcing(seed, { lanes: 1000, carriers: 50, regions: 10, mostPercent: 8 }),
  'sourcing-2000': (seed) => sourcing(seed, { lanes: 2000, carriers: 80, regions: 16, mostPercent: 5 }),
  'meals-30': (seed) => meals(seed, { districts: 30, firms: 16, packages: 800 }),
  'meals-100': (seed) => meals(seed, { districts: 100, firms: 32, packages: 1600 }),
  'spectrum-7': (seed) => spectrum(seed, { bands: 7, operators: 8, packages: 2500 }),
  'spectrum-40': (seed) => spectrum(seed, { bands: 40, operators: 10, packages: 500 }),
  'crews-120': (seed) => crews(seed, { flights: 120, pairings: 4000 }),
  'crews-400': (seed) => crews(seed, { flights: 400, pairings: 50_000 }),
  'medians-100': (seed) => medians(seed, { towns: 100, mostWinners: 6 }),
  'medians-220': (seed) => medians(seed, { towns: 220, mostWinners: 15 }),
  'assignment-100-corr': (seed) => assignment(seed, { jobs: 100, suppliers: 10, kind: 'correlated' }),
  'assignment-400': (seed) => assignment(seed, { jobs: 400, suppliers: 30, kind: 'uncorrelated' })
}

/** Writes a folder for each tender whose name matches, and returns the names. */
export function writeSuite(folder: string, seed: number, only?: RegExp): string[] {
  const names = Object.keys(SUITE).filter((name) => only?.test(name) ?? true)
  for (const name of names) writeTender(SUITE[name](seed), join(folder, name))
  return names
}
