/** The report on one award. */
import {
  bidCount,
  bidderCount,
  bidderOf,
  bidId,
  lotCount,
  lotName,
  reserveOf,
  sharesOf
} from '../auction/auction'
import { lineBidsOf } from '../auction/contracts'
import { plainMoney } from '../auction/money'
import { ruleSentence } from '../auction/rule-sentence'
import { textAt } from '../auction/text-column'
import { counted, showCount, showSeconds } from '../auction/words'
import { hasWinners, isProvisional } from '../award/award'
import type { Explanation } from '../award/explain'
import { lotPricer } from '../award/lot-prices'
import { modelOf } from '../model/compile'
import { accountLines, tableSentence } from '../import/account-text'
import { VERSION } from '../version'
import { bidColumnsOf, bidTable, tableOf } from './bid-table'
import { chartsOf } from './charts'
import type { ReportInput } from './input'
import {
  awardedUnits,
  rankedWinners,
  totalsByBidder,
  UNAWARDED_REASONS,
  unawardedLots,
  winnerCount
} from './figures'
import { textSection, type Report, type Section } from './report'
import {
  headline,
  LABELS,
  packagesSentence,
  PRICING_NAMES,
  savingsSentence,
  showGap,
  STATUS_NAMES,
  statusSentence,
  tieSentence
} from './wording'

const MOST_SPLIT_BUNDLES = 500

/** The summary and the tables that need no further solving. */
export function briefReport(input: ReportInput): Report {
  const { auction, terms, award } = input
  const labels = LABELS[terms.direction]
  const plain = (amount: number): string => plainMoney(amount, auction.decimals)
  const { awarded, all, noun } = awardedUnits(auction, award)
  const facts: Report['facts'] = [['Status', STATUS_NAMES[award.status], 'text']]
  if (hasWinners(award)) {
    facts.push([labels.total, plain(award.total), 'money'])
    if (award.objective !== award.total) facts.push([labels.objective, plain(award.objective), 'money'])
    if (award.status !== 'optimal') facts.push([labels.bound, plain(award.bound), 'money'])
    facts.push(
      ['Gap', showGap(terms.direction, award), 'text'],
      ['Winners', String(winnerCount(auction, award)), 'count']
    )
    facts.push([
      `${noun === 'lot' ? 'Lots' : 'Units'} awarded`,
      `${showCount(awarded)} of ${showCount(all)}`,
      'text'
    ])
  }
  const winners: Section = {
    title: isProvisional(award) ? 'Provisional winners' : 'Winners',
    ...bidTable(auction, rankedWinners(auction, award))
  }
  return {
    title: input.title,
    subtitle: `Award report${input.scenario ? `, scenario "${input.scenario}"` : ''}: ${counted(bidCount(auction), 'bid')} from ${counted(bidderCount(auction), 'bidder')} on ${counted(lotCount(auction), 'lot')}`,
    headline: headline(input),
    coinage: auction,
    facts,
    statements: [
      statusSentence(input),
      tieSentence(input),
      hasWinners(award) ? award.whyNoPayments : undefined,
      savingsSentence(input),
      packagesSentence(input)
    ].filter((one) => one !== undefined),
    charts: [],
    sections: hasWinners(award) ? [winners, paymentsSection(input), unawardedSection(input)] : []
  }
}

/** `losers` explains some or all of the losing bids. */
export function fullReport(input: ReportInput, losers: readonly Explanation[]): Report {
  const { terms, award, provenance } = input
  const brief = briefReport(input)
  const cautions = [
    provenance.skipped.length > 0 &&
      'Some rows could not be read, and took no part. They are listed under "Skipped rows".',
    provenance.changes.length > 0 &&
      `The bids differ from the files by ${counted(provenance.changes.length, 'change')} made by hand, which this report lists.`
  ]
  const sections: Section[] = [
    ...brief.sections,
    ...(hasWinners(award)
      ? [
          input.auction.packages ? linesSection(input) : lotPricesSection(input),
          runnerUpSection(input),
          losersSection(input, losers)
        ]
      : []),
    {
      title: 'Rules',
      columns: [
        ['No.', 'count'],
        ['Rule', 'text']
      ],
      rows: terms.rules.map((rule, at) => [String(at + 1), ruleSentence(rule)])
    },
    textSection('Skipped rows', 'Where and why', provenance.skipped),
    textSection('Changes made by hand', 'Change', provenance.changes),
    {
      title: 'Rounded amounts',
      columns: [
        ['Amount', 'text'],
        ['As written', 'text'],
        ['As used', 'money']
      ],
      rows: provenance.rounded.map(({ what, from, to }) => [what, from, to])
    },
    textSection('Warnings', 'Warning', [
      ...provenance.warnings.map(({ message }) => message),
      ...award.warnings
    ]),
    auditSection(input)
  ]
  return {
    ...brief,
    statements: [...brief.statements, ...cautions.filter((one) => one !== false)],
    charts: chartsOf(input),
    sections: sections.filter(({ rows }) => rows.length > 0)
  }
}

function paymentsSection(input: ReportInput): Section {
  const { auction, terms, award } = input
  const totals = award.payments ? totalsByBidder(input) : []
  const hasFlags = totals.some(({ payment }) => payment?.flag)
  return {
    title: 'Payments',
    note: `${PRICING_NAMES[terms.pricing]}.`,
    columns: [
      ['Bidder', 'text'],
      ['Bids won', 'count'],
      ['Winning prices', 'money'],
      [LABELS[terms.direction].payment, 'money'],
      ...(hasFlags ? [['Note', 'text'] as Section['columns'][0]] : [])
    ],
    rows: totals.map(({ name, bids, price, payment }) => [
      name,
      String(bids.length),
      plainMoney(price, auction.decimals),
      payment?.amount ?? '',
      ...(hasFlags ? [payment?.flag ?? ''] : [])
    ])
  }
}

function unawardedSection({ auction, terms, award }: ReportInput): Section {
  return {
    title: LABELS[terms.direction].unawarded,
    columns: [
      ['Lot', 'text'],
      ['Units', 'count'],
      ['Reserve per unit', 'money'],
      ['Why', 'text']
    ],
    rows: unawardedLots(auction, award).map(({ lot, units, reason }) => {
      const reserve = reserveOf(auction, lot)
      return [
        lotName(auction, lot),
        String(units),
        reserve === undefined ? '' : plainMoney(reserve, auction.decimals),
        UNAWARDED_REASONS[reason]
      ]
    })
  }
}

/** Under a whole award, each winner's own price for each line. */
function linesSection({ auction, award }: ReportInput): Section {
  const source = auction.packages?.source ?? auction
  const estimates = source.baseline
  const columns = bidColumnsOf(source).slice(1)
  if (estimates)
    columns.push({
      name: estimates.column,
      kind: 'money',
      cell: (bid) => textAt(estimates.worth, sharesOf(source, bid)[0].lot)
    })
  const lines = Array.from(rankedWinners(auction, award)).flatMap((bid) => [...lineBidsOf(auction, bid)])
  return { title: 'Price by line', ...tableOf(columns, lines) }
}

function lotPricesSection({ auction, terms, award }: ReportInput): Section {
  const bundles = rankedWinners(auction, award).filter((bid) => sharesOf(auction, bid).length > 1)
  const splits = Array.from(bundles.subarray(0, MOST_SPLIT_BUNDLES), lotPricer(modelOf(auction, terms)))
  return {
    title: 'Price by lot',
    note:
      "Each winning bundle's price, split by what each lot adds to the bids inside the bundle (Shapley shares). With no such bids, the split is even." +
      (bundles.length > splits.length
        ? ` The ${splits.length} highest of ${showCount(bundles.length)} bundles are shown.`
        : ''),
    columns: [
      ['Bid', 'text'],
      ['Bidder', 'text'],
      ['Lot', 'text'],
      ['Share of the price', 'money'],
      ['Method', 'text']
    ],
    rows: splits.flatMap(({ bid, amounts, decimals, isSampled }) =>
      sharesOf(auction, bid).map(({ lot }, at) => [
        bidId(auction, bid),
        bidderOf(auction, bid),
        lotName(auction, lot),
        plainMoney(amounts[at], decimals),
        isSampled ? `Sampled, seed ${terms.seed}` : 'Exact'
      ])
    )
  }
}

function runnerUpSection({ auction, award }: ReportInput): Section {
  return {
    title: award.tie === 'broken' ? 'An award that tied' : 'Runner-up',
    note: 'The best award that differs from this one. It does not win.',
    ...bidTable(auction, award.runnerUp ? rankedWinners(auction, award.runnerUp) : [])
  }
}

function losersSection({ auction, terms, award }: ReportInput, losers: readonly Explanation[]): Section {
  const count = bidCount(auction) - award.winners.length
  const unknown = losers.filter(({ winning }) => winning.kind === 'unknown').length
  const notes = [
    count > losers.length && `The first ${showCount(losers.length)} of ${counted(count, 'losing bid')}.`,
    unknown < losers.length &&
      `A bid would have won at a price just ${terms.direction === 'sell' ? 'above' : 'below'} the one stated, all else unchanged.`,
    unknown > 0 &&
      (award.status === 'optimal'
        ? `That price is left blank for ${counted(unknown, 'bid')}, for lack of time.`
        : 'Winning prices are given only against an award that is proved best.')
  ]
  const table = bidTable(
    auction,
    losers.map(({ bid }) => bid)
  )
  return {
    title: 'Losing bids',
    note: notes.filter(Boolean).join(' '),
    columns: [...table.columns, ['Price to beat', 'money'], ['In its way', 'text']],
    rows: losers.map(({ winning, reason }, at) => [
      ...table.rows[at],
      winning.kind === 'price' ? plainMoney(winning.price, auction.decimals) : '',
      `${reason}${winning.kind === 'never' ? ' It could not have won at any price.' : ''}`.trim()
    ])
  }
}

function auditSection({ auction, provenance, terms, award }: ReportInput): Section {
  return {
    title: 'Audit',
    note: 'With the same files and settings, anyone can recount this award: lotwise verify.',
    columns: [
      ['Item', 'text'],
      ['Value', 'text']
    ],
    rows: [
      ...provenance.inputs.map(({ name, sha256 }) => [`SHA-256 of ${name}`, sha256]),
      ['Lotwise version', VERSION],
      ['Reading options', provenance.options.join(' ') || 'None'],
      ...provenance.account.flatMap((table) => [
        [table.name, tableSentence(table)],
        ...accountLines(table).map(([place, use]) => [place, use])
      ]),
      [
        'Direction',
        terms.direction === 'sell'
          ? 'Selling: the highest objective wins'
          : 'Buying: the most lots covered, at the lowest cost'
      ],
      ...(terms.awardBy
        ? [['Awarded', terms.awardBy === 'whole' ? 'Whole: each contract to one bidder' : 'By lines']]
        : []),
      ['Bids per bidder', terms.bids === 'or' ? 'Any number may win' : 'At most one may win'],
      ['Pricing', PRICING_NAMES[terms.pricing]],
      ['Rules', terms.rules.length > 0 ? showCount(terms.rules.length) : 'None'],
      ['Seed', String(terms.seed)],
      ['Time', `${showSeconds(award.seconds)} of a limit of ${terms.timeLimit} s`],
      ['Status', `${award.status}; tie: ${award.tie}`],
      ...(hasWinners(award)
        ? [
            ['Objective', plainMoney(award.objective, auction.decimals)],
            ['Bound', plainMoney(award.bound, auction.decimals)]
          ]
        : [])
    ]
  }
}
