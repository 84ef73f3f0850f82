import type { Model } from '../model'
import { listingOf } from './listing'

export function modelLp(model: Model, uncovered: number): string {
  const { comments, columns, rows } = listingOf(model, uncovered)
  const sum = (amounts: readonly (number | string)[], indices: readonly number[]): string =>
    wrapped(amounts.map((amount, k) => `${`+ ${amount}`.replace('+ -', '- ')} ${columns[indices[k]].name}`))
  const costs = columns.map(({ cost }) => cost)
  const binary = columns.filter(({ upper }) => upper === 1)
  const wide = columns.filter(({ upper }) => upper > 1)
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines] : [])
  const listing = (some: typeof columns): string[] =>
    some.length > 0 ? [` ${wrapped(some.map(({ name }) => name))}`] : []
  return [
    ...comments.map((line) => `\\ ${line}`),
    model.sign > 0 ? 'Maximize' : 'Minimize',
    ` objective: ${sum(costs, [...columns.keys()])}`,
    'Subject To',
    ...rows.map((row) => ` ${row.name}: ${sum(row.amounts, row.columns)} ${row.sense} ${row.bound}`),
    ...section(
      'Bounds',
      wide.map(({ name, upper }) => ` 0 <= ${name} <= ${upper}`)
    ),
    ...section('General', listing(wide)),
    ...section('Binary', listing(binary)),
    'End\n'
  ].join('\n')
}

/** Some readers take only short lines. */
function wrapped(words: string[]): string {
  return words.map((word, at) => (at % 6 === 5 ? `${word}\n ` : word)).join(' ')
}
