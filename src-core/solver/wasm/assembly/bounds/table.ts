/**
 * The dynamic program of a 0-1 knapsack, with SIMD. Line `n` of the table has the best worth of the first `n` items
 * for each room up to the capacity.
 */
import { Flags, flags, Floats, floats, Ints, ints } from '../problem/arrays'

const MOST_ITEMS = 4096
const MOST_CAPACITY = 2000
const MOST_CELLS = 2_000_000

export function fitsTable(count: i32, capacity: f64): bool {
  return count <= MOST_ITEMS && capacity <= MOST_CAPACITY && (count + 1) * (capacity + 1) <= MOST_CELLS
}

export class Table {
  /** The items, as the caller writes them. */
  readonly size: Ints = ints(MOST_ITEMS)
  readonly worth: Floats = floats(MOST_ITEMS)
  /** Whether each item is taken, and the best worth with it and without it. */
  readonly isTaken: Flags = flags(MOST_ITEMS)
  readonly bestWith: Floats = floats(MOST_ITEMS)
  readonly bestWithout: Floats = floats(MOST_ITEMS)
  cells: Floats = floats(0)
  /** The best worth of the later items, from the most room down to none, so that it lines up with the table. */
  private readonly after: Floats = floats(MOST_CAPACITY + 1)

  /** Returns the best worth, and writes `isTaken`. */
  pack(count: i32, capacity: i32): f64 {
    const width = capacity + 1
    let cell = this.fill(count, width) + 8 * capacity
    const best = load<f64>(cell)
    for (let item = count - 1; item >= 0; item--) {
      const isTaken = load<f64>(cell) !== load<f64>(cell - 8 * width)
      this.isTaken[item] = isTaken
      cell -= 8 * (width + (isTaken ? this.size[item] : 0))
    }
    return best
  }

  /** Writes `cells`, `bestWith` and `bestWithout`. Every item must fit by itself. */
  weigh(count: i32, capacity: i32): void {
    const width = capacity + 1
    const after = changetype<usize>(this.after)
    let line = this.fill(count, width)
    memory.fill(after, 0, 8 * width)
    for (let item = count - 1; item >= 0; item--) {
      const size = this.size[item]
      line -= 8 * width
      this.bestWithout[item] = bestSum(line, after, width)
      this.bestWith[item] = this.worth[item] + bestSum(line, after + 8 * size, width - size)
      relax(after, after, after + 8 * size, this.worth[item], width - size)
    }
  }

  /** Returns the address of the last line. */
  private fill(count: i32, width: i32): usize {
    if (this.cells.length < (count + 1) * width) this.cells = floats(2 * (count + 1) * width)
    let line = changetype<usize>(this.cells)
    memory.fill(line, 0, 8 * width)
    for (let item = 0; item < count; item++) {
      const size = min(this.size[item], width)
      const next = line + 8 * width
      for (let at = 0; at < 8 * size; at += 8) store<f64>(next + at, load<f64>(line + at))
      relax(next + 8 * size, line + 8 * size, line, this.worth[item], width - size)
      line = next
    }
    return line
  }
}

/** One table serves a whole thread, since each knapsack is done before the next. */
export const table = new Table()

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
