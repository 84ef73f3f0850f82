/**
 * Loop 2 of LS-WITHCOST: split item i off block A while w(A) < w({i}) + Σ_{B⊆A∖i} μ(B).
 *
 * That sum can exceed anything that can be packed in A∖i, so the condition only nominates items. A block
 * is replaced only by a real packing of members inside it that weighs more. Where there is none, the
 * partition is kept, and is then not a local maximizer of the worth.
 */
import { greedy } from '../../sets/greedy'
import { itemsOf, lift, restrict, weightOf } from '../../sets/family'
import type { Steps } from '../../common/steps'
import { mobiusOf, type NestedFamily } from './family'

export function* splitBlocks(family: NestedFamily, blocks: readonly number[]): Steps<number[]> {
  const { weight, subsets } = family
  const mobius = mobiusOf(family, weight)
  const pending = [...blocks]
  const kept: number[] = []
  for (const block of pending) {
    const inside = subsets[block].filter((member) => weight[member] > 0 || mobius[member] !== 0)
    let best = Int32Array.of(block)
    if (weightOf(family, inside) > weight[block])
      for (const item of itemsOf(family, block)) {
        const rest = inside.filter((member) => !itemsOf(family, member).includes(item))
        yield 100 * inside.length
        if (weight[block] >= rest.reduce((sum, member) => sum + mobius[member], weight[item])) continue
        const choices = restrict(family, Int32Array.from([item, ...rest]))
        const split = lift(choices, greedy(choices))
        if (weightOf(family, split) > weightOf(family, best)) best = Int32Array.from(split)
        yield 3 * family.itemCount + 300 * rest.length
      }
    if (best[0] === block) kept.push(block)
    else for (const member of best) pending.push(member)
  }
  return kept
}
