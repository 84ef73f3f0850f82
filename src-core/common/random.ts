const LOGARITHMS = Float64Array.from({ length: 4096 }, (_, k) => Math.log((k + 0.5) / 4096))

/** A small seeded generator: a Weyl sequence through an integer mixer. The same seed repeats exactly. */
export class Random {
  private readonly state = new Int32Array(1)

  constructor(seed: number, stream = 0) {
    this.state[0] = mix(mix(seed | 0) ^ mix(Math.floor(seed / 2 ** 32) + 1)) + mix(stream + 0x51ed27)
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.state[0] += 0x9e3779b9 | 0
    return (mix(this.state[0]) >>> 0) / 2 ** 32
  }

  /** The logarithm of a uniform number, from a table: annealing asks for millions a second. */
  logarithm(): number {
    this.state[0] += 0x9e3779b9 | 0
    return LOGARITHMS[mix(this.state[0]) >>> 20]
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit)
  }

  between(low: number, high: number): number {
    return low + this.next() * (high - low)
  }

  shuffle<List extends Int32Array | unknown[]>(list: List): List {
    for (let k = list.length - 1; k > 0; k--) {
      const other = this.below(k + 1)
      const kept = list[k]
      list[k] = list[other]
      list[other] = kept
    }
    return list
  }
}

/** Scatters the bits of a 32-bit integer. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad)
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97)
  return bits ^ (bits >>> 15)
}
