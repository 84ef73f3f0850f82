/** A utility process for one job. */
import { join } from 'node:path'
import { utilityProcess } from 'electron'
import type { JobEvent } from '../../src-core/jobs/protocol'
import type { SpawnRunner } from '../../src-core/jobs/supervisor'

export const spawnRunner: SpawnRunner = (listener) => {
  const child = utilityProcess.fork(join(__dirname, 'job.cjs'), [], { serviceName: 'Lotwise solver' })
  child.on('message', (event: JobEvent) => listener.event(event))
  child.on('exit', () => listener.exit())
  // V8 has given up, as it does out of memory. With no listener, the event would be thrown in this process.
  child.on('error', () => listener.exit())
  return {
    send: (order) => child.postMessage(order),
    kill() {
      // It has no id before it has started, or after it has ended.
      if (child.pid === undefined) child.once('spawn', () => child.kill())
      // A process that has hung does not heed the polite signal of `child.kill`.
      else process.kill(child.pid, 'SIGKILL')
    }
  }
}
