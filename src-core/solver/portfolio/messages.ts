import type { Highs } from 'highs'
import type { Family, Packing } from '../../sets/family'
import type { Program } from '../program/program'
import type { SearchOptions } from './options'
import type { Plan } from './prepare'

interface Shift {
  options: SearchOptions
  lane: number
  seconds: number
}

export type PackingOrder = Shift & { type: 'search'; parts: Plan['parts'] }
export type ProgramOrder = Shift & { type: 'program'; program: Program; board: SharedArrayBuffer }
export type LaneOrder =
  { type: 'prepare'; family: Family; options: SearchOptions } | PackingOrder | ProgramOrder

/** Each order is answered by `done`, after any other reports. */
export type LaneReport =
  | { type: 'first'; packing: Packing; bound: number }
  | { type: 'prepared'; plan: Plan }
  | { type: 'trouble'; message: string }
  | { type: 'done' }

/** What a worker thread gives to the code that it runs. */
export interface LaneHost {
  report(report: LaneReport): void
  loadHighs(): Promise<Highs>
  highsFailed(error: unknown): void
}

/** A worker thread that runs `laneServer`, as the coordinator sees it. */
export interface Lane {
  send(order: LaneOrder): void
  terminate(): void
}

export interface LaneListener {
  report(report: LaneReport): void
  crash(message: string): void
}

export type SpawnLane = (listener: LaneListener) => Lane
