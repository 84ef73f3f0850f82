/** A copy whose arrays are in shared memory, so that sending it to a thread copies nothing. */
export function shared<Arrays extends object>(arrays: Arrays): Arrays {
  const entries = Object.entries(arrays).map(([key, value]: [string, unknown]) => {
    if (!(value instanceof Int32Array || value instanceof Float64Array)) return [key, value]
    const buffer = new SharedArrayBuffer(value.byteLength)
    const copy = value instanceof Int32Array ? new Int32Array(buffer) : new Float64Array(buffer)
    copy.set(value)
    return [key, copy]
  })
  return Object.fromEntries(entries) as Arrays
}
