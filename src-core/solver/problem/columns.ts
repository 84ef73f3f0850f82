/** Making a model's columns. */
import type { Family } from '../../sets/family'
import { columnCount, entryCount, NONE, type IntegerModel } from './model'

/** A 0-1 column for each set, and a resource for each item. Units and capacities are 1 unless given. */
export function modelOfSets(family: Family, units?: Int32Array, capacity?: Int32Array): IntegerModel {
  const { itemCount, weight, setStart, setItems } = family
  return {
    objective: weight,
    offset: 0,
    lower: new Float64Array(weight.length),
    upper: new Float64Array(weight.length).fill(1),
    rowLower: new Float64Array(itemCount).fill(-Infinity),
    rowUpper: capacity ? new Float64Array(capacity) : new Float64Array(itemCount).fill(1),
    columnStart: setStart,
    entryRow: setItems,
    entryAmount: units ? new Float64Array(units) : new Float64Array(setItems.length).fill(1),
    resourceCount: itemCount,
    slack: new Int32Array(itemCount).fill(NONE),
    indicator: new Int32Array(weight.length).fill(NONE)
  }
}

/** A 0-1 column for each entry of `objective`, and no rows. */
export function binaryModel(objective: Float64Array): IntegerModel {
  const setStart = new Int32Array(objective.length + 1)
  return modelOfSets({ itemCount: 0, weight: objective, setStart, setItems: new Int32Array() })
}

/** The model with `count` more 0-1 columns, which are in no row and earn nothing. */
export function withColumns(model: IntegerModel, count: number): IntegerModel {
  if (count === 0) return model
  return {
    ...model,
    objective: padded(model.objective, count, 0),
    lower: padded(model.lower, count, 0),
    upper: padded(model.upper, count, 1),
    columnStart: padded(model.columnStart, count, entryCount(model)),
    indicator: padded(model.indicator, count, NONE),
    follows: model.follows && padded(model.follows, count, 0)
  }
}

/** The model with a slack for each of these resources, in their order after its own columns. */
export function withSlacks(model: IntegerModel, rows: Int32Array): IntegerModel {
  if (rows.length === 0) return model
  const wider = {
    ...withColumns(model, rows.length),
    entryRow: padded(model.entryRow, rows.length, 0),
    entryAmount: padded(model.entryAmount, rows.length, 1),
    rowLower: model.rowLower.slice(),
    slack: model.slack.slice()
  }
  for (const [at, row] of rows.entries()) {
    const column = columnCount(model) + at
    wider.entryRow[entryCount(model) + at] = row
    wider.columnStart[column + 1] = entryCount(model) + at + 1
    wider.upper[column] = model.rowUpper[row]
    wider.rowLower[row] = model.rowUpper[row]
    wider.slack[row] = column
  }
  return wider
}

/** A copy that is longer by `count` times `value`. */
export function padded(values: Float64Array, count: number, value: number): Float64Array
export function padded(values: Int32Array, count: number, value: number): Int32Array
export function padded(
  values: Float64Array | Int32Array,
  count: number,
  value: number
): Float64Array | Int32Array {
  const length = values.length + count
  const longer = values instanceof Int32Array ? new Int32Array(length) : new Float64Array(length)
  longer.set(values)
  longer.fill(value, values.length)
  return longer
}
