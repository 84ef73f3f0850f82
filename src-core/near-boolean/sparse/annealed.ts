/**
 * A search through fuzzy covers that corrects the paper's bias against large sets.
 *
 * A product of |A| memberships vanishes as A grows, so each set's term is taken here as w(A) · Π q^(γ/|A|).
 * At γ = 1 that is a geometric mean, and the worth is concave. As γ rises it favours ever crisper covers. Each
 * step is the growth transform of Baum and Eagon, q_i^A ∝ q_i^A · ∂W/∂q_i^A, under which all the items of a set
 * pull on it alike. So one number per set, its pull, stands for the whole cover, and a step is two passes.
 *
 * As in loop 1, the sets with the fullest memberships become blocks, a few at a time, and the rest ascend on.
 */
import { descending } from '../../common/order'
import { indicesWhere } from '../../common/indices'
import { ownersOf, sizeOf, type Family, type Packing } from '../../sets/family'
import type { Random } from '../../common/random'
import type { Steps } from '../../common/steps'

export interface Ascent {
  /** Blocks that stay as they are. Their items' memberships are settled. */
  kept: Packing
  /** A number for each set, to which memberships start in proportion. Otherwise they follow the weights. */
  start?: Float64Array
  /** The spread of the random factor on each weight, which makes restarts differ. */
  noise: number
  /** Steps before the first blocks are chosen. */
  steps: number
}

const LAST_SHARPNESS = 1.25
const LATER_STEPS = 4
/** Of the blocks that could be chosen at once, this share is. */
const CHOSEN_SHARE = 0.35
/** A set whose memberships fall below e to this power has none left to speak of. */
const FAINTEST = -30

export function* annealedSearch(
  family: Family,
  { kept, start, noise, steps }: Ascent,
  random: Random
): Steps<Packing> {
  const { setStart, setItems, weight, itemCount } = family
  const owner = ownersOf(family, kept)
  const blocks = Array.from(kept)
  const isOpen = (s: number): boolean => {
    for (let k = setStart[s]; k < setStart[s + 1]; k++) if (owner[setItems[k]] >= 0) return false
    return true
  }
  let open = indicesWhere(weight.length, isOpen)
  // All in logarithms: a set's weight per item, its pull, and the geometric mean of its memberships.
  const [rate, pull, mean] = [0, 1, 2].map(() => new Float64Array(weight.length))
  const total = new Float64Array(itemCount)
  for (const s of open) {
    rate[s] = Math.log(weight[s] / sizeOf(family, s)) + noise * (random.next() + random.next() - 1)
    pull[s] = rate[s] + (start ? Math.log(start[s] + 0.003) : 0)
  }
  yield 15 * weight.length + 3 * itemCount

  for (let count = steps; open.length > 0; count = LATER_STEPS) {
    for (let step = 0; step < count; step++) {
      const sharpness = 1 + ((LAST_SHARPNESS - 1) * step) / count
      let pairs = 0
      total.fill(0)
      for (const s of open) {
        const amount = Math.exp(pull[s])
        for (let k = setStart[s]; k < setStart[s + 1]; k++) total[setItems[k]] += amount
      }
      for (let item = 0; item < itemCount; item++) if (total[item] > 0) total[item] = Math.log(total[item])
      for (const s of open) {
        let sum = 0
        for (let k = setStart[s]; k < setStart[s + 1]; k++) sum += total[setItems[k]]
        pairs += sizeOf(family, s)
        mean[s] = Math.max(FAINTEST, pull[s] - sum / sizeOf(family, s))
        pull[s] = rate[s] + sharpness * mean[s]
      }
      yield 2 * pairs + 30 * open.length + 5 * itemCount
    }
    const order = descending(
      Float64Array.from(open, (s) => mean[s] + Math.log(weight[s]) - 0.5 * Math.log(sizeOf(family, s)))
    )
    const claim = (s: number, holder: number): void => {
      for (let k = setStart[s]; k < setStart[s + 1]; k++) owner[setItems[k]] = holder
    }
    const chosen: number[] = []
    for (const at of order) if (isOpen(open[at])) claim(open[at], chosen.push(open[at]))
    for (const s of chosen.splice(Math.ceil(CHOSEN_SHARE * chosen.length))) claim(s, -1)
    for (const s of chosen) blocks.push(s)
    yield 150 * open.length + 2000
    open = open.filter(isOpen)
  }
  return Int32Array.from(blocks)
}
