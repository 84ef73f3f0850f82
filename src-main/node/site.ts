/** The built window as static files, for the desktop app's scheme and the browser's server alike. */
import { readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2'
}

/** The first two let workers share memory. The page has its own policy; this one binds the workers. */
const HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache'
}
const WORKER_POLICY = {
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
}

export interface Reply {
  status: number
  headers: Record<string, string>
  body: Uint8Array<ArrayBuffer> | string
}

/** Requests are looked up in a list of the files, so none can name anything else. */
export function siteOf(folder: string): (path: string) => Promise<Reply> {
  const files = new Map([['/', join(folder, 'index.html')]])
  for (const name of readdirSync(join(folder, 'assets')))
    files.set(`/assets/${name}`, join(folder, 'assets', name))
  return async (path) => {
    const file = files.get(path)
    const body = file && (await readFile(file).catch(() => undefined))
    if (!file || !body) return { status: 404, headers: HEADERS, body: 'Not found' }
    const type = TYPES[extname(file)] ?? 'application/octet-stream'
    return {
      status: 200,
      headers: { ...HEADERS, ...(file.endsWith('.js') && WORKER_POLICY), 'Content-Type': type },
      body
    }
  }
}
