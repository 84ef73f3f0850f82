/** Runs a solver as a process of its own, and watches its time and memory. */
import { spawn } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { ResultJson } from '../../src-core/report/formats/json'

export interface Finished {
  stdout: string
  stderr: string
  seconds: number
  /** Peak resident memory. NaN where the system does not tell. */
  megabytes: number
  /** Whether it was killed at its limit. */
  wasEnded: boolean
}

let madeFolder: string | undefined

/** Lasts until the process exits. It is made on first use, since a test's worker may end without that event. */
export function scratchFolder(): string {
  if (madeFolder) return madeFolder
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  madeFolder = folder
  return folder
}

export function scratch(name: string, contents?: string | Uint8Array): string {
  const path = join(scratchFolder(), name)
  if (contents === undefined) rmSync(path, { force: true })
  else writeFileSync(path, contents)
  return path
}

/** Undefined if there is no such command. It is killed after `limit` seconds. */
export function run(command: string, args: string[], limit: number): Promise<Finished | undefined> {
  const began = performance.now()
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] })
  const deadline = setTimeout(() => child.kill('SIGKILL'), 1000 * limit)
  const finished = { stdout: '', stderr: '', seconds: 0, megabytes: NaN }
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    finished.stdout += text
  })
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    finished.stderr += text
  })
  const timer = setInterval(() => {
    try {
      // A large run is made in a second process, which the first watches.
      const second = readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8')
        .trim()
        .split(' ')[0]
      const status = readFileSync(`/proc/${second || child.pid}/status`, 'utf8')
      const peak = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024
      finished.megabytes = Math.max(peak || 0, finished.megabytes || 0)
    } catch {
      // It has just ended, or this is not Linux.
    }
  }, 20)
  return new Promise<Finished | undefined>((resolve) => {
    child
      .on('error', () => resolve(undefined))
      .on('close', () =>
        resolve({ ...finished, seconds: (performance.now() - began) / 1000, wasEnded: child.killed })
      )
  }).finally(() => {
    clearInterval(timer)
    clearTimeout(deadline)
  })
}

export async function cli(args: string[], limit = 600): Promise<Finished> {
  const finished = await run(process.execPath, ['out/main/cli.cjs', ...args], limit)
  if (!finished?.stdout) throw new Error(`lotwise ${args.join(' ')} failed: ${finished?.stderr}`)
  return finished
}

/** A line of `--progress`. */
export interface Progress {
  /** Seconds since launch, and since the search began. */
  uptime: number
  seconds?: number
  objective?: string
  uncovered?: number
  engine?: string
}

export interface Solved extends Finished {
  result: ResultJson
  progress: Progress[]
  /** Seconds from launch until the bids were read, and until the first award. */
  read: number
  first: number
  /** The engine that found the last better award, and when. */
  finder: string
}

export async function solve(file: string, seconds: number, more: string[] = []): Promise<Solved> {
  const finished = await cli([
    'solve',
    file,
    '--json',
    '--progress',
    '--ties',
    'skip',
    '--threads',
    '2',
    '--time-limit',
    String(seconds),
    ...more
  ])
  const events = finished.stderr
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line) as Progress)
  const result = JSON.parse(finished.stdout) as ResultJson
  const last = events.find(({ objective }) => objective === result.objective)
  return {
    ...finished,
    result,
    progress: events,
    read: events[0].uptime,
    first: events.at(1)?.uptime ?? NaN,
    finder: `${last?.engine} at ${last?.seconds?.toFixed(1)}`
  }
}

export function printRow(...cells: (string | number)[]): void {
  console.log(
    `| ${cells.map((cell, at) => (at === 0 ? String(cell).padEnd(24) : String(cell).padStart(8))).join(' | ')} |`
  )
}

export function show(figure: number | undefined, digits = 2): string {
  return figure === undefined || Number.isNaN(figure) ? '' : figure.toFixed(digits)
}
