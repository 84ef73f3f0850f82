/** Results go to standard output, and all else to standard error. */
import { forTerminal } from '../../src-core/report/formats/text'
import { watchedColumns } from './watchdog'

export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`)
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2))
}

export function say(text: string): void {
  showProgress('')
  process.stderr.write(`${forTerminal(text)}\n`)
}

/** 0 if standard error is no terminal. */
export function terminalColumns(): number {
  return watchedColumns() ?? (process.stderr.isTTY ? process.stderr.columns || 80 : 0)
}

/** One line that is written over, on a terminal only. */
export function showProgress(text: string): void {
  const columns = terminalColumns()
  if (columns > 0) process.stderr.write(`\r\x1b[K${forTerminal(text).slice(0, columns - 1)}`)
}

/** While `action` runs, Ctrl-C aborts its signal. A second one ends the program. */
export async function interruptibly<Result>(
  action: (signal: AbortSignal) => Promise<Result>
): Promise<Result> {
  const controller = new AbortController()
  let firstAt = Infinity
  const onInterrupt = (): void => {
    // npm passes on the Ctrl-C that its child has also had, so two at once count as one.
    if (performance.now() > firstAt + 500) process.exit(130)
    firstAt = Math.min(firstAt, performance.now())
    controller.abort()
  }
  process.on('SIGINT', onInterrupt)
  try {
    return await action(controller.signal)
  } finally {
    process.off('SIGINT', onInterrupt)
    showProgress('')
  }
}
