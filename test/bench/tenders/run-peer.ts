/** Finds a native peer, and has it solve the textbook model. */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { run } from '../processes'
import type { Answer } from './answer'
import type { Model } from './model'
import type { Job, Peer } from './peers'

export interface Installed {
  peer: Peer
  program: string
  version: string
  hasThreads: boolean
}

/** Peers overrun their limits on large models. One that has not answered this long after is ended. */
export const GRACE_SECONDS = 8
const PROBE_SECONDS = 20
/** A peer takes a column within about this of 1 for whole, and its figures are off by as much. */
const TOLERANCE = 1e-6

/** Looks in the folder if there is one, and then on PATH. */
export async function findPeer(peer: Peer, folder?: string): Promise<Installed | undefined> {
  const programs = folder ? [resolve(folder, peer.command), peer.command] : [peer.command]
  for (const program of programs) {
    const probe = await run(program, peer.probe, PROBE_SECONDS)
    if (!probe) continue
    const version = peer.version.exec(probe.stdout)?.[1] ?? 'of unknown version'
    return { peer, program, version, hasThreads: !peer.singleThreaded?.test(probe.stdout) }
  }
  return undefined
}

/** Its files go in `folder`. */
export async function runPeer(
  { peer, program, hasThreads }: Installed,
  model: Model,
  { seconds, threads }: Pick<Job, 'seconds' | 'threads'>,
  folder: string
): Promise<Answer> {
  const job: Job = {
    model: join(folder, 'model.lp'),
    solution: join(folder, 'solution.txt'),
    settings: join(folder, 'settings.set'),
    seconds,
    threads: hasThreads ? threads : 1
  }
  writeFileSync(job.model, model.lp)
  rmSync(job.solution, { force: true })
  const args = peer.prepare(job)
  const finished = await run(program, args, seconds + GRACE_SECONDS)
  if (!finished) throw new Error(`${program} could not be started`)

  const nothing = { tolerance: TOLERANCE, seconds: finished.seconds }
  if (finished.wasEnded) return { ...nothing, trouble: `it was ended ${GRACE_SECONDS} s after the limit` }
  if (!existsSync(job.solution)) {
    const lastLine = (finished.stderr || finished.stdout).trim().split('\n').at(-1)
    return { ...nothing, trouble: `it stopped without an answer, saying "${lastLine}"` }
  }

  const reply = peer.read(readFileSync(job.solution, 'utf8'), finished.stdout)
  const took = reply.seconds ?? finished.seconds
  return {
    award: reply.solution && {
      winners: model.bidsOf(reply.solution.columns),
      objective: model.objectiveAt(reply.solution.value ?? NaN),
      uncovered: 0,
      mayOverstate: model.mayOverstate
    },
    // A late proof is not one within the limit. CBC also says "infeasible" when time ends its preprocessing.
    proof: took < seconds ? reply.proof : undefined,
    bound: reply.bound === undefined ? undefined : model.objectiveAt(reply.bound),
    tolerance: TOLERANCE,
    seconds: took
  }
}
