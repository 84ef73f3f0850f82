/**
 * Depth-first branch and bound on bitsets, in AssemblyScript, resumable between any two nodes.
 *
 * A node holds the sets that still fit. Its bound covers them with cliques of mutually conflicting sets,
 * splitting each weight among cliques (after Tavares, 2016): a packing takes at most one set from a clique.
 * Sets that are wholly covered before the cliques use up the room below the best value need no branch.
 *
 * Memory is a stack. Each node is followed by its two bitsets and, when it has many branches and few sets,
 * by a renumbered copy of the graph, so that the bitsets below it are short.
 */

@unmanaged
class Node {
  value: f64
  parent: usize
  /** Where the next node goes. */
  end: usize
  /** The graph in force: a conflict bitset, a weight and a root index for each set. */
  rows: usize
  weights: usize
  names: usize
  /** The length of a bitset, a multiple of 16. */
  bytes: usize
  /** The root index of the set that this node added. */
  taken: i32
}

const HEADER: usize = 48
/** A node with fewer branches does not repay a renumbering. */
const RENUMBER_FROM = 12

let root: usize = 0
let top: usize = 0
let left: usize = 0
let clique: usize = 0
let open: usize = 0
let found: usize = 0
let foundCount = 0
let best: f64 = 0
let work: i32 = 0

function nodeAt(address: usize): Node {
  return changetype<Node>(address)
}

function bytesFor(count: i32): usize {
  return (<usize>((count + 127) >> 7)) << 4
}

function lowBits(count: i32): u8 {
  const mask: i32 = (1 << count) - 1
  return <u8>mask
}

function reserve(end: usize): void {
  const missing = <i32>(end >> 16) + 1 - memory.size()
  if (missing > 0 && memory.grow(missing) < 0) unreachable()
}

/** Lays an empty graph of `count` sets after the node. */
function layGraph(node: Node, count: i32): void {
  const padded = bytesFor(count) << 3
  node.bytes = bytesFor(count)
  node.rows = node.end
  node.weights = node.rows + node.bytes * count
  node.names = node.weights + (padded << 3)
  node.end = node.names + (padded << 2)
  reserve(node.end)
  memory.fill(node.rows, 0, node.bytes * count)
}

/** Forgets everything and makes room for `count` sets, to be written at `rowsAt` and `weightsAt`. */
export function reset(count: i32): void {
  const padded = bytesFor(count) << 3
  left = (__heap_base + 63) & ~63
  clique = left + (padded << 3)
  found = clique + (padded << 2)
  open = found + (padded << 2)
  root = open + bytesFor(count)
  reserve(root + HEADER)
  const node = nodeAt(root)
  node.value = 0
  top = 0
  node.parent = 0
  node.end = root + HEADER + bytesFor(count) * 2
  layGraph(node, count)
  for (let v = 0; v < count; v++) store<i32>(node.names + (v << 2), v)
  foundCount = 0
  best = 0
}

export function rowsAt(): usize {
  return nodeAt(root).rows
}

export function weightsAt(): usize {
  return nodeAt(root).weights
}

export function foundAt(): usize {
  return found
}

/** The size of the packing at `foundAt`, if one was found since the last call, or else 0. */
export function takeFound(): i32 {
  const count = foundCount
  foundCount = 0
  return count
}

/** From now on only packings heavier than `value` count. */
export function beat(value: f64): void {
  best = max(best, value)
}

export function isFinished(): bool {
  return top == 0
}

/** Starts on the packings whose last set is `last`. */
export function begin(last: i32): void {
  top = root
  const fits = root + HEADER
  const bytes = nodeAt(root).bytes
  memory.fill(fits, 0, bytes * 2)
  memory.fill(fits, 255, last >> 3)
  store<u8>(fits + (last >> 3), lowBits(last & 7))
  store<u8>(fits + bytes + (last >> 3), lowBits(last & 7) + 1)
}

/** Searches until finished or `budget` is spent, and returns the work done, in about nanoseconds. */
export function advance(budget: i32): i32 {
  work = 0
  while (top != 0 && work < budget) {
    const node = nodeAt(top)
    const bytes = node.bytes
    const fits = top + HEADER
    let at: usize = 0
    while (at < bytes && load<u64>(fits + bytes + at) == 0) at += 8
    if (at == bytes) {
      top = node.parent
      continue
    }
    const bits = load<u64>(fits + bytes + at)
    const v = (at << 3) + <usize>ctz(bits)
    store<u64>(fits + bytes + at, bits & (bits - 1))

    const next = node.end
    reserve(next + HEADER + bytes * 2)
    const child = nodeAt(next)
    child.value = node.value + load<f64>(node.weights + (v << 3))
    child.parent = top
    child.end = next + HEADER + bytes * 2
    child.rows = node.rows
    child.weights = node.weights
    child.names = node.names
    child.bytes = bytes
    child.taken = load<i32>(node.names + (v << 2))
    const row = node.rows + v * bytes
    for (let k: usize = 0; k < bytes; k += 16)
      v128.store(next + HEADER + k, v128.andnot(v128.load(fits + k), v128.load(row + k)))
    store<u64>(fits + at, load<u64>(fits + at) | (bits & (0 - bits)))
    if (child.value > best) record(next)
    work += 20
    if (bytes == 16 ? coverShort(next) : cover(next)) top = next
  }
  return work
}

function record(address: usize): void {
  best = nodeAt(address).value
  foundCount = 0
  for (; address != root; address = nodeAt(address).parent) {
    store<i32>(found + (foundCount << 2), nodeAt(address).taken)
    foundCount++
  }
}

/** Moves the sets that need a branch from the first bitset to the second, and says if there are any. */
function cover(address: usize): bool {
  const node = nodeAt(address)
  const bytes = node.bytes
  const rows = node.rows
  const weights = node.weights
  const fits = address + HEADER
  const branches = fits + bytes
  const rest = left
  const members = clique
  const candidates = open
  let count = 0
  for (let at: usize = 0; at < bytes; at += 8) {
    let bits = load<u64>(fits + at)
    store<u64>(branches + at, bits)
    count += <i32>popcnt(bits)
    for (; bits != 0; bits &= bits - 1) {
      const offset = ((at << 3) + <usize>ctz(bits)) << 3
      store<f64>(rest + offset, load<f64>(weights + offset))
    }
  }
  work += count + <i32>(bytes >> 2)
  let room = best - node.value
  for (let first: usize = 0; ;) {
    while (first < bytes && !v128.any_true(v128.load(branches + first))) first += 16
    if (first == bytes) return false
    if (room <= 0) break
    let end = members
    let least = room
    for (let k = first; k < bytes; k += 16) v128.store(candidates + k, v128.load(branches + k))
    for (let at = first; at < bytes; at += 8) {
      for (let bits = load<u64>(candidates + at); bits != 0; end += 4) {
        const v = (at << 3) + <usize>ctz(bits)
        const row = rows + v * bytes
        store<u32>(end, <u32>v)
        least = lesser(least, load<f64>(rest + (v << 3)))
        bits &= load<u64>(row + at)
        for (let k = (at + 8) & ~15; k < bytes; k += 16)
          v128.store(candidates + k, v128.and(v128.load(candidates + k), v128.load(row + k)))
      }
    }
    room -= least
    for (let member = members; member < end; member += 4) {
      const v = <usize>load<u32>(member)
      const remains = load<f64>(rest + (v << 3)) - least
      store<f64>(rest + (v << 3), remains)
      const word = branches + ((v >> 6) << 3)
      store<u64>(word, load<u64>(word) ^ ((<u64>(remains == 0)) << (<u64>v)))
    }
    work += <i32>((end - members) >> 2) * <i32>(((bytes - first) >> 6) + 4) + <i32>(bytes >> 2) + 10
  }
  let branchCount = 0
  for (let at: usize = 0; at < bytes; at += 8) branchCount += <i32>popcnt(load<u64>(branches + at))
  if (branchCount >= RENUMBER_FROM && bytesFor(count) * 2 <= bytes) renumber(address, count)
  for (let k: usize = 0; k < node.bytes; k += 16)
    v128.store(fits + k, v128.andnot(v128.load(fits + k), v128.load(fits + node.bytes + k)))
  return true
}

/** `cover` for 128 sets or fewer, where most nodes are: the bitsets stay in registers. */
function coverShort(address: usize): bool {
  const node = nodeAt(address)
  const rows = node.rows
  const weights = node.weights
  const fits = address + HEADER
  const rest = left
  let low = load<u64>(fits)
  let high = load<u64>(fits, 8)
  for (let bits = low; bits != 0; bits &= bits - 1)
    store<f64>(rest + ((<usize>ctz(bits)) << 3), load<f64>(weights + ((<usize>ctz(bits)) << 3)))
  for (let bits = high; bits != 0; bits &= bits - 1)
    store<f64>(rest + ((<usize>ctz(bits)) << 3), load<f64>(weights + ((<usize>ctz(bits)) << 3), 512), 512)
  let room = best - node.value
  let steps = 0
  while ((low | high) != 0 && room > 0) {
    let least = room
    let upper = high
    let lowMembers: u64 = 0
    let highMembers: u64 = 0
    for (let bits = low; bits != 0;) {
      const v = <usize>ctz(bits)
      lowMembers |= bits & (0 - bits)
      least = lesser(least, load<f64>(rest + (v << 3)))
      bits &= load<u64>(rows + (v << 4))
      upper &= load<u64>(rows + (v << 4), 8)
    }
    while (upper != 0) {
      const v = <usize>ctz(upper)
      highMembers |= upper & (0 - upper)
      least = lesser(least, load<f64>(rest + (v << 3), 512))
      upper &= load<u64>(rows + (v << 4), 1032)
    }
    room -= least
    low ^= charge(rest, lowMembers, least)
    high ^= charge(rest + 512, highMembers, least)
    steps += 4 * <i32>(popcnt(lowMembers) + popcnt(highMembers)) + 10
  }
  work += steps
  store<u64>(fits, load<u64>(fits) & ~low)
  store<u64>(fits, load<u64>(fits, 8) & ~high, 8)
  store<u64>(fits, low, 16)
  store<u64>(fits, high, 24)
  return (low | high) != 0
}

/** Takes `amount` off the weights of some of 64 sets, and returns those that have none left. */
function charge(weights: usize, members: u64, amount: f64): u64 {
  let spent: u64 = 0
  for (let bits = members; bits != 0; bits &= bits - 1) {
    const address = weights + ((<usize>ctz(bits)) << 3)
    const remains = load<f64>(address) - amount
    store<f64>(address, remains)
    spent |= select<u64>(bits & (0 - bits), 0, remains == 0)
  }
  return spent
}

/** The lesser of two numbers that are not NaN, in one instruction and with no branch. */
function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

/** Gives the node a graph of its `count` sets alone, in the same order. */
function renumber(address: usize, count: i32): void {
  const node = nodeAt(address)
  const bytes = node.bytes
  const rows = node.rows
  const weights = node.weights
  const names = node.names
  const fits = address + HEADER
  const kept = clique
  let end = kept
  for (let at: usize = 0; at < bytes; at += 8)
    for (let bits = load<u64>(fits + at); bits != 0; bits &= bits - 1, end += 4)
      store<u32>(end, <u32>((at << 3) + <usize>ctz(bits)))
  layGraph(node, count)
  pick(open, fits + bytes, count)
  for (let a = 0; a < count; a++) {
    const v = <usize>load<u32>(kept + (a << 2))
    store<f64>(node.weights + (a << 3), load<f64>(weights + (v << 3)))
    store<i32>(node.names + (a << 2), load<i32>(names + (v << 2)))
    pick(node.rows + node.bytes * a, rows + v * bytes, count)
  }
  memory.fill(fits, 0, node.bytes * 2)
  memory.fill(fits, 255, count >> 3)
  if (count & 7) store<u8>(fits + (count >> 3), lowBits(count & 7))
  memory.copy(fits + node.bytes, open, ((count + 63) >> 6) << 3)
  work += count * count
}

/** Writes to `target` the bits of `source` at the `count` places that `renumber` has listed. */
function pick(target: usize, source: usize, count: i32): void {
  const kept = clique
  for (let from = 0; from < count; from += 64) {
    let word: u64 = 0
    for (let b = min(count, from + 64) - 1; b >= from; b--) {
      const v = load<u32>(kept + (b << 2))
      word = (word << 1) | ((load<u64>(source + ((v >> 6) << 3)) >> (<u64>v)) & 1)
    }
    store<u64>(target + (from >> 3), word)
  }
}
