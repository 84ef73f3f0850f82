/** Lotwise and the native peers, one after another, on the same tenders with the same limits. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder, show } from '../processes'
import type { Answer } from './answer'
import { audit } from './audit'
import { readBestKnown, readTender, tenderNames } from './folder'
import { textbookModel } from './model'
import { PEERS } from './peers'
import { runLotwise, type LotwiseAnswer, type Search } from './run-lotwise'
import { findPeer, runPeer, type Installed } from './run-peer'
import { writeSuite } from './suite'
import { LOTWISE, printSummary, printTender, printTenderHead, type Outcome } from './tables'
import { moneyText } from './tender'

export interface TendersOptions extends Search {
  /** Some of `SOLVERS`. */
  solvers: string[]
  only?: RegExp
  suiteSeed: number
  /** A CSV file. Without it, the folder's `best-known.csv` if there is one. */
  bestKnown?: string
  /** Where to look for peers before PATH. */
  peerFolder?: string
}

export const SOLVERS = ['lotwise', ...Object.keys(PEERS)]
const OVERRUN_SECONDS = 0.5

async function findPeers({ solvers, peerFolder, threads }: TendersOptions): Promise<Installed[]> {
  const found: Installed[] = []
  for (const peer of Object.values(PEERS).filter(({ command }) => solvers.includes(command))) {
    const installed = await findPeer(peer, peerFolder)
    if (!installed) {
      const places = peerFolder ? `in ${peerFolder} or on PATH` : 'on PATH'
      console.log(`${peer.name} is left out: there is no ${peer.command} ${places}.`)
      continue
    }
    const remark = threads > 1 && !installed.hasThreads ? ', a build with only one thread' : ''
    console.log(`${peer.name} ${installed.version} is ${installed.program}${remark}.`)
    found.push(installed)
  }
  return found
}

function bestKnownFor(folder: string, file?: string): Map<string, number> {
  if (file) return readBestKnown(file)
  const inside = join(folder, 'best-known.csv')
  return existsSync(inside) ? readBestKnown(inside) : new Map()
}

async function contest(
  folder: string,
  name: string,
  peers: Installed[],
  options: TendersOptions,
  bestKnown?: number
): Promise<Outcome> {
  const home = join(folder, name)
  const tender = readTender(home)
  const answers = new Map<string, Answer>()
  const faults: string[] = []
  let lotwise: LotwiseAnswer | undefined
  if (options.solvers.includes('lotwise')) {
    try {
      lotwise = await runLotwise(tender, home, options)
      answers.set(LOTWISE, lotwise)
    } catch (error) {
      faults.push(`${LOTWISE}: ${String(error)}`)
    }
  }
  if (lotwise && lotwise.seconds > options.seconds + OVERRUN_SECONDS)
    faults.push(`${LOTWISE}: it took ${show(lotwise.seconds)} s of a limit of ${options.seconds} s`)

  if (peers.length > 0) {
    const model = textbookModel(tender)
    for (const installed of peers) {
      const answer = await runPeer(installed, model, options, scratchFolder())
      answers.set(installed.peer.name, answer)
    }
  }
  const audited = audit(tender, answers, bestKnown)
  faults.push(...audited.faults)
  return { ...audited, faults, name, bids: tender.bids.length, answers, lotwise }
}

function printRemarks({ name, answers, best }: Outcome, bestKnown?: number): void {
  for (const [solver, { trouble }] of answers) if (trouble) console.log(`${solver} on ${name}: ${trouble}.`)
  if (best !== undefined && bestKnown !== undefined && best !== bestKnown)
    console.log(`On ${name}, an award of ${moneyText(best)} beats the best-known value.`)
}

export async function tenders(given: string | undefined, options: TendersOptions): Promise<void> {
  const { only, seconds, threads, seed, suiteSeed } = options
  const folder = given ?? join(scratchFolder(), 'suite')
  const all = given ? tenderNames(folder) : writeSuite(folder, suiteSeed, only)
  const names = all.filter((name) => only?.test(name) ?? true)
  if (names.length === 0)
    throw new Error(`There is no tender${only ? ` like ${only}` : ''} in ${given ?? 'the suite'}`)
  const bestKnown = bestKnownFor(folder, options.bestKnown)

  const source = given ?? `The suite of seed ${suiteSeed}`
  console.log(`${source}. Limit: ${seconds} s. Threads: ${threads}. Lotwise's seed: ${seed}.`)
  const peers = await findPeers(options)
  const solvers = peers.map(({ peer }) => peer.name)
  if (options.solvers.includes('lotwise')) solvers.unshift(LOTWISE)
  if (solvers.length === 0) throw new Error('There is no solver to run')

  console.log()
  printTenderHead(solvers)
  const outcomes: Outcome[] = []
  for (const name of names) {
    const outcome = await contest(folder, name, peers, options, bestKnown.get(name))
    printTender(outcome, solvers)
    outcomes.push(outcome)
  }

  console.log()
  printSummary(outcomes, solvers)
  for (const outcome of outcomes) printRemarks(outcome, bestKnown.get(outcome.name))
  const faults = outcomes.flatMap(({ name, faults }) => faults.map((fault) => `${name}: ${fault}`))
  for (const fault of faults) console.error(`FAULT ${fault}`)
  if (faults.length > 0) process.exitCode = 1
}
