import type { Highs } from 'highs'
import type { Packing } from '../../sets/family'
import type { SearchOptions } from './options'
import type { Plan, Subject } from './plan'

export interface SearchOrder {
  type: 'search'
  plan: Plan
  options: SearchOptions
  worker: number
  seconds: number
}

export type WorkerOrder = { type: 'plan'; subject: Subject; options: SearchOptions } | SearchOrder

/** Each order is answered by `done`, after any other reports. */
export type WorkerReport =
  | { type: 'first'; packing: Packing; bound: number }
  | { type: 'planned'; plan: Plan }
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
