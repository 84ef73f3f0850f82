/**
 * Engines are generators. Each `yield` gives the work done since the last one, in about nanoseconds, and
 * is a point where the engine may be paused or dropped. No engine reads a clock, so runs can repeat.
 */
export type Steps<Result = void> = Generator<number, Result, void>

export function complete<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next()
    if (step.done) return step.value
  }
}
