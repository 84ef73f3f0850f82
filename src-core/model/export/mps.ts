import type { Model } from '../model'
import { listingOf } from './listing'

const ROW_TYPES = { '<=': 'L', '>=': 'G', '=': 'E' }
const NEGATION_NOTE = 'This file minimises the NEGATED objective: change the sign of the result.'

/** MPS has no way to say "maximise" that all solvers heed, so a sale minimises the negated objective. */
export function modelMps(model: Model, uncovered: number): string {
  const { comments, columns, rows } = listingOf(model, uncovered)
  const isSale = model.sign > 0
  const entries = columns.map(({ name, cost }) => [line(name, 'obj', isSale ? negated(cost) : cost)])
  for (const row of rows)
    for (const [k, column] of row.columns.entries())
      entries[column].push(line(columns[column].name, row.name, row.amounts[k]))
  return [
    ...(isSale ? [NEGATION_NOTE, ...comments] : comments).map((text) => `* ${text}`),
    'NAME          LOTWISE FREE',
    'ROWS',
    ' N  obj',
    ...rows.map(({ name, sense }) => ` ${ROW_TYPES[sense]}  ${name}`),
    'COLUMNS',
    line('MARKER', "'MARKER'", "'INTORG'"),
    ...entries.flat(),
    line('MARKER', "'MARKER'", "'INTEND'"),
    'RHS',
    ...rows.map(({ name, bound }) => line('rhs', name, bound)),
    'BOUNDS',
    ...columns.map(({ name, upper }) => ` UP ${line('bnd', name, upper).trimStart()}`),
    'ENDATA\n'
  ].join('\n')
}

function negated(cost: string): string {
  return cost.startsWith('-') ? cost.slice(1) : `-${cost}`
}

function line(...fields: (string | number)[]): string {
  const padded = fields.map((field) => String(field).padEnd(8))
  return `    ${padded.join('  ').trimEnd()}`
}
