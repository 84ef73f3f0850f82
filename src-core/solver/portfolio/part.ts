import { appraise, type Prices } from '../packing/bounds/dual-bound'
import type { Problem } from '../../sets/family'
import type { Random } from '../../common/random'
import type { Board } from './board'
import type { Clock } from './clock'
import type { Scheduler } from './scheduler'

/** One thread's view of one part of the problem: all that its tasks work from. */
export class Part {
  private appraised?: { version: number; prices: Prices; support: number }
  private counted = { version: -1, winners: 1 }

  constructor(
    readonly problem: Problem,
    readonly board: Board,
    readonly clock: Clock,
    readonly scheduler: Scheduler,
    readonly random: Random
  ) {}

  /** How many sets the best packing has. */
  get winners(): number {
    const { version } = this.board
    if (version !== this.counted.version)
      this.counted = { version, winners: Math.max(1, this.board.best().packing.length) }
    return this.counted.winners
  }

  /** The weight of a typical set of the best packing. */
  get unit(): number {
    return Math.max(1, this.board.value / this.winners)
  }

  /** The board's latest prices, and how many sets the relaxation takes some of. */
  pricing(): { prices: Prices; support: number } {
    const version = this.board.priceVersion
    if (this.appraised?.version !== version) {
      const { price, support } = this.board.prices()
      this.appraised = { version, prices: appraise(this.problem, price), support }
    }
    return this.appraised
  }
}
