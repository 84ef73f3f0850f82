/**
 * The model as other solvers read it. Its objective is the auction's own, in currency units. Names in the model are
 * numbers, and comments say what each stands for.
 */
import { plainMoney } from '../../auction/money'
import { allIndices } from '../../common/indices'
import { linksOf } from '../../solver/problem/links'
import { columnCount, NONE } from '../../solver/problem/model'
import { rowsOf, type Row } from '../../solver/problem/rows'
import type { Model } from '../model'

export interface Listing {
  comments: string[]
  /** Costs are decimal strings. The last column is held at 1, and carries the reserves. */
  columns: { name: string; cost: string; upper: number }[]
  rows: ListedRow[]
}

interface ListedRow {
  name: string
  columns: number[]
  amounts: number[]
  sense: '<=' | '>=' | '='
  bound: number
}

/** In ASCII and on one line, which every solver's reader takes. */
export function comment(text: string): string {
  return JSON.stringify(text.slice(0, 60))
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .slice(0, 120)
}

/** `uncovered` is the fewest units that an award leaves uncovered, which `buy` holds as a constraint. */
export function listingOf(model: Model, uncovered: number): Listing {
  const { auction, problem, names, sign, allReserves } = model
  const one = columnCount(problem)
  const columns = Array.from(problem.objective, (gain, column) => ({
    name: names.column(column),
    cost: plainMoney(sign * gain + 0, auction.decimals),
    upper: Math.max(1, problem.upper[column])
  }))
  const constant: ListedRow = { name: 'constant', columns: [one], amounts: [1], sense: '>=', bound: 1 }
  return {
    comments: [
      'Written by Lotwise. The objective is the winning prices plus the reserves of unawarded lots.',
      ...(model.isAtFaceValue ? [] : ['It takes off the discounts, and adds the adjustments.']),
      'Each constraint is scaled to whole numbers.',
      ...columns.map(({ name }, column) => `${name}: ${names.meaning(column, comment)}`)
    ],
    columns: [...columns, { name: 'one', cost: plainMoney(allReserves, auction.decimals), upper: 1 }],
    rows: [...namedRows(model, uncovered).flatMap(([name, row]) => listed(name, row, one)), constant]
  }
}

function namedRows({ problem, names, coverage }: Model, uncovered: number): [string, Row][] {
  const rows = rowsOf(problem).map((row, at): [string, Row] => [names.row(at), row])
  for (const link of linksOf(problem)) {
    const shared = link.source === NONE ? names.column(link.columns[0]) : names.row(link.source)
    rows.push([`${shared}_${names.column(link.indicator)}`, link])
  }
  for (let column = 0; column < columnCount(problem); column++) {
    const columns = Int32Array.of(column)
    const least = problem.lower[column]
    if (least > 0) rows.push([`${names.column(column)}_min`, { columns, least, most: Infinity }])
    if (problem.upper[column] === 0)
      rows.push([`${names.column(column)}_max`, { columns, least: -Infinity, most: 0 }])
  }
  const slacks = allIndices(coverage.length).filter((column) => coverage[column] !== 0)
  if (slacks.length > 0) rows.push(['uncovered', { columns: slacks, least: -Infinity, most: uncovered }])
  return rows
}

/** Each row is an equation or has one bound. One with no columns is left out, unless it cannot hold. */
function listed(name: string, { columns, amounts, least, most }: Row, one: number): ListedRow[] {
  const kept = [...columns.keys()].filter((k) => amounts?.[k] !== 0)
  if (kept.length === 0 && least <= 0 && most >= 0) return []
  const sum =
    kept.length > 0
      ? { columns: kept.map((k) => columns[k]), amounts: kept.map((k) => amounts?.[k] ?? 1) }
      : { columns: [one], amounts: [0] }
  if (least === most) return [{ name, ...sum, sense: '=', bound: most }]
  return [
    most < Infinity ? { name, ...sum, sense: '<=', bound: most } : { name, ...sum, sense: '>=', bound: least }
  ]
}
