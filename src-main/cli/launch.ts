/** `lotwise app`: the desktop app where Electron can run, and the same app in a browser where it cannot. */
import { spawn, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { serveApp } from '../browser/server'
import { print, say } from './terminal'

const DOWNLOAD_MILLISECONDS = 300_000
/** An app that fails sooner than this never opened. */
const START_MILLISECONDS = 5000

/** `folder` holds the built files. */
export async function launch(folder: string, files: string[], wantsBrowser: boolean): Promise<void> {
  const root = join(folder, '../..')
  const why = wantsBrowser ? '' : await runDesktop(root, files)
  if (why === undefined) return
  const { url } = await serveApp(join(folder, '../renderer'))
  if (why) say(`${why}, so Lotwise runs in your browser instead.`)
  print(`Lotwise is at ${url} (on this computer only). Press Ctrl-C to end it.`)
  if (files.length > 0)
    say(`Drop ${files.join(' and ')} on that page to open ${files.length > 1 ? 'them' : 'it'}.`)
  if (hasDisplay() && process.stdout.isTTY) {
    const opener =
      process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open'
    spawn(opener, [url], { stdio: 'ignore', detached: true })
      .on('error', () => {})
      .unref()
  }
}

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY)
}

/** Resolves when the app ends, or at once with the reason why it cannot run. */
async function runDesktop(root: string, files: string[]): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display'
  const binary = findElectron(root)
  if (!binary) return 'Electron is not installed, or its binary could not be downloaded'
  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const { ELECTRON_RUN_AS_NODE: _setByEditors, ...env } = process.env
  const child = spawn(binary, [...switches, root, ...files.map((file) => resolve(file))], {
    stdio: 'inherit',
    env
  })
  const began = performance.now()
  const ending = { isAsked: false }
  const end = (): void => {
    ending.isAsked = child.kill()
  }
  process.on('SIGINT', end).on('SIGTERM', end)
  const code = await new Promise<number | null>((done) => child.on('exit', done).on('error', () => done(1)))
  process.off('SIGINT', end).off('SIGTERM', end)
  return code !== 0 && !ending.isAsked && performance.now() - began < START_MILLISECONDS
    ? 'The desktop app could not start'
    : undefined
}

/** Loading the `electron` package downloads its binary if need be, and ends the process if that fails. */
function findElectron(root: string): string | undefined {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  if (override && existsSync(join(override, 'electron'))) return join(override, 'electron')
  say('Starting Lotwise. The first time, Electron is downloaded.')
  const { stdout, status } = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_MILLISECONDS
  })
  const binary = status === 0 ? stdout.trim().split('\n').at(-1) : undefined
  return binary && existsSync(binary) ? binary : undefined
}
