/**
 * The host of `assembly/`, which has the inner loops for any model: presolve, the Lagrangian bound and the tree search.
 * One instance serves a whole thread. Models are copied into its heap, and answers out of it.
 */
import type { IntegerModel } from '../problem/model'
import binary from './assembly/index.ts?wasm'

/** A place in the heap, or 0 for none. */
export type Address = number

/** A heap never shrinks, so one that has grown past this many bytes is dropped when it is idle. */
const MOST_IDLE_BYTES = 2 ** 27

type Export =
  | 'allocate'
  | 'pin'
  | 'unpin'
  | 'collect'
  | 'newModel'
  | 'cutSubmodel'
  | 'allowanceFor'
  | 'affordableDomain'
  | 'boundAtPrices'
  | 'newVolume'
  | 'descend'
  | 'volumeStanding'
  | 'volumePrices'
  | 'volumeBound'
  | 'newTree'
  | 'searchTree'

type Exports = Record<Export, (...numbers: number[]) => number> & { memory: WebAssembly.Memory }

export class Heap {
  readonly exports: Exports
  private readonly pinned = new Set<Address>()

  constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module).exports as Exports
  }

  /** Runs `work`, and then frees all that is not pinned. Addresses are good only within it. */
  visit<Result>(work: (exports: Exports) => Result): Result {
    const result = work(this.exports)
    this.exports.collect()
    return result
  }

  put(values: Float64Array | Int32Array | Uint8Array): Address {
    const address = this.exports.allocate(values.byteLength) >>> 0
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    new Uint8Array(this.exports.memory.buffer, address, bytes.length).set(bytes)
    return address
  }

  /** Its lower bounds are left out. */
  putModel(model: IntegerModel): Address {
    const { objective, upper, rowLower, rowUpper, columnStart, entryRow, entryAmount, slack, indicator } =
      model
    const arrays = [
      objective,
      upper,
      rowLower,
      rowUpper,
      columnStart,
      entryRow,
      entryAmount,
      slack,
      indicator
    ]
    return this.exports.newModel(model.offset, model.resourceCount, ...arrays.map((array) => this.put(array)))
  }

  floats(address: Address): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address >>> 0, this.byteLength(address) / 8).slice()
  }

  ints(address: Address): Int32Array {
    return new Int32Array(this.exports.memory.buffer, address >>> 0, this.byteLength(address) / 4).slice()
  }

  pin(address: Address): Address {
    this.exports.pin(address)
    this.pinned.add(address)
    return address
  }

  unpin(address: Address): void {
    this.pinned.delete(address)
    this.exports.unpin(address)
  }

  unpinAll(): void {
    for (const address of this.pinned) this.unpin(address)
    this.exports.collect()
  }

  /** AssemblyScript keeps it just before each object. */
  private byteLength(address: Address): number {
    return new DataView(this.exports.memory.buffer).getUint32((address >>> 0) - 4, true)
  }
}

let module: WebAssembly.Module | undefined
let heap: Heap | undefined

export function threadHeap(): Heap {
  module ??= new WebAssembly.Module(binary)
  heap ??= new Heap(module)
  return heap
}

/** Frees what unfinished engines hold. None of them may go on afterwards. */
export function clearThreadHeap(): void {
  if (heap && heap.exports.memory.buffer.byteLength > MOST_IDLE_BYTES) heap = undefined
  heap?.unpinAll()
}
