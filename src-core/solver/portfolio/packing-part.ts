import { dualBound, type Prices } from '../packing/bounds/dual-bound'
import type { Packing, Problem } from '../../sets/family'
import type { Random } from '../../common/random'
import type { Incumbent } from './incumbent'
import type { Clock } from './clock'
import type { Scheduler } from './scheduler'

/** One thread's view of a part that is pure packing: all that the packing tasks work from. */
export class PackingPart {
  private priced?: { version: number; prices: Prices; support: number }
  private counted = { version: -1, winners: 1 }

  constructor(
    readonly problem: Problem,
    readonly incumbent: Incumbent<Packing>,
    readonly clock: Clock,
    readonly scheduler: Scheduler,
    readonly random: Random
  ) {}

  /** How many sets the best packing has. */
  get winners(): number {
    const { version } = this.incumbent
    if (version !== this.counted.version)
      this.counted = { version, winners: Math.max(1, this.incumbent.best().solution.length) }
    return this.counted.winners
  }

  /** The weight of a typical set of the best packing. */
  get unit(): number {
    return Math.max(1, this.incumbent.value / this.winners)
  }

  /** The incumbent's latest prices, and how many sets the relaxation takes some of. */
  pricing(): { prices: Prices; support: number } {
    const version = this.incumbent.priceVersion
    if (this.priced?.version !== version) {
      const { price, support } = this.incumbent.prices()
      this.priced = { version, prices: dualBound(this.problem, price), support }
    }
    return this.priced
  }
}
