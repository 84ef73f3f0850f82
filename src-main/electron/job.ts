/** The entry of the utility process that runs one job. */
import { webcrypto } from 'node:crypto'
import { jobServer } from '../../src-core/jobs/dispatch'
import type { JobOrder } from '../../src-core/jobs/protocol'
import { nodePlatform } from '../node/platform'

// Node 18, which older versions of Electron have, lacks this global.
if (!('crypto' in globalThis)) Object.assign(globalThis, { crypto: webcrypto })

const serve = jobServer(nodePlatform(__dirname), (event) => process.parentPort.postMessage(event))
process.parentPort.on('message', ({ data }) => serve(data as JobOrder))
