/** Arrays as the host's typed arrays lay them out. Indices are not checked. */
export type Floats = StaticArray<f64>
export type Ints = StaticArray<i32>
export type Flags = StaticArray<bool>

export function floats(length: i32): Floats {
  return new StaticArray<f64>(length)
}

export function ints(length: i32): Ints {
  return new StaticArray<i32>(length)
}

export function flags(length: i32): Flags {
  return new StaticArray<bool>(length)
}

export function copyOf(values: Floats): Floats {
  const bytes = (<usize>values.length) << 3
  const copy = __new(bytes, idof<Floats>())
  memory.copy(copy, changetype<usize>(values), bytes)
  return changetype<Floats>(copy)
}

export function clear(values: Floats): void {
  memory.fill(changetype<usize>(values), 0, (<usize>values.length) << 3)
}

/** The entries of `values` at `origin`. */
export function gather<Value>(values: StaticArray<Value>, origin: Ints): StaticArray<Value> {
  const count = origin.length
  const gathered = new StaticArray<Value>(count)
  for (let at = 0; at < count; at++) gathered[at] = values[origin[at]]
  return gathered
}

/** These two are quicker than `min` and `max`, which must mind NaN and the sign of 0. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0)
}
