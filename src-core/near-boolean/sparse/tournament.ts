/** The index of the greatest of some changing keys, the first of equals, in logarithmic time per change. */
export class Tournament {
  private readonly key: Float64Array
  private readonly best: Int32Array

  constructor(count: number) {
    const leaves = 2 ** Math.ceil(Math.log2(Math.max(count, 2)))
    this.key = new Float64Array(leaves).fill(-Infinity)
    this.best = new Int32Array(2 * leaves)
    for (let node = 2 * leaves - 1; node > 0; node--)
      this.best[node] = node >= leaves ? node - leaves : this.best[2 * node]
  }

  set(index: number, value: number): void {
    const { key, best } = this
    key[index] = value
    for (let node = (key.length + index) >> 1; node > 0; node >>= 1)
      best[node] = key[best[2 * node + 1]] > key[best[2 * node]] ? best[2 * node + 1] : best[2 * node]
  }

  /** -1 when every key is -Infinity. */
  winner(): number {
    return this.key[this.best[1]] === -Infinity ? -1 : this.best[1]
  }
}
