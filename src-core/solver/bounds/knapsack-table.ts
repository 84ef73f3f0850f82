/** The host of `assembly/table.ts`. One table serves a whole thread, since each knapsack is done before the next. */
import binary from './assembly/table.ts?wasm'

type Constant = 'MOST_ITEMS' | 'MOST_CAPACITY' | 'MOST_CELLS'
type Address = 'SIZES' | 'WORTHS' | 'TAKEN' | 'WITH' | 'WITHOUT' | 'TABLE'

interface Exports extends Record<Constant | Address, WebAssembly.Global> {
  memory: WebAssembly.Memory
  pack: (count: number, capacity: number) => number
  weigh: (count: number, capacity: number) => void
}

class KnapsackTable {
  readonly size: Int32Array
  readonly worth: Float64Array
  readonly isTaken: Uint8Array
  readonly bestWith: Float64Array
  readonly bestWithout: Float64Array
  readonly cells: Float64Array
  readonly pack: Exports['pack']
  readonly weigh: Exports['weigh']
  private readonly mostCapacity: number

  constructor() {
    const exports = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Exports
    const read = (name: Constant | Address): number => Number(exports[name].value)
    const { buffer } = exports.memory
    const items = read('MOST_ITEMS')
    this.size = new Int32Array(buffer, read('SIZES'), items)
    this.worth = new Float64Array(buffer, read('WORTHS'), items)
    this.isTaken = new Uint8Array(buffer, read('TAKEN'), items)
    this.bestWith = new Float64Array(buffer, read('WITH'), items)
    this.bestWithout = new Float64Array(buffer, read('WITHOUT'), items)
    this.cells = new Float64Array(buffer, read('TABLE'), read('MOST_CELLS'))
    this.pack = exports.pack
    this.weigh = exports.weigh
    this.mostCapacity = read('MOST_CAPACITY')
  }

  holds(count: number, capacity: number): boolean {
    const hasCells = (count + 1) * (capacity + 1) <= this.cells.length
    return hasCells && count <= this.size.length && capacity <= this.mostCapacity
  }
}

let table: KnapsackTable | undefined

export function knapsackTable(): KnapsackTable {
  table ??= new KnapsackTable()
  return table
}
