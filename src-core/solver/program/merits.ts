import { BANNED, type Program } from './program'

const FITTING_ROUNDS = 40

/**
 * How far each set's weight is above the going rate of its items, per unit. The rates are fitted to all the
 * sets by least squares, so merits compare sets on items of very different worth.
 */
export function meritsOf({ weight, state, setStart, setItems, setUnits, itemCount }: Program): Float64Array {
  const rate = new Float64Array(itemCount)
  const merit = new Float64Array(weight.length)
  const rounds = setItems.length > 1e6 ? 4 : FITTING_ROUNDS
  for (let round = 0; round <= rounds; round++) {
    const [pull, mass] = [new Float64Array(itemCount), new Float64Array(itemCount)]
    for (let s = 0; s < weight.length; s++) {
      if (state[s] === BANNED) continue
      let left = weight[s]
      let units = 0
      for (let k = setStart[s]; k < setStart[s + 1]; k++) {
        left -= setUnits[k] * rate[setItems[k]]
        units += setUnits[k]
      }
      merit[s] = left / units
      for (let k = setStart[s]; k < setStart[s + 1]; k++) {
        pull[setItems[k]] += merit[s]
        mass[setItems[k]]++
      }
    }
    for (let item = 0; item < itemCount; item++) if (mass[item] > 0) rate[item] += pull[item] / mass[item]
  }
  return merit
}
