/**
 * Node cannot catch running out of memory: it prints V8's last words and aborts. So a run that could do so is made
 * in a second process, and the first says in plain words what became of it.
 */
import { fork } from 'node:child_process'
import { statSync } from 'node:fs'
import { getHeapStatistics } from 'node:v8'

/** In the watched process, the width of the terminal behind its standard error, or 0 if that is none. */
const WATCHED = 'LOTWISE_WATCHED_COLUMNS'
/** A second process costs about 40 ms, which small runs are spared. A zipped workbook can grow this many times. */
const MOST_GROWTH = 10_000
/** With less than this, even a small run may not fit. */
const AMPLE_HEAP_BYTES = 2 ** 30
const LAST_WORDS = /\s*(<--- Last few GCs --->|FATAL ERROR: |#\s+# Fatal)/
const NO_MEMORY_STATUS = 3

export function watchedColumns(): number | undefined {
  const columns = process.env[WATCHED]
  return columns === undefined ? undefined : Number(columns)
}

export function needsWatching(args: readonly string[]): boolean {
  if (watchedColumns() !== undefined || args[0] === 'app') return false
  const sizeOf = (path: string): number => {
    try {
      return statSync(path.replace(/^--[\w-]+=/, '')).size
    } catch {
      return 0
    }
  }
  const heap = getHeapStatistics().heap_size_limit
  return heap < AMPLE_HEAP_BYTES || MOST_GROWTH * args.reduce((sum, word) => sum + sizeOf(word), 0) > heap
}

/** A watched process does not outlive its watcher. */
export function followWatcher(): void {
  if (watchedColumns() === undefined) return
  process.on('disconnect', () => process.exit(1))
  process.channel?.unref()
}

export function watch(script: string): void {
  const { stderr } = process
  const child = fork(script, process.argv.slice(2), {
    stdio: ['inherit', 'inherit', 'pipe', 'ipc'],
    env: { ...process.env, [WATCHED]: String(stderr.isTTY ? stderr.columns || 80 : 0) }
  })
  let held = ''
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    const at = held === '' ? text.search(LAST_WORDS) : 0
    stderr.write(at < 0 ? text : text.slice(0, at))
    if (at >= 0) held += text.slice(at)
  })
  // On Windows the console has told both of Ctrl-C, and to pass it on would kill.
  process.on('SIGINT', () => process.platform === 'win32' || child.kill('SIGINT'))
  process.on('SIGTERM', () => child.kill('SIGTERM'))
  child.on('close', (code, signal) => {
    const isOutOfMemory = code !== 0 && /memory|heap|invalid (table )?size/i.test(held)
    if (isOutOfMemory || signal === 'SIGKILL') {
      const lead = isOutOfMemory
        ? 'There is not enough memory for an auction of this size.'
        : 'The system ended Lotwise, most likely for lack of memory.'
      stderr.write(
        `\n${lead} Your files are unchanged. If the computer has more, allow it with NODE_OPTIONS=--max-old-space-size=MEGABYTES.\n`
      )
      process.exitCode = NO_MEMORY_STATUS
      return
    }
    stderr.write(held)
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal)
    process.exitCode = code ?? 1
  })
}
