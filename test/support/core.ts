import fc from 'fast-check'
import { DEFAULT_TERMS } from '../../src-core/auction/terms'
import { solveAuction } from '../../src-core/award/solve'
import { questionText, remarkText, withAnswer } from '../../src-core/import/answers'
import { importAuction } from '../../src-core/import/import'
import { workerServer } from '../../src-core/solver/portfolio/worker'
import { revisionUnder } from '../../src-core/project/project'
import { auctionJson, resultJson } from '../../src-core/report/formats/json'
import { loadHighs } from '../../src-main/node/highs'

/** `LOTWISE_FUZZ=20 npm test` runs twenty times as many cases, from another seed. */
const FUZZ = Number(process.env.LOTWISE_FUZZ ?? 1)

export function forAll(arbitrary, runs, check) {
  return fc.assert(
    fc.asyncProperty(arbitrary, async (value) => {
      await check(value)
    }),
    { numRuns: Math.ceil(runs * FUZZ), seed: Math.ceil(FUZZ) }
  )
}

let highs
const sharedHighs = () => {
  highs ??= loadHighs()
  return highs
}

/** Runs the workers' code in this thread, which spares a small problem the start of a worker. */
export const platform = {
  cores: 1,
  loadHighs: sharedHighs,
  spawnWorker(listener) {
    const serve = workerServer((report) => listener.report(report), sharedHighs)
    return {
      send: (order) => {
        void Promise.resolve(order)
          .then(serve)
          .catch((error) => listener.crash(error.stack))
      },
      terminate() {}
    }
  }
}

export function file(name, contents, holds = undefined) {
  return {
    name,
    holds,
    bytes: typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents)
  }
}

/** `lots`, `bundles`, `bidders` and `discounts` are the texts of those tables. */
export async function read(bids, { lots, bundles, bidders, discounts, mappings, edits, ...options } = {}) {
  const files = [
    file('bids.csv', bids, 'bids'),
    lots && file('lots.csv', lots, 'lots'),
    bundles && file('bundles.csv', bundles, 'bundles'),
    bidders && file('bidders.csv', bidders, 'bidders'),
    discounts && file('discounts.csv', discounts, 'discounts')
  ].filter(Boolean)
  return summarise(await importAuction({ files, options, mappings, edits }))
}

export async function open(files, options = {}) {
  return summarise(await importAuction({ files, options }))
}

/** With each bid as "bidder:lot+lot=price". */
function summarise(result) {
  const json = result.auction && auctionJson(result.auction)
  return {
    ...result,
    json,
    bids: json?.bids.map(({ bidder, lots, price }) => `${bidder}:${lots.join('+')}=${price}`),
    faults: result.errors.map(({ message }) => message).join('\n'),
    asked: result.questions.map((question) => questionText(question, false)).join('\n'),
    warnings: result.provenance.warnings.map(remarkText).join('\n')
  }
}

export async function decide(bids, chosen = {}, { method, work, ...options } = {}) {
  const terms = { ...DEFAULT_TERMS, ...chosen }
  const stated = { direction: terms.direction, awardBy: terms.awardBy, ...options }
  // Random tenders have prices of 0, which are meant.
  const keepRows = terms.direction === 'buy' && /,0(,|$)/m.test(bids) ? [`2-${bids.split('\n').length}`] : []
  const { faults, asked, ...revision } = await read(bids, { keepRows, ...stated })
  if (faults || asked) throw new Error(faults + asked)
  const { auction, provenance } = revisionUnder(revision, terms)
  const award = await solveAuction({ auction, terms, method, work, withSingles: true }, platform)
  const input = { title: 'Test', auction, provenance, terms, award }
  return { ...input, result: resultJson(input) }
}

export function answered(options, ...answers) {
  return answers.reduce((all, answer) => withAnswer(all, answer.options), options)
}
