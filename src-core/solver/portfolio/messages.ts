import type { Highs } from 'highs'
import type { Family, Packing } from '../../sets/family'
import type { Program } from '../program/program'
import type { SearchOptions } from './options'
import type { Plan } from './prepare'

interface Shift {
  options: SearchOptions
  worker: number
  seconds: number
}

export type PackingOrder = Shift & { type: 'search'; parts: Plan['parts'] }
export type ProgramOrder = Shift & { type: 'program'; program: Program; incumbent: SharedArrayBuffer }
export type WorkerOrder =
  { type: 'prepare'; family: Family; options: SearchOptions } | PackingOrder | ProgramOrder

/** Each order is answered by `done`, after any other reports. */
export type WorkerReport =
  | { type: 'first'; packing: Packing; bound: number }
  | { type: 'prepared'; plan: Plan }
  | { type: 'trouble'; message: string }
  | { type: 'done' }

/** What a worker thread gives to the code that it runs. */
export interface WorkerHost {
  report(report: WorkerReport): void
  loadHighs(): Promise<Highs>
  highsFailed(error: unknown): void
}

/** A worker thread that runs `workerServer`, as the coordinator sees it. */
export interface WorkerHandle {
  send(order: WorkerOrder): void
  terminate(): void
}

export interface WorkerListener {
  report(report: WorkerReport): void
  crash(message: string): void
}

export type SpawnWorker = (listener: WorkerListener) => WorkerHandle
