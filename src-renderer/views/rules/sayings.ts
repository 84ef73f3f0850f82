/** What buyers and sellers say, each with the rule that it starts as in the open auction. */
import { bidderCount, type Auction } from '../../../src-core/auction/auction'
import { attributesOf, findAttribute, valuesOf } from '../../../src-core/auction/selection'
import type { Direction, Filter, Rule } from '../../../src-core/auction/terms'
import { blankFilter, groupingColumn, likeliest, lotNoun, numericColumns, TOTAL_NOUNS } from './choices'

/** It has a rule, or else says what the auction lacks for one. */
export type Saying = { words: string } & (
  { rule: Rule; lacks?: undefined } | { rule?: undefined; lacks: string }
)

export interface SayingGroup {
  title: string
  sayings: Saying[]
}

const WINNER_NOUNS: Record<Direction, string> = { buy: 'supplier', sell: 'buyer' }
const FIRST_WINNER_LIMIT = 4

export function sayingsFor(auction: Auction, direction: Direction): SayingGroup[] {
  return [
    { title: 'How many win', sayings: onWinners(auction, direction) },
    { title: 'How much each gets', sayings: onAmounts(auction, direction) },
    { title: 'Preferences', sayings: onPreferences(auction, direction) },
    { title: 'In or out', sayings: onExclusions(auction) }
  ]
}

function onWinners(auction: Auction, direction: Direction): Saying[] {
  const winner = WINNER_NOUNS[direction]
  const per = groupingColumn(auction)?.name
  return [
    {
      words: 'Number of winners',
      rule: { type: 'winners', max: Math.min(FIRST_WINNER_LIMIT, bidderCount(auction)) }
    },
    {
      words: `Two or three ${winner}s in every ${per?.toLowerCase() ?? 'region'}`,
      ...(per === undefined
        ? { lacks: 'a lots table with a column that groups the lots, such as "region"' }
        : { rule: { type: 'winners', per, min: 2, max: 3 } })
    },
    { words: `One ${winner} per lot`, rule: { type: 'winners', per: 'lot', max: 1 } }
  ]
}

function onAmounts(auction: Auction, direction: Direction): Saying[] {
  const verb = direction === 'buy' ? 'gets' : 'brings'
  const units = auction.lots.quantity.reduce((sum, quantity) => sum + quantity, 0)
  return [
    {
      words: `Nobody ${verb} over 30% of the ${TOTAL_NOUNS[direction]}`,
      rule: { type: 'amount', max: '30%' }
    },
    { words: 'Nobody gets more than its capacity', ...capacity(auction) },
    {
      words: `${lotNoun(auction) === 'lots' ? 'Lots' : 'Units'} per bidder`,
      rule: { type: 'lots', max: Math.ceil(units / 2) }
    },
    { words: 'Amount per bidder', rule: { type: 'amount' } }
  ]
}

/** A capacity is in the lots' loads or volume if they have such a column, and otherwise in lots. */
function capacity(auction: Auction): { rule: Rule } | { lacks: string } {
  const own = likeliest(numericColumns(auction, 'bidder'), /capacit|limit|max/i)
  if (!own) return { lacks: 'a bidders table with the columns "bidder" and "capacity"' }
  const max = { column: own.name }
  const volume = [...numericColumns(auction, 'lot'), ...numericColumns(auction, 'bid')].find(({ name }) =>
    /load|volume|weight|\bton|hour|acre|hectare|demand|pallet/i.test(name)
  )
  return { rule: volume ? { type: 'sum', column: volume.name, max } : { type: 'lots', max } }
}

function onPreferences(auction: Auction, direction: Direction): Saying[] {
  const isBuying = direction === 'buy'
  const incumbent = findAttribute(auction.bids.attributes, 'incumbent')
  const where = incumbent && { column: incumbent.name, is: ['yes'] }
  const small = smallFirms(auction)
  const setup = numericColumns(auction, 'bidder').find(({ name }) => /set.?up|switch|onboard/i.test(name))
  const sign = isBuying ? '' : '-'
  return [
    {
      words: `Incumbents keep at least half of the ${lotNoun(auction)}`,
      ...(where
        ? { rule: { type: 'lots', together: true, where, min: '50%' } }
        : { lacks: 'a lots table with a column "incumbent", which names the bidder that holds each lot now' })
    },
    {
      words: `Small firms ${isBuying ? 'get' : 'bring'} a fifth of the ${TOTAL_NOUNS[direction]}`,
      ...(small
        ? { rule: { type: 'amount', bidders: small, min: '20%' } }
        : { lacks: 'a bidders table with the columns "bidder" and "size"' })
    },
    {
      words: 'Favour some bids by a percentage',
      rule: { type: 'adjust', ...(where ? { where } : { bidders: [] }), percent: isBuying ? '-5' : '5' }
    },
    { words: 'Penalise some bids by an amount', rule: { type: 'adjust', bidders: [], amount: `${sign}100` } },
    {
      words: `Taking on a ${WINNER_NOUNS[direction]} has a cost`,
      // A bidder's own figure is added as it stands, which in a sale would favour it.
      rule: { type: 'adjust', once: setup && isBuying ? { column: setup.name } : `${sign}1000` }
    }
  ]
}

/** Where no value reads as small, the user is left to choose one. */
function smallFirms(auction: Auction): Filter | undefined {
  const columns = attributesOf(auction, 'bidder')
  for (const column of columns) {
    const is = valuesOf(column).filter((value) => /^(small|micro|sme)\b/i.test(value))
    if (is.length > 0) return { column: column.name, is }
  }
  const column = likeliest(columns, /size|small|sme/i)
  return column && blankFilter(column)
}

function onExclusions(auction: Auction): Saying[] {
  const column = auction.bids.attributes.at(0)
  return [
    { words: 'Exclude a bidder', rule: { type: 'exclude', bidders: [] } },
    { words: 'Exclude the bids on some lots', rule: { type: 'exclude', among: [] } },
    {
      words: 'Exclude bids by a column',
      ...(column
        ? { rule: { type: 'exclude', where: blankFilter(column) } }
        : { lacks: 'a further column in the bids, such as "days" or "certified"' })
    },
    { words: 'Exclude single bids', rule: { type: 'exclude', bids: [] } },
    { words: 'Require a bid', rule: { type: 'require', bids: [] } }
  ]
}
