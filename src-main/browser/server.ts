import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { siteOf } from '../node/site'

const LOOPBACK = '127.0.0.1'
/** The browser keeps unsaved work by address, so the port stays the same when it can. */
const USUAL_PORT = 47113

/** Serves the built window to this computer. No bid ever passes through here. */
export async function serveApp(folder: string): Promise<{ url: string; server: Server }> {
  const site = siteOf(folder)
  const server = createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405).end()
      return
    }
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '')) {
      response.writeHead(403).end()
      return
    }
    void site(request.url?.split('?')[0] ?? '').then(({ status, headers, body }) =>
      response.writeHead(status, headers).end(body)
    )
  })
  await once(server.listen(USUAL_PORT, LOOPBACK), 'listening').catch(() =>
    once(server.listen(0, LOOPBACK), 'listening')
  )
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, server }
}
