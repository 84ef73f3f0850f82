/** The search for a program with side conditions, from the coordinator's side. */
import type { Packing } from '../../sets/family'
import { isFeasible, quickCeiling, valueOf, type Program } from '../program/program'
import { Incumbent, NO_VALUE } from './incumbent'
import type { Search, Standing } from './coordinator'
import type { WorkerPool } from './worker-pool'
import type { SearchOptions } from './options'
import { shared } from './shared'

/** The first thread has a small program to itself for this long, which mostly settles it. */
const ALONE_MILLISECONDS = 300
const SMALL = 400

export class ProgramSearch implements Search {
  private readonly buffer: SharedArrayBuffer
  private readonly incumbent: Incumbent
  private readonly began = performance.now()
  private readonly program: Program
  private workers = 0
  private seen?: { version: number; standing: Standing }

  constructor(
    program: Program,
    private readonly options: SearchOptions,
    start?: Packing
  ) {
    this.program = shared(program)
    this.buffer = Incumbent.allocate(0, program.weight.length, NO_VALUE)
    this.incumbent = new Incumbent(this.buffer, (sets) => valueOf(program, sets))
    this.incumbent.tightenBound(quickCeiling(program))
    if (start && isFeasible(program, start)) this.incumbent.offer(start, 'earlier')
  }

  direct(pool: WorkerPool, seconds: number): void {
    const { program, options } = this
    const isAlone = program.weight.length < SMALL && performance.now() - this.began < ALONE_MILLISECONDS
    while (this.workers < (isAlone ? 1 : options.threads) && !this.isSolved())
      pool.send(this.workers, {
        type: 'program',
        program,
        incumbent: this.buffer,
        options,
        seconds,
        worker: this.workers++
      })
  }

  isSolved(): boolean {
    return this.incumbent.isSolved
  }

  look(): Standing {
    const { incumbent } = this
    const bound = incumbent.bound > NO_VALUE ? incumbent.bound : -Infinity
    const { version } = incumbent
    if (this.seen?.version === version && this.seen.standing.bound === bound) return this.seen.standing
    const { packing, engine } = incumbent.best()
    const found =
      version > 0 ? { sets: packing, value: valueOf(this.program, packing) } : { value: -Infinity }
    this.seen = { version, standing: { ...found, bound, engine } }
    return this.seen.standing
  }

  ceiling(): number {
    return quickCeiling(this.program)
  }

  abandon(): void {
    this.incumbent.abandon()
  }
}
