/**
 * The best packing made of sets from two packings. Conflicts run only between the two, so the sets to
 * leave out are a least-weight vertex cover of a bipartite graph: a minimum cut, found by Dinic's method.
 * On a large auction this keeps the better of the two in every region at once.
 */
import { ownersOf, type Family, type Packing } from '../../../sets/family'

export function recombine(family: Family, first: Packing, second: Packing): Packing {
  const { weight, setStart, setItems } = family
  const sets = Int32Array.from([...first, ...second])
  const nodeOf = new Map(Array.from(second, (s, at) => [s, first.length + at]))
  const owner = ownersOf(family, second)
  const [source, sink] = [sets.length, sets.length + 1]
  const network = new Network(sets.length + 2)
  const linked = new Int32Array(sets.length).fill(-1)
  sets.forEach((s, node) => {
    if (node >= first.length) return network.link(node, sink, weight[s])
    network.link(source, node, weight[s])
    for (let k = setStart[s]; k < setStart[s + 1]; k++) {
      const rival = nodeOf.get(owner[setItems[k]])
      if (rival === undefined || linked[rival] === node) continue
      linked[rival] = node
      network.link(node, rival, Infinity)
    }
  })
  const level = network.cut(source, sink)
  return sets.filter((_, node) => {
    const isOnSourceSide = level[node] >= 0
    const isFromFirst = node < first.length
    return isOnSourceSide === isFromFirst
  })
}

class Network {
  private readonly head: Int32Array
  /** Arc `a ^ 1` is the reverse of arc `a`. */
  private readonly next: number[] = []
  private readonly target: number[] = []
  private readonly room: number[] = []

  constructor(nodes: number) {
    this.head = new Int32Array(nodes).fill(-1)
  }

  link(from: number, to: number, capacity: number): void {
    this.next.push(this.head[from], this.head[to])
    this.head[from] = this.target.length
    this.head[to] = this.target.length + 1
    this.target.push(to, from)
    this.room.push(capacity, 0)
  }

  /** Each node's distance from the source once the flow is greatest: -1 beyond the cut. */
  cut(source: number, sink: number): Int32Array {
    for (;;) {
      const level = this.levels(source)
      if (level[sink] < 0) return level
      this.saturate(source, sink, level)
    }
  }

  private levels(source: number): Int32Array {
    const { head, next, target, room } = this
    const level = new Int32Array(head.length).fill(-1)
    const queue = [source]
    level[source] = 0
    for (const node of queue)
      for (let arc = head[node]; arc >= 0; arc = next[arc]) {
        if (room[arc] === 0 || level[target[arc]] >= 0) continue
        level[target[arc]] = level[node] + 1
        queue.push(target[arc])
      }
    return level
  }

  private saturate(source: number, sink: number, level: Int32Array): void {
    const { next, target, room } = this
    const current = this.head.slice()
    const path: number[] = []
    for (let node = source; ;) {
      if (node === sink) {
        const flow = path.reduce((least, arc) => Math.min(least, room[arc]), Infinity)
        for (const arc of path) {
          room[arc] -= flow
          room[arc ^ 1] += flow
        }
        path.length = 0
        node = source
      }
      let arc = current[node]
      while (arc >= 0 && (room[arc] === 0 || level[target[arc]] !== level[node] + 1)) arc = next[arc]
      current[node] = arc
      if (arc >= 0) {
        path.push(arc)
        node = target[arc]
        continue
      }
      const back = path.pop()
      if (back === undefined) return
      level[node] = -1
      node = target[back ^ 1]
    }
  }
}
