/** Seconds as a worker sees them: real ones, or counted work when a run has to repeat exactly. */
export class Clock {
  private work = 0
  private readonly began = performance.now()

  /** `limit` is in the same seconds. */
  constructor(
    private readonly limit: number,
    readonly countsWork: boolean
  ) {}

  get elapsed(): number {
    return this.countsWork ? this.work / 1e9 : (performance.now() - this.began) / 1000
  }

  get remaining(): number {
    return this.limit - this.elapsed
  }

  charge(work: number): void {
    this.work += work
  }
}
