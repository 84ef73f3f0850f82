import { allIndices } from './indices'

const RADIX_FROM = 2000

/**
 * The indices of `keys` from the greatest key to the least, as single-precision floats tell them apart.
 * Equal keys keep their order. A radix sort, since a comparison sort takes a second on a million keys.
 */
export function descending(keys: Float64Array): Int32Array {
  const rounded = new Float32Array(keys)
  let order = allIndices(keys.length)
  if (keys.length < RADIX_FROM) return order.sort((a, b) => rounded[b] - rounded[a] || a - b)

  // After this flip, ascending unsigned integers are descending floats.
  const bits = new Uint32Array(rounded.buffer).map((b) => (b >>> 31 ? b : b ^ 0x7fffffff))
  let spare: Int32Array = new Int32Array(keys.length)
  for (let shift = 0; shift < 32; shift += 11) {
    const start = new Int32Array(2049)
    for (let k = 0; k < bits.length; k++) start[((bits[k] >>> shift) & 2047) + 1]++
    for (let digit = 0; digit < 2048; digit++) start[digit + 1] += start[digit]
    for (let k = 0; k < order.length; k++) spare[start[(bits[order[k]] >>> shift) & 2047]++] = order[k]
    ;[order, spare] = [spare, order]
  }
  return order
}
