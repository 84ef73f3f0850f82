/** Seeded, made-up auctions, for a benchmark that has no folder of its own. */
import { Random } from '../../src-core/common/random'

export interface Generated {
  lots: number
  bids: { lots: number[]; price: number }[]
}

/** `count` lots of a square map, each next to one before it. */
function patch(random: Random, side: number, lots: number, count: number): number[] {
  const found = [random.below(lots)]
  while (found.length < count) {
    const from = found[random.below(found.length)]
    const next = from + [1, -1, side, -side][random.below(4)]
    if (next >= 0 && next < lots && !found.includes(next)) found.push(next)
  }
  return found
}

function priced(
  random: Random,
  lots: number,
  count: number,
  pick: () => number[],
  synergy: number
): Generated {
  const worth = Array.from({ length: lots }, () => random.between(50, 150))
  const bids = Array.from({ length: count }, () => {
    const chosen = pick()
    const sum = chosen.reduce((total, lot) => total + worth[lot], 0)
    return {
      lots: chosen,
      price: Math.round(100 * sum * chosen.length ** synergy * random.between(0.7, 1.3)) / 100
    }
  })
  return { lots, bids }
}

/** Bids of 1 to `most` neighbouring lots. */
export function regional(lots: number, count: number, most = 8, seed = 1): Generated {
  const random = new Random(seed)
  const side = Math.round(Math.sqrt(lots))
  return priced(random, lots, count, () => patch(random, side, lots, 1 + random.below(most)), 0.1)
}

/** The lots are the roads of a grid, and a bid is a route along some. */
export function freightPaths(side: number, count: number, seed = 2): Generated {
  const random = new Random(seed)
  const route = (): number[] => {
    let [x, y] = [random.below(side - 1), random.below(side - 1)]
    const roads: number[] = []
    for (let left = 2 + random.below(6); left > 0 && x < side && y < side; left--) {
      const goesAcross = random.next() < 0.5
      roads.push(2 * (y * side + x) + (goesAcross ? 0 : 1))
      if (goesAcross) x++
      else y++
    }
    return roads
  }
  return priced(random, 2 * side * side, count, route, 0.05)
}

/** Large bundles drawn from everywhere, so that most pairs of bids overlap. */
export function dense(lots: number, count: number, seed = 3): Generated {
  const random = new Random(seed)
  const pick = (): number[] => [
    ...new Set(Array.from({ length: 10 + random.below(30) }, () => random.below(lots)))
  ]
  return priced(random, lots, count, pick, 0)
}

/** Every bid also wants lot 0. */
export function hub(count: number): Generated {
  const { lots, bids } = regional(count / 10, count)
  return {
    lots: lots + 1,
    bids: bids.map((bid) => ({ ...bid, lots: [0, ...bid.lots.map((lot) => lot + 1)] }))
  }
}

export function asCats({ lots, bids }: Generated): string {
  const lines = bids.map((bid, at) => `${at}\t${bid.price}\t${bid.lots.join('\t')}\t#`)
  return `goods ${lots}\nbids ${bids.length}\ndummy 0\n${lines.join('\n')}\n`
}

export function asRows({ bids }: Generated): (string | number)[][] {
  const rows = bids.map(({ lots, price }, at) => [
    `Bidder ${at % 997}`,
    lots.map((lot) => `L${lot}`).join(';'),
    price
  ])
  return [['bidder', 'lots', 'price'], ...rows]
}

export function asCsv(rows: (string | number)[][]): string {
  return `${rows.map((row) => row.join()).join('\n')}\n`
}

/** Suppliers are cheapest near their depots, bid on single lanes and on runs of them, and may each win about a seventh of it all. */
export function tender(
  seed: number,
  lanes = 300,
  suppliers = 40,
  count = 5000
): { csv: string; rules: object[] } {
  const random = new Random(seed)
  const base = Array.from({ length: lanes }, () => random.between(2000, 20000))
  const rows: (string | number)[][] = [['supplier', 'lanes', 'cost']]
  for (let supplier = 0; supplier < suppliers; supplier++) {
    const [depot, level] = [random.below(lanes), random.between(0.92, 1.08)]
    for (let bid = 0; bid < count / suppliers; bid++) {
      const offset = Math.round((random.next() - random.next()) * 0.45 * lanes)
      const size = random.next() < 0.5 ? 1 : 2 + random.below(4)
      const chosen = [
        ...new Set(
          Array.from({ length: size }, () => (depot + offset + random.below(3 * size) + lanes) % lanes)
        )
      ]
      const factor =
        level *
        (1 + (0.4 * Math.abs(offset)) / lanes) *
        (1 - 0.025 * (chosen.length - 1)) *
        random.between(0.9, 1.1)
      rows.push([
        `S${supplier}`,
        chosen.map((lane) => `L${lane}`).join(';'),
        (factor * chosen.reduce((sum, lane) => sum + base[lane], 0)).toFixed(2)
      ])
    }
  }
  const cap = base.reduce((sum, cost) => sum + cost) * 0.14
  return {
    csv: asCsv(rows),
    rules: [
      { type: 'winners', max: 8 },
      { type: 'amount', max: cap.toFixed(2) }
    ]
  }
}
