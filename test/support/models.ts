/** Small random integer models of every shape that the solver takes, and all their solutions by enumeration. */
import fc from 'fast-check'
import { Random } from '../../src-core/common/random'

const NONE = -1
const range = (count) => [...Array(count).keys()]

/** `scales` are the sizes of the objective's steps. Large ones come with a little dust, for near ties. */
export function models({ scales = [1, 1000, 2 ** 40], mostDecisions = 9 } = {}) {
  return fc
    .record({ seed: fc.nat(2 ** 30), scale: fc.constantFrom(...scales) })
    .map(({ seed, scale }) => randomModel(new Random(seed), scale, mostDecisions))
}

function randomModel(random, scale, mostDecisions) {
  const chance = (share) => random.next() < share
  const worth = (steps) => scale * steps + (scale > 1 ? random.below(3) : 0)
  const isBuying = chance(0.5)
  const sizes = range(1 + random.below(5)).map(() => (chance(0.7) ? 1 : 2 + random.below(4)))
  const rows = sizes.map((most) => ({ least: -Infinity, most, slack: NONE, amounts: new Map() }))
  const owners = random.below(4)
  const decisions = range(1 + random.below(mostDecisions))
  const columns = decisions.map((column) => {
    const used = rows.filter(() => chance(0.4))
    for (const row of used) row.amounts.set(column, 1 + random.below(Math.min(2, row.most)))
    return {
      objective: (isBuying ? -1 : 1) * worth(used.length + random.below(5) - 1),
      lower: chance(0.03) ? 1 : 0,
      upper: column < 3 && chance(0.2) ? 2 + random.below(3) : 1,
      owner: owners > 0 && chance(0.85) ? random.below(owners) : NONE,
      indicator: NONE
    }
  })
  const addColumn = (objective, upper) => {
    columns.push({ objective, lower: 0, upper, indicator: NONE })
    return columns.length - 1
  }
  const addRow = (members, amountOf, least, most) => {
    rows.push({ least, most, slack: NONE, amounts: new Map(members.map((one) => [one, amountOf()])) })
  }

  for (const row of rows.filter(() => isBuying && chance(0.8))) {
    row.least = row.most
    if (chance(0.25)) continue
    row.slack = addColumn(-worth(chance(0.7) ? 60 : 2), row.most)
    row.amounts.set(row.slack, 1)
  }
  const indicators = []
  for (const owner of range(owners)) {
    const members = decisions.filter((column) => columns[column].owner === owner)
    if (members.length === 0) continue
    const indicator = addColumn(chance(0.3) ? -worth(1) : 0, 1)
    indicators.push(indicator)
    for (const member of members) columns[member].indicator = indicator
    const unit = chance(0.7) ? 1 : scale
    if (chance(0.3)) addRow(members, () => 1, -Infinity, 1)
    else if (chance(0.7))
      addRow(members, () => unit * (1 + random.below(9)), -Infinity, unit * (4 + random.below(12)))
  }
  if (indicators.length > 1) addRow(indicators, () => 1, -Infinity, 1 + random.below(indicators.length - 1))
  for (let left = random.below(3); left > 0; left--) {
    const members = decisions.filter(() => chance(0.5))
    const isMixed = chance(0.3)
    const least = chance(0.4) ? random.below(4) : -Infinity
    const most = least > -Infinity && chance(0.5) ? Infinity : Math.max(0, least) + random.below(9)
    addRow(members, () => (isMixed && chance(0.5) ? -1 : 1) * (1 + random.below(5)), least, most)
  }
  return laidOut(columns, rows, sizes.length, worth(random.below(3)))
}

function laidOut(columns, rows, resourceCount, offset) {
  const entries = columns.map((_, column) =>
    range(rows.length).filter((row) => rows[row].amounts.has(column))
  )
  const columnStart = [0]
  for (const own of entries) columnStart.push(columnStart.at(-1) + own.length)
  return {
    objective: Float64Array.from(columns, ({ objective }) => objective + 0),
    offset,
    lower: Float64Array.from(columns, ({ lower }) => lower),
    upper: Float64Array.from(columns, ({ upper }) => upper),
    rowLower: Float64Array.from(rows, ({ least }) => least),
    rowUpper: Float64Array.from(rows, ({ most }) => most),
    columnStart: Int32Array.from(columnStart),
    entryRow: Int32Array.from(entries.flat()),
    entryAmount: Float64Array.from(entries.flatMap((own, j) => own.map((row) => rows[row].amounts.get(j)))),
    resourceCount,
    slack: Int32Array.from(rows, ({ slack }) => slack),
    indicator: Int32Array.from(columns, ({ indicator }) => indicator)
  }
}

function rowSums(model, values) {
  const sums = range(model.rowUpper.length).fill(0)
  for (const column of values.keys())
    for (let k = model.columnStart[column]; k < model.columnStart[column + 1]; k++)
      sums[model.entryRow[k]] += model.entryAmount[k] * values[column]
  return sums
}

/** What a solution is worth, or NaN if it is none. */
export function worthOf(model, values) {
  const isOn = (column) => column === NONE || values[column] === 1
  const inDomain = (value, j) => Number.isInteger(value) && value >= model.lower[j] && value <= model.upper[j]
  const isSolution =
    values.length === model.upper.length &&
    values.every((value, j) => inDomain(value, j) && (value === 0 || isOn(model.indicator[j]))) &&
    rowSums(model, values).every((sum, row) => sum >= model.rowLower[row] && sum <= model.rowUpper[row])
  return isSolution ? values.reduce((sum, value, j) => sum + value * model.objective[j], model.offset) : NaN
}

/** Every solution with no indicator on in vain, best first. */
export function allSolutions(model) {
  const follows = new Set([...model.slack, ...model.indicator])
  const found = []
  const extend = (values, column) => {
    if (column === values.length) {
      found.push(withFollowers(model, values))
      return
    }
    const [least, most] = follows.has(column) ? [0, 0] : [model.lower[column], model.upper[column]]
    for (let value = least; value <= most; value++) {
      values[column] = value
      extend(values, column + 1)
    }
  }
  extend(new Float64Array(model.upper.length), 0)
  return found
    .map((values) => ({ values, worth: worthOf(model, values) }))
    .filter(({ worth }) => !Number.isNaN(worth))
    .sort((a, b) => b.worth - a.worth)
}

function withFollowers(model, decisions) {
  const values = decisions.slice()
  for (const [column, owner] of model.indicator.entries())
    if (owner !== NONE) values[owner] = Math.max(values[owner], model.lower[owner], Math.sign(values[column]))
  const sums = rowSums(model, values)
  for (const [row, slack] of model.slack.entries())
    if (slack !== NONE) values[slack] = model.rowUpper[row] - sums[row]
  return values
}

/** −Infinity if there is no solution. */
export const optimumOf = (model) => allSolutions(model)[0]?.worth ?? -Infinity
