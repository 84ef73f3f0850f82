/**
 * The format of the Combinatorial Auction Test Suite. Goods numbered from `goods` up are dummies: bids that
 * share one exclude each other and have one bidder, who is named after the lowest id among them.
 */
import { plainDecimal, type Decimal } from '../../auction/decimal'
import { holdLimit } from '../../auction/limits'
import { compareNames, Names } from '../../auction/names'
import { Refusal } from '../../auction/refusal'
import { counted, quoted } from '../../auction/words'
import { Fault } from '../bids/catalogue'
import type { Context } from '../bids/context'
import { checkCatsSize } from '../files/size-check'

interface Line {
  id: string
  price: Decimal
  goods: number[]
}

export function readCats(file: string, text: string, context: Context): void {
  const { catalogue, drafts, notes } = context
  if (context.options.split)
    throw new Refusal(`${file} is a CATS file, whose bids are all or nothing, so its lots cannot be split.`)
  checkCatsSize(text, Number(/^\s*goods\s+(\d+)/im.exec(text)?.[1]))
  const header = new Map<string, number>()
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => (line.includes('%') ? line.slice(0, line.indexOf('%')) : line).trim())
  let first = 0
  for (; first < lines.length; first++) {
    const match = /^(goods|bids|dummy)\s+(\d+)$/i.exec(lines[first])
    if (match) header.set(match[1].toLowerCase(), Number(match[2]))
    else if (lines[first] !== '') break
  }
  const goodCount = header.get('goods')
  if (goodCount === undefined)
    throw new Refusal(`${file} looks like a CATS file, but has no line such as "goods 20".`)
  holdLimit('lots', goodCount)
  holdLimit('bids', header.get('bids') ?? 0)
  const lots = Array.from({ length: goodCount }, (_, good) => catalogue.declare(String(good)))

  const bids: Line[] = []
  const ids = new Names()
  let count = 0
  for (let row = first; row < lines.length; row++) {
    if (lines[row] === '') continue
    count++
    holdLimit('bids', count)
    const line = readLine(lines[row], goodCount)
    if (line instanceof Fault) {
      notes.badRow({ name: file }, row, line.message)
      continue
    }
    const firstWithId = ids.add(line.id)
    if (firstWithId < bids.length)
      notes.badRow({ name: file }, row, `the id ${quoted(line.id)} is that of an earlier bid.`)
    else bids.push(line)
  }
  const stated = header.get('bids') ?? count
  if (stated !== count)
    notes.warn('count', `${file}: the header says ${counted(stated, 'bid')}, but the file holds ${count}.`)

  const bidderOf = bidders(bids, goodCount)
  const prefix = context.hasSeveral ? `${file}:` : ''
  bids.forEach(({ id, price, goods }, at) =>
    drafts.add({
      id: prefix + id,
      bidder: prefix + bids[bidderOf(at)].id,
      price,
      shares: goods.filter((good) => good < goodCount).map((good) => ({ lot: lots[good], units: 1 })),
      groups: goods.filter((good) => good >= goodCount).map(String)
    })
  )
}

function readLine(line: string, goodCount: number): Line | Fault {
  if (!line.endsWith('#'))
    return new Fault(`${quoted(line)} does not end in #. Expected an id, a price, goods and #.`)
  const words = line.slice(0, -1).trimEnd().split(/\s+/)
  const price = plainDecimal(words[1] ?? '')
  if (!price)
    return new Fault(
      `${quoted(words[1] ?? '')} is not a price. Expected a number of 0 or more, such as 1250.50.`
    )
  const odd = words.find((word, at) => at > 1 && !/^\d{1,15}$/.test(word))
  if (odd !== undefined) return new Fault(`${quoted(odd)} is not a good. Expected a whole number.`)
  const goods = words.slice(2).map(Number)
  if (goods.some((good, at) => good > goods[at + 1])) goods.sort((a, b) => a - b)
  if (!(goods[0] < goodCount))
    return new Fault(`the price ${quoted(words[1])} has no lot. Expected a good below ${goodCount}.`)
  const twice = goods.find((good, at) => good === goods[at + 1])
  return twice === undefined
    ? { id: words[0], price, goods }
    : new Fault(`the good ${twice} is asked for twice.`)
}

/** For each bid, the bid with the lowest id among those linked to it by dummies. */
function bidders(bids: readonly Line[], goodCount: number): (bid: number) => number {
  const leader = new Int32Array(bids.length).map((_, bid) => bid)
  const find = (bid: number): number => {
    for (; leader[bid] !== bid; bid = leader[bid]) leader[bid] = leader[leader[bid]]
    return bid
  }
  const holder = new Map<number, number>()
  bids.forEach(({ goods }, bid) => {
    for (const dummy of goods) {
      if (dummy < goodCount) continue
      const [own, other] = [find(bid), find(holder.get(dummy) ?? bid)]
      holder.set(dummy, bid)
      const order = Number(bids[own].id) - Number(bids[other].id)
      if ((Number.isNaN(order) ? compareNames(bids[own].id, bids[other].id) : order) < 0) leader[other] = own
      else leader[own] = other
    }
  })
  return find
}
