/** Scenarios of one auction side by side. */
import { bidderOf, lotCount, lotName, sharesOf, type Auction } from '../auction/auction'
import { auctionUnder } from '../auction/contracts'
import { money, plainMoney, roughly, showMoney, type Money } from '../auction/money'
import { ruleSentence } from '../auction/rule-sentence'
import type { Terms } from '../auction/terms'
import { counted, listed } from '../auction/words'
import { hasWinners, type Award } from '../award/award'
import type { Provenance } from '../import/result'
import { bars } from './charts'
import { awardedUnits, unawardedLots, winnerCount } from './figures'
import { textSection, type Report } from './report'
import { LABELS, STATUS_NAMES } from './wording'

export const WHOLE_SENTENCE = 'Each contract goes whole to one bidder.'

export const XOR_SENTENCE = 'A bidder wins at most one bid.'

export interface Compared {
  name: string
  terms: Terms
  award: Award
  /** The award under the same terms with no rules. */
  unconstrained?: Award
}

type Solved = Pick<Compared, 'terms' | 'award'>

/** What the rules cost against the unconstrained award, or why that cannot be said. */
export function costOfRules(
  auction: Auction,
  { terms, award, unconstrained }: Compared
): { amount?: Money; note: string } {
  if (terms.rules.length === 0) return { note: 'No rules' }
  if (!hasWinners(award) || !unconstrained || !hasWinners(unconstrained))
    return { note: hasWinners(award) ? 'Not worked out' : 'No award' }
  if (terms.direction === 'buy' && !coverSameLots(auction, { terms, award }, { terms, award: unconstrained }))
    return { note: 'Covers different lots' }
  // An award under rules is one without them too, so an unproved search that found less shows no gain.
  const amount = money(
    Math.max(0, (terms.direction === 'sell' ? 1 : -1) * (unconstrained.objective - award.objective))
  )
  return {
    amount,
    note: award.status === 'optimal' && unconstrained.status === 'optimal' ? '' : 'An estimate: not proved'
  }
}

/** Lots with a reserve count as covered either way, since their cost is in the objective. */
export function coverSameLots(auction: Auction, a: Solved, b: Solved): boolean {
  const uncovered = ({ terms, award }: Solved): string =>
    unawardedLots(auctionUnder(auction, terms), award)
      .flatMap(({ lot, units }) => (auction.lots.reserve[lot] < 0 ? `${lot}*${units}` : []))
      .join()
  return uncovered(a) === uncovered(b)
}

/** The lots whose winners differ, with those of each award. */
export function changingHands(
  read: Auction,
  scenarios: readonly Solved[]
): { lot: string; holders: string[] }[] {
  const holders = scenarios.map(({ terms, award }) => {
    const auction = auctionUnder(read, terms)
    const held = new Map<number, Map<string, number>>()
    for (const bid of award.winners)
      for (const { lot, units } of sharesOf(auction, bid)) {
        const bidders = held.get(lot) ?? new Map<string, number>()
        held.set(lot, bidders.set(bidderOf(auction, bid), (bidders.get(bidderOf(auction, bid)) ?? 0) + units))
      }
    return (lot: number): string =>
      [...(held.get(lot) ?? [])]
        .map(([name, units]) => (units > 1 ? `${name} ×${units}` : name))
        .sort()
        .join(', ') || 'Unawarded'
  })
  return Array.from({ length: lotCount(read) }, (_, lot) => ({
    lot: lotName(read, lot),
    holders: holders.map((of) => of(lot))
  })).filter((row) => new Set(row.holders).size > 1)
}

/** Sentences on what would mislead in comparing the totals. */
export function comparisonCautions(auction: Auction, scenarios: readonly Compared[]): string[] {
  const decided = scenarios.filter(({ award }) => hasWinners(award))
  const [first] = decided
  const differing = decided.filter(
    ({ terms, award }) => terms.direction === 'buy' && !coverSameLots(auction, { terms, award }, first)
  )
  return [
    ...(new Set(scenarios.map(({ terms }) => terms.direction)).size > 1
      ? ['Some scenarios sell and others buy, so their totals cannot be compared.']
      : []),
    ...(differing.length > 0
      ? [
          `${listed(differing.map(({ name }) => name))} and ${first.name} cover different lots, so a lower cost is not a saving.`
        ]
      : [])
  ]
}

export function comparisonReport(
  title: string,
  auction: Auction,
  provenance: Provenance,
  scenarios: readonly Compared[]
): Report {
  const decided = scenarios.filter(({ award }) => hasWinners(award))
  const { total, objective } = LABELS[scenarios[0].terms.direction]
  // Scenarios are ranked by the objective, so wherever that is not the total, it is shown and charted.
  const hasReserves = decided.some(({ award }) => award.objective !== award.total)
  const plain = (amount?: number): string =>
    amount === undefined ? '' : plainMoney(amount, auction.decimals)
  const changes = changingHands(auction, decided)
  const chart = bars(
    decided.map(({ name, award }) => ({
      label: name,
      value: roughly(award.objective, auction),
      shown: showMoney(award.objective, auction),
      colour: '#1f6f5c'
    }))
  )
  const sections: Report['sections'] = [
    {
      title: 'Scenarios',
      columns: [
        ['Scenario', 'text'],
        ['Status', 'text'],
        [total, 'money'],
        ...(hasReserves ? [[objective, 'money'] as [string, 'money']] : []),
        ['Winners', 'count'],
        ['Lots awarded', 'count'],
        ['Cost of its rules', 'money'],
        ['Note', 'text']
      ],
      rows: scenarios.map((scenario) => {
        const { name, terms, award } = scenario
        const own = auctionUnder(auction, terms)
        const { amount, note } = costOfRules(auction, scenario)
        const figures = [
          plain(award.total),
          ...(hasReserves ? [plain(award.objective)] : []),
          String(winnerCount(own, award)),
          String(awardedUnits(own, award).awarded)
        ].map((figure) => (hasWinners(award) ? figure : ''))
        return [name, STATUS_NAMES[award.status], ...figures, plain(amount), note]
      })
    },
    {
      title: 'Rules',
      columns: [
        ['Scenario', 'text'],
        ['Rule', 'text']
      ],
      rows: scenarios.flatMap(({ name, terms }) => [
        ...(terms.awardBy === 'whole' ? [[name, WHOLE_SENTENCE]] : []),
        ...(terms.bids === 'xor' ? [[name, XOR_SENTENCE]] : []),
        ...terms.rules.map((rule) => [name, ruleSentence(rule)])
      ])
    },
    {
      title: 'Lots that change hands',
      columns: [['Lot', 'text'], ...decided.map(({ name }): [string, 'text'] => [name, 'text'])],
      rows: changes.map(({ lot, holders }) => [lot, ...holders])
    },
    textSection('Skipped rows', 'Where and why', provenance.skipped),
    textSection('Changes made by hand', 'Change', provenance.changes),
    textSection(
      'Rounded amounts',
      'Amount',
      provenance.rounded.map(({ what, from, to }) => `${what}: ${from} as ${to}`)
    )
  ]
  return {
    title,
    subtitle: 'Comparison of scenarios',
    headline: `${counted(scenarios.length, 'scenario')}, among which ${counted(changes.length, 'lot')} ${changes.length === 1 ? 'changes' : 'change'} hands.`,
    coinage: auction,
    facts: [],
    statements: comparisonCautions(auction, scenarios),
    charts:
      decided.length > 0
        ? [{ title: `${hasReserves ? objective : total} by scenario`, svg: chart.text }]
        : [],
    sections: sections.filter(({ rows }) => rows.length > 0)
  }
}
