/** The benchmark's own reading of a CATS file, so that it takes no solver's word for a value. */
import { readFileSync } from 'node:fs'

export class Instance {
  private readonly bids: { id: string; price: string; goods: string[] }[]

  constructor(readonly file: string) {
    const lines = readFileSync(file, 'utf8')
      .split('\n')
      .filter((line) => /^\s*\d.*#/.test(line))
    this.bids = lines
      .map((line) => line.replace('#', '').trim().split(/\s+/))
      .map(([id, price, ...goods]) => ({ id, price, goods }))
  }

  /** Throws if two winners overlap. */
  value(winners: readonly number[]): number {
    const goods = winners.flatMap((at) => this.bids[at].goods)
    if (new Set(goods).size < goods.length) throw new Error(`${this.file}: an answer gives a good out twice`)
    return winners.reduce((sum, at) => sum + Number(this.bids[at].price), 0)
  }

  positions(winners: readonly { bid: string }[]): number[] {
    const place = new Map(this.bids.map(({ id }, at) => [id, at]))
    return winners.map(({ bid }) => place.get(bid) ?? -1)
  }

  /** The plain model: a row per good. */
  lp(): string {
    const rows = new Map<string, string[]>()
    for (const [at, { goods }] of this.bids.entries())
      for (const good of goods) {
        const columns = rows.get(good) ?? []
        columns.push(`x${at + 1}`)
        rows.set(good, columns)
      }
    return [
      `Maximize\n obj: ${this.bids.map(({ price }, at) => `${price} x${at + 1}`).join('\n + ')}`,
      `Subject To\n${[...rows].map(([good, names]) => ` g${good}: ${names.join('\n + ')} <= 1`).join('\n')}`,
      `Binary\n${this.bids.map((_, at) => ` x${at + 1}`).join('\n')}\nEnd\n`
    ].join('\n')
  }
}
