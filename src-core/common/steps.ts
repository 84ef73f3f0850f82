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

/** Undefined if the engine has not finished when it has done `budget` of work. It is then ended. */
export function* within<Result>(steps: Steps<Result | undefined>, budget: number): Steps<Result | undefined> {
  for (let done = 0; done < budget;) {
    const step = steps.next()
    if (step.done) return step.value
    done += step.value
    yield step.value
  }
  steps.return(undefined)
  return undefined
}
