/**
 * The dynamic program of a 0-1 knapsack, in AssemblyScript with SIMD. Line `n` of the table has the best worth of the
 * first `n` items for each room up to the capacity.
 */

export const MOST_ITEMS = 4096
export const MOST_CAPACITY = 2000
export const MOST_CELLS = 2_000_000

/** What the host writes: the items. */
export const SIZES: usize = memory.data(4 * MOST_ITEMS, 16)
export const WORTHS: usize = memory.data(8 * MOST_ITEMS, 16)
/** What it reads: whether each item is taken, and the best worth with it and without it. */
export const TAKEN: usize = memory.data(MOST_ITEMS, 16)
export const WITH: usize = memory.data(8 * MOST_ITEMS, 16)
export const WITHOUT: usize = memory.data(8 * MOST_ITEMS, 16)
/** The best worth of the later items, from the most room down to none, so that it lines up with the table. */
const AFTER: usize = memory.data(8 * (MOST_CAPACITY + 4), 16)
export const TABLE: usize = (AFTER + 8 * (MOST_CAPACITY + 4) + 65535) & ~65535

memory.grow(<i32>((TABLE + 8 * (MOST_CELLS + 8)) >> 16) + 1)

function sizeOf(item: i32): i32 {
  return load<i32>(SIZES + 4 * item)
}

function worthOf(item: i32): f64 {
  return load<f64>(WORTHS + 8 * item)
}

/** `into[k]` becomes the greater of `without[k]` and `within[k] + gain`, for `count` cells in ascending order. */
function relax(into: usize, without: usize, within: usize, gain: f64, count: i32): void {
  const gains = f64x2.splat(gain)
  const pairs = (<usize>(count >> 1)) << 4
  for (let at: usize = 0; at < pairs; at += 16)
    v128.store(into + at, f64x2.pmax(v128.load(without + at), f64x2.add(v128.load(within + at), gains)))
  if (count & 1) store<f64>(into + pairs, max(load<f64>(without + pairs), load<f64>(within + pairs) + gain))
}

/** The greatest `first[k] + second[k]`. */
function bestSum(first: usize, second: usize, count: i32): f64 {
  let best = f64x2.splat(0)
  const pairs = (<usize>(count >> 1)) << 4
  for (let at: usize = 0; at < pairs; at += 16)
    best = f64x2.pmax(best, f64x2.add(v128.load(first + at), v128.load(second + at)))
  const most = max(f64x2.extract_lane(best, 0), f64x2.extract_lane(best, 1))
  return count & 1 ? max(most, load<f64>(first + pairs) + load<f64>(second + pairs)) : most
}

/** Returns the address of the last line. */
function fill(count: i32, width: i32): usize {
  let line = TABLE
  memory.fill(line, 0, 8 * width)
  for (let item = 0; item < count; item++) {
    const size = min(sizeOf(item), width)
    const next = line + 8 * width
    memory.copy(next, line, 8 * size)
    relax(next + 8 * size, line + 8 * size, line, worthOf(item), width - size)
    line = next
  }
  return line
}

/** Returns the best worth, and writes `TAKEN`. */
export function pack(count: i32, capacity: i32): f64 {
  const width = capacity + 1
  let cell = fill(count, width) + 8 * capacity
  const best = load<f64>(cell)
  for (let item = count - 1; item >= 0; item--) {
    const isTaken = load<f64>(cell) != load<f64>(cell - 8 * width)
    store<u8>(TAKEN + item, isTaken)
    cell -= 8 * (width + (isTaken ? sizeOf(item) : 0))
  }
  return best
}

/** Fills the table, and writes `WITH` and `WITHOUT`. Every item must fit by itself. */
export function weigh(count: i32, capacity: i32): void {
  const width = capacity + 1
  let line = fill(count, width)
  memory.fill(AFTER, 0, 8 * width)
  for (let item = count - 1; item >= 0; item--) {
    const size = sizeOf(item)
    line -= 8 * width
    store<f64>(WITHOUT + 8 * item, bestSum(line, AFTER, width))
    store<f64>(WITH + 8 * item, worthOf(item) + bestSum(line, AFTER + 8 * size, width - size))
    relax(AFTER, AFTER, AFTER + 8 * size, worthOf(item), width - size)
  }
}
