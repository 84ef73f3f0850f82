/** A tabulation: a line in each row, with a pair of columns for each bidder or a row for each. */
import { fold } from '../../auction/names'
import { lineNameColumns } from '../account/columns/line-names'
import type { Value } from '../bids/attributes'
import { ESTIMATE, type LineRow } from '../bids/lines'
import type { Column } from '../tables/column'
import { cellName } from '../tables/table'
import { limitColumns, readLimits } from './limits'
import { lineEstimate, linePrice, readSize } from './line-price'
import type { Reader } from './reader'

export function readTabulation(reader: Reader, sizeColumn: Column): void {
  const { shape, account, context } = reader
  const names = lineNameColumns(shape)
  // Rules count loads or acres by their column's name.
  const measures = sizeColumn.heading.topic === 'measure' && !reader.isSplit ? [sizeColumn] : []
  const readAttributes = reader.attributes([
    ...measures,
    ...(shape.layout === 'grid' ? shape.ofRows('attribute') : [])
  ])
  const limits = limitColumns(reader)
  const readBids = shape.layout === 'grid' ? readPairs : readRow
  for (const row of reader.rows) {
    reader.moveTo(row)
    const aliases = names.map((column) => reader.name(column).replace(/\s+/g, ' ')).filter(Boolean)
    if (aliases.length === 0)
      reader.fault("the cell is empty. Expected the line's number or description.", names.at(-1))
    const size = readSize(reader, sizeColumn)
    if (reader.isBad) continue
    const [contract = '', section = ''] = [account.contractOf.get(row), account.sectionOf.get(row)]
    const line: LineRow = {
      table: shape.table,
      row,
      name: [contract, section, ...aliases].filter(Boolean).join(' - '),
      aliases,
      contract,
      size,
      bidders: [],
      bids: [],
      attributes: [...placeAttributes(reader), ...readAttributes()],
      parts: account.bundleOf.get(row),
      setAside: () => account.setAside(row, 'only the estimate prices this line')
    }
    readBids(reader, line, limits)
    context.lines.add(line)
  }
}

/** The contract and the section of the row that `reader` is at. */
export function placeAttributes({ shape, account, row }: Reader): [string, Value][] {
  return [
    [shape.one('contract')?.label ?? 'Contract', { text: account.contractOf.get(row) ?? '' }],
    [shape.one('section')?.label ?? 'Section', { text: account.sectionOf.get(row) ?? '' }]
  ]
}

function readPairs(reader: Reader, line: LineRow, ofRow: readonly Column[]): void {
  for (const offer of reader.account.offersAt(line.row, reader.shape.offers)) {
    const { bidder, isEstimate, rate, amount } = offer
    const column = rate ?? amount
    if (isEstimate) {
      line.estimate ??= lineEstimate(reader, bidder, offer, line.size)
      continue
    }
    line.bidders.push(fold(bidder))
    if (!column || [rate, amount].some((own) => own && reader.account.isIgnoredCell(line.row, own.at)))
      continue
    // A bad cell spoils its own bid only.
    const price = linePrice(
      reader,
      offer,
      (offer.size && readSize(reader, offer.size)) ?? line.size,
      line.aliases.join(' - ')
    )
    const limits = price && readLimits(reader, [...ofRow, ...(offer.own ?? [])], line.parts !== undefined)
    if (price && limits !== false)
      line.bids.push({
        ...price,
        id: reader.id(cellName(line.row, column.at)),
        bidder,
        groups: [],
        limits,
        origin: reader.origin(column)
      })
  }
}

function readRow(reader: Reader, line: LineRow, ofRow: readonly Column[]): void {
  const { shape } = reader
  const offer = {
    rate: shape.one('unit-price'),
    amount: shape.one('price'),
    bidder: reader.bidder().replace(/\s+/g, ' ')
  }
  const isEstimate = reader.account.estimates.has(line.row)
  const column = shape.one('estimate')
  const beside = column?.heading.isPerUnit || !offer.amount ? { rate: column } : { amount: column }
  const name = isEstimate ? offer.bidder : (column?.label ?? '')
  line.estimate = lineEstimate(reader, name, isEstimate ? offer : beside, line.size)
  const limits = (!isEstimate && readLimits(reader, ofRow, line.parts !== undefined)) || undefined
  // A bidder's repeat of a line with other limits is a price break, and no further line.
  line.bidders.push(
    isEstimate ? ESTIMATE : fold(offer.bidder) + (limits ? `\0${limits.min}-${limits.max}` : '')
  )
  const priced = offer.rate ?? offer.amount
  if (isEstimate || !priced) return
  const price = linePrice(reader, offer, line.size, line.aliases.join(' - '))
  const groups = reader.groups()
  if (price && !reader.isBad)
    line.bids.push({
      ...price,
      id: reader.id(String(line.row + 1)),
      bidder: offer.bidder,
      groups,
      limits,
      origin: reader.origin(priced)
    })
}
