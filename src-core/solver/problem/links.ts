/**
 * The rows that tie indicators to their members, for a solver that knows only rows.
 *
 * "Member ≤ indicator" alone relaxes poorly. So wherever members share a row that has a capacity, they get that
 * capacity only as far as their indicator is on: Σ amount · member ≤ capacity · indicator.
 */
import { columnCount, NONE, type IntegerModel } from './model'
import { nonNegativeRows, rowsOf, type Row } from './rows'

export interface Link extends Required<Row> {
  readonly indicator: number
  /** The row whose capacity this shares out, or `NONE` for a link of one member. */
  readonly source: number
}

export function linksOf(model: IntegerModel): Link[] {
  const { indicator, upper } = model
  if (indicator.every((one) => one === NONE)) return []
  const links: Link[] = []
  const isTied = new Uint8Array(columnCount(model))
  const isNonNegative = nonNegativeRows(model)
  for (const [source, { columns, amounts, most }] of rowsOf(model).entries()) {
    if (!isNonNegative[source] || most === Infinity) continue
    for (const [owner, places] of placesByIndicator(model, columns)) {
      const demand = places.reduce((sum, k) => sum + amounts[k] * upper[columns[k]], 0)
      if (places.length === 1 || demand <= most) continue
      for (const k of places) if (amounts[k] * upper[columns[k]] >= most) isTied[columns[k]] = 1
      links.push({
        columns: Int32Array.from([...places.map((k) => columns[k]), owner]),
        amounts: Float64Array.from([...places.map((k) => amounts[k]), -most]),
        least: -Infinity,
        most: 0,
        indicator: owner,
        source
      })
    }
  }
  for (let column = 0; column < indicator.length; column++) {
    if (indicator[column] === NONE || isTied[column] || upper[column] === 0) continue
    links.push({
      columns: Int32Array.of(column, indicator[column]),
      amounts: Float64Array.of(1, -upper[column]),
      least: -Infinity,
      most: 0,
      indicator: indicator[column],
      source: NONE
    })
  }
  return links
}

/** Where in `columns` each indicator's open members are. */
function placesByIndicator({ indicator, upper }: IntegerModel, columns: Int32Array): Map<number, number[]> {
  const places = new Map<number, number[]>()
  for (let k = 0; k < columns.length; k++) {
    const owner = indicator[columns[k]]
    if (owner === NONE || upper[columns[k]] === 0) continue
    const own = places.get(owner) ?? []
    own.push(k)
    places.set(owner, own)
  }
  return places
}
