export interface SparseRow {
  readonly columns: Int32Array
  /** Each 1 when left out. */
  readonly amounts?: Float64Array
}

/** The rows in HiGHS's compressed form. */
export function packRows(rows: readonly SparseRow[]): {
  starts: Int32Array
  indices: Int32Array
  values: Float64Array
} {
  const starts = new Int32Array(rows.length + 1)
  const indices = new Int32Array(rows.reduce((sum, row) => sum + row.columns.length, 0))
  const values = new Float64Array(indices.length)
  let length = 0
  rows.forEach(({ columns, amounts }, at) => {
    for (let k = 0; k < columns.length; k++) {
      indices[length] = columns[k]
      values[length] = amounts ? amounts[k] : 1
      if (values[length] !== 0) length++
    }
    starts[at + 1] = length
  })
  return { starts, indices: indices.slice(0, length), values: values.slice(0, length) }
}
