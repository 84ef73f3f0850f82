/** The lab's three kinds of file: set functions, partition functions and graphs. Items and nodes are names. */
import Papa from 'papaparse'
import { compareNames, tidy } from '../auction/names'
import { Refusal } from '../auction/refusal'
import { quoted } from '../auction/words'
import type { Graph } from '../near-boolean/clustering'
import type { Partition } from '../near-boolean/cover'
import { partitionFunction, partitionKey, type PartitionFunction } from '../near-boolean/lattice'
import { holdSize, itemsIn, maskOf, setFunction, type SetFunction } from '../near-boolean/set-function'

export type Valued = { names: string[] } & (
  { w: SetFunction; h?: undefined } | { h: PartitionFunction; w?: undefined }
)

function number(text: string): number {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN
}

/** `set,value` with items written 1;2, or `partition,value` with blocks written 1;2|3. What is missing is worth 0. */
export function readValued(file: string, text: string, onFamily = false): Valued {
  const rows = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter: ',', newline: '\n' })
    .data.map((cells, at) => ({ cells: cells.map(tidy), at }))
    .filter(({ cells }) => cells.some(Boolean))
  const header = /^(set|subset|coalition|partition)$/i.exec(rows.at(0)?.cells[0] ?? '')?.[0].toLowerCase()
  if (header) rows.shift()
  const isPartitions = header === 'partition' || rows.some(({ cells }) => cells[0].includes('|'))
  const faults: string[] = []
  const seen = new Map<string, number>()
  const entries = rows.flatMap(({ cells: [written, stated = '', ...more], at }) => {
    const blocks = written
      .split('|')
      .map((block) => block.split(';').map(tidy).filter(Boolean))
      .filter((block) => block.length > 0)
    const items = blocks.flat()
    const value = number(stated)
    const key = JSON.stringify(
      blocks
        .filter((block) => !isPartitions || block.length > 1)
        .map((block) => JSON.stringify([...block].sort()))
        .sort()
    )
    const fault = (message: string): [] => {
      faults.push(`${file}, row ${at + 1}: ${message}`)
      return []
    }
    if (more.some(Boolean))
      return fault('there are more than two cells. Write the items with ; between them.')
    if (!Number.isFinite(value)) return fault(`${quoted(stated)} is not a number.`)
    if (items.length === 0) return value === 0 ? [] : fault('the empty set must be worth 0.')
    if (new Set(items).size < items.length) return fault(`${quoted(written)} names an item twice.`)
    if (seen.has(key)) return fault(`${quoted(written)} already has a value, in row ${seen.get(key)}.`)
    seen.set(key, at + 1)
    return [{ blocks, value }]
  })
  if (faults.length > 0) throw new Refusal(faults.join('\n'))
  if (entries.length === 0)
    throw new Refusal(`${file} holds no values. Expected rows such as 1;2,0.8 under the header set,value.`)

  const names = [...new Set(entries.flatMap(({ blocks }) => blocks.flat()))].sort(compareNames)
  holdSize(names.length, isPartitions ? 'partitions' : 'transforms')
  const numbered = (block: string[]): number[] => block.map((name) => names.indexOf(name))
  if (!isPartitions)
    return {
      names,
      w: setFunction(
        names.length,
        entries.map(({ blocks, value }) => [numbered(blocks[0]), value]),
        onFamily
      )
    }
  // An item that a row leaves out is a block of its own.
  const whole = (some: Partition): Partition => [
    ...some,
    ...itemsIn(some.reduce((rest, block) => rest & ~block, 2 ** names.length - 1)).map((item) => 1 << item)
  ]
  const values = new Map(
    entries.map(({ blocks, value }) => [
      partitionKey(whole(blocks.map((block) => maskOf(numbered(block))))),
      value
    ])
  )
  return {
    names,
    h: partitionFunction(names.length, (partition) => values.get(partitionKey(partition)) ?? 0)
  }
}

/** An edge a line, as two names and an optional weight, with spaces or commas between. # and % start a comment. */
export function readGraph(file: string, text: string): { names: string[]; graph: Graph } {
  const numbers = new Map<string, number>()
  const nodeOf = (name: string): number => {
    const node = numbers.get(name) ?? numbers.size
    numbers.set(name, node)
    return node
  }
  const faults: string[] = []
  const edges = text.split(/\r\n?|\n/).flatMap((line, at): Graph['edges'] => {
    if (/^\s*([#%]|$)/.test(line)) return []
    const delimiter = /[,;\t]/.exec(line.trim())?.[0]
    const cells = delimiter
      ? Papa.parse<string[]>(line.trim(), { delimiter }).data[0].map(tidy)
      : line.trim().split(/\s+/)
    if (numbers.size === 0 && /^(source,target|from,to|u,v,w|node_?1,node_?2)/i.test(cells.join())) return []
    const weight = cells[2] ? number(cells[2]) : 1
    if (!cells[0] || !cells[1] || cells.slice(3).some(Boolean) || !(weight > 0 && weight < Infinity)) {
      faults.push(
        `${file}, row ${at + 1}: ${quoted(line)} is not an edge. Expected two nodes and, if wanted, a positive weight.`
      )
      return []
    }
    return [[nodeOf(cells[0]), nodeOf(cells[1]), weight]]
  })
  if (faults.length > 0 || edges.length === 0)
    throw new Refusal(faults.join('\n') || `${file} holds no edges.`)
  return { names: [...numbers.keys()], graph: { n: numbers.size, edges } }
}
