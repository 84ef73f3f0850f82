/**
 * Awarding whole contracts. The auction as read has a bid for each line. Awarded whole, each bidder has one bid
 * for each contract instead: a package of its lines, at their sum. The solver and the checker see only that.
 */
import {
  bidCount,
  bidderName,
  bidId,
  contractOf,
  lotName,
  unitsOf,
  type Attribute,
  type Auction
} from './auction'
import { fold } from './names'
import { scaledFor, type MoneyTerms } from './scale'
import type { Terms } from './terms'
import { textAt, textColumn, textsOf } from './text-column'
import { quoted } from './words'

/** A bidder that left out lines which others priced, and so cannot win that contract. */
export interface IncompleteBid {
  bidder: number
  contract: string
  missing: number[]
}

interface Contract {
  name: string
  /** The lines that anyone priced. */
  lines: Set<number>
  /** By bidder and line, the line bid. */
  bids: Map<number, Map<number, number>>
}

type Whole = { auction: Auction; incomplete: IncompleteBid[]; obstacle?: undefined } | { obstacle: string }

const derived = new WeakMap<Auction, Whole>()

function wholeOf(auction: Auction): Whole {
  const whole = derived.get(auction) ?? derive(auction)
  derived.set(auction, whole)
  return whole
}

/**
 * The auction that is solved under these terms: by lines or whole, and at the scale that its percentages need.
 * It is always the same object, and gives itself again.
 */
export function auctionUnder(auction: Auction, terms: Pick<Terms, 'awardBy'> & MoneyTerms): Auction {
  return scaledFor(awardedBy(auction.unscaled ?? auction, terms.awardBy), terms)
}

function awardedBy(auction: Auction, basis: Terms['awardBy']): Auction {
  const source = auction.packages?.source ?? auction
  if (basis !== 'whole') return source
  if (auction.packages) return auction
  const whole = wholeOf(source)
  return whole.obstacle === undefined ? whole.auction : source
}

/** Why the auction cannot be awarded whole, if so. */
export function whyNotWhole(auction: Auction): string | undefined {
  const obstacle = auction.packages ? undefined : wholeOf(auction).obstacle
  return obstacle && `The bids cannot be awarded whole, since ${obstacle}. Award them by lines.`
}

export function incompleteBids(auction: Auction): IncompleteBid[] {
  const whole = wholeOf(auction.packages?.source ?? auction)
  return whole.obstacle === undefined ? whole.incomplete : []
}

function derive(auction: Auction): Whole {
  const { bids, lots } = auction
  if (auction.split) return { obstacle: 'lots may be shared' }
  const several = lots.quantity.findIndex((quantity) => quantity > 1)
  if (several >= 0) return { obstacle: `there are several units of ${quoted(lotName(auction, several))}` }
  if (bids.group.length > 0) return { obstacle: 'some are in groups' }
  const contracts = new Map<string, Contract>()
  for (let bid = 0; bid < bidCount(auction); bid++) {
    if (unitsOf(auction, bid) > 1) return { obstacle: `bid ${bidId(auction, bid)} is for more than one line` }
    const line = bids.lot[bids.lotStart[bid]]
    const name = contractOf(auction, line)
    const contract: Contract = contracts.get(fold(name)) ?? { name, lines: new Set(), bids: new Map() }
    contracts.set(fold(name), contract)
    const own = contract.bids.get(bids.bidder[bid]) ?? new Map<number, number>()
    contract.bids.set(bids.bidder[bid], own)
    if (own.has(line))
      return {
        obstacle: `${bidderName(auction, bids.bidder[bid])} prices ${quoted(lotName(auction, line))} twice`
      }
    own.set(line, bid)
    contract.lines.add(line)
  }
  return packaged(auction, [...contracts.values()])
}

function packaged(source: Auction, contracts: readonly Contract[]): Whole {
  const incomplete: IncompleteBid[] = []
  const packages: { id: string; bidder: number; lineBids: number[] }[] = []
  for (const { name, lines, bids } of contracts) {
    const ordered = [...lines].sort((a, b) => a - b)
    for (const [bidder, own] of bids) {
      const missing = ordered.filter((line) => !own.has(line))
      const id = `${contracts.length > 1 ? `${name}/` : ''}${bidderName(source, bidder)}`
      if (missing.length > 0) incomplete.push({ bidder, contract: name, missing })
      else packages.push({ id, bidder, lineBids: ordered.flatMap((line) => own.get(line) ?? []) })
    }
  }
  const lineBid = Int32Array.from(packages.flatMap(({ lineBids }) => lineBids))
  const lotStart = new Int32Array(packages.length + 1)
  packages.forEach(({ lineBids }, at) => {
    lotStart[at + 1] = lotStart[at] + lineBids.length
  })
  const bids: Auction['bids'] = {
    id: textColumn(packages.map(({ id }) => id)),
    bidder: Int32Array.from(packages, ({ bidder }) => bidder),
    price: Float64Array.from(packages, ({ lineBids }) =>
      lineBids.reduce((sum, bid) => sum + source.bids.price[bid], 0)
    ),
    lotStart,
    lot: lineBid.map((bid) => source.bids.lot[source.bids.lotStart[bid]]),
    units: new Int32Array(lineBid.length).fill(1),
    groupStart: new Int32Array(packages.length + 1),
    group: new Int32Array(),
    attributes: source.bids.attributes.map((attribute) => commonValues(attribute, packages))
  }
  return { auction: { ...source, bids, packages: { source, lineBid } }, incomplete }
}

/** A package has the value that all its lines agree on. Where some say yes and some no, it is no. */
function commonValues(attribute: Attribute, packages: readonly { lineBids: number[] }[]): Attribute {
  const values = packages.map(({ lineBids }) => {
    const texts = lineBids.map((bid) => textAt(attribute.values, bid))
    if (texts.every((text) => fold(text) === fold(texts[0]))) return texts[0]
    return texts.every((text) => text === 'yes' || text === 'no') ? 'no' : ''
  })
  const others = [...new Set([...textsOf(attribute.values), ...(attribute.others ?? [])])]
  return { ...attribute, values: textColumn(values), others }
}

/** The line bids of a package, in the order of its lots. Empty unless the auction is awarded whole. */
export function lineBidsOf({ packages, bids }: Auction, bid: number): Int32Array {
  return packages?.lineBid.subarray(bids.lotStart[bid], bids.lotStart[bid + 1]) ?? new Int32Array()
}
