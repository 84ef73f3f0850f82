/** Native CBC, SCIP and HiGHS: how each is told the limits, and how it answers. */
import { writeFileSync } from 'node:fs'

export interface Job {
  /** The LP file to read, the solution file to write, and a file that is free for settings. */
  model: string
  solution: string
  settings: string
  seconds: number
  threads: number
}

/** In the model's terms. What the peer does not say is undefined. */
export interface Reply {
  /** The columns at 1, and their cost. Undefined if it has no whole solution. */
  solution?: { columns: string[]; value?: number }
  proof?: 'optimal' | 'infeasible'
  bound?: number
  seconds?: number
}

export interface Peer {
  name: string
  command: string
  /** Arguments that make it print its version, and the pattern of it. */
  probe: string[]
  version: RegExp
  /** What the probe prints if this build has only one thread. */
  singleThreaded?: RegExp
  /** Writes any settings, and returns the arguments. */
  prepare(job: Job): string[]
  read(solution: string, log: string): Reply
}

/** Solvers print a number beyond this for "none". */
const HUGE = 1e19

/** The last one, since a log may report on parts before the whole. */
function figure(text: string, pattern: RegExp): number | undefined {
  const value = Number([...text.matchAll(pattern)].at(-1)?.[1])
  return Math.abs(value) < HUGE ? value : undefined
}

/** All three list a column's name and then its value. */
function columnsAtOne(solution: string): string[] {
  const listed = [...solution.matchAll(/\b([xy]\d+) +(\S+)/g)]
  return listed.filter(([, , value]) => Number(value) > 0.5).map(([, column]) => column)
}

function proofIn(text: string, optimal: RegExp, infeasible: RegExp): Reply['proof'] {
  if (optimal.test(text)) return 'optimal'
  return infeasible.test(text) ? 'infeasible' : undefined
}

const cbc: Peer = {
  name: 'CBC',
  command: 'cbc',
  probe: ['-threads', '2', '-quit'],
  version: /Version: (\S+)/,
  singleThreaded: /No match for threads/,
  prepare({ model, solution, seconds, threads }) {
    // Its default clock is CPU time, which two threads use up in half the limit.
    const limits = ['timeMode', 'elapsed', 'sec', String(seconds), 'ratio', '0']
    const parallel = threads > 1 ? ['threads', String(threads)] : []
    return [model, ...limits, ...parallel, 'solve', 'solu', solution]
  },
  read(solution, log) {
    // With no whole solution, it writes the relaxation's.
    const isWhole = /^(Optimal|Stopped)/.test(solution) && !solution.includes('no integer')
    const value = figure(solution, /objective value (\S+)/g)
    return {
      solution: isWhole && value !== undefined ? { columns: columnsAtOne(solution), value } : undefined,
      proof: proofIn(solution, /^Optimal/, /^(Integer i|I)nfeasible/),
      bound: figure(log, /^Lower bound: +(\S+)/gm),
      seconds: figure(log, /Wallclock seconds\): +(\S+)/g)
    }
  }
}

const scip: Peer = {
  name: 'SCIP',
  command: 'scip',
  probe: ['--version'],
  version: /SCIP version (\S+)/,
  prepare({ model, solution, settings, seconds, threads }) {
    const lines = [
      `limits/time = ${seconds}`,
      'limits/gap = 0',
      `parallel/minnthreads = ${threads}`,
      `parallel/maxnthreads = ${threads}`
    ]
    writeFileSync(settings, `${lines.join('\n')}\n`)
    // Its only use for threads is to race differently tuned copies of itself.
    const search = threads > 1 ? 'concurrentopt' : 'optimize'
    return ['-s', settings, '-c', `read "${model}" ${search} write solution "${solution}" quit`]
  },
  read(solution, log) {
    const value = figure(solution, /^objective value: +(\S+)/gm)
    return {
      solution: value === undefined ? undefined : { columns: columnsAtOne(solution), value },
      proof: proofIn(solution, /^solution status: optimal/, /^solution status: infeasible/),
      bound: figure(log, /^Dual Bound +: (\S+)/gm),
      seconds: figure(log, /^Solving Time \(sec\) : (\S+)/gm)
    }
  }
}

const highs: Peer = {
  name: 'HiGHS',
  command: 'highs',
  probe: ['--version'],
  version: /HiGHS version (\S+)/,
  prepare({ model, solution, settings, seconds, threads }) {
    const lines = [
      `time_limit = ${seconds}`,
      'mip_rel_gap = 0',
      // By default it leaves a log in the working folder.
      `log_file = ${solution}.log`,
      `threads = ${threads}`,
      `parallel = ${threads > 1 ? 'on' : 'off'}`
    ]
    writeFileSync(settings, `${lines.join('\n')}\n`)
    return ['--options_file', settings, '--solution_file', solution, model]
  },
  read(solution, log) {
    const isWhole = /^# Primal solution values\s+Feasible/m.test(solution)
    const [primal] = solution.split('# Rows')
    const value = figure(primal, /^Objective (\S+)/gm)
    return {
      solution: isWhole ? { columns: columnsAtOne(primal), value } : undefined,
      proof: proofIn(solution, /^Model status\s+Optimal/, /^Model status\s+Infeasible/),
      bound: figure(log, /^ +Dual bound +(\S+)/gm),
      seconds: figure(log, /^ +Timing +(\S+)/gm)
    }
  }
}

export const PEERS = { cbc, scip, highs }
