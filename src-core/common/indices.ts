/** The numbers below `count` that pass `test`, ascending. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const found = new Int32Array(count)
  let length = 0
  for (let index = 0; index < count; index++) if (test(index)) found[length++] = index
  return length === count ? found : found.slice(0, length)
}

export function allIndices(count: number): Int32Array {
  return indicesWhere(count, () => true)
}

export function marksOf(count: number, indices: Int32Array): Uint8Array {
  const isMarked = new Uint8Array(count)
  for (const index of indices) isMarked[index] = 1
  return isMarked
}
