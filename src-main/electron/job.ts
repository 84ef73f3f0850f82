/** The entry of the utility process that runs one job. */
import { constants, setPriority } from 'node:os'
import { jobServer } from '../../src-core/jobs/dispatch'
import type { JobOrder } from '../../src-core/jobs/protocol'
import { nodePlatform } from '../node/platform'

try {
  // The solver takes every core, and the window must come first.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
} catch {
  // It is running at a lower priority already.
}

const serve = jobServer(nodePlatform(__dirname), (event) => process.parentPort.postMessage(event))
process.parentPort.on('message', ({ data }) => serve(data as JobOrder))
