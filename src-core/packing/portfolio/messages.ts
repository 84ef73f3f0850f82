import type { Family, Packing } from '../problem'
import type { SearchOptions } from './options'
import type { Plan } from './prepare'

export type LaneOrder =
  | { type: 'prepare'; family: Family; options: SearchOptions }
  | { type: 'search'; parts: Plan['parts']; options: SearchOptions; lane: number; seconds: number }

export type LaneReport =
  | { type: 'first'; packing: Packing; bound: number }
  | { type: 'prepared'; plan: Plan }
  | { type: 'trouble'; message: string }
  | { type: 'done' }

/** A worker thread that runs `serveLane`, as the coordinator sees it. */
export interface Lane {
  send(order: LaneOrder): void
  terminate(): void
}

export type SpawnLane = (listener: { report(report: LaneReport): void; crash(message: string): void }) => Lane
