/** The search for a program with side conditions, from the coordinator's side. */
import type { Packing } from '../../sets/family'
import { isFeasible, quickCeiling, valueOf, type Program } from '../program/program'
import { Board, NO_VALUE } from './board'
import type { Search, Standing } from './coordinator'
import type { WorkerPool } from './worker-pool'
import type { SearchOptions } from './options'
import { shared } from './shared'

/** The first thread has a small program to itself for this long, which mostly settles it. */
const ALONE_MILLISECONDS = 300
const SMALL = 400

export class ProgramSearch implements Search {
  private readonly buffer: SharedArrayBuffer
  private readonly board: Board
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
    this.buffer = Board.allocate(0, program.weight.length, NO_VALUE)
    this.board = new Board(this.buffer, (sets) => valueOf(program, sets))
    this.board.lowerBound(quickCeiling(program))
    if (start && isFeasible(program, start)) this.board.offer(start, 'earlier')
  }

  direct(pool: WorkerPool, seconds: number): void {
    const { program, options } = this
    const isAlone = program.weight.length < SMALL && performance.now() - this.began < ALONE_MILLISECONDS
    while (this.workers < (isAlone ? 1 : options.threads) && !this.isSolved())
      pool.send(this.workers, {
        type: 'program',
        program,
        board: this.buffer,
        options,
        seconds,
        worker: this.workers++
      })
  }

  isSolved(): boolean {
    return this.board.isSolved
  }

  look(): Standing {
    const { board } = this
    const bound = board.bound > NO_VALUE ? board.bound : -Infinity
    const { version } = board
    if (this.seen?.version === version && this.seen.standing.bound === bound) return this.seen.standing
    const { packing, engine } = board.best()
    const found =
      version > 0 ? { sets: packing, value: valueOf(this.program, packing) } : { value: -Infinity }
    this.seen = { version, standing: { ...found, bound, engine } }
    return this.seen.standing
  }

  ceiling(): number {
    return quickCeiling(this.program)
  }

  abandon(): void {
    this.board.abandon()
  }
}
