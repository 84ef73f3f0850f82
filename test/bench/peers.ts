/** HiGHS alone and CBC, on an LP file whose column `xN` is the N-th bid. */
import { existsSync, readFileSync } from 'node:fs'
import { run, scratch } from './processes'

export interface Answer {
  /** Positions of the winning bids. */
  winners: number[]
  provedIn?: number
  megabytes: number
}

/** Both overrun their own limits, and are ended this long after. */
const GRACE_SECONDS = 2

const bidsOf = (names: string[]): number[] =>
  names.filter((name) => name.startsWith('x')).map((name) => Number(name.slice(1)) - 1)

/** Its answer as it stood at each of the times, which ascend. */
export async function highsAlone(lp: string, times: number[]): Promise<Answer[]> {
  const limit = times[times.length - 1]
  const finished = await run(
    process.execPath,
    ['--import', 'tsx', 'test/bench/highs-alone.ts', lp, String(limit)],
    limit + GRACE_SECONDS
  )
  if (!finished || finished.stderr) throw new Error(`HiGHS failed: ${finished?.stderr}`)
  const lines = finished.stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as { seconds: number; chosen: string[]; isProved: boolean })
  return times.map((time) => {
    const last = lines.filter(({ seconds }) => seconds <= time + (time === limit ? GRACE_SECONDS : 0)).at(-1)
    return {
      winners: bidsOf(last?.chosen ?? []),
      provedIn: last?.isProved && last.seconds <= time ? last.seconds : undefined,
      megabytes: finished.megabytes
    }
  })
}

/** Undefined if CBC is not installed. It writes its answer only at the end, so each time takes a run. */
export async function cbc(lp: string, times: number[]): Promise<Answer[] | undefined> {
  const answers: Answer[] = []
  for (const time of times) {
    const earlier = answers.at(-1)
    if (earlier?.provedIn !== undefined) {
      answers.push(earlier)
      continue
    }
    const out = scratch('cbc.txt')
    const finished = await run(
      'cbc',
      [lp, 'timeMode', 'elapsed', 'sec', String(time), 'ratio', '0', 'solve', 'solu', out],
      time + Math.min(time / 2, GRACE_SECONDS)
    )
    if (!finished) return undefined
    const [status, ...lines] = (existsSync(out) ? readFileSync(out, 'utf8') : '').split('\n')
    const isWhole = /^(Optimal|Stopped)/.test(status) && !status.includes('no integer')
    const chosen = isWhole
      ? lines.map((line) => line.trim().split(/\s+/)).filter((words) => Number(words[2]) > 0.5)
      : []
    const provedIn = status.startsWith('Optimal') && finished.seconds <= time ? finished.seconds : undefined
    answers.push({
      winners: bidsOf(chosen.map((words) => words[1])),
      provedIn,
      megabytes: finished.megabytes
    })
  }
  return answers
}
