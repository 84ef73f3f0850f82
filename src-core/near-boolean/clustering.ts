/**
 * Modularity clustering. With μ({i}) = −(d_i/2m)² and μ({i,j}) = (a_ij − d_i·d_j/2m)/m, the quadratic worth of
 * a partition is its modularity. Nodes spread membership over cluster labels and ascend that worth, ever more
 * sharply. They are then rounded up, and the clusters are in turn rounded up as nodes of a smaller graph.
 */
import { allIndices } from '../common/indices'
import { Random } from '../common/random'

export interface Graph {
  readonly n: number
  /** Undirected. Weights are positive, and those of repeated edges add up. */
  readonly edges: readonly (readonly [from: number, to: number, weight?: number])[]
}

export interface Clustering {
  clusters: number[][]
  modularity: number
}

const MOST_LABELS = 24
const SWEEPS = 30
/** Restarts go on until about this many neighbours have been read. */
const WORK = 3e8
const MOST_RESTARTS = 400

interface Network {
  /** Without loops, which count only in `degree`. */
  neighbours: Map<number, number>[]
  degree: Float64Array
  /** 2m. */
  volume: number
}

function networkOf({ n, edges }: Graph): Network {
  const neighbours = Array.from({ length: n }, () => new Map<number, number>())
  const degree = new Float64Array(n)
  for (const [from, to, weight = 1] of edges)
    for (const [node, other] of [
      [from, to],
      [to, from]
    ]) {
      if (!(weight > 0) || !(node in neighbours))
        throw new RangeError(`Each edge needs nodes from 0 to ${n - 1}, and a positive weight.`)
      degree[node] += weight
      if (node !== other) neighbours[node].set(other, (neighbours[node].get(other) ?? 0) + weight)
    }
  return { neighbours, degree, volume: degree.reduce((sum, one) => sum + one, 0) }
}

/** `labels` gives each node's cluster. */
export function modularity({ edges }: Graph, labels: ArrayLike<number>): number {
  const degrees = new Map<number, number>()
  let [inside, all] = [0, 0]
  for (const [from, to, weight = 1] of edges) {
    all += weight
    if (labels[from] === labels[to]) inside += weight
    for (const node of [from, to]) degrees.set(labels[node], (degrees.get(labels[node]) ?? 0) + weight)
  }
  return all === 0
    ? 0
    : [...degrees.values()].reduce((sum, degree) => sum - (degree / (2 * all)) ** 2, inside / all)
}

export function cluster(graph: Graph, seed = 0): Clustering {
  const network = networkOf(graph)
  const random = new Random(seed)
  const restarts = Math.min(
    MOST_RESTARTS,
    Math.ceil(WORK / (SWEEPS * MOST_LABELS * (2 * graph.edges.length + 8 * graph.n)))
  )
  let best = { labels: allIndices(graph.n), value: -Infinity }
  // The first run starts from singletons, since a large graph may have more clusters than there are labels.
  for (let run = 0; run <= restarts && network.volume > 0; run++) {
    const labels =
      run === 0
        ? allIndices(graph.n)
        : ascend(network, Math.min(graph.n, 2 + random.below(MOST_LABELS - 1)), random)
    let value = -Infinity
    for (let last = NaN; !(value <= last + 1e-12); value = modularity(graph, labels)) {
      last = value
      roundUp(network, labels, random)
      mergeClusters(graph, labels, random)
    }
    if (value > best.value) best = { labels, value }
  }
  const clusters = new Map<number, number[]>()
  best.labels.forEach((label, node) => {
    const nodes = clusters.get(label)
    if (nodes) nodes.push(node)
    else clusters.set(label, [node])
  })
  return { clusters: [...clusters.values()], modularity: modularity(graph, best.labels) }
}

/** Each node in turn sets its memberships by the derivatives, and ends with the label that it favours. */
function ascend({ neighbours, degree, volume }: Network, count: number, random: Random): Int32Array {
  const shares = neighbours.map(() => new Float64Array(count))
  const mass = new Float64Array(count)
  const slope = new Float64Array(count)
  const labels = new Int32Array(degree.length)
  const order = allIndices(degree.length)
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const sharpness = count * 0.6 * 12 ** (sweep / SWEEPS)
    for (const node of random.shuffle(order)) {
      const own = shares[node]
      for (let label = 0; label < count; label++) {
        mass[label] -= degree[node] * own[label]
        slope[label] = (-degree[node] * mass[label]) / volume
      }
      for (const [other, weight] of neighbours[node])
        for (let label = 0; label < count; label++) slope[label] += weight * shares[other][label]
      labels[node] = slope.reduce((top, value, label) => (value > slope[top] ? label : top), 0)
      let total = 0
      for (let label = 0; label < count; label++) {
        own[label] =
          sweep === 0
            ? random.next() + 1e-9
            : Math.exp((sharpness * (slope[label] - slope[labels[node]])) / (degree[node] || 1))
        total += own[label]
      }
      for (let label = 0; label < count; label++) {
        own[label] /= total
        mass[label] += degree[node] * own[label]
      }
    }
  }
  return labels
}

/** Each node takes the label with the greatest derivative, until none moves. Labels are below the node count. */
function roundUp({ neighbours, degree, volume }: Network, labels: Int32Array, random: Random): void {
  const mass = new Float64Array(labels.length)
  const members = new Int32Array(labels.length)
  labels.forEach((label, node) => {
    mass[label] += degree[node]
    members[label]++
  })
  const unused = [...members.keys()].filter((label) => members[label] === 0)
  const order = random.shuffle(allIndices(labels.length))
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false
    for (const node of order) {
      const old = labels[node]
      mass[old] -= degree[node]
      const links = new Map([
        [old, 0],
        [unused.at(-1) ?? old, 0]
      ])
      for (const [other, weight] of neighbours[node])
        links.set(labels[other], (links.get(labels[other]) ?? 0) + weight)
      const slope = (label: number): number => (links.get(label) ?? 0) - (degree[node] * mass[label]) / volume
      for (const label of links.keys())
        if (slope(label) > slope(labels[node]) + 1e-9 * degree[node]) labels[node] = label
      mass[labels[node]] += degree[node]
      if (labels[node] === old) continue
      hasMoved = true
      if (members[labels[node]] === 0) unused.pop()
      members[labels[node]]++
      members[old]--
      if (members[old] === 0) unused.push(old)
    }
  }
}

function mergeClusters({ edges }: Graph, labels: Int32Array, random: Random): void {
  const number = new Map([...new Set(labels)].map((label, at) => [label, at]))
  const nodeOf = labels.map((label) => number.get(label) ?? 0)
  const merged = allIndices(number.size)
  roundUp(
    networkOf({
      n: number.size,
      edges: edges.map(([from, to, weight]) => [nodeOf[from], nodeOf[to], weight])
    }),
    merged,
    random
  )
  labels.set(nodeOf.map((node) => merged[node]))
}
