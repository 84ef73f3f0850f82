/**
 * Coalition games. Each player spreads its membership over the coalitions that hold it, and the payoffs share
 * out W. A crisp strategy profile is a vertex: see `vertexCover`.
 */
import {
  polynomial,
  regret,
  slopes,
  supportOf,
  toleranceOf,
  worth,
  type Cover,
  type Partition
} from './cover'
import { holdSize, isMember, mobius, sizeOfSet, type SetFunction } from './set-function'

/** Each term of W shared equally by its items, or W shared in proportion to positive weights. */
export type Payoffs = 'shapley' | { proportional: readonly number[] }

/** What a player's payoff is linear in, up to a positive factor and what the others settle alone. */
function coefficientsOf(w: SetFunction, rule: Payoffs): Float64Array {
  holdSize(w.n, 'covers')
  if (
    rule !== 'shapley' &&
    (rule.proportional.length !== w.n || !rule.proportional.every((weight) => weight > 0))
  )
    throw new RangeError(`Proportional payoffs need ${w.n} positive weights.`)
  return mobius(w).values.map((value, set) =>
    rule === 'shapley' && set > 0 ? value / sizeOfSet(set) : value
  )
}

export function payoffs(w: SetFunction, cover: Cover, rule: Payoffs = 'shapley'): number[] {
  const coefficients = coefficientsOf(w, rule)
  if (rule !== 'shapley') {
    const perWeight = worth(w, cover) / rule.proportional.reduce((sum, weight) => sum + weight)
    return rule.proportional.map((weight) => weight * perWeight)
  }
  return cover.map((own, player) =>
    own.reduce(
      (sum, share, set) =>
        share > 0
          ? sum +
            share * polynomial(coefficients, cover, set, supportOf(cover, set) & ~(1 << player), 1 << player)
          : sum,
      0
    )
  )
}

/** Whether no player gains by changing its own strategy. */
export function isEquilibrium(w: SetFunction, cover: Cover, rule: Payoffs = 'shapley'): boolean {
  const coefficients = coefficientsOf(w, rule)
  return cover.every(
    (own, player) => regret(own, slopes(w, coefficients, cover, player)).gain <= toleranceOf(w)
  )
}

/** Players take turns at a best crisp response until none gains. Both games have a potential, so this ends. */
export function bestResponsePlay(w: SetFunction, start: Cover, rule: Payoffs = 'shapley'): Cover {
  const coefficients = coefficientsOf(w, rule)
  const cover = start.map((own) => own.slice())
  for (let player = 0, content = 0; content < w.n; player = (player + 1) % w.n) {
    const { gain, best } = regret(cover[player], slopes(w, coefficients, cover, player))
    const moves = gain > toleranceOf(w) || !cover[player].includes(1)
    if (moves) cover[player].fill(0)[best] = 1
    content = moves ? 1 : content + 1
  }
  return cover
}

/** The partition into members with the greatest worth, in 3ⁿ steps. */
export function bestCoalitionStructure(w: SetFunction): Partition {
  holdSize(w.n, 'covers')
  const best = new Float64Array(w.values.length).fill(-Infinity, 1)
  const first = new Int32Array(best.length)
  for (let set = 1; set < best.length; set++) {
    const others = set & (set - 1)
    for (let rest = others; ; rest = (rest - 1) & others) {
      const block = set ^ rest
      if (isMember(w, block) && w.values[block] + best[rest] > best[set]) {
        best[set] = w.values[block] + best[rest]
        first[set] = block
      }
      if (rest === 0) break
    }
  }
  const partition: Partition = []
  for (let set = best.length - 1; set > 0; set ^= first[set]) partition.push(first[set])
  return partition
}
