/**
 * Finds the prices that every other task steers by, first with urgency and then on the side, and posts their bounds.
 * Whenever they rule out a good share of the columns, it goes on with the smaller model, and so do the others.
 */
import type { Steps } from '../../../common/steps'
import { isWide, siftedPrices } from '../../bounds/sifting'
import { Volume } from '../../bounds/volume'
import { affordable, allowanceFor, boundOf } from '../../presolve/fixing'
import { narrowed, pricedRoot, type PricedModel } from '../../presolve/priced-model'
import { admit, columnCount, entryCount, openCount, type Solution } from '../../problem/model'
import type { ModelPart, Pricing } from '../model-part'
import type { Prover } from '../prover'
import { REST, type Task } from '../scheduler'

const STEPS_A_ROUND = 40
/** Prices are rough, and then fine, once a round gains less than these shares of all that was gained since the first. */
const [ROUGH, FINE] = [0.1, 0.01]
const [LATEST_ROUGH_ROUND, LATEST_FINE_ROUND] = [8, 20]
/** The search for prices is given up after this many rounds on one model, or once its step is this small. */
const [MOST_ROUNDS, LEAST_STEP] = [60, 1e-5]
/** The model is narrowed when no more than this share of its columns would be left. */
const WORTH_NARROWING = 0.75

/** The first step from guessed prices, and the least from good ones. */
const [FIRST_STEP, LATER_STEP] = [0.05, 0.002]
/** A wide model whose prices are not yet rough after this round gets them from the simplex method. */
const SIFTING_ROUND = 3

interface Start {
  problem: PricedModel
  step: number
}

/** With `staysOn`, it waits to narrow the model whenever a better solution allows that. */
export function pricingTask(part: ModelPart, staysOn: boolean, prover?: Prover): Task {
  const { incumbent } = part
  let isConverged = false
  let seenVersion = -1

  function* steps(): Steps {
    let start: Start | undefined = { problem: pricedRoot(part.model), step: FIRST_STEP }
    yield 60 * entryCount(part.model)
    const progress = new Progress()
    while (start) {
      const problem: PricedModel = start.problem
      const offer = (found: Solution): boolean => part.offer(problem, found, 'greedy')
      const volume: Volume = new Volume(problem, { step: start.step, blend: 0.1 }, offer)
      start = yield* improve(problem, volume, progress)
      volume.dispose()
    }
  }

  /** Returns where to go on from, if there are better prices or a narrower model. */
  function* improve(problem: PricedModel, volume: Volume, progress: Progress): Steps<Start | undefined> {
    const { model } = problem
    isConverged = false
    for (let round = 1; ; round++) {
      if (!isConverged) {
        yield* volume.descend(STEPS_A_ROUND, part.target - model.offset)
        isConverged = round >= MOST_ROUNDS || volume.step < LEAST_STEP || volume.isStationary
        const estimate = model.offset + volume.value
        progress.note(estimate, isConverged)
        const bound = volume.dualBound()
        part.prove(boundOf(model, bound))
        const relaxed = { ...problem, ...volume.prices(), estimate }
        const { isRough, isFine } = progress
        part.pricing = { problem: { ...relaxed, step: volume.step }, bound, isRough, isFine }
      }
      yield 30 * columnCount(model)
      seenVersion = incumbent.version
      const smaller = contenders(part, part.prices)
      if (smaller && progress.isRough) return { problem: smaller, step: Math.max(LATER_STEP, volume.step) }
      if (prover && progress.rounds === SIFTING_ROUND && !progress.isRough && isWide(model)) {
        const price = yield* prover.run((highs) => siftedPrices(highs, model, part.prices.problem.price))
        if (price) return { problem: { ...problem, price }, step: LATER_STEP }
      }
      if (isConverged && !staysOn) return undefined
      yield isConverged ? REST : 0
    }
  }

  function share(): number {
    if (isConverged) return incumbent.version === seenVersion && staysOn ? 0 : 1
    if (!part.pricing?.isRough) return 20
    return part.pricing.isFine ? 0.4 : 2
  }
  return { steps: steps(), share }
}

/** The submodel of the best solution and all that could beat it, if that is much smaller. */
function contenders(part: ModelPart, { problem, bound }: Pricing): PricedModel | undefined {
  const { model } = problem
  const domain = affordable(model, bound, Math.max(0, allowanceFor(model, bound, part.target)))
  const best = part.bestIn(problem)
  if (!best) return undefined
  admit(domain, best)
  return openCount(domain) < WORTH_NARROWING * columnCount(model) ? narrowed(problem, domain) : undefined
}

class Progress {
  isRough = false
  isFine = false
  private readonly estimates: number[] = []

  get rounds(): number {
    return this.estimates.length
  }

  note(estimate: number, isConverged: boolean): void {
    const { estimates } = this
    const gain = (estimates.at(-1) ?? Infinity) - estimate
    estimates.push(estimate)
    const total = estimates[0] - estimate
    this.isFine ||= isConverged || estimates.length >= LATEST_FINE_ROUND || gain < FINE * total
    this.isRough ||= this.isFine || estimates.length >= LATEST_ROUGH_ROUND || gain < ROUGH * total
  }
}
